//! Tests that the built-in suite is fair, and reaches every rule in every place.

use std::collections::HashSet;

use ourc_eval::Number;
use ourc_parser::{NodeId, NodeKind};

use super::fairness::Scope;
use super::generator::Generator;
use super::suite::{named_case, random_cases, suite, suite_input};
use super::topic::Topic;
use crate::batch::markers_of;
use crate::coordinates::{Gap, stay_apart, steps};
use crate::misinterpreter::predict;
use crate::mistakes::{Category, Mistake, Place, Switch};
use crate::script::{Command, Script};

/// Where a command has its sum, told without the help of the code that made it.
fn place(command: &Command) -> &'static str {
    let text = String::from_utf8_lossy(&command.text);
    let computes = |side: &str| side.contains(['+', '-', '*', '/']);
    match text.split_once(['<', '=', '>']) {
        _ if text.contains(":=") => "after :=",
        Some((left, _)) if computes(left) => "left",
        Some(_) => "right",
        None if computes(text.split(')').next().unwrap()) && text.contains('(') => "in ( )",
        None => "alone",
    }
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
fn every_case_is_fair_and_has_a_command() {
    for scope in [Scope::Settled, Scope::AllRules] {
        for case in suite(&[], scope).into_iter().chain(random_cases(7, 300, &[], scope)) {
            assert!(
                scope.allows(&case.script) && !case.script.commands.is_empty(),
                "{}",
                case.name
            );
        }
    }
}

#[test]
fn each_way_of_each_mistake_changes_a_case_and_no_chosen_side_does() {
    let settled = suite(&[], Scope::Settled);
    let all = suite(&[], Scope::AllRules);
    for &mistake in Mistake::ALL.iter().filter(|mistake| mistake.category() != Category::Frame) {
        for switch in Switch::everywhere(mistake) {
            let shows = |cases: &[super::Case]| {
                cases
                    .iter()
                    .any(|it| predict(&it.script, &[switch]).transcript != *it.script.expected)
            };
            assert_eq!(shows(&settled), !mistake.is_chosen(), "{switch:?}");
            assert!(!mistake.is_chosen() || shows(&all), "{switch:?}");
        }
    }
}

#[test]
fn each_operator_and_relation_meets_each_pair_of_operands() {
    let mut operations = HashSet::new();
    let mut comparisons = HashSet::new();
    for command in suite(&[], Scope::Settled).iter().flat_map(|case| case.script.commands.iter()) {
        for node in command.tree.nodes() {
            let pair = |left, right| operand(command, left).zip(operand(command, right));
            match node.kind {
                NodeKind::Binary { operator, left, right } if command.tree.nodes().len() <= 5 => {
                    operations
                        .extend(pair(left, right).map(|it| (operator as u8, it, place(command))));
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

/// A token that the reference reads: its place, the kind of token before, the gap, and its own kind.
type Coordinates = (Place, Option<u8>, Gap, u8);

fn coordinates(command: &Command) -> Vec<Coordinates> {
    let end = command.error.map_or(usize::MAX, |error| command.in_script(error.last_read).end);
    let mut previous = None;
    let read = steps(command).into_iter().take_while(|step| step.range.end <= end);
    read.map(|it| (it.place, previous.replace(it.kind as u8), it.gap, it.kind as u8)).collect()
}

#[test]
fn each_token_follows_each_other_in_each_place_with_each_gap() {
    const TOKENS: &str = "7 2.5 v + - * / ( ) ; := = <> < <= > >= #";
    let script = Script::of(suite_input().as_bytes());
    let tested: HashSet<_> = script.commands.iter().flat_map(coordinates).collect();

    // Walks the grammar with the reference, and goes on from each start that ends in a new way.
    let mut starts = vec![String::new()];
    let mut reached = HashSet::new();
    let mut untested = Vec::new();
    while let Some(start) = starts.pop() {
        for (token, gap) in TOKENS.split(' ').flat_map(|it| Gap::ALL.map(|gap| (it, gap))) {
            let text = format!("{start}{}{token}", gap.text_after(&start));
            let script = Script::from_lines(format!("v := 1;\n{text} #"));
            let read = coordinates(&script.commands[1]);
            let length = start.split_whitespace().count() + 1;
            let is_as_written =
                stay_apart(start.rsplit(' ').next().unwrap(), token) || gap != Gap::Nothing;
            if !is_as_written || read.len() < length {
                continue;
            }
            if length > 1 && !tested.contains(&read[length - 1]) {
                untested.push(text.clone());
            }
            // The closing `#` is read only if all before it is allowed.
            let ends = read.get(length).map(|&(place, ..)| (place, read[length - 1]));
            if gap == Gap::Space && ends.is_some() && reached.insert(ends) {
                starts.push(text);
            }
        }
    }
    assert!(reached.len() > 100 && untested.is_empty(), "{} {untested:?}", reached.len());
}

#[test]
fn the_suite_as_one_input_is_fair_and_has_nearly_every_case() {
    let script = Script::of(suite_input().as_bytes());
    assert!(Scope::Settled.allows(&script) && script.text.len() < 1_000_000);
    assert!(markers_of(&script).len() + 30 > suite(&[], Scope::Settled).len());
    let first_error = script.commands.iter().position(|command| command.error.is_some()).unwrap();
    let first_zero = script.commands.iter().position(|command| command.answer == "Error").unwrap();
    assert!(3500 < first_error && first_error + 1000 < first_zero, "{first_error} {first_zero}");
}

#[test]
fn a_random_script_is_as_long_as_asked() {
    for (seed, topic) in (0..60).zip(Topic::ALL.into_iter().cycle()) {
        let text: String = Generator::new(seed, 25, &[topic], Scope::Settled).collect();
        assert_eq!(Script::of(text.as_bytes()).commands.len(), 25, "{text}");
    }
}

#[test]
fn a_case_is_found_by_its_name() {
    let input = |name| named_case(name, 1, &[], Scope::Settled).map(|case| case.input().to_vec());
    assert_eq!(input("tokens-1+division-1").unwrap(), b"1\n010;\n81001;\n6 / 3;\n81002;\nquit\n");
    assert!(input("error-order-2").is_some() && input("random-96").is_some());
    assert_eq!(
        [input("tokens-0"), input("random-99999999999"), input("other-1")],
        [None, None, None]
    );
}
