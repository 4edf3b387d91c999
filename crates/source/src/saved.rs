//! Edits a file as it was saved, so that every byte outside the edits stays as it is.

use std::ops::Range;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

use crate::decode::{Decoder, Encoding, detect, first_line_length};
use crate::source::CTRL_Z;

/// A replacement of some bytes of a text. An empty range makes it an insertion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// The bytes to take out.
    pub range: Range<usize>,
    /// What to put in their place.
    pub text: String,
}

/// A whole file, in its own encoding and with its own line ends.
#[derive(Clone, Copy, Debug)]
pub struct SavedFile<'a> {
    bytes: &'a [u8],
    named: Option<Encoding>,
    encoding: &'static encoding_rs::Encoding,
    mark_length: usize,
}

impl<'a> SavedFile<'a> {
    /// The file of these bytes, whose encoding is found as a [`Source`](crate::Source) finds it.
    pub fn new(bytes: &'a [u8], named: Option<Encoding>) -> Self {
        let first_line = &bytes[..first_line_length(bytes).unwrap_or(bytes.len())];
        let (encoding, mark_length) = detect(first_line, named);
        Self { bytes, named, encoding, mark_length }
    }

    /// Whether tools that work on lines of bytes cannot read it.
    pub fn is_utf16(self) -> bool {
        [UTF_16LE, UTF_16BE].contains(&self.encoding)
    }

    /// Its text as UTF-8, with LF line ends.
    pub fn decoded(self) -> Vec<u8> {
        let (mut decoder, mut text) = (Decoder::new(self.named), Vec::new());
        decoder.push(self.bytes, &mut text);
        decoder.finish(&mut text);
        text
    }

    /// The same as a [`Source`](crate::Source) offers it: without a last Ctrl-Z, and with its last
    /// line ended.
    pub fn as_read(self) -> Vec<u8> {
        let mut text = self.decoded();
        match text[..] {
            [.., CTRL_Z] => text.truncate(text.len() - 1),
            [CTRL_Z, b'\n'] | [.., b'\n', CTRL_Z, b'\n'] => text.truncate(text.len() - 2),
            _ => {}
        }
        if text.last() != Some(&b'\n') {
            text.push(b'\n');
        }
        text
    }

    /// The file after `edits` to its [decoded](Self::decoded) text, which are in order and apart.
    /// `None` if the result would not read back as the edited text.
    pub fn edited(self, edits: &[Edit]) -> Option<Vec<u8>> {
        let text = self.decoded();
        let ends = edits.iter().flat_map(|edit| [edit.range.start, edit.range.end]);
        let ends: Vec<_> = ends.map(|offset| offset.min(text.len())).collect();
        let (saved_ends, line_end) = self.locate(&ends);
        let edited =
            splice(self.bytes, &saved_ends, edits, |new| self.encode(&new.replace('\n', line_end)));
        let expected = splice(&text, &ends, edits, |new| new.into());
        (SavedFile::new(&edited, self.named).decoded() == expected).then_some(edited)
    }

    /// Where each of these rising offsets of the decoded text lies in the file, and how the file
    /// ends its first line.
    fn locate(self, offsets: &[usize]) -> (Vec<usize>, &'static str) {
        let mut decoder = self.encoding.new_decoder_without_bom_handling();
        let (mut found, mut line_end) = (Vec::new(), None);
        let (mut length, mut boundary, mut previous) = (0, self.mark_length, 0);
        for (index, &byte) in self.bytes.iter().enumerate().skip(self.mark_length) {
            let mut output = [byte; 32];
            let written = match self.encoding == UTF_8 {
                true => 1,
                false => decoder.decode_to_utf8(&[byte], &mut output, false).2,
            };
            for &decoded in &output[..written] {
                line_end = line_end.or(match (previous, decoded) {
                    (b'\r', b'\n') => Some("\r\n"),
                    (b'\r', _) => Some("\r"),
                    (_, b'\n') => Some("\n"),
                    _ => None,
                });
                if (previous, decoded) != (b'\r', b'\n') {
                    while offsets.get(found.len()) == Some(&length) {
                        found.push(boundary);
                    }
                    length += 1;
                }
                (previous, boundary) = (decoded, index + 1);
            }
        }
        found.resize(offsets.len(), self.bytes.len());
        (found, line_end.unwrap_or("\n"))
    }

    fn encode(self, text: &str) -> Vec<u8> {
        if !self.is_utf16() {
            return self.encoding.encode(text).0.into_owned();
        }
        let order = if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
        text.encode_utf16().flat_map(order).collect()
    }
}

/// Replaces the bytes between each pair of `ends` by the text of the matching edit.
fn splice(
    bytes: &[u8],
    ends: &[usize],
    edits: &[Edit],
    encode: impl Fn(&str) -> Vec<u8>,
) -> Vec<u8> {
    let (mut spliced, mut copied) = (Vec::with_capacity(bytes.len()), 0);
    for (&[start, end], edit) in ends.as_chunks().0.iter().zip(edits) {
        spliced.extend(&bytes[copied..start]);
        spliced.extend(encode(&edit.text));
        copied = end;
    }
    spliced.extend(&bytes[copied..]);
    spliced
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edits() -> [Edit; 3] {
        [(4..5, "\n"), (6..6, ";"), (7..8, "c")]
            .map(|(range, text)| Edit { range, text: text.into() })
    }

    #[test]
    fn the_encoding_the_mark_and_the_line_ends_stay() {
        let forms: [fn(&str) -> Vec<u8>; 4] = [
            |text| text.replace('\n', "\r").into(),
            |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
            |text| text.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ];
        for form in forms {
            let edited = SavedFile::new(&form("a中 a\nb"), None).edited(&edits());
            assert_eq!(edited, Some(form("a中\na;\nc")));
        }
    }

    #[test]
    fn a_named_encoding_stays() {
        let file = SavedFile::new(b"a\xa4\xa4 a\r\nb\n", Encoding::for_label("big5"));
        assert_eq!(file.edited(&edits()).unwrap(), b"a\xa4\xa4\r\na;\r\nc\n");
    }

    #[test]
    fn text_that_the_encoding_lacks_is_refused() {
        let file = SavedFile::new(b"a\n", Encoding::for_label("windows-1252"));
        assert_eq!(file.edited(&[Edit { range: 0..1, text: "中".into() }]), None);
    }
}
