//! Lines and columns, counted only when they are asked for.

use memchr::{memchr_iter, memrchr};

/// A line and a column, both from 1. Columns count characters; an undecodable byte is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line number.
    pub line: usize,
    /// The column number.
    pub column: usize,
}

/// The last place that was looked up. A lookup walks on from there, so positions cost nothing
/// until they are asked for, and an error on every line costs one pass in all.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor {
    pub(crate) offset: usize,
    pub(crate) position: Position,
}

impl Cursor {
    pub(crate) const START: Self = Self { offset: 0, position: Position { line: 1, column: 1 } };

    /// The cursor for `offset` in `text`, which must begin at the start of a line.
    pub(crate) fn moved_to(self, offset: usize, text: &[u8]) -> Self {
        let Position { line, column } = self.position;
        let passed = &text[offset.min(self.offset)..offset.max(self.offset)];
        let line_ends = memchr_iter(b'\n', passed).count();
        let forward = offset >= self.offset;
        let column = match (line_ends, forward) {
            (0, true) => column + char_count(passed),
            (0, false) => column.saturating_sub(char_count(passed)),
            _ => 1 + char_count(&text[line_start(text, offset)..offset]),
        };
        let line = if forward { line + line_ends } else { line - line_ends };
        Self { offset, position: Position { line, column } }
    }
}

/// Where the line that holds `offset` begins.
pub(crate) fn line_start(text: &[u8], offset: usize) -> usize {
    memrchr(b'\n', &text[..offset]).map_or(0, |line_end| line_end + 1)
}

pub(crate) fn char_count(text: &[u8]) -> usize {
    text.utf8_chunks().map(|chunk| chunk.valid().chars().count() + chunk.invalid().len()).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_answer_does_not_depend_on_the_previous_lookup() {
        let text = b"a\xe4\xb8\xadb\n\n\xa4\xa4\tc\n";
        let places =
            [(0, 1, 1), (1, 1, 2), (4, 1, 3), (6, 2, 1), (8, 3, 2), (10, 3, 4), (12, 4, 1)];
        for (from, ..) in places {
            for (offset, line, column) in places {
                let cursor = Cursor::START.moved_to(from, text).moved_to(offset, text);
                assert_eq!(cursor.position, Position { line, column }, "{from} to {offset}");
            }
        }
    }
}
