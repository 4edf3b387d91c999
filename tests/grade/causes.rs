//! Each bug gives one failure, under the rule that it breaks, beside the nearest input that passes.

use serde_json::json;

use super::graded::{column, grade, sorted};

/// A bug of the fixture, a topic that reaches it, and the rule that it breaks. The mutation run in
/// `mutation.rs` has many more, on all topics.
const BUGS: &[(&str, &str, &str)] = &[
    ("no-tabs", "layout", "layout"),
    ("comment-ends-at-semicolon", "layout", "comment"),
    ("no-capitals", "quit", "name-form"),
    ("ignores-case", "variables", "name-case"),
    ("octal", "tokens", "number-form"),
    ("two-points", "tokens", "longest-match"),
    ("no-plus-sign", "signs", "sign"),
    ("signed-names", "signs", "sign-place"),
    ("right-grouping", "precedence", "grouping"),
    ("no-precedence@-@name", "precedence", "precedence"),
    ("left-type@*@inner", "numbers", "float-operand"),
    ("rounds-negatives-up", "signs", "float-format"),
    ("sticky-type", "variables", "reassignment"),
    ("int-division", "division", "fraction"),
    ("no-zero-check", "recovery", "zero-divisor"),
    ("wide-tolerance@=@name", "comparisons", "tolerance"),
    ("wrong-if-equal@<=@name", "comparisons", "comparison"),
    ("message", "quit", "unexpected"),
    ("undefined-is-zero", "variables", "undefined"),
    ("eager-undefined", "error-order", "opening-name"),
    ("early-assignment", "recovery", "failed-assignment"),
    ("lookup-defines", "variables", "failed-assignment"),
    ("retypes-token", "tokens", "unexpected"),
    ("keeps-line", "recovery", "dropped-line"),
    ("quit-prefix", "quit", "like-quit"),
];

#[test]
fn each_bug_is_caught_shrunk_and_named() {
    for &(bug, topic, rule) in BUGS {
        let report = grade(&["--topic", topic], &[bug]);
        let inputs = column(&report, "input");
        assert_eq!(column(&report, "rule"), [rule], "{bug}: {inputs:?}");
        assert!(inputs[0].len() <= 30, "{bug}: {inputs:?}");
    }
}

#[test]
fn the_example_is_a_valid_command_beside_one_that_passes() {
    let report = grade(&["--topic", "division", "--topic", "error-order"], &["forgotten@/@name"]);
    assert_eq!(column(&report, "input"), ["1\na:=1;\na/1;\nquit\n"]);
    assert_eq!(column(&report, "title"), ["`/`, in a command that opens with a name"]);
    assert_eq!(report["failures"][0]["passing"][0], "1\n1/1;\nquit\n");
}

#[test]
fn two_bugs_under_one_rule_are_both_shown() {
    let report = grade(&["--topic", "comparisons"], &["wrong-if-equal@<", "wrong-if-equal@>="]);
    assert_eq!(sorted(&report, "input"), ["1\n1<1;\nquit\n", "1\n1>=1;\nquit\n"]);
}

#[test]
fn a_hang_and_a_wrong_answer_under_one_rule_are_both_shown() {
    let flags = ["--topic", "tokens", "--topic", "errors", "--timeout", "1"];
    let report = grade(&flags, &["hang", "retypes-token"]);
    assert_eq!(sorted(&report, "verdict"), ["timeout", "wrong-output"]);
}

#[test]
fn each_buffer_is_found_with_its_size() {
    let buffers = [
        ("line=256", "characters on one line", 257),
        ("significant=31", "characters in one name", 32),
        ("variables=100", "variables", 101),
        ("depth=50", "levels of parentheses", 51),
    ];
    for (bug, unit, size) in buffers {
        let report = grade(&["--topic", "sizes"], &[bug]);
        assert_eq!(column(&report, "rule"), ["size"], "{bug}");
        assert_eq!(report["failures"][0]["limit"], json!({ "unit": unit, "size": size }));
    }
}
