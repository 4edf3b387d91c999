//! How the reading of a command ends.

use ourc_checker::CheckErrorKind;
use ourc_dialect::ErrorKind;
use ourc_session::Event;
use serde::Serialize;

/// Why a command has the answer that it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Verdict {
    /// Every token passed, and the command was carried out.
    Done,
    /// The command ends the run.
    Quit,
    /// The last token read fails the first question.
    Unrecognized,
    /// It fails the second.
    Unexpected,
    /// It fails the third.
    Undefined,
    /// It passes, and then the name before it fails the third.
    UndefinedLate,
    /// The input ends inside the command.
    Unfinished,
    /// The last token read is a divisor, written as zero.
    ZeroDivisor,
    /// It is a number too large for its type.
    HugeLiteral,
    /// Every token passed, and an operation has no result.
    Evaluation,
}

impl Verdict {
    /// The verdict on the command that ended in `event`.
    pub(super) fn of(event: &Event) -> Self {
        let error = match event {
            Event::Error(error) => error,
            Event::Quit => return Self::Quit,
            _ => return Self::Done,
        };
        let ErrorKind::Check(kind) = error.kind else { return Self::Evaluation };
        match kind {
            CheckErrorKind::Unrecognized(_) => Self::Unrecognized,
            CheckErrorKind::Unexpected(..) | CheckErrorKind::Constant | CheckErrorKind::TooDeep => {
                Self::Unexpected
            }
            CheckErrorKind::Unfinished(_) => Self::Unfinished,
            CheckErrorKind::Undefined if error.span != error.last_read => Self::UndefinedLate,
            CheckErrorKind::Undefined | CheckErrorKind::NothingToClear => Self::Undefined,
            CheckErrorKind::ZeroDivisor => Self::ZeroDivisor,
            CheckErrorKind::HugeLiteral => Self::HugeLiteral,
        }
    }

    /// Whether the lexer or the parser ended the command, before any name or number could.
    pub(super) fn is_syntax(self) -> bool {
        matches!(self, Self::Unrecognized | Self::Unexpected | Self::Unfinished)
    }
}
