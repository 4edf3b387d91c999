//! Programs that crash, hang, flood, or do so only at times.

use serde_json::Value;

use super::graded::{column, grade};
use crate::support::run;

fn notes(report: &Value) -> String {
    report["failures"][0]["notes"].to_string()
}

#[test]
fn each_misbehaviour_has_its_verdict() {
    let verdicts = [
        ("only-prints=", "ended-early"),
        ("only-prints=hello", "wrong-output"),
        ("commands=0", "crash"),
        ("flood", "output-limit"),
    ];
    for (bug, verdict) in verdicts {
        let report = grade(&["--topic", "errors", "--random", "2"], &[bug]);
        assert_eq!(column(&report, "verdict"), [verdict], "{bug}");
    }
    assert_eq!(run(&["grade", "--", "./no such program"], "").status, 2);
}

#[test]
fn a_program_that_crashes_on_anything_is_not_said_to_crash_on_errors() {
    assert_eq!(column(&grade(&["--random", "2"], &["commands=0"]), "mistake"), ["null"]);
}

#[test]
fn a_program_that_never_ends_gets_one_failure() {
    let report = grade(&["--timeout", "0.1", "--random", "5"], &["sleeps"]);
    assert_eq!(column(&report, "verdict"), ["timeout"]);
    assert_eq!([&report["failed"], &report["skipped"]], [1, 4]);
    assert!(notes(&report).contains("--timeout") && notes(&report).contains("Flush"));
}

#[test]
fn a_program_that_hangs_once_it_has_swallowed_quit_is_shown_the_swallowing() {
    let flags = ["--topic", "variables", "--timeout", "2"];
    let report = grade(&flags, &["swallows-token"]);
    assert_eq!(column(&report, "rule"), ["dropped-line"]);
    assert_eq!(column(&report, "verdict"), ["ended-early"]);
}

#[test]
fn a_correct_program_is_started_seldom_and_need_not_hold_a_large_batch() {
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("starts");
    assert_eq!(grade(&[], &[&format!("counts-starts={}", log.display())])["failed"], 0);
    assert!(std::fs::read(log).unwrap().len() <= 79);
    assert_eq!(grade(&["--topic", "sizes", "--topic", "layout"], &["commands=700"])["failed"], 0);
}

#[test]
fn a_program_with_five_bugs_is_started_seldom() {
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("starts");
    let counter = format!("counts-starts={}", log.display());
    let bugs = [
        "no-tolerance",
        "left-type",
        "crash",
        "keeps-line@Undefined",
        "forgotten@/@name",
        &counter,
    ];
    assert_eq!(column(&grade(&[], &bugs), "mistake").iter().filter(|it| **it != "null").count(), 5);
    assert!(std::fs::read(log).unwrap().len() <= 350);
}

#[test]
fn a_program_that_hangs_gets_the_same_report_each_time() {
    let report = || grade(&["--topic", "errors", "--timeout", "1"], &["hang", "octal"]);
    assert_eq!(report(), report());
}

#[test]
fn one_slow_start_is_no_failure() {
    let folder = tempfile::tempdir().unwrap();
    let bug = format!("slow-once={}", folder.path().join("started").display());
    assert_eq!(grade(&["--random", "4", "--timeout", "3"], &[&bug])["failed"], 0);
}

#[test]
fn a_failure_that_comes_and_goes_says_so() {
    let report = grade(
        &["--topic", "quit", "--topic", "sizes", "--topic", "errors"],
        &["crashes-at-random"],
    );
    assert_eq!(column(&report, "rule"), ["repeatable"]);
    assert!(notes(&report).contains("This input failed"), "{report}");
}
