//! One thing that a program gets wrong. `grade`, `diff` and the playground all report these.
//!
//! The cause is data, so findings can be compared and merged. It becomes a sentence only to be shown.

use std::fmt;
use std::ops::Range;

use crate::cases::Dimension;
use crate::describe::Behaviour;
use crate::mistakes::{Category, Diagnosis, Mistake};
use crate::rule::Rule;
use crate::script::Script;

/// A wrong line of output, and its cause as far as that is known.
#[derive(Clone, Debug)]
pub struct Finding {
    /// Why the line is wrong.
    pub cause: Cause,
    /// Whether correct interpreters differ on this input, so that the program may be right.
    pub may_be_right: bool,
    /// The command of the input that the line answers. For an extra line, it is the one before.
    pub command: Option<Range<usize>>,
    /// The line as it should be. It is empty if there should be no such line.
    pub expected_line: Vec<u8>,
    /// The line as it is. It is empty if there is no such line.
    pub actual_line: Vec<u8>,
    /// The line's number in a saved output, from 1.
    pub output_line: Option<usize>,
    /// How many wrong, missing or extra lines of that output it stands for.
    pub lines: usize,
}

/// Why a line is wrong. Two findings with the same cause are reported as one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    /// A mistake of the table predicts it.
    Mistake(Diagnosis),
    /// No mistake predicts it, so all that is known is what the program did.
    Unexplained(Behaviour),
    /// The input is too large for the program.
    TooLarge(SizeLimit),
    /// The same input passes in some runs, and fails in others.
    Intermittent,
    /// The program fails even on an input with only `quit`.
    Breakdown(Breakdown),
    /// Only a part of the input fails on which correct interpreters differ.
    BeyondSettledRules,
    /// The output is not the one that came with a case.
    OwnOutput {
        /// The name of that case.
        case: String,
    },
}

/// How a program fails on an input with only `quit`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breakdown {
    /// It has to be cut off.
    NeverEnds,
    /// It does answer easy commands.
    FailsAtQuit,
    /// It does not answer those either.
    NoAnswer,
}

/// The size of an input that is just too large.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SizeLimit {
    /// What is counted.
    pub dimension: Dimension,
    /// This many fail, and one fewer passes.
    pub size: usize,
}

/// What is wrong with a line, whatever the cause. This decides how a finding is laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// A command has another answer.
    WrongAnswer,
    /// A command has no answer, and later ones have.
    MissingAnswer,
    /// A line answers no command.
    ExtraLine,
    /// As [`Behaviour::Stops`].
    Stops,
    /// As [`Behaviour::Quits`].
    Quits,
    /// As [`Behaviour::Loops`].
    Loops,
    /// The answer is right, and what is printed around it is not.
    Frame,
}

impl Finding {
    /// A finding that stands for one line, and does not say yet which.
    pub fn new(cause: Cause) -> Self {
        Self {
            cause,
            may_be_right: false,
            command: None,
            expected_line: Vec::new(),
            actual_line: Vec::new(),
            output_line: None,
            lines: 1,
        }
    }

    /// What is wrong with the line.
    pub fn subject(&self) -> Subject {
        match (&self.cause, self.cause.mistake()) {
            (Cause::Unexplained(Behaviour::Stops), _) => Subject::Stops,
            (Cause::Unexplained(Behaviour::Quits), _) => Subject::Quits,
            (Cause::Unexplained(Behaviour::Loops), _) => Subject::Loops,
            (_, Some(mistake)) if mistake.is_extra_line() => Subject::ExtraLine,
            (_, Some(mistake)) if mistake.category() == Category::Frame => Subject::Frame,
            _ if self.expected_line.is_empty() => Subject::ExtraLine,
            _ if self.actual_line.is_empty() => Subject::MissingAnswer,
            _ => Subject::WrongAnswer,
        }
    }
}

impl Cause {
    /// The mistake that is named, if one is.
    pub fn mistake(&self) -> Option<Mistake> {
        match self {
            Self::Mistake(diagnosis) => Some(diagnosis.mistake),
            _ => None,
        }
    }

    /// The size at which the program breaks, if size is the cause.
    pub fn size_limit(&self) -> Option<SizeLimit> {
        match self {
            Self::TooLarge(limit) => Some(*limit),
            _ => None,
        }
    }

    /// The rule that is broken, as far as that is known.
    pub fn rule(&self) -> Rule {
        match self {
            Self::Mistake(diagnosis) => diagnosis.rule(),
            Self::Unexplained(_) => Rule::Unexplained,
            Self::TooLarge(_) => Rule::Size,
            Self::Intermittent => Rule::Repeatable,
            Self::Breakdown(_) => Rule::Transcript,
            Self::BeyondSettledRules => Rule::Unsettled,
            Self::OwnOutput { .. } => Rule::OwnOutput,
        }
    }

    /// The cause in a sentence.
    pub fn title(&self) -> String {
        match self {
            Self::Mistake(diagnosis) => diagnosis.title(),
            Self::Unexplained(behaviour) => behaviour.to_string(),
            Self::TooLarge(limit) => format!("It cannot take {limit}"),
            Self::Intermittent => "Fails only at times".into(),
            Self::Breakdown(Breakdown::NeverEnds) => "It never ends".into(),
            Self::Breakdown(Breakdown::FailsAtQuit) => "It does not end well at `quit`".into(),
            Self::Breakdown(Breakdown::NoAnswer) => {
                "It gives no right answer to the easiest inputs".into()
            }
            Self::BeyondSettledRules => "A case goes beyond the settled rules".into(),
            Self::OwnOutput { case } => format!("The output of case {case} differs"),
        }
    }
}

impl SizeLimit {
    /// Whether `script` is at least this large.
    pub fn is_exceeded_by(self, script: &Script) -> bool {
        self.dimension.measure(script) >= self.size
    }
}

impl fmt::Display for SizeLimit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.size, self.dimension.unit())
    }
}
