//! Tests that are like a given one, as the judge's hidden tests are like its visible ones.
//!
//! | File | Job |
//! |---|---|
//! | `isomorphic` | The same commands, names and layout, with other numbers, operators and relations |
//! | `tokens` | Draws new numbers, operators and relations for one command |
//! | `similar` | The commands in another order, and with their parts exchanged |

mod isomorphic;
mod similar;
mod tokens;

use std::collections::HashSet;

use ourc_lexer::TokenKind;

use self::isomorphic::Pattern;
use self::tokens::Values;
use super::case::Case;
use super::fairness::{Scope, is_plain};
use super::random::Random;
use crate::script::{Script, spec};
use crate::shrink::{apply, tokens_and_comments};

/// So many cases are made of each sort: isomorphic, isomorphic with edge values, and similar.
const CASES_OF_A_SORT: usize = 20;
const TEST_NUMBER: &[u8] = b"1\n";

/// An input that is isomorphic to `text`, which is decoded. A seed gives the same on every machine.
pub fn isomorphic_input(text: &[u8], seed: u64) -> Vec<u8> {
    let numbered = with_test_number(text);
    let script = Script::of(&numbered);
    let variant = Pattern::new(&script).draw(Values::Ordinary, &mut Random::new(seed));
    variant.text[numbered.len() - text.len()..].into()
}

/// Cases that are like `case`, with the same topic, and as much of each as is in `scope`.
pub fn cases_like(case: &Case, seed: u64, scope: Scope) -> Vec<Case> {
    let original = match scope {
        Scope::Settled => in_judges_form(&with_plain_comments(case.input())),
        Scope::AllRules => in_judges_form(case.input()),
    };
    let pattern = Pattern::new(&original);
    let mut random = Random::new(seed);
    let mut seen = HashSet::from([original.text.clone()]);
    let mut cases = Vec::new();
    for sort in ["isomorphic", "edge", "similar"] {
        for number in 1..=CASES_OF_A_SORT {
            let script = match sort {
                "isomorphic" => pattern.draw(Values::Ordinary, &mut random),
                "edge" => pattern.draw(Values::Edge, &mut random),
                _ => {
                    let values = random.pick(&[Values::Ordinary, Values::Edge]);
                    similar::recombined(&pattern.draw(values, &mut random), &mut random)
                }
            };
            // Without an unfair assignment, the commands that read its variable would be errors.
            let script = similar::without_new_kinds(scope.part_of(script), &original);
            if !script.commands.is_empty()
                && scope.allows(&script)
                && seen.insert(script.text.clone())
            {
                cases.push(Case::new(format!("{}~{sort}-{number}", case.name), case.topic, script));
            }
        }
    }
    cases
}

/// Empties each comment that is not plain, such as a Chinese one, which would cost its whole line.
fn with_plain_comments(text: &[u8]) -> Vec<u8> {
    let tokens = tokens_and_comments(text).into_iter();
    let unfair = tokens.filter(|it| it.kind == TokenKind::Comment && !is_plain(it.span.of(text)));
    apply(&unfair.map(|comment| (comment.span.range(), b"//".into())).collect(), text)
}

/// `text`, after a test number unless its first line is one.
pub(super) fn with_test_number(text: &[u8]) -> Vec<u8> {
    let kinds = spec().tokens(text).map(|token| token.kind);
    let kinds = kinds.filter(|&kind| kind != TokenKind::Comment);
    let opening = kinds.skip_while(|&kind| kind == TokenKind::Newline).take(2);
    let has_one = opening.eq([TokenKind::Int, TokenKind::Newline]);
    if has_one { text.into() } else { [TEST_NUMBER, text].concat() }
}

