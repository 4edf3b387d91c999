//! One thing that a saved output gets wrong.

use std::ops::Range;

use crate::mistakes::{Diagnosis, Mistake};
use crate::script::Script;

/// A mistake with its shortest example, or a difference that no mistake predicts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// What differs.
    pub subject: Subject,
    /// The mistake that predicts it, if one does.
    pub diagnosis: Option<Diagnosis>,
    /// Whether it rests on a rule that `ourc` chose, so that the program may be right.
    pub may_be_right: bool,
    /// The command of the input that the line answers. For an extra line, it is the one before.
    pub command: Option<Range<usize>>,
    /// The line's number in the output, from 1, unless it is missing.
    pub output_line: Option<usize>,
    /// The line as it should be. It is empty if there should be no such line.
    pub expected_line: Vec<u8>,
    /// The line as it is. It is empty if there is no such line.
    pub actual_line: Vec<u8>,
    /// How many wrong, missing or extra lines it accounts for.
    pub lines: usize,
}

/// What a finding is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// A command has another answer.
    WrongAnswer,
    /// A command has no answer, and later ones have.
    MissingAnswer,
    /// A line answers no command.
    ExtraLine,
    /// Neither this command nor any later one has an answer.
    Stops,
    /// The output is far too long for the input. The command, if it is known, is the last that has
    /// an answer, and the actual line is the first that only repeats.
    Loops,
    /// The answer is right, and what is printed around it is not.
    Frame,
}

impl Finding {
    /// `script` has been read as if it had no test number.
    pub(super) fn unread_test_number(script: &Script) -> Self {
        let numbered = Script::of(&script.text);
        Self {
            subject: Subject::Frame,
            diagnosis: Some(Diagnosis::with_symbols(Mistake::TestNumberUnread, Vec::new())),
            may_be_right: false,
            command: script.range(0),
            output_line: None,
            expected_line: numbered.line(0).into(),
            actual_line: script.line(0).into(),
            lines: 1,
        }
    }
}
