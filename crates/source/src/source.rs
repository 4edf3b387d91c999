//! The window of text that slides over an input.

use std::sync::{Mutex, PoisonError};

use memchr::{memchr, memrchr};

use crate::decode::{Decoder, Encoding};
use crate::position::{Cursor, Position, line_start};
use crate::sniff::{self, SAMPLE_SIZE};
use crate::{Excerpt, InputError, Mark, SIZE_LIMIT, Span};

/// DOS and some Windows tools end a text file with this byte.
pub(crate) const CTRL_Z: u8 = 0x1a;

/// A window of this many bytes holds a line or a command that is out of the ordinary.
const HUGE: usize = 1 << 20;

/// How many consumed bytes stay in the window, for a fix that reaches back to an earlier line.
pub const HISTORY: usize = 1024;

/// A window that slides over one input. Bytes are pushed in at its far end, whole lines are read
/// from [`text`](Self::text), and what has been [consumed](Self::consume) is forgotten.
pub struct Source {
    decoder: Decoder,
    comment: &'static str,
    /// Always begins at the start of a line.
    window: Vec<u8>,
    /// The offset of the window in the whole input.
    window_offset: u64,
    /// `window[start..end]` is the text on offer.
    start: usize,
    end: usize,
    /// Where the line that has not ended yet begins.
    open_line: usize,
    /// Whether the input's opening has been looked at, and found to be text.
    is_text: bool,
    /// Whether the input is a piece from the middle of another, and so has no `#!` line.
    is_fragment: bool,
    shebang_length: usize,
    /// Whether anything was consumed since the window last slid.
    moved: bool,
    /// A lock and not a cell, so that a session can be shared between threads. Only a lookup takes it.
    cursor: Mutex<Cursor>,
}

impl Source {
    /// An empty input, in a language whose comments open with `comment`.
    ///
    /// Without an `encoding`, UTF-8 and UTF-16 are told apart by the first line.
    pub fn new(encoding: Option<Encoding>, comment: &'static str) -> Self {
        Self {
            decoder: Decoder::new(encoding),
            comment,
            window: Vec::new(),
            window_offset: 0,
            start: 0,
            end: 0,
            open_line: 0,
            is_text: false,
            is_fragment: false,
            shebang_length: 0,
            moved: false,
            cursor: Mutex::new(Cursor::START),
        }
    }

    /// An empty input that takes decoded text as it is, whatever that opens with.
    pub fn fragment() -> Self {
        Self {
            decoder: Decoder::for_fragment(),
            is_text: true,
            is_fragment: true,
            ..Self::new(None, "")
        }
    }

    /// Takes the next bytes, cut anywhere. Push far less than [`SIZE_LIMIT`] at a time: only
    /// the line that was open is measured.
    pub fn push(&mut self, bytes: &[u8]) -> Result<(), InputError> {
        self.slide();
        let known = self.window.len();
        if known > HUGE && self.window.capacity() < SIZE_LIMIT {
            // Room that is not touched takes no memory, while growing in steps may copy the text.
            // Where addresses are short, steps will have to do.
            let _ = self.window.try_reserve_exact(SIZE_LIMIT);
        }
        // No encoding makes more than three bytes of one.
        if self.window.try_reserve(3 * bytes.len()).is_err() {
            return Err(InputError::OutOfMemory(self.locate(self.open_line).line));
        }
        self.decoder.push(bytes, &mut self.window);
        self.offer_lines(known)
    }

    /// Ends the input, and with it the last line. More may be pushed: it starts a new line.
    pub fn finish(&mut self) -> Result<(), InputError> {
        self.decoder.finish(&mut self.window);
        if let [.., CTRL_Z] | [CTRL_Z, b'\n'] = self.window[self.end..] {
            self.window.truncate(memrchr(CTRL_Z, &self.window).unwrap_or(self.end));
        }
        if self.window.len() > self.end && self.window.last() != Some(&b'\n') {
            self.window.push(b'\n');
        }
        self.open_line = self.end;
        self.offer_lines(self.end)
    }

    /// The whole lines that have arrived and are not consumed. Spans count from here.
    pub fn text(&self) -> &[u8] {
        &self.window[self.start..self.end]
    }

    /// Drops the first `length` bytes of the text.
    pub fn consume(&mut self, length: usize) {
        self.start += length;
        self.moved = true;
    }

    /// The same, and a line's end too if one comes next.
    pub fn consume_with_line_end(&mut self, length: usize) {
        self.consume(length + usize::from(self.window.get(self.start + length) == Some(&b'\n')));
    }

    /// Where the text starts in the whole decoded input.
    pub fn offset(&self) -> u64 {
        self.window_offset + self.start as u64
    }

    /// The line and column of an offset in the text.
    pub fn position(&self, offset: usize) -> Position {
        self.locate(self.start + offset)
    }

    /// Whether its encoding was given, and not left to be found.
    pub fn has_named_encoding(&self) -> bool {
        self.decoder.named.is_some()
    }

    /// The length of the `#!` line that opens the input, or 0.
    pub fn shebang_length(&self) -> usize {
        self.shebang_length
    }

    /// All whole lines that are still held, consumed or not, and their offset in the input.
    pub fn held(&self) -> (&[u8], u64) {
        (&self.window[..self.end], self.window_offset)
    }

    /// The line and column of an offset in the whole input, which must still be [held](Self::held).
    pub fn position_in_input(&self, offset: u64) -> Position {
        self.locate((offset - self.window_offset) as usize)
    }

