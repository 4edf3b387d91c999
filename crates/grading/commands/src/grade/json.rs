//! The report as one JSON object.

use ourc_grade::{CaseResult, Failure, Grades, Note, Outcome};
use ourc_oracle::mistakes::Mistake;
use ourc_source::is_hazard;
use serde_json::{Value, json};

use super::tally::{LONGEST_OUTPUT, tally};

/// The text of `report`, on one line.
pub(super) fn line(report: &Value) -> String {
    // JSON escapes only the ASCII controls by itself.
    let escape = |c: char| if is_hazard(c) { format!("\\u{:04x}", u32::from(c)) } else { c.into() };
    report.to_string().chars().map(escape).collect::<String>() + "\n"
}

pub(super) fn report(grades: &Grades, seed: u64, all_rules: bool) -> Value {
    let [passed, failed, skipped] = tally(grades.results.iter().map(|result| result.outcome));
    json!({
        "seed": seed,
        "all_rules": all_rules,
        "passed": passed,
        "failed": failed,
        "skipped": skipped,
        "failures": grades.failures.iter().map(failure).collect::<Value>(),
        "cases": grades.results.iter().map(case).collect::<Value>(),
    })
}

fn failure(failure: &Failure) -> Value {
    let finding = &failure.finding;
    let clipped = |bytes: &[u8]| {
        String::from_utf8_lossy(&bytes[..bytes.len().min(LONGEST_OUTPUT)]).into_owned()
    };
    let texts = |inputs: &[Vec<u8>]| -> Value {
        inputs.iter().map(|input| String::from_utf8_lossy(input)).collect()
    };
    json!({
        "verdict": failure.verdict.name(),
        "rule": finding.cause.rule().name(),
        "explanation": finding.cause.rule().sentence(),
        "input": String::from_utf8_lossy(&failure.input),
        "minimal": failure.is_minimal,
        "settled": !finding.may_be_right,
        "command": finding.command.as_ref().map(|span| json!({ "start": span.start, "end": span.end })),
        "expected": String::from_utf8_lossy(&failure.expected),
        "actual": clipped(&failure.actual),
        "expected_line": clipped(&finding.expected_line),
        "actual_line": clipped(&finding.actual_line),
        "stderr": clipped(&failure.stderr),
        "title": finding.cause.title(),
        "mistake": finding.cause.mistake().map(Mistake::name),
        "passing": texts(&failure.passing),
        "also_failing": texts(&failure.also_failing),
        "limit": finding.cause.size_limit().map(|limit| json!({ "unit": limit.dimension.unit(), "size": limit.size })),
        "notes": failure.notes.iter().map(Note::to_string).collect::<Value>(),
        "cases": failure.cases.len(),
    })
}

fn case(result: &CaseResult) -> Value {
    let (status, failure) = match result.outcome {
        Outcome::Passed => ("passed", None),
        Outcome::Failed(index) => ("failed", Some(index)),
        Outcome::Skipped => ("skipped", None),
    };
    json!({
        "name": result.name,
        "topic": result.topic,
        "status": status,
        "passes_forgiven": result.passes_forgiven,
        "failure": failure,
    })
}
