//! Keeps hidden cases out of a student's own report.
//!
//! A failure is shown on an input that was shrunk from any of its cases, so no report on all the
//! cases is safe to hand out. The student's is made from a second grading, on the visible ones alone.

use ourc_coursework::is_hidden;
use ourc_grade::{Grades, Outcome};
use ourc_oracle::cases::Case;

/// Stands before the report on the visible cases.
pub(super) const PREFACE: &str =
    "This report is on the visible cases. The hidden ones are listed after it.\n\n";

/// `None` if no case is hidden.
pub(super) fn visible_cases(cases: &[Case]) -> Option<Vec<Case>> {
    let visible: Vec<_> = cases.iter().filter(|case| !is_hidden(&case.name)).cloned().collect();
    (visible.len() < cases.len()).then_some(visible)
}

/// Says of each hidden case only whether it has passed.
pub(super) fn outcomes(grades: &Grades) -> String {
    let hidden = grades.results.iter().filter(|result| is_hidden(&result.name));
    let lines = hidden.map(|result| {
        let outcome = if result.outcome == Outcome::Passed { "passed" } else { "failed" };
        format!("hidden case {}: {outcome}\n", result.name)
    });
    lines.collect()
}
