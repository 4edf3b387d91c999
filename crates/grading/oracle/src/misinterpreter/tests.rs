//! With no switch on, the misinterpreter is the reference.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::predict;
use crate::cases::{Scope, random_cases, suite};
use crate::mistakes::{Mistake, Switch};
use crate::script::Script;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "0", "1", "2", "07", "0.0", ".5", "3.", "31.0625", "0.0001", "9223372036854775807", "9223372036854775808",
    "a", "b", "A", "a_1", "inf", "true", "quit", "a := ", "b := 0;", "+", "-", "*", "/", "/", "(", ")", ";", ";", ";",
    ":=", ":", "=", "<>", "<", "<=", ">", ">=", ".", "$", "_", "中", " ", "\t", "\n", "\n", "// a;",
];

fn scripts() -> impl Strategy<Value = Script> {
    let pieces = prop::collection::vec(prop::sample::select(PIECES), 0..40);
    pieces.prop_map(|pieces| Script::of(format!("1\n{}\n", pieces.concat()).as_bytes()))
}

proptest! {
    #![proptest_config(Config {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn it_gives_the_right_answers_to_any_text(script in scripts()) {
        let predicted = predict(&script, &[]).transcript;
        prop_assert_eq!(&predicted, &*script.expected, "{}", String::from_utf8_lossy(&script.text));
    }

    #[test]
    fn a_mistake_changes_only_what_asked_for_it(
        script in scripts(),
        mistake in prop::sample::select(Mistake::ALL),
    ) {
        let is_met = predict(&script, &[]).sites.iter().any(|site| site.mistake == mistake);
        for switch in Switch::everywhere(mistake) {
            prop_assert!(is_met || predict(&script, &[switch]).transcript == *script.expected);
            predict(&script, &[switch]);
        }
    }
}

#[test]
fn it_gives_the_right_answers_to_every_case() {
    for case in
        suite(&[], Scope::AllRules).into_iter().chain(random_cases(1, 200, &[], Scope::AllRules))
    {
        assert_eq!(predict(&case.script, &[]).transcript, *case.script.expected, "{}", case.name);
    }
}
