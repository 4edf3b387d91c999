use ourc_checker::Warning;
use ourc_dialect::Fault;
use ourc_eval::Value;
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
    Failed(Box<Failure>),
    /// The command is probably not what was meant.
    Warning(Box<Notice>),
}

/// Why and where a command failed.
#[derive(Clone, Copy, Debug)]
pub struct Failure {
    /// What is wrong.
    pub fault: Fault,
    /// The offending text.
    pub span: Span,
    /// The tokens that were dropped unread, if any.
    pub skipped: Option<Span>,
}

/// A warning.
#[derive(Clone, Debug)]
pub enum Notice {
    /// One of the checker's.
    Check(Warning),
    /// A line was skipped as the test number, though it could have opened a command.
    DoubtfulTestNumber {
        /// The skipped number.
        number: Excerpt,
        /// The token that could have continued it.
        next: Span,
    },
}
