//! Fixes for an error, as edits to the text that was run.

use std::ops::Range;

/// Edits that have been tried, and that remove an error without bringing a new one.
///
/// ```
/// let text = "n := 10; n -= 2 + 3;";
/// let error = ourc::Session::new(ourc::Dialect::OurC).eval(text).unwrap_err();
/// let fix = &error.fixes()[0];
/// assert!(fix.is_sure());
///
/// let mut fixed = text.to_owned();
/// for edit in fix.edits().iter().rev() {
///     fixed.replace_range(edit.span(), edit.text());
/// }
/// assert_eq!(fixed, "n := 10; n := n - (2 + 3);");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    message: String,
    is_sure: bool,
    edits: Vec<Edit>,
}

/// A replacement of some of the text that was run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    span: Range<usize>,
    positions: Range<ourc_source::Position>,
    text: String,
}

impl Fix {
    /// What the edits do. A guess is worded as a question.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Whether every reader would mean the same. If not, it is a guess.
    pub fn is_sure(&self) -> bool {
        self.is_sure
    }

    /// The edits, in order and apart. Apply them from the last to the first.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }

    /// `locate` turns offsets in the decoded text into offsets in the text as it was given.
    pub(crate) fn new(fix: &ourc_report::Fix, locate: impl Fn(Range<u64>) -> Range<usize>) -> Self {
        let edit = |edit: &ourc_report::Edit| Edit {
            span: locate(edit.offsets.clone()),
            positions: edit.positions.clone(),
            text: edit.text.clone(),
        };
        Self {
            message: fix.message.clone(),
            is_sure: fix.is_sure,
            edits: fix.edits.iter().map(edit).collect(),
        }
    }
}

impl Edit {
    /// The bytes that go. For an insertion, the range is empty.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What comes in their place.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line on which the span starts, from 1.
    pub fn line(&self) -> usize {
        self.positions.start.line
    }

    /// The column at which the span starts, from 1, in characters.
    pub fn column(&self) -> usize {
        self.positions.start.column
    }

    /// The line of the place just past the span.
    pub fn end_line(&self) -> usize {
        self.positions.end.line
    }

    /// The column of that place.
    pub fn end_column(&self) -> usize {
        self.positions.end.column
    }
}
