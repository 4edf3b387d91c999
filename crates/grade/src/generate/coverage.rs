//! Shows that the built-in suite is fair, and reaches every rule in every place.

use std::collections::HashSet;

use ourc_eval::Number;
use ourc_parser::{NodeId, NodeKind};

use crate::answer::{Kind, Symptom};
use crate::fairness::Scope;
use crate::feature::Feature;
use crate::generate::{Generator, Topic, named_case, suite};
use crate::inspect::features;
use crate::reference::{Command, Reference};
use crate::rule::Rule;

const PLACES: [&str; 7] = [
    "opens with a number",
    "opens with a name",
    "opens with (",
    "in ( )",
    "after :=",
    "left",
    "right",
];

fn commands(scope: Scope) -> Vec<(Reference, usize)> {
    let scripts = suite(&[], scope).into_iter().map(|case| case.reference);
    let short = scripts.filter(|script| script.commands.len() < 100);
    short
        .flat_map(|script| (0..=script.commands.len()).map(move |it| (script.clone(), it)))
        .collect()
}

/// The places of a command's text, told without the help of the code that made it.
fn places(command: &Command) -> Vec<&'static str> {
    let text = String::from_utf8_lossy(command.bytes(command.span())).into_owned();
    let computes = |side: &str| side.contains(['+', '-', '*', '/', '.', '$', 'y']);
    let sides = text.split_once(['<', '=', '>']).filter(|_| !text.contains(":="));
    let is_enclosed = text.starts_with('(') && computes(text.split(')').next().unwrap());
    let holds = [
        text.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c)),
        text.starts_with(char::is_alphabetic) && !text.contains(":="),
        text.starts_with('('),
        is_enclosed,
        text.contains(":="),
        sides.is_some_and(|(left, _)| computes(left)),
        sides.is_some_and(|(_, right)| computes(right)),
    ];
    PLACES.into_iter().zip(holds).filter_map(|(place, holds)| holds.then_some(place)).collect()
}

/// Whether an operand is a variable, and whether it is an int, a whole float or a fraction.
fn operand(command: &Command, id: NodeId) -> Option<(bool, u8)> {
    let kind = command.tree[id].kind;
    let is_variable = matches!(kind, NodeKind::Name { .. });
    match *command.numbers.get(id.index()).filter(|_| is_variable || kind.is_literal())? {
        Number::Int(_) => Some((is_variable, 0)),
        Number::Float(float) => Some((is_variable, 1 + u8::from(float.fract() != 0.0))),
    }
}

#[test]
fn every_case_of_the_suite_is_fair_and_has_a_command() {
    for scope in [Scope::Settled, Scope::AllRules] {
        for case in suite(&[], scope) {
            let is_sound = scope.allows(&case.reference) && !case.reference.commands.is_empty();
            assert!(is_sound, "{}", case.name);
        }
    }
}

#[test]
fn the_suite_reaches_every_rule_in_its_scope() {
    use Rule::*;
    let symptoms = [Symptom::Value, Symptom::Type];
    for scope in [Scope::Settled, Scope::AllRules] {
        let mut reached = Vec::new();
        for (script, index) in commands(scope) {
            let due = script.commands.get(index).and_then(|command| Kind::of(&command.answer));
            let rules = |feature: Feature| symptoms.map(|symptom| feature.rule(due, symptom));
            reached.extend(features(&script, index).into_iter().flat_map(rules).flatten());
        }
        for &rule in Rule::ALL.iter().filter(|rule| rule.is_of_the_language()) {
            let is_chosen = matches!(rule, EndOfInput | Overflow | PrintedFraction);
            let has_no_feature =
                matches!(rule, LineEnd | Size | Repeatable | ValidCommand | IntArithmetic);
            let in_scope = !has_no_feature && (scope == Scope::AllRules || !is_chosen);
            assert_eq!(reached.contains(&rule), in_scope, "{rule:?}");
        }
    }
}

#[test]
fn each_rule_of_a_sum_is_reached_in_each_place() {
    use Feature::*;
    let mut reached = Vec::new();
    for (script, index) in commands(Scope::Settled) {
        for place in script.commands.get(index).map(places).unwrap_or_default() {
            reached.extend(features(&script, index).into_iter().map(|feature| (feature, place)));
        }
    }
    let rules = [
        Comment,
        SplitCommand,
        RunTogether,
        LeadingZero,
        LeadingPoint,
        TrailingPoint,
        ZeroDivisor,
        SmallDivisor,
        SecondError,
        MisplacedSign,
        SecondComparison,
        Unrecognized,
        Undefined,
        Unexpected,
        Precedence,
        Grouping,
        PlusSign,
        MinusSign,
        Quotient,
        FloatOperand,
        Variable,
    ];
    let pairs = rules.into_iter().flat_map(|rule| PLACES.map(|place| (rule, place)));
    // Programs differ on when they notice a zero divisor, so only a `;` may follow one.
    let missing: Vec<_> = pairs.filter(|pair| !reached.contains(pair)).collect();
    assert_eq!(missing, [(ZeroDivisor, "left")]);
    for place in [PLACES[0], PLACES[1], PLACES[2]] {
        for rule in [Fraction, WithinTolerance, NearTolerance, Equal, Less, Greater] {
            assert!(reached.contains(&(rule, place)), "{rule:?} {place}");
        }
    }
}

#[test]
fn each_operator_and_relation_meets_each_pair_of_operands() {
    let (mut operations, mut comparisons) = (HashSet::new(), HashSet::new());
    for command in suite(&[], Scope::Settled).iter().flat_map(|case| &case.reference.commands) {
        for node in command.tree.nodes() {
            let pair = |left, right| operand(command, left).zip(operand(command, right));
            match node.kind {
                NodeKind::Binary { operator, left, right } if command.tree.nodes().len() <= 5 => {
                    let places = places(command).into_iter().filter(|it| PLACES[3..].contains(it));
                    let all = places.chain((command.tree.nodes().len() == 3).then_some("alone"));
                    operations.extend(
                        all.filter_map(|it| Some((operator as u8, pair(left, right)?, it))),
                    );
                }
                NodeKind::Compare { relation, left, right } => {
                    comparisons.extend(pair(left, right).map(|pair| (relation as u8, pair)));
                }
                _ => {}
            }
        }
    }
    assert_eq!((operations.len(), comparisons.len()), (4 * 6 * 6 * 5, 6 * 6 * 6));
}

#[test]
fn a_random_script_is_fair_and_as_long_as_asked() {
    for (seed, topic) in (0..60).zip(Topic::ALL.into_iter().cycle()) {
        let script: String = Generator::new(seed, 25, &[topic], Scope::Settled).collect();
        let reference = Reference::of(script.as_bytes());
        assert!(Scope::Settled.allows(&reference), "{script}");
        assert_eq!(reference.commands.len(), 25, "{script}");
    }
}

#[test]
fn a_case_is_found_by_its_name() {
    let input = |name| named_case(name, 1, &[], Scope::Settled).map(|case| case.input().to_vec());
    assert_eq!(input("tokens-1+division-1").unwrap(), b"1\n010;\n6 / 3;\nquit\n");
    assert!(input("error-order-2").is_some() && input("random-96").is_some());
    assert_eq!(
        [input("tokens-0"), input("random-99999999999"), input("other-1")],
        [None, None, None]
    );
}
