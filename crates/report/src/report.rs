//! A report as data, before it is drawn.

use std::fmt;
use std::ops::Range;

use ourc_source::{Excerpt, Position};

use crate::advice::{Cause, LossKind};
use crate::code::{Category, Code};
use crate::fix::Fix;

/// An error or a warning in words. It displays as one line: `FILE:LINE:COL: error[CODE]: message`.
#[derive(Clone, Debug)]
pub struct Report {
    pub(crate) code: Code,
    pub(crate) message: String,
    pub(crate) original_words: String,
    pub(crate) file: String,
    pub(crate) primary: Label,
    pub(crate) secondary: Vec<Label>,
    pub(crate) notes: Vec<String>,
    /// Whether a note tells of another error in the same command.
    pub(crate) has_rival: bool,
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

    /// The headline. It names the cause, or in OurC is the judge's line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The headline as the original program words it. A warning has only ours.
    pub fn original_words(&self) -> &str {
        &self.original_words
    }

    /// The message of the best fix, or else any other advice.
    pub fn help(&self) -> Option<&str> {
        self.fixes.first().map(|fix| fix.message.as_str()).or(self.help.as_deref())
    }

    /// The fixes that have passed a trial, best first.
    pub fn fixes(&self) -> &[Fix] {
        &self.fixes
    }

    /// Drops the fixes that `keep` does not accept.
    pub fn retain_fixes(&mut self, keep: impl FnMut(&Fix) -> bool) {
        self.fixes.retain(keep);
    }

    /// The earlier error that this one only follows from.
    pub fn cause(&self) -> Option<Cause> {
        self.cause
    }

    /// The one line that stands for the report, if it has a [cause](Self::cause) and no other news.
    pub(crate) fn one_line(&self) -> Option<String> {
        let why = match self.cause? {
            Cause::Loss(..) if self.has_rival => return None,
            Cause::Loss(LossKind::Failed, line) => format!("its assignment on line {line} failed"),
            Cause::Loss(LossKind::Skipped, line) => {
                format!("its assignment on line {line} was skipped")
            }
            Cause::Loss(LossKind::Compared, line) => {
                format!("the `=` on line {line} did not assign it")
            }
            Cause::Loss(LossKind::Cleared, line) => format!("it was cleared on line {line}"),
            Cause::ReadAsZero(line) => format!("a name was read as 0 on line {line}"),
            Cause::SameMistake(line) => format!("part of the mistake on line {line}"),
            Cause::ForeignFile => "the file is no script".into(),
        };
        Some(format!("{self} ({why})"))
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
        Self {
            code,
            message: String::new(),
            original_words: String::new(),
            file: String::new(),
            primary,
            secondary: Vec::new(),
            notes: Vec::new(),
            has_rival: false,
            help: None,
            fixes: Vec::new(),
            cause: None,
        }
    }

    pub(crate) fn with_labels(mut self, labels: impl IntoIterator<Item = Label>) -> Self {
        self.secondary.extend(labels);
        self
    }

    pub(crate) fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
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
