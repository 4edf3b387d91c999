//! How the evaluator is used: parse a command, check it, and evaluate the checked tree.

#![cfg(test)]

use ourc_checker::{CheckedBuf, Checker, Rules, Stop, Unassigned};
use ourc_eval::{Arithmetic, EvalErrorKind, Evaluator, Number, Value, evaluate_with};
use ourc_lexer::Lexicon;
use ourc_parser::{Assignment, Ending, Grammar, KeywordRule, Layout, Parser, Signs};

static GRAMMAR: Grammar = Grammar {
    layout: Layout::Free,
    signs: Signs::Negation,
    assignment: Assignment::Expression,
    functions: &[],
    keywords: &[],
    keyword_rule: KeywordRule::Opening,
};
const EXACT: Arithmetic = Arithmetic { has_ints: true, poles_fail: true, root_is_positive: false };

/// The checked tree of `text`, in which `a` and `b` have the slots 0 and 1.
fn tree(text: &str) -> CheckedBuf {
    let mut parser = Parser::new(Lexicon::OurC, &GRAMMAR);
    parser.parse(text.as_bytes(), 0, Ending::Lenient);
    let mut checker = Checker::new(Rules { unassigned: Unassigned::Fails, checks_literals: false });
    checker.define("a", false);
    checker.define("b", false);
    checker.check(parser.tree(), text.as_bytes(), parser.error()).unwrap().into()
}

fn evaluate(evaluator: &mut Evaluator, text: &str) -> Result<Value, EvalErrorKind> {
    evaluator.evaluate(tree(text).as_checked(), drop).map_err(|stop| match stop {
        Stop::Error(error) => error.kind,
        Stop::OutOfMemory => panic!("out of memory"),
    })
}

#[test]
fn ints_stay_exact_or_fail() {
    let value = |text| evaluate(&mut Evaluator::new(EXACT), text);
    assert_eq!(value("-(1 + 5) / 2"), Ok(Value::Int(-3)));
    assert_eq!(value("7 / 2"), Ok(Value::Float(3.5)));
    assert_eq!(value("9223372036854775807 + 1"), Err(EvalErrorKind::Overflow));
}

#[test]
fn floats_compare_with_a_tolerance() {
    let value = |text| evaluate(&mut Evaluator::new(EXACT), text);
    assert_eq!(value("1 = 1.00005"), Ok(Value::Bool(true)));
    assert_eq!(value("1 = 1.0002"), Ok(Value::Bool(false)));
}

#[test]
fn the_arithmetic_says_whether_a_pole_fails() {
    let ieee = Arithmetic { has_ints: false, poles_fail: false, ..EXACT };
    assert_eq!(evaluate(&mut Evaluator::new(EXACT), "1.0 / 0"), Err(EvalErrorKind::DivisionByZero));
    assert_eq!(evaluate(&mut Evaluator::new(ieee), "1.0 / 0"), Ok(Value::Float(f64::INFINITY)));
}

#[test]
fn variables_are_kept_and_a_failure_changes_none() {
    let mut evaluator = Evaluator::new(EXACT);
    assert_eq!(evaluate(&mut evaluator, "a := 2"), Ok(Value::Int(2)));
    assert!(evaluate(&mut evaluator, "(a := 3) + (a := 4) / 0").is_err());
    assert_eq!(evaluate(&mut evaluator, "a"), Ok(Value::Int(2)));
}

#[test]
fn a_trace_has_the_number_of_each_node() {
    let mut trace = Vec::new();
    let result = Evaluator::new(EXACT).evaluate(tree("1 + 2 * 3").as_checked(), |n| trace.push(n));
    assert_eq!(result, Ok(Value::Int(7)));
    assert_eq!(trace, [1, 2, 3, 6, 7].map(Number::Int));
}

#[test]
fn one_tree_can_be_evaluated_with_many_values() {
    let tree = tree("a / b");
    let with =
        |values: [Value; 2]| evaluate_with(tree.as_checked(), &EXACT, &values, Value::to_number);
    assert_eq!(with([Value::Int(6), Value::Int(3)]), Some(Value::Int(2)));
    assert_eq!(with([Value::Int(6), Value::Int(0)]), None);
    assert_eq!(with([Value::Int(6), Value::Bool(true)]), None);
}