/// The commands of `text`, between a test number and a `quit`, each on a line of its own.
fn in_judges_form(text: &[u8]) -> Script {
    let script = Script::of(&with_test_number(text));
    if Scope::AllRules.allows(&script) && script.quit.is_some() {
        return script;
    }
    let up_to =
        |end: usize| Script::from_lines(script.text[script.start()..end].trim_ascii_start());
    let whole = up_to(script.expected.end);
    match script.commands.last() {
        // An unfinished last command would swallow the `quit`.
        Some(last) if whole.quit.is_none() => up_to(last.offset),
        _ => whole,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::answer::AnswerKind;
    use crate::cases::Generator;

    const VISIBLE: &str = "2\n2+3; a := 0; // note 7\n  b := a\n * 1.50;\n10/a;\nb - -4 >= .5;\n\
                           x + 1;\n3 * * 4; dropped\n2 $\n(8 / 2) * 3;\nquit\n5;\n";

    fn kinds(script: &Script) -> Vec<Option<AnswerKind>> {
        script.commands.iter().map(|command| AnswerKind::of(&command.answer)).collect()
    }

    /// All that an isomorphic input must keep.
    fn skeleton(text: &[u8]) -> Vec<u8> {
        text.iter().copied().filter(|byte| !b"0123456789+-*/<>=".contains(byte)).collect()
    }

    #[test]
    fn an_isomorphic_input_keeps_its_layout_its_kinds_of_answer_and_its_fairness() {
        let random = |seed| Generator::new(seed, 20, &[], Scope::Settled).collect::<String>();
        let texts = (0..12).map(random).chain([VISIBLE.into()]);
        for (seed, text) in (0..).zip(texts) {
            let original = Script::of(text.as_bytes());
            let variant = Script::of(&isomorphic_input(text.as_bytes(), seed));
            assert_ne!(variant.text, original.text);
            assert_eq!(skeleton(&variant.text), skeleton(&original.text), "{text}");
            assert_eq!(kinds(&variant), kinds(&original), "{text}");
            assert!(Scope::Settled.allows(&variant) || !Scope::Settled.allows(&original), "{text}");
        }
    }

    #[test]
    fn the_test_number_comments_and_what_follows_quit_stay() {
        let variant = String::from_utf8(isomorphic_input(VISIBLE.as_bytes(), 1)).unwrap();
        assert!(variant.starts_with("2\n") && variant.ends_with("\nquit\n5;\n"), "{variant}");
        assert!(variant.contains("a := 0; // note 7\n"), "{variant}");
    }

    #[test]
    fn one_open_rule_does_not_let_in_another() {
        for seed in 0..30 {
            let variant =
                Script::of(&isomorphic_input("1\n7/2;\n// 中\n8*2*1;\nquit\n".as_bytes(), seed));
            let last = &variant.text[variant.commands[1].range.clone()];
            assert!(Scope::Settled.allows(&Script::from_lines(last)), "{seed}");
        }
    }

    #[test]
    fn any_text_has_an_isomorphic_input() {
        for text in ["", "1", "2+3;", "1\n(2 +", "1\nquit", "1 2; 1.5.3 </ 99999999999999999999"] {
            let variant = isomorphic_input(text.as_bytes(), 1);
            assert_eq!(skeleton(&variant), skeleton(text.as_bytes()));
        }
    }

    #[test]
    fn an_unfair_part_costs_no_other_command_its_value() {
        let cases_of = |visible: &str| {
            let case = Case::from_files("a".into(), visible.as_bytes(), None).unwrap();
            let cases = cases_like(&case, 1, Scope::Settled);
            assert!(cases.len() > CASES_OF_A_SORT, "{visible}");
            assert!(cases.iter().all(|case| case.script.error_count() == 0), "{visible}");
            cases
        };
        cases_of("1\na := 7/2;\na + 1;\n2 * 3;\nquit\n");
        let commented = cases_of("1\na := 7; // 中\na + 1;\nquit\n");
        assert!(commented.iter().all(|case| case.script.commands.len() >= 2));
    }

    #[test]
    fn an_unfinished_last_command_is_left_out() {
        let case = Case::from_files("a".into(), b"1\n2 * 3;\n4 +", None).unwrap();
        let cases = cases_like(&case, 1, Scope::Settled);
        assert!(cases.len() > CASES_OF_A_SORT);
        assert!(cases.iter().all(|case| case.script.error_count() == 0));
    }

    #[test]
    fn similar_cases_are_fair_and_have_no_new_kind_of_answer() {
        let visible = b"1\na := 2;\nb := a * 3;\n(a + b) * 2 > b;\n1.5 - a;\nquit\n";
        let case = Case::from_files("a".into(), visible, None).unwrap();
        let cases = cases_like(&case, 1, Scope::Settled);
        assert!(cases.len() > 2 * CASES_OF_A_SORT);
        assert!(cases.iter().any(|case| case.script.commands.len() > 4));
        for case in cases {
            assert!(Scope::Settled.allows(&case.script) && case.script.error_count() == 0);
        }
    }
}
