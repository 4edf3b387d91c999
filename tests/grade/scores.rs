//! A score depends on which answers a program gets right, and on nothing else.

use std::collections::BTreeSet;

use serde_json::Value;

use super::graded::{column, grade};

/// Switches of the fixture that change only what is around its answers.
pub(crate) const FRAME_FLAWS: [&str; 13] = [
    "echo",
    "debugs",
    "counts-aloud",
    "debugs-errors",
    "crashes-at-end",
    "banner",
    "no-farewell",
    "no-prompt",
    "no-test-number",
    "padding",
    "blank-line",
    "no-line-end@Error",
    "message",
];

/// The cases that count toward the score.
pub(crate) fn scoring(report: &Value) -> BTreeSet<String> {
    let cases = report["cases"].as_array().unwrap().iter();
    cases.filter(|it| it["passes_forgiven"] == true).map(|it| it["name"].to_string()).collect()
}

fn count(report: &Value) -> usize {
    report["cases"].as_array().unwrap().len()
}

#[test]
fn a_flaw_of_the_frame_never_raises_a_score() {
    let flags = ["--random", "13"];
    for (index, bug) in
        ["true-and-false", "repeats-ints", "keeps-line", "reworded"].into_iter().enumerate()
    {
        let report = grade(&flags, &[bug]);
        let alone = scoring(&report);
        assert!(!alone.is_empty() && alone.len() < count(&report), "{bug}");
        // Each bug meets each kind of chatter, and a quarter of the other flaws.
        let (chatter, others) = FRAME_FLAWS.split_at(3);
        for flaw in chatter.iter().chain(others.iter().skip(index).step_by(4)) {
            assert_eq!(scoring(&grade(&flags, &[bug, flaw])), alone, "{bug} {flaw}");
        }
    }
}

#[test]
fn a_crash_a_hang_and_a_wrong_answer_on_the_same_inputs_score_alike() {
    let flags = ["--topic", "signs", "--topic", "errors", "--timeout", "1"];
    let wrong = grade(&flags, &["trips-on=."]);
    assert!(scoring(&wrong).len() + 20 < count(&wrong));
    assert_eq!(scoring(&grade(&flags, &["trips-on=.", "by-crashing"])), scoring(&wrong));
    let hanging = grade(&flags, &["trips-on=.", "by-hanging"]);
    assert_eq!(scoring(&hanging), scoring(&wrong));
    assert_ne!(hanging["skipped"], 0, "most of those cases are not waited for");
}

#[test]
fn the_spaces_in_a_message_are_forgiven_and_its_words_are_not() {
    let flags = ["--topic", "errors", "--random", "8"];
    let (spaced, reworded) = (grade(&flags, &["message"]), grade(&flags, &["reworded"]));
    assert_eq!([column(&spaced, "mistake"), column(&reworded, "mistake")], [["misworded"]; 2]);
    assert_eq!(scoring(&spaced).len(), count(&spaced));
    assert_eq!(reworded["passed"], scoring(&reworded).len());
    assert_ne!(reworded["failed"], 0);
}

#[test]
fn chatter_is_one_flaw_and_is_taken_for_no_other() {
    for flaw in ["debugs-errors", "counts-aloud"] {
        let report = grade(&["--topic", "errors", "--random", "8"], &[flaw]);
        assert_eq!(column(&report, "mistake"), ["other-output"], "{flaw}");
        assert_eq!(scoring(&report).len(), count(&report), "{flaw}");
    }
    let report = grade(&["--topic", "variables", "--random", "8"], &["repeats-ints"]);
    assert!(!column(&report, "mistake").contains(&"wrong-prompt"), "{report}");
}

#[test]
fn a_program_that_crashes_at_its_end_is_judged_on_its_answers() {
    let report = grade(&["--random", "8"], &["crashes-at-end"]);
    assert_eq!(column(&report, "mistake"), ["crashes-at-end"]);
    assert_eq!(column(&report, "verdict"), ["crash"]);
    assert_eq!((scoring(&report).len(), &report["passed"]), (8, &0.into()));
}

#[test]
fn a_program_that_waits_at_its_end_is_judged_on_its_answers() {
    let flags = ["--topic", "variables", "--random", "8", "--timeout", "1"];
    for farewell in [&[][..], &["no-farewell"]] {
        let report = grade(&flags, &[&["waits-at-end"], farewell].concat());
        assert!(column(&report, "mistake").contains(&"waits-at-end"), "{report}");
        assert_eq!(report["failures"].as_array().unwrap().len(), 1 + farewell.len());
        assert_eq!((scoring(&report).len(), &report["passed"]), (count(&report), &0.into()));
    }
    let faulty = scoring(&grade(&flags, &["stores-ints"]));
    assert!(faulty.len() < 8);
    assert_eq!(scoring(&grade(&flags, &["stores-ints", "waits-at-end"])), faulty);
}
