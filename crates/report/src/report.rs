use std::fmt;
use std::ops::Range;

use ourc_source::{Excerpt, Position};

use crate::{Category, Code};

/// An error or a warning in words. It displays as one line: `FILE:LINE:COL: error[CODE]: message`.
#[derive(Clone, Debug)]
pub struct Report {
    pub(crate) code: Code,
    pub(crate) message: String,
    pub(crate) file: String,
    pub(crate) primary: Label,
    pub(crate) secondary: Vec<Label>,
    pub(crate) note: Option<String>,
    pub(crate) help: Option<String>,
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

    /// How to mend the script, if that can be guessed.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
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
        Self { code, message, file, primary, secondary: Vec::new(), note: None, help: None }
    }

    pub(crate) fn with_labels(mut self, labels: impl IntoIterator<Item = Label>) -> Self {
        self.secondary.extend(labels);
        self
    }

    pub(crate) fn with_note(self, note: impl Into<String>) -> Self {
        Self { note: Some(note.into()), ..self }
    }

    /// Keeps an earlier help, so the most specific one is offered first.
    pub(crate) fn or_help(self, help: impl Into<Option<String>>) -> Self {
        Self { help: self.help.or(help.into()), ..self }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Position { line, column } = self.positions().start;
        let severity = if self.is_warning() { "warning" } else { "error" };
        write!(f, "{}:{line}:{column}: {severity}[{}]: {}", self.file, self.code, self.message)
    }
}
