//! An error or a warning, with its place, its report and its fixes.

use std::fmt;
use std::ops::Range;

use ourc_report::{Category, Look, Report};
use ourc_source::InputError;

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
    cause: Cause,
    span: Range<usize>,
    fixes: Vec<Fix>,
}

#[derive(Clone)]
enum Cause {
    Command(Box<Report>),
    Input(InputError),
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
}

impl Error {
    /// Its broad kind.
    pub fn kind(&self) -> ErrorKind {
        match self.of_command().map(|report| report.code().category()) {
            Some(Category::Unrecognized) => ErrorKind::Unrecognized,
            Some(Category::Unexpected) => ErrorKind::Unexpected,
            Some(Category::Undefined) => ErrorKind::Undefined,
            Some(Category::Evaluation) => ErrorKind::Evaluation,
            Some(Category::Limit) => ErrorKind::Limit,
            Some(Category::Warning) => ErrorKind::Warning,
            None => ErrorKind::Input,
        }
    }

    /// The stable code that `ourc explain` takes. Only [`ErrorKind::Input`] has none.
    pub fn code(&self) -> Option<&'static str> {
        self.of_command().map(|report| report.code().as_str())
    }

    /// The offending bytes of the text that was run. For [`ErrorKind::Input`], all of it.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The line on which the span starts, from 1.
    pub fn line(&self) -> usize {
        self.of_command().map_or(1, |report| report.positions().start.line)
    }

    /// The column at which the span starts, from 1, in characters.
    pub fn column(&self) -> usize {
        self.of_command().map_or(1, |report| report.positions().start.column)
    }

    /// The message of the best [fix](Self::fixes), or else any other advice.
    pub fn help(&self) -> Option<&str> {
        self.of_command()?.help()
    }

    /// The fixes that have passed a trial, best first. There may be none.
    pub fn fixes(&self) -> &[Fix] {
        &self.fixes
    }

    /// The full report, as the `ourc` command prints it.
    pub fn report(&self) -> String {
        self.render(false)
    }

    /// The full report, with ANSI colours.
    pub fn colored_report(&self) -> String {
        self.render(true)
    }

    pub(crate) fn from_report(report: Report, locate: impl Fn(Range<u64>) -> Range<usize>) -> Self {
        let fixes = report.fixes().iter().map(|fix| Fix::new(fix, &locate)).collect();
        Self { span: locate(report.offsets()), fixes, cause: Cause::Command(Box::new(report)) }
    }

    pub(crate) fn from_input(error: InputError, text: &str) -> Self {
        Self { cause: Cause::Input(error), span: 0..text.len(), fixes: Vec::new() }
    }

    fn of_command(&self) -> Option<&Report> {
        match &self.cause {
            Cause::Command(report) => Some(report),
            Cause::Input(_) => None,
        }
    }

    fn render(&self, color: bool) -> String {
        self.of_command().map_or_else(
            || format!("error: {self}\n"),
            |report| report.render(Look { color, width: None }),
        )
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cause {
            Cause::Command(report) => f.write_str(report.original_words()),
            Cause::Input(error) => error.fmt(f),
        }
    }
}

/// Short, because this is what `?` in `main` prints.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind())
            .field("message", &self.to_string())
            .field("span", &self.span)
            .finish_non_exhaustive()
    }
}

impl std::error::Error for Error {}
