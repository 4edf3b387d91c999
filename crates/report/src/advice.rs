//! What a report is given beside its event: all that takes a trial, or a memory of earlier commands.

use ourc_source::{Edit, Excerpt};

/// What the caller knows about an error or a warning. The default is nothing.
#[derive(Debug, Default)]
pub struct Advice {
    /// Fixes that have been tried, best first.
    pub suggestions: Vec<Suggestion>,
    /// Advice that is no edit, such as a flag to pass.
    pub help: Option<String>,
    /// The earlier error that this one follows from.
    pub cause: Option<Cause>,
    /// Why the name at the error, or else the name just before it, has no value.
    pub loss: Option<Loss>,
    /// Whether the input is a test for an interpreter, whose errors are there on purpose.
    pub is_test: bool,
    /// Whether the input is no script, so that no rule of the language is worth telling.
    pub is_foreign: bool,
}

/// A fix, before a report has given it lines and columns.
#[derive(Clone, Debug)]
pub struct Suggestion {
    /// What the edits do. A guess is worded as a question.
    pub message: String,
    /// Whether every reader would mean the same.
    pub is_sure: bool,
    /// What the message is made of.
    pub steps: Vec<Step>,
    /// The whole new command, if the message gives that to tell this fix from another.
    pub reading: Option<String>,
    /// In order and apart, with offsets in the decoded input. The source must still hold that text.
    pub edits: Vec<Edit>,
}

/// One part of a fix's message, for a front end that has words of its own.
#[derive(Clone, Debug)]
pub struct Step {
    /// The name of the rule that was used.
    pub rule: &'static str,
    /// The pieces of code that its words quote.
    pub arguments: Vec<String>,
}

/// Why an error is no news.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The name did not get its value on this line.
    Loss(LossKind, usize),
    /// The arithmetic fails only because a name without a value was read as 0 on this line.
    ReadAsZero(usize),
    /// The text belongs to the mistake on this line.
    SameMistake(usize),
    /// The file is no script, as its first report has said.
    ForeignFile,
}

/// A place where a name was meant to get a value and did not, or lost the one it had.
#[derive(Clone, Debug)]
pub struct Loss {
    /// What happened.
    pub kind: LossKind,
    /// The name, in that place.
    pub place: Excerpt,
}

/// Why a name has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LossKind {
    /// Its assignment failed.
    Failed,
    /// Its assignment was dropped after another command's error.
    Skipped,
    /// It was compared with `=`, which looks like an assignment.
    Compared,
    /// It was cleared.
    Cleared,
}
