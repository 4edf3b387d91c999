//! A report as data, before it is drawn.

use std::fmt;
use std::ops::Range;

use ourc_fix::Cause;
use ourc_source::{Excerpt, Position};

use crate::{Category, Code, Fix};

/// An error or a warning in words. It displays as one line: `FILE:LINE:COL: error[CODE]: message`.
#[derive(Clone, Debug)]
pub struct Report {
    pub(crate) code: Code,
    pub(crate) message: String,
    pub(crate) file: String,
    pub(crate) primary: Label,
    pub(crate) secondary: Vec<Label>,
    pub(crate) note: Option<String>,
    /// Advice that is no edit, such as a flag to pass.
    pub(crate) help: Option<String>,
    pub(crate) fixes: Vec<Fix>,
    pub(crate) cause: Option<Cause>,
}

/// A remark on a piece of the script.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub(crate) place: Excerpt,
    pub(crate) text: String,
}

impl Report {
    /// The kind of report.
    pub fn code(&self) -> Code {
        self.code
    }

    /// Whether the command went on regardless.
    pub fn is_warning(&self) -> bool {
        self.code.category() == Category::Warning
    }

    /// The headline, which for an error holds the classic message.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The message of the best fix, or else any other advice.
    pub fn help(&self) -> Option<&str> {
        self.fixes.first().map(|fix| fix.message.as_str()).or(self.help.as_deref())
    }

    /// The fixes that have passed a trial, best first.
    pub fn fixes(&self) -> &[Fix] {
        &self.fixes
    }

    /// The earlier error that this one only follows from.
    pub fn cause(&self) -> Option<Cause> {
        self.cause
    }

    /// The one line that stands for a report with a [cause](Self::cause).
    pub fn brief(&self) -> String {
        let why = match self.cause {
            Some(Cause::FailedAssignment(line)) => {
                format!(" (its assignment on line {line} failed)")
            }
            Some(Cause::SkippedAssignment(line)) => {
                format!(" (its assignment on line {line} was skipped)")
            }
            Some(Cause::ReadAsZero(line)) => format!(" (a name was read as 0 on line {line})"),
            Some(Cause::SameMistake(line)) => format!(" (part of the mistake on line {line})"),
            Some(Cause::ForeignFile) | None => String::new(),
        };
        format!("{self}{why}")
    }

    /// The offending text's lines and columns.
    pub fn positions(&self) -> Range<Position> {
        self.primary.place.start.position..self.primary.place.end.position
    }

    /// The offending text's offsets in the decoded input.
    pub fn offsets(&self) -> Range<u64> {
        self.primary.place.start.offset..self.primary.place.end.offset
    }

    /// A report that still lacks its headline and its file.
    pub(crate) fn new(code: Code, primary: Label) -> Self {
        let (message, file) = Default::default();
        Self {
            code,
            message,
            file,
            primary,
            secondary: Vec::new(),
            note: None,
            help: None,
            fixes: Vec::new(),
            cause: None,
        }
    }

    pub(crate) fn with_labels(mut self, labels: impl IntoIterator<Item = Label>) -> Self {
        self.secondary.extend(labels);
        self
    }

    pub(crate) fn with_note(self, note: impl Into<String>) -> Self {
        Self { note: Some(note.into()), ..self }
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Position { line, column } = self.positions().start;
        let severity = if self.is_warning() { "warning" } else { "error" };
        write!(f, "{}:{line}:{column}: {severity}[{}]: {}", self.file, self.code, self.message)
    }
}
