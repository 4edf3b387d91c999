//! What grading finds, as plain data.

use std::time::Duration;

use ourc_oracle::fit::Decision;

use crate::failure::Failure;

/// What grading found.
#[derive(Debug)]
pub struct Grades {
    /// One for each case, in order. After them come any cases that fail only in one run together,
    /// under a name such as `errors-3+signs-1`.
    pub results: Vec<CaseResult>,
    /// About one for each bug. The one that the most cases show is first.
    pub failures: Vec<Failure>,
    /// How many runs passed the time limit, and then ended in time when they were repeated.
    pub late_runs: usize,
    /// Why each mistake was named or not, in the order in which that was decided.
    pub log: Vec<Decision>,
}

/// What came of one case.
#[derive(Debug)]
pub struct CaseResult {
    /// The case's name.
    pub name: String,
    /// The case's topic.
    pub topic: &'static str,
    /// Whether it passed.
    pub outcome: Outcome,
    /// Whether it passed, or has only the frame around its answers wrong.
    pub passes_forgiven: bool,
    /// How long it ran, or its share of a run with other cases.
    pub time: Duration,
}

/// Whether a case passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It did.
    Passed,
    /// It shows the failure with this index, and perhaps others. A case that a named mistake is
    /// sure to cut short has not been run.
    Failed(usize),
    /// It was not run, because it has what the program hangs on.
    Skipped,
}

/// A step of grading has been done.
#[derive(Clone, Copy, Debug)]
pub enum Progress {
    /// One more case has run.
    Ran,
    /// One more experiment has been made on a failure.
    Shrinking,
}
