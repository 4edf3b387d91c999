//! Which problems a program has solved. As for the judge, nothing is forgiven.

use std::fmt;

use ourc_coursework::Problem;
use ourc_grade::{CaseResult, Outcome};
use serde_json::Value;

/// The key or the heading for how many problems are solved.
pub(super) const COUNT: &str = "problems_solved";
/// That for their names.
pub(super) const NAMES: &str = "solved";

pub(super) struct Solved {
    pub(super) names: Vec<&'static str>,
    /// How many problems there are.
    pub(super) total: usize,
}

impl Solved {
    /// `None` if no problems are set.
    pub(super) fn of(problems: &[Problem], results: &[CaseResult]) -> Option<Self> {
        let has_passed = |case: &String| {
            results.iter().any(|result| result.name == *case && result.outcome == Outcome::Passed)
        };
        let solved = problems.iter().filter(|problem| problem.cases.iter().all(has_passed));
        let names = solved.map(|problem| problem.name).collect();
        (!problems.is_empty()).then_some(Self { names, total: problems.len() })
    }

    /// For JUnit.
    pub(super) fn properties(&self) -> [(&'static str, String); 2] {
        [(COUNT, self.names.len().to_string()), (NAMES, self.names.join(", "))]
    }
}

/// Both keys are null if nothing was run, or no problems are set.
pub(super) fn add_to_json(solved: Option<&Solved>, object: &mut Value) {
    object[COUNT] = solved.map(|solved| solved.names.len()).into();
    object[NAMES] = solved.map(|solved| solved.names.clone()).into();
}

/// A line of a report.
impl fmt::Display for Solved {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "problems solved: {} of {}", self.names.len(), self.total)?;
        if !self.names.is_empty() {
            write!(f, " ({})", self.names.join(", "))?;
        }
        writeln!(f)
    }
}