    /// Copies a span's surroundings out of the window.
    pub fn excerpt(&self, span: Span) -> Excerpt {
        let lines = &self.window[..self.end];
        let mark = |at| Mark::new(lines, self.window_offset, self.start + at, self.position(at));
        Excerpt { start: mark(span.start()), end: mark(span.end()) }
    }

    fn locate(&self, in_window: usize) -> Position {
        let mut cursor = self.cursor.lock().unwrap_or_else(PoisonError::into_inner);
        *cursor = cursor.moved_to(in_window, &self.window);
        cursor.position
    }

    /// Forgets the lines that are wholly consumed, except those that start within [`HISTORY`].
    fn slide(&mut self) {
        if !std::mem::take(&mut self.moved) {
            return;
        }
        let Some(oldest) = self.start.checked_sub(HISTORY + 1) else { return };
        let cut = match memchr(b'\n', &self.window[oldest..self.start]) {
            Some(line_end) => oldest + line_end + 1,
            None => line_start(&self.window, oldest),
        };
        self.cursor = Mutex::new(Cursor { offset: 0, position: self.locate(cut) });
        self.window.drain(..cut);
        self.window_offset += cut as u64;
        self.start -= cut;
        self.end -= cut;
        self.open_line -= cut;
    }

    /// Extends the text over the lines that end in `window[known..]`.
    fn offer_lines(&mut self, known: usize) -> Result<(), InputError> {
        let fresh = &self.window[known..];
        let line_length = known - self.open_line + memchr(b'\n', fresh).unwrap_or(fresh.len());
        if line_length > SIZE_LIMIT {
            return Err(InputError::LongLine(self.locate(self.open_line).line));
        }
        let last_line_end = memrchr(b'\n', fresh).map(|at| known + at);
        let sample_filled = known - self.open_line < SAMPLE_SIZE && line_length >= SAMPLE_SIZE;
        if !self.is_text && (last_line_end.is_some() || sample_filled) {
            self.check_is_text()?;
        }
        let Some(line_end) = last_line_end else { return Ok(()) };
        self.open_line = line_end + 1;
        // A Ctrl-Z on a line of its own is held back until it is known not to be the last.
        let held = matches!(self.window[self.end..], [CTRL_Z, b'\n'] | [.., b'\n', CTRL_Z, b'\n']);
        self.end = if held { self.open_line - 2 } else { self.open_line };
        if self.offset() == 0 && !self.is_fragment && self.text().starts_with(b"#!") {
            self.shebang_length = memchr(b'\n', self.text()).unwrap_or_default();
            self.consume(self.shebang_length);
        }
        Ok(())
    }

    /// Fails on a binary file, as soon as its first visible line is in.
    fn check_is_text(&mut self) -> Result<(), InputError> {
        let opening = self.window[self.end..].trim_ascii_start();
        if opening.len() >= SAMPLE_SIZE || opening.contains(&b'\n') {
            self.is_text = true;
            if sniff::is_binary(opening, self.comment) {
                return Err(InputError::Binary);
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Reads `bytes` in pieces of every size, and expects the same clean text each time.
    #[track_caller]
    fn check(bytes: &[u8], label: Option<&str>, expected: &str) {
        for size in 1..=bytes.len() {
            let mut source = Source::new(label.and_then(Encoding::for_label), "//");
            let mut text = Vec::new();
            for piece in bytes.chunks(size) {
                source.push(piece).unwrap();
                text.extend(source.text());
                source.consume(source.text().len());
            }
            source.finish().unwrap();
            text.extend(source.text());
            assert_eq!(String::from_utf8(text).unwrap(), expected, "pieces of {size}");
        }
    }

    #[test]
    fn every_line_end_becomes_lf() {
        check(b"a\r\nb\rc\n\r\r\nd", None, "a\nb\nc\n\n\nd\n");
    }

    #[test]
    fn utf16_is_decoded_with_or_without_a_mark() {
        for text in ["\u{feff}上😀\r\n1", "\n上😀\n", "1上\r\n"] {
            let expected = text.replace(['\u{feff}', '\r'], "").trim_end().to_owned() + "\n";
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                check(&text.encode_utf16().flat_map(order).collect::<Vec<_>>(), None, &expected);
            }
        }
    }

    #[test]
    fn a_mark_outranks_a_named_encoding() {
        check(b"\xa4\xa4\n", Some("CP950"), "中\n");
        check("\u{feff}中\n".as_bytes(), Some("big5"), "中\n");
    }

    #[test]
    fn only_a_final_ctrl_z_is_dropped() {
        check(b"1\x1a", None, "1\n");
        check(b"1\r\n\x1a", None, "1\n");
        check(b"1\r\n\x1a\r\n", None, "1\n");
        check(b"1\n\x1a\n2\n", None, "1\n\x1a\n2\n");
    }

    #[test]
    fn only_a_first_line_is_a_shebang() {
        check(b"#!/usr/bin/env ourc\n#!\n", None, "\n#!\n");
    }

    #[test]
    fn the_window_does_not_grow_with_the_input() {
        let mut source = Source::new(None, "//");
        for _ in 0..1000 {
            source.push(b"1 + 1;\n2").unwrap();
            source.consume(source.text().len());
        }
        assert!(source.window.len() < HISTORY + 20);
        assert_eq!(source.position(0), Position { line: 1001, column: 1 });
    }
}
