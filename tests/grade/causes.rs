//! Each bug gives one failure, named if a mistake predicts it, beside the nearest input that passes.
//!
//! The interpreter in `student/` shares no code with the misinterpreter.

use serde_json::{Value, json};

use super::graded::{column, grade, sorted};
use crate::support::{run, student};

/// A bug of the fixture, a topic that reaches it, and its mistake. The mutation run in
/// `mutation.rs` has many more, on all topics.
const BUGS: &[(&str, &str, &str)] = &[
    ("no-tabs", "layout", "tab-unrecognized"),
    ("deletes-tabs", "layout", "white-space-deleted"),
    ("reserves@true", "tokens", "reserved-word"),
    ("strtod", "tokens", "name-as-number"),
    ("ignores-case", "variables", "case-ignored"),
    ("octal", "tokens", "octal"),
    ("no-plus-sign", "signs", "sign-refused"),
    ("signed-names", "signs", "signed-name"),
    ("right-grouping", "precedence", "right-grouping"),
    ("left-type@*@inner", "numbers", "left-type"),
    ("rounds-negatives-up", "signs", "negative-rounding"),
    ("sticky-type", "variables", "type-kept"),
    ("int-division", "division", "int-quotient-cut"),
    ("tiny-is-zero", "division", "small-divisor-is-zero"),
    ("no-zero-check", "recovery", "zero-divisor-unchecked"),
    ("wrong-if-equal@<=@name", "comparisons", "wrong-if-equal"),
    ("message", "quit", "misworded"),
    ("undefined-is-zero", "variables", "undefined-is-zero"),
    ("eager-undefined", "error-order", "opening-name-too-early"),
    ("early-assignment", "recovery", "early-assignment"),
    ("retypes-token", "tokens", "token-respelt"),
    ("keeps-line", "recovery", "line-kept"),
    ("quit-prefix", "quit", "quit-prefix"),
    ("exits@Error", "division", "error-ends-program"),
    ("many-points", "tokens", "many-points"),
    ("signed-zero", "numbers", "negative-zero"),
];

#[test]
fn each_bug_is_caught_shrunk_and_named() {
    for &(bug, topic, mistake) in BUGS {
        let report = grade(&["--topic", topic], &[bug]);
        let inputs = column(&report, "input");
        assert_eq!(column(&report, "mistake"), [mistake], "{bug}: {inputs:?}");
        assert!(inputs[0].len() <= 30, "{bug}: {inputs:?}");
    }
}

#[test]
fn a_title_is_a_sentence_with_a_place_only_if_the_mistake_is_only_there() {
    let titles = [
        ("cuts-quotients", "division", "Every quotient is cut to an int"),
        (
            "loses-left-side",
            "comparisons",
            "A variable alone on the left of a comparison counts as 0",
        ),
        ("cout", "signs", "Numbers are printed as `%g` does, not with three decimals"),
        ("no-tolerance", "comparisons", "Numbers are compared exactly, without the tolerance"),
        (
            "no-tolerance@<=@name",
            "comparisons",
            "Numbers are compared exactly, without the tolerance, by `<=`, in a command that opens with a name",
        ),
    ];
    for (bug, topic, title) in titles {
        assert_eq!(column(&grade(&["--topic", topic], &[bug]), "title"), [title]);
    }
}

#[test]
fn the_example_is_a_valid_command_beside_one_that_passes() {
    let report = grade(&["--topic", "division", "--topic", "error-order"], &["forgotten@/@name"]);
    assert_eq!(column(&report, "input"), ["1\na:=1;\na/1;\nquit\n"]);
    assert_eq!(report["failures"][0]["passing"][0], "1\n1/1;\nquit\n");
}

#[test]
fn one_mistake_is_one_failure_however_many_relations_show_it() {
    let report = grade(&["--topic", "comparisons"], &["wrong-if-equal@<", "wrong-if-equal@>="]);
    assert_eq!(column(&report, "title"), ["`<` or `>=` gives the wrong answer for equal numbers"]);
    assert_eq!(column(&report, "input"), ["1\n1<1;\nquit\n"]);
    assert_eq!(report["failures"][0]["also_failing"], json!(["1\n1>=1;\nquit\n"]));
}

