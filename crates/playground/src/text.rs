//! The editor's text as bytes, and the way back from byte offsets to the editor's.
//!
//! A file may hold bytes that are no UTF-8, and the transcript names them. So that they survive in
//! a JavaScript string, each is kept there as a lone surrogate, from U+DC80 to U+DCFF.

use std::ops::Range;

use ourc_oracle::compare::is_invisible;
use ourc_source::Printable;
use serde::Serialize;

const STRAY_BYTES: u16 = 0xdc00;

/// A range of the editor's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Place {
    pub(crate) from: usize,
    pub(crate) to: usize,
}

pub(crate) struct Text {
    /// Without a byte-order mark, which the session's offsets do not count.
    pub(crate) bytes: Vec<u8>,
    /// The editor's offset of each byte, and of the end.
    units: Vec<u32>,
}

impl Text {
    pub(crate) fn new(units: &[u16]) -> Self {
        let mut at = units.iter().take_while(|&&unit| unit == 0xfeff).count();
        let mut text = Self { bytes: Vec::with_capacity(units.len()), units: Vec::new() };
        for decoded in char::decode_utf16(units[at..].iter().copied()) {
            let character = decoded.clone().unwrap_or(char::REPLACEMENT_CHARACTER);
            match decoded.map_err(|error| error.unpaired_surrogate()) {
                Ok(..'\u{80}') => text.bytes.push(character as u8),
                Err(unit @ 0xdc80..=0xdcff) => text.bytes.push((unit - STRAY_BYTES) as u8),
                _ => text.bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            }
            text.units.resize(text.bytes.len(), at as u32);
            at += character.len_utf16();
        }
        text.units.push(at as u32);
        text
    }

    /// The editor's offset of a byte. The line end that a session adds counts as the end.
    pub(crate) fn unit(&self, byte: usize) -> usize {
        self.units[byte.min(self.bytes.len())] as usize
    }

    pub(crate) fn place(&self, bytes: Range<usize>) -> Place {
        Place { from: self.unit(bytes.start), to: self.unit(bytes.end) }
    }

    /// The byte at an offset of the editor's.
    pub(crate) fn byte(&self, unit: usize) -> usize {
        self.units.partition_point(|&known| (known as usize) < unit).min(self.bytes.len())
    }

    /// The line that holds `byte`, without its end.
    pub(crate) fn line(&self, byte: usize) -> Range<usize> {
        let (before, after) = self.bytes.split_at(byte.min(self.bytes.len()));
        let start = memchr::memrchr(b'\n', before).map_or(0, |line_end| line_end + 1);
        start..before.len() + memchr::memchr(b'\n', after).unwrap_or(after.len())
    }
}

/// Decoded bytes as the editor holds them.
pub(crate) fn to_units(bytes: &[u8]) -> Vec<u16> {
    let mut units = Vec::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        units.extend(chunk.valid().encode_utf16());
        units.extend(chunk.invalid().iter().map(|&byte| STRAY_BYTES + u16::from(byte)));
    }
    units
}

/// At most `most` characters of `text`, and an ellipsis if there were more.
pub(crate) fn clipped(mut text: String, most: usize) -> String {
    if let Some((cut, _)) = text.char_indices().nth(most) {
        text.replace_range(cut.., "…");
    }
    text
}

/// The same of a line that is quoted, with a sign or a code for each character that cannot be seen.
pub(crate) fn spelt_out(line: &[u8], most: usize) -> String {
    let parts = line.split(|&byte| byte == b'\t').map(|part| Printable(part).to_string());
    let text = parts.collect::<Vec<_>>().join("→");
    let spell = |c: char| {
        if c != ' ' && is_invisible(c) { c.escape_unicode().to_string() } else { c.into() }
    };
    clipped(text.chars().take(most + 1).map(spell).collect(), most)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stray_bytes_survive_and_offsets_count_units() {
        let bytes = ["中💀".as_bytes(), b"\xa4x"].concat();
        let text = Text::new(&to_units(&bytes));
        assert_eq!(text.bytes, bytes);
        assert_eq!([0, 3, 7, 8, 9, 10].map(|byte| text.unit(byte)), [0, 1, 3, 4, 5, 5]);
        assert_eq!([0, 1, 3, 4, 5, 6].map(|unit| text.byte(unit)), [0, 3, 7, 8, 9, 9]);
    }

    #[test]
    fn a_byte_order_mark_is_passed_over() {
        let text = Text::new(&to_units("\u{feff}1".as_bytes()));
        assert_eq!((&text.bytes[..], text.place(0..1)), (&b"1"[..], Place { from: 1, to: 2 }));
    }
}
