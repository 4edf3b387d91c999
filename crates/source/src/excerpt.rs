//! Copies of the text around a span, which outlive the window.

use std::ops::Range;

use memchr::{memchr, memrchr};

use crate::position::{Position, char_count};

/// A line of up to this many characters is kept whole.
const WHOLE_LINE: usize = 120;
/// How many bytes of a longer line are kept on each side of a mark.
const MARGIN: usize = 28;

/// A span with enough text around it to be shown after the input has moved on.
#[derive(Clone, Debug)]
pub struct Excerpt {
    /// The place before the first character.
    pub start: Mark,
    /// The place after the last character.
    pub end: Mark,
}

/// A place in the input, and a bounded piece of its line.
#[derive(Clone, Debug)]
pub struct Mark {
    /// The line and column.
    pub position: Position,
    /// The offset in the whole decoded input.
    pub offset: u64,
    /// The text around the place.
    pub context: Box<[u8]>,
    /// The offset of `context` in the whole decoded input.
    pub context_offset: u64,
    /// Whether the line starts before `context`.
    pub clipped_before: bool,
    /// Whether the line goes on after `context`.
    pub clipped_after: bool,
}

impl Mark {
    /// Marks `text[at]`, where `text` holds whole lines and starts at `text_offset` in the input.
    pub(crate) fn new(text: &[u8], text_offset: u64, at: usize, position: Position) -> Self {
        let line = line_within(text, at, 4 * WHOLE_LINE + 1);
        let kept = if char_count(&text[line.clone()]) <= WHOLE_LINE {
            line.clone()
        } else {
            let start = line.start.max(at.saturating_sub(MARGIN));
            let end = line.end.min(at + MARGIN);
            char_boundary(text, start)..char_boundary(text, end)
        };
        Self {
            position,
            offset: text_offset + at as u64,
            context_offset: text_offset + kept.start as u64,
            clipped_before: kept.start > line.start,
            clipped_after: kept.end < line.end,
            context: text[kept].into(),
        }
    }
}

/// The line around `at`, looking no further than `reach`, so that a huge line costs no more.
fn line_within(text: &[u8], at: usize, reach: usize) -> Range<usize> {
    let (low, high) = (at.saturating_sub(reach), text.len().min(at + reach));
    let start = memrchr(b'\n', &text[low..at]).map_or(low, |line_end| low + line_end + 1);
    let end = memchr(b'\n', &text[at..high]).map_or(high, |line_end| at + line_end);
    start..end
}

/// Moves `at` past the tail of the character that it would split.
fn char_boundary(text: &[u8], at: usize) -> usize {
    if at == 0 || text[at - 1].is_ascii() {
        return at;
    }
    at + text[at..].iter().take(3).take_while(|&&byte| byte & 0xc0 == 0x80).count()
}
