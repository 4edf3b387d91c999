//! A wrong frame is one failure, and hides no other.

use super::graded::{column, grade, sorted};

const RECOVERY: [&str; 4] = ["--topic", "recovery", "--random", "12"];

#[test]
fn each_flaw_is_named_and_forgiven() {
    let flaws = [
        ("banner", "The first line is not `Program starts...`"),
        ("no-banner", "The first line is not `Program starts...`"),
        ("farewell", "The last line is not `> Program exits...`"),
        ("no-test-number", "The test number is not read"),
        ("prompt", "The prompt `> ` is wrong or missing"),
        ("no-prompt@Error", "The prompt `> ` is wrong or missing before `Error`"),
        ("padding@Undefined", "The line ends with white space after `Undefined identifier`"),
        ("no-line-end@Error", "The line is not ended after `Error`"),
        ("echo", "An echo or other output is printed besides the answers"),
    ];
    for (bug, title) in flaws {
        let report = grade(&RECOVERY, &[bug]);
        assert_eq!(column(&report, "title"), [title]);
        let cases = report["cases"].as_array().unwrap();
        assert!(cases.iter().all(|case| case["passes_forgiven"] == true), "{bug}");
    }
}

#[test]
fn a_bug_is_found_behind_each_frame() {
    for frame in ["banner", "no-test-number", "echo", "padding", "no-prompt"] {
        let report = grade(&["--topic", "variables"], &[frame, "sticky-type"]);
        assert_eq!(sorted(&report, "rule"), ["reassignment", "transcript"], "{frame}");
        let cases = report["cases"].as_array().unwrap();
        assert!(cases.iter().any(|case| case["passes_forgiven"] == false), "{frame}");
    }
}

#[test]
fn a_flaw_and_a_wrong_answer_at_the_same_error_are_two_failures() {
    let report = grade(&RECOVERY[..2], &["no-prompt@Error", "keeps-line@Error"]);
    assert_eq!(sorted(&report, "mistake"), ["line-kept", "wrong-prompt"]);
}

#[test]
fn padding_after_true_is_not_taken_for_the_prompt() {
    let report = grade(&["--topic", "comparisons", "--random", "4"], &["padding@true"]);
    assert_eq!(column(&report, "expected_line"), ["> true\n"]);
    assert_eq!(column(&report, "actual_line"), ["> true \n"]);
}

/// On Windows the C library adds the CRs, so they are no fault there.
#[cfg(unix)]
#[test]
fn carriage_returns_are_one_failure() {
    assert_eq!(column(&grade(&RECOVERY, &["crlf"]), "rule"), ["line-end"]);
}
