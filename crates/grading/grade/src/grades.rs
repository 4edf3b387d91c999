//! What grading finds, as plain data.

use std::fmt;
use std::ops::Range;
use std::process::ExitStatus;
use std::time::Duration;

use ourc_oracle::mistakes::Mistake;
use ourc_oracle::rule::Rule;
use ourc_process::crash;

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
    /// It was not run, because the program hangs on too many.
    Skipped,
}

/// How a run went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It printed something else.
    Wrong,
    /// It ended in good order, with commands left unanswered.
    EndedEarly,
    /// The system killed it, or it gave up with a failing status.
    Crashed(ExitStatus),
    /// It ran past the time limit.
    TimedOut,
    /// It printed past the cap on output.
    Flooded,
    /// It took memory past the cap.
    MemoryLimit,
    /// It wrote to files past the cap.
    FileLimit,
}

/// A bug, shown on the smallest input that was found for it.
#[derive(Debug)]
pub struct Failure {
    /// A sentence: the mistake and its place, or else only what was seen.
    pub title: String,
    /// The mistake that predicts the program's answers, if one does.
    pub mistake: Option<Mistake>,
    /// How the run went wrong.
    pub verdict: Verdict,
    /// The rule that it breaks, as far as that is known.
    pub rule: Rule,
    /// The input.
    pub input: Vec<u8>,
    /// Whether nothing more can go from the input.
    pub is_minimal: bool,
    /// Whether the input keeps to the settled rules, so that the program is surely wrong.
    pub is_settled: bool,
    /// The command of the input that went wrong, if it was one.
    pub command: Option<Range<usize>>,
    /// All that should be printed.
    pub expected: Vec<u8>,
    /// All that was printed.
    pub actual: Vec<u8>,
    /// The first wrong line, as it should be. It is empty if the output should have ended.
    pub expected_line: Vec<u8>,
    /// That line, as it was. It is empty if the output had ended.
    pub actual_line: Vec<u8>,
    /// What the program wrote to standard error.
    pub stderr: Vec<u8>,
    /// The inputs nearest to this one that the program answers rightly.
    pub passing: Vec<Vec<u8>>,
    /// Other inputs that fail in the same way.
    pub also_failing: Vec<Vec<u8>>,
    /// The size at which the program breaks, if size is the cause.
    pub limit: Option<Limit>,
    /// What else the experiments showed, in sentences.
    pub notes: Vec<String>,
    /// The indices of all results that show it.
    pub cases: Vec<usize>,
}

/// The size of an input that is just too large.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    /// What is counted, such as "levels of parentheses".
    pub unit: &'static str,
    /// So many fail, and one fewer passes.
    pub size: usize,
}

/// A step of grading has been done.
#[derive(Clone, Copy, Debug)]
pub enum Progress {
    /// One more case has run.
    Ran,
    /// One more experiment has been made on a failure.
    Shrinking,
}

impl Verdict {
    /// A short name, for programs to read.
    pub fn name(self) -> &'static str {
        match self {
            Self::Wrong => "wrong-output",
            Self::EndedEarly => "ended-early",
            Self::Crashed(_) => "crash",
            Self::TimedOut => "timeout",
            Self::Flooded => "output-limit",
            Self::MemoryLimit => "memory-limit",
            Self::FileLimit => "file-limit",
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Wrong => f.write_str("wrong output"),
            Self::EndedEarly => f.write_str("ended early, with input left unanswered"),
            Self::Crashed(status) => match crash(*status) {
                Some(cause) => write!(f, "crashed with {cause}"),
                None => write!(f, "crashed with {status}"),
            },
            Self::TimedOut => f.write_str("timed out"),
            Self::Flooded => f.write_str("printed past the output limit"),
            Self::MemoryLimit => f.write_str("ran past the memory limit"),
            Self::FileLimit => f.write_str("wrote past the limit on files"),
        }
    }
}
