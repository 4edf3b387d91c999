//! A fix as a report holds it: with lines and columns, and with a picture of its result.

use std::ops::Range;

use ourc_source::{Position, Source};

use crate::advice::{Step, Suggestion};
use crate::preview::Preview;

/// Edits that have been tried, and that remove an error without bringing a new one.
#[derive(Clone, Debug)]
pub struct Fix {
    /// What the edits do. A guess is worded as a question.
    pub message: String,
    /// Whether every reader would mean the same.
    pub is_sure: bool,
    /// The rules that the message names, for a front end that has words of its own.
    pub steps: Vec<Step>,
    /// The whole new command, if the message gives that to tell this fix from another.
    pub reading: Option<String>,
    /// In order, and apart.
    pub edits: Vec<Edit>,
    pub(crate) preview: Preview,
}

/// A replacement of some of the script's text.
#[derive(Clone, Debug)]
pub struct Edit {
    /// The lines and columns of what goes.
    pub positions: Range<Position>,
    /// Its offsets in the decoded input.
    pub offsets: Range<u64>,
    /// What comes in its place.
    pub text: String,
}

impl Fix {
    /// `source` must still hold the text that `fix` edits.
    pub(crate) fn new(fix: Suggestion, source: &Source) -> Self {
        let preview = Preview::new(&fix.edits, source);
        let locate = |ourc_source::Edit { range, text }| {
            let offsets = range.start as u64..range.end as u64;
            let positions =
                source.position_in_input(offsets.start)..source.position_in_input(offsets.end);
            Edit { positions, offsets, text }
        };
        Self {
            message: fix.message,
            steps: fix.steps,
            reading: fix.reading,
            is_sure: fix.is_sure,
            edits: fix.edits.into_iter().map(locate).collect(),
            preview,
        }
    }
}
