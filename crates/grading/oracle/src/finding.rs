//! One thing that a program gets wrong. `grade`, `diff` and the playground all report these.
//!
//! The cause is data, so findings can be compared and merged. It becomes a sentence only to be shown.

use std::fmt;
use std::ops::Range;

use crate::cases::Dimension;
use crate::mistakes::{Category, Diagnosis, Mistake};
use crate::rule::Rule;
use crate::script::Script;
use crate::variation::Change;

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
    /// No mistake predicts it, but one change to the input makes it pass.
    PassesWhen {
        /// That change.
        change: Change,
        /// The crash or the hang that it prevents, if the failure is one.
        death: Option<Behaviour>,
    },
    /// Nothing is known but what the program did.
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

/// What a program did in place of the right answer. Lines are given without their prompts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the fields' names say it all")]
pub enum Behaviour {
    /// It printed another line.
    Replaces { expected: String, printed: String },
    /// It printed no line.
    Omits { expected: String },
    /// It printed a line that answers no command.
    Adds { printed: String },
    /// Its run crashed.
    Crashes,
    /// Its run was cut off.
    DoesNotEnd,
    /// Its saved output has no answer to this command, nor to any later one.
    Stops,
    /// Its saved output is far too long for the input. The finding's command, if it is known, is the
    /// last that has an answer, and the actual line is the first that only repeats.
    Loops,
}

/// How a program fails on an input with only `quit`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breakdown {
    /// It has to be cut off.
    NeverEnds,
    /// It does answer easy commands.
    FailsAtQuit,
    /// It answers nothing.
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
            Self::PassesWhen { .. } | Self::Unexplained(_) => Rule::Unexplained,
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
            Self::PassesWhen { change, death: None } => format!("Passes when {change}"),
            Self::PassesWhen { change, death: Some(death) } => {
                format!("{death}, but passes when {change}")
            }
            Self::Unexplained(behaviour) => behaviour.to_string(),
            Self::TooLarge(limit) => format!("It cannot take {limit}"),
            Self::Intermittent => "Fails only at times".into(),
            Self::Breakdown(Breakdown::NeverEnds) => "It never ends".into(),
            Self::Breakdown(Breakdown::FailsAtQuit) => "It does not end well at `quit`".into(),
            Self::Breakdown(Breakdown::NoAnswer) => "It gives no answer".into(),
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

impl fmt::Display for Behaviour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Replaces { expected, printed } => {
                write!(f, "Prints `{printed}` in place of `{expected}`")
            }
            Self::Omits { expected } => write!(f, "Does not print `{expected}`"),
            Self::Adds { printed } => write!(f, "Prints an extra line, `{printed}`"),
            Self::Crashes => f.write_str("Crashes"),
            Self::DoesNotEnd => f.write_str("Does not end"),
            Self::Stops => f.write_str("Stops with commands unanswered"),
            Self::Loops => f.write_str("Seems to loop"),
        }
    }
}
