//! What a session answers: values, errors and warnings.

use ourc_checker::CheckWarning;
use ourc_dialect::ErrorKind;
use ourc_eval::{EvalError, Value};
use ourc_source::{Excerpt, Span};

/// What came of a command. Each gives one event, after any warnings.
///
/// Events are small. [`Session::command`](crate::Session::command) has the rest.
#[derive(Clone, Debug)]
pub enum Event {
    /// An expression or an assignment has this value.
    Value(Value),
    /// A variable was cleared.
    Cleared,
    /// The variables are to be listed.
    List,
    /// The script asks to end the run.
    Quit,
    /// The command is sound as far as a session that does not evaluate can tell.
    Passed,
    /// The command failed, and changed nothing.
    Error(Box<CommandError>),
    /// The command is probably not what was meant.
    Warning(Box<Warning>),
}

/// Why and where a command failed.
#[derive(Clone, Copy, Debug)]
pub struct CommandError {
    /// What is wrong.
    pub kind: ErrorKind,
    /// The offending text.
    pub span: Span,
    /// The token at which reading stopped. A number's sign counts as part of it.
    pub last_read: Span,
    /// The tokens that were dropped unread, if any.
    pub skipped: Option<Span>,
    /// For an error of evaluation: the operation, and what it was given.
    pub operation: Option<EvalError>,
}

/// A warning.
#[derive(Clone, Debug)]
pub enum Warning {
    /// One of the checker's.
    Check(CheckWarning),
    /// A line was skipped as the test number, though it could have opened a command.
    DoubtfulTestNumber {
        /// The skipped number.
        number: Excerpt,
        /// The token that could have continued it.
        next: Span,
    },
}
