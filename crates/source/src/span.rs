//! Ranges of bytes in a command.

use std::fmt;
use std::ops::Range;

/// A range of bytes, counted from the end of the command before.
///
/// Spans are relative so that the text before a command can be thrown away without touching
/// its tree. [`SIZE_LIMIT`](crate::SIZE_LIMIT) keeps them within 32 bits.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
// Both ends share one word: a load that gathers two fresh stores stalls the processor, and two
// fields cost 12% of a run.
pub struct Span(u64);

impl Span {
    /// The bytes from `start` up to, but without, `end`.
    pub const fn new(start: usize, end: usize) -> Self {
        Self(start as u64 | (end as u64) << 32)
    }

    /// The offset of the first byte.
    pub fn start(self) -> usize {
        self.0 as u32 as usize
    }

    /// The offset just past the last byte.
    pub fn end(self) -> usize {
        (self.0 >> 32) as usize
    }

    /// The offsets of its bytes.
    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// From the start of this span to the end of a later one.
    pub fn to(self, last: Self) -> Self {
        Self::new(self.start(), last.end())
    }

    /// The empty span that follows this one.
    pub fn after(self) -> Self {
        Self::new(self.end(), self.end())
    }

    /// Whether no byte lies between this span and `next`.
    pub fn touches(self, next: Self) -> bool {
        self.end() == next.start()
    }

    /// The bytes of `text` that this span covers.
    pub fn of(self, text: &[u8]) -> &[u8] {
        &text[self.range()]
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.range().fmt(f)
    }
}