#[test]
fn what_no_mistake_predicts_is_shown_and_not_named() {
    // Half of `a` times 2 is `a`, as if the operand were ignored. Only new inputs show otherwise.
    let report = grade(&["--topic", "signs"], &["halves-negative-variables"]);
    assert_eq!(
        column(&report, "title"),
        ["Prints a wrong answer for a variable that holds a negative int"]
    );
    assert_eq!(column(&report, "rule"), ["unexplained"]);
    assert_eq!(report["failures"][0]["mistake"], Value::Null);
}

#[test]
fn a_failure_without_a_name_is_titled_by_what_the_program_did() {
    let titles = [
        ("no-capitals", "tokens", "Refuses a capital letter at the start of a name"),
        (
            "trips=other,+,comment,*",
            "errors",
            "Prints `Unrecognized token` for `*` after `+`, in a command that does not open with a name, with a comment before it",
        ),
        ("no-z", "tokens", "Refuses `z` at the start of a name"),
        (
            "compares-in-parentheses",
            "errors",
            "Accepts a relation after an operand, inside parentheses",
        ),
        (
            "no-sum-after-product",
            "precedence",
            "Refuses `+` or `-` after an operand that follows `*` or `/`, in a command that opens with a name",
        ),
        (
            "negatives-multiply-wrongly",
            "signs",
            "Prints a wrong answer for `*` of a negative int and a negative int",
        ),
        (
            "any-end@comparison",
            "errors",
            "Accepts a number, a name, `(`, `)`, `:=` or a relation after an operand, on the right of a comparison",
        ),
        ("cuts-literals", "division", "Drops the fraction for `/` of an int and an int"),
        ("keeps-line-in-parentheses", "errors", "Runs the rest of the line after an error"),
        ("failure-clears-target", "errors", "A failed command changed `a`"),
        (
            "int-plus-float-is-int",
            "numbers",
            "Prints an int for `+` of an int and a float, inside parentheses, in some commands",
        ),
        ("looks-two-tokens-ahead", "recovery", "Blames a token that comes after the one at fault"),
        (
            "trips=right,float,comment,+",
            "layout",
            "Refuses `+` after a float, on the right of a comparison, with a comment before it",
        ),
    ];
    for (bug, topic, title) in titles {
        let report = grade(&["--topic", topic], &[bug]);
        assert!(column(&report, "title").contains(&title), "{bug}: {:?}", column(&report, "title"));
    }
}

#[test]
fn a_title_quotes_the_line_that_a_named_mistake_leaves_unexplained() {
    let report = grade(&["--topic", "error-order"], &["eager-undefined", "drops-line-if-refused"]);
    assert_eq!(column(&report, "mistake"), ["opening-name-too-early", "null"]);
    assert_eq!(column(&report, "input")[1], "1\na\n1\nquit\n");
    assert_eq!(column(&report, "title")[1], "Prints an extra line, `Unexpected token : 'quit'`");
}

#[test]
fn the_log_says_why_a_mistake_is_named_or_not_and_the_report_stays_the_same() {
    let grade = |flags: &[&str]| {
        let program = ["--", &student(), "halves-negative-variables", "no-plus-sign"];
        run(&[&["grade", "--timeout", "60", "--topic", "signs"], flags, &program].concat(), "")
    };
    let (quiet, logged) = (grade(&[]), grade(&["--log"]));
    assert_eq!((&quiet.stdout, &*quiet.stderr), (&logged.stdout, ""));
    let has = |start: &str| logged.stderr.lines().any(|line| line.starts_with(start));
    assert!(has("log: sign-refused: confirmed") && has("log: sign-refused: named"), "{logged:?}");
    assert!(has("log: operand-ignored") && !has("log: operand-ignored: named"), "{logged:?}");
}

#[test]
fn one_unexplained_failure_does_not_swallow_another() {
    let report =
        grade(&["--topic", "signs", "--topic", "tokens"], &["halves-negative-variables", "no-z"]);
    let inputs = sorted(&report, "input").concat();
    assert!(inputs.contains("a:=-") && inputs.contains('z'), "{inputs}");
}

#[test]
fn a_hang_and_a_wrong_answer_are_both_shown() {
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
