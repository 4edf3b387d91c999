//! One bug of a program: a finding, together with the runs that show it.

use std::fmt;
use std::process::ExitStatus;
use std::time::Duration;

use ourc_oracle::finding::{Finding, SizeLimit};
use ourc_oracle::mistakes::Category;
use ourc_process::crash;

/// A bug, shown on the smallest input that was found for it.
#[derive(Debug)]
pub struct Failure {
    /// Its cause, and the first wrong line.
    pub finding: Finding,
    /// How the run went wrong.
    pub verdict: Verdict,
    /// The input. The finding's command is a range of this.
    pub input: Vec<u8>,
    /// Whether nothing more can go from the input.
    pub is_minimal: bool,
    /// All that should be printed.
    pub expected: Vec<u8>,
    /// All that was printed.
    pub actual: Vec<u8>,
    /// What the program wrote to standard error.
    pub stderr: Vec<u8>,
    /// The inputs nearest to this one that the program answers rightly.
    pub passing: Vec<Vec<u8>>,
    /// Other inputs that fail in the same way.
    pub also_failing: Vec<Vec<u8>>,
    /// What else the experiments showed.
    pub notes: Vec<Note>,
    /// The indices of all results that show it.
    pub cases: Vec<usize>,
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

/// A remark on a failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Note {
    /// Each run was cut off, the last one at this time limit.
    CutOff(Duration),
    /// The program takes the test number for a command.
    TestNumberIsACommand,
    /// For that reason, this failure's inputs were sent without a test number.
    SentWithoutTestNumber,
    /// The answer means the right thing.
    OnlyMisworded,
    /// The flaw was forgiven when the answers were judged.
    OnlyTheFrame,
    /// Another kind of size seems to fill the same buffer.
    AlsoTooLarge(SizeLimit),
    /// The mistake swallows `quit`, and the run dies at the end of the input.
    ReadsPastQuit,
    /// The run died with nothing printed.
    NothingFlushed,
    /// The failure never came again.
    FailedOnce,
    /// The failure comes and goes.
    FailedSometimes {
        /// How many of the runs failed.
        failures: usize,
        /// How many runs there were.
        runs: usize,
    },
    /// The output departs from the case's own at the line with this number.
    DiffersAtLine(usize),
    /// The marked line was found by running ever shorter parts of the input.
    LineFoundByBisection,
}

impl Failure {
    /// Whether it is a flaw of what is printed around the answers, or of their wording.
    pub fn is_of_the_frame(&self) -> bool {
        self.finding.cause.mistake().is_some_and(|mistake| mistake.category() == Category::Frame)
    }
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

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::CutOff(limit) => write!(
                f,
                "It was cut off each time, the last after {} s. If it is only slow, raise `--timeout`.",
                limit.as_secs_f64()
            ),
            Self::TestNumberIsACommand => f.write_str(
                "It takes the first line, the test number, as a command. So all other inputs were sent without one.",
            ),
            Self::SentWithoutTestNumber => {
                f.write_str("These inputs were sent without their test number.")
            }
            Self::OnlyMisworded => f.write_str("The answer is the right one, in other words."),
            Self::OnlyTheFrame => f.write_str(
                "Only the frame is wrong here. All other answers were judged with this forgiven.",
            ),
            Self::AlsoTooLarge(limit) => write!(f, "It also fails at {limit}."),
            Self::ReadsPastQuit => f.write_str(
                "The mistake makes it read past `quit`, and it then fails at the end of the input.",
            ),
            Self::NothingFlushed => f.write_str(
                "What a program has not flushed is lost when it dies, so it may have come as far as `quit`. Flush after each line, as `endl` does.",
            ),
            Self::FailedOnce => {
                f.write_str("This input failed once, and passed when it was run again.")
            }
            Self::FailedSometimes { failures, runs } => {
                write!(f, "This input failed in {failures} of {runs} runs.")
            }
            Self::DiffersAtLine(line) => {
                write!(f, "The outputs first differ at line {line} of the case's own.")
            }
            Self::LineFoundByBisection => f.write_str(
                "The marked line of the input is the first that the program needs to go wrong so.",
            ),
        }
    }
}
