//! An error or a warning, with its place, its report and its fixes.

use std::fmt;
use std::ops::Range;
use std::panic::UnwindSafe;
use std::sync::{Arc, LazyLock};

use ourc_report::{Category, Look, Report};
use ourc_source::{InputError, Position};

use crate::Fix;

/// Why a command failed, or what a warning is about. It displays in the words of the dialect's
/// original program.
///
/// ```
/// use ourc::{Dialect, ErrorKind, Session};
///
/// let text = "1 + 1;\n2 * width;";
/// let error = Session::new(Dialect::OurC).eval(text).unwrap_err();
/// assert_eq!((error.kind(), error.code()), (ErrorKind::Undefined, Some("E0301")));
/// assert_eq!((error.line(), error.column()), (2, 5));
/// assert_eq!(&text[error.span()], "width");
/// ```
#[derive(Clone)]
pub struct Error {
    kind: ErrorKind,
    state: State,
}

#[derive(Clone)]
enum State {
    Known(Arc<Details>),
    /// The details are those of another error, which is made when they are first asked for.
    Deferred(Arc<LazyLock<Error, Box<dyn FnOnce() -> Error + Send + UnwindSafe>>>),
}

struct Details {
    words: Words,
    span: Range<usize>,
    start: Position,
    fixes: Vec<Fix>,
}

enum Words {
    Report(Box<Report>),
    /// The fault is in no command, and has no code.
    Message(String),
}

/// The broad kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Text that is no token.
    Unrecognized,
    /// A token in the wrong place.
    Unexpected,
    /// A name without a value.
    Undefined,
    /// Arithmetic without a result.
    Evaluation,
    /// Nesting past the limit.
    Limit,
    /// The text is binary data, has a line or a command of over 64 MiB, or has outgrown the memory.
    /// No more of it is run.
    Input,
    /// The content of an [`Output::Warning`](crate::Output::Warning).
    Warning,
    /// A [`Formula`](crate::Formula) was given the wrong number of values, or one that no variable
    /// can hold.
    Values,
}

impl Error {
    /// Its broad kind.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The stable code that `ourc explain` takes. Only [`ErrorKind::Input`] and
    /// [`ErrorKind::Values`] have none.
    pub fn code(&self) -> Option<&'static str> {
        self.of_command().map(|report| report.code().as_str())
    }

    /// The offending bytes of the text that was run. For [`ErrorKind::Input`], and for the wrong
    /// number of values, all of it.
    pub fn span(&self) -> Range<usize> {
        self.details().span.clone()
    }

    /// The line on which the span starts, from 1.
    pub fn line(&self) -> usize {
        self.details().start.line
    }

    /// The column at which the span starts, from 1, in characters.
    pub fn column(&self) -> usize {
        self.details().start.column
    }

    /// The message of the best [fix](Self::fixes), or else any other advice.
    pub fn help(&self) -> Option<&str> {
        self.of_command()?.help()
    }

    /// The fixes that have passed a trial, best first. There may be none.
    pub fn fixes(&self) -> &[Fix] {
        &self.details().fixes
    }

    /// The full report, as the `ourc` command prints it.
    pub fn report(&self) -> String {
        self.render(false)
    }

    /// The full report, with ANSI colours.
    pub fn colored_report(&self) -> String {
        self.render(true)
    }

    /// `locate` turns offsets in the decoded text into offsets in the text as it was given.
    pub(crate) fn from_report(report: Report, locate: impl Fn(Range<u64>) -> Range<usize>) -> Self {
        let kind = match report.code().category() {
            Category::Unrecognized => ErrorKind::Unrecognized,
            Category::Unexpected => ErrorKind::Unexpected,
            Category::Undefined => ErrorKind::Undefined,
            Category::Evaluation => ErrorKind::Evaluation,
            Category::Limit => ErrorKind::Limit,
            Category::Warning => ErrorKind::Warning,
        };
        let details = Details {
            span: locate(report.offsets()),
            start: report.positions().start,
            fixes: report.fixes().iter().map(|fix| Fix::new(fix, &locate)).collect(),
            words: Words::Report(Box::new(report)),
        };
        Self { kind, state: State::Known(Arc::new(details)) }
    }

    pub(crate) fn from_input(error: InputError, text: &str) -> Self {
        Self::of_whole_text(ErrorKind::Input, error.to_string(), text)
    }

    /// An error that has a message and no report.
    pub(crate) fn plain(
        kind: ErrorKind,
        message: String,
        span: Range<usize>,
        start: Position,
    ) -> Self {
        let details = Details { words: Words::Message(message), span, start, fixes: Vec::new() };
        Self { kind, state: State::Known(Arc::new(details)) }
    }

    pub(crate) fn of_whole_text(kind: ErrorKind, message: String, text: &str) -> Self {
        Self::plain(kind, message, 0..text.len(), Position { line: 1, column: 1 })
    }

    /// An error that calls `make` only if more than its kind is asked for.
    pub(crate) fn deferred(
        kind: ErrorKind,
        make: impl FnOnce() -> Self + Send + UnwindSafe + 'static,
    ) -> Self {
        Self { kind, state: State::Deferred(Arc::new(LazyLock::new(Box::new(make)))) }
    }

    fn details(&self) -> &Details {
        match &self.state {
            State::Known(details) => details,
            State::Deferred(error) => error.details(),
        }
    }

    fn of_command(&self) -> Option<&Report> {
        match &self.details().words {
            Words::Report(report) => Some(report),
            Words::Message(_) => None,
        }
    }

    fn render(&self, color: bool) -> String {
        match &self.details().words {
            Words::Report(report) => report.render(Look { color, width: None }),
            Words::Message(message) => format!("error: {message}\n"),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match &self.details().words {
            Words::Report(report) => report.original_words(),
            Words::Message(message) => message,
        })
    }
}

/// Short, because this is what `?` in `main` prints.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind())
            .field("message", &self.to_string())
            .field("span", &self.span())
            .finish_non_exhaustive()
    }
}

impl std::error::Error for Error {}
