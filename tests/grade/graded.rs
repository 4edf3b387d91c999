//! Grades the interpreter in `student/`, and picks from the report.

use serde_json::Value;

use crate::support::{run, student};

/// The report of a run, whose status must agree with it.
pub(super) fn grade_program(flags: &[&str], program: &[&str]) -> Value {
    // A loaded machine must not turn a pass into a timeout.
    let patience: &[_] = if flags.contains(&"--timeout") { &[] } else { &["--timeout", "60"] };
    let ran =
        run(&[&["grade", "--format", "json"], patience, flags, &["--"], program].concat(), "");
    let report: Value = serde_json::from_str(&ran.stdout).expect(&ran.stderr);
    assert_eq!(ran.status, i32::from(report["failed"] != 0));
    report
}

pub(super) fn grade(flags: &[&str], bugs: &[&str]) -> Value {
    grade_program(flags, &[&[&*student()], bugs].concat())
}

pub(super) fn column<'a>(report: &'a Value, key: &str) -> Vec<&'a str> {
    let failures = report["failures"].as_array().unwrap();
    failures.iter().map(|failure| failure[key].as_str().unwrap_or("null")).collect()
}

pub(super) fn sorted<'a>(report: &'a Value, key: &str) -> Vec<&'a str> {
    let mut column = column(report, key);
    column.sort_unstable();
    column
}
