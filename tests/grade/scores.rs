//! A score depends on which answers a program gets right, and on nothing else.

use std::collections::BTreeSet;

use serde_json::Value;

use super::graded::{column, grade};

/// Switches of the fixture that change only what is around its answers.
pub(crate) const FRAME_FLAWS: [&str; 10] = [
    "echo",
    "debugs",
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
    for (index, bug) in ["true-and-false", "keeps-line", "reworded"].into_iter().enumerate() {
        let report = grade(&flags, &[bug]);
        let alone = scoring(&report);
        assert!(!alone.is_empty() && alone.len() < count(&report), "{bug}");
        // Each bug meets both kinds of chatter, and a third of the other flaws.
        let (chatter, others) = FRAME_FLAWS.split_at(2);
        for flaw in chatter.iter().chain(others.iter().skip(index).step_by(3)) {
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
