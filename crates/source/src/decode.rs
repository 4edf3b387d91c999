//! Finds the encoding of a stream, and turns it into UTF-8 with LF line ends.

use encoding_rs::UTF_8;
use memchr::{memchr, memchr2};

use crate::sniff::{self, SAMPLE_SIZE};

/// A text encoding that the user has named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl Encoding {
    /// UTF-8, which needs no decoding.
    pub const UTF_8: Self = Self(UTF_8);

    /// Looks up a label of the WHATWG Encoding Standard, such as `big5`, or a Windows name
    /// for a code page, such as `cp950` or `ms950`.
    pub fn for_label(label: &str) -> Option<Self> {
        let label = label.to_ascii_lowercase();
        let page = ["cp", "ms", "windows", "x-windows"]
            .iter()
            .find_map(|prefix| label.strip_prefix(prefix));
        let page = page.unwrap_or(&label).trim_start_matches(['-', '_']);
        let label = match page.parse() {
            Ok(932) => "shift_jis".into(),
            Ok(936) => "gbk".into(),
            Ok(949) => "euc-kr".into(),
            Ok(950) => "big5".into(),
            Ok(1200) => "utf-16le".into(),
            Ok(1201) => "utf-16be".into(),
            Ok(54936) => "gb18030".into(),
            Ok(65001) => "utf-8".into(),
            Ok(874 | 1250..=1258) => format!("windows-{page}"),
            _ => label,
        };
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).map(Self)
    }

    /// `bytes` as text, with U+FFFD for what this encoding does not have.
    pub fn decode(self, bytes: &[u8]) -> String {
        self.0.decode_without_bom_handling(bytes).0.into_owned()
    }

    /// A label for it.
    pub fn name(self) -> String {
        self.0.name().to_ascii_lowercase()
    }
}

/// Turns a stream of bytes, cut anywhere, into UTF-8 whose lines end in LF.
pub(crate) struct Decoder {
    pub(crate) named: Option<Encoding>,
    state: State,
    after_cr: bool,
}

enum State {
    /// Collecting the first line. Nothing can be answered before it ends, so the wait is free.
    Undecided(Vec<u8>),
    /// Bytes pass unchecked: a comment may hold any, and the lexer reports the others.
    Utf8,
    Other(encoding_rs::Decoder),
}

impl Decoder {
    pub(crate) fn new(named: Option<Encoding>) -> Self {
        Self { named, state: State::Undecided(Vec::new()), after_cr: false }
    }

    /// A decoder for text that has been decoded once, and so has no byte-order mark to look for.
    pub(crate) fn for_fragment() -> Self {
        Self { state: State::Utf8, ..Self::new(Some(Encoding::UTF_8)) }
    }

    pub(crate) fn push(&mut self, bytes: &[u8], out: &mut Vec<u8>) {
        self.decode(bytes, false, out);
    }

    /// Gives up what was held back, and gets ready for another stream.
    pub(crate) fn finish(&mut self, out: &mut Vec<u8>) {
        self.decode(&[], true, out);
        *self = Self::new(self.named);
    }

    fn decode(&mut self, bytes: &[u8], last: bool, out: &mut Vec<u8>) {
        match &mut self.state {
            State::Undecided(head) => {
                head.extend_from_slice(bytes);
                if let Some(length) = first_line_length(head).or(last.then_some(head.len())) {
                    let head = std::mem::take(head);
                    let (encoding, mark_length) = detect(&head[..length], self.named);
                    self.state = if encoding == UTF_8 {
                        State::Utf8
                    } else {
                        State::Other(encoding.new_decoder_without_bom_handling())
                    };
                    self.decode(&head[mark_length..], last, out);
                }
            }
            State::Utf8 => self.unify_line_ends(bytes, out),
            State::Other(decoder) => {
                let room = decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default();
                let mut text = vec![0; room];
                let (_, _, written, _) = decoder.decode_to_utf8(bytes, &mut text, last);
                self.unify_line_ends(&text[..written], out);
            }
        }
    }

    /// A CR ends its line at once, since no LF may ever come. If one does, it is dropped.
    fn unify_line_ends(&mut self, mut text: &[u8], out: &mut Vec<u8>) {
        while !text.is_empty() {
            if self.after_cr {
                text = text.strip_prefix(b"\n").unwrap_or(text);
            }
            let cr = memchr(b'\r', text);
            self.after_cr = cr.is_some();
            let Some(cr) = cr else { return out.extend_from_slice(text) };
            out.extend_from_slice(&text[..cr]);
            out.push(b'\n');
            text = &text[cr + 1..];
        }
    }
}

/// An input's encoding, and the length of its byte-order mark, which outranks a named encoding.
pub(crate) fn detect(
    first_line: &[u8],
    named: Option<Encoding>,
) -> (&'static encoding_rs::Encoding, usize) {
    encoding_rs::Encoding::for_bom(first_line).unwrap_or_else(|| {
        (named.map(|named| named.0).or_else(|| sniff::utf16(first_line)).unwrap_or(UTF_8), 0)
    })
}

/// A line end in the very first byte does not count: it may be half of a UTF-16 unit.
pub(crate) fn first_line_length(head: &[u8]) -> Option<usize> {
    let sample = head.get(1..head.len().min(SAMPLE_SIZE))?;
    let line = memchr2(b'\n', b'\r', sample).map(|line_end| line_end + 2);
    line.or((head.len() >= SAMPLE_SIZE).then_some(SAMPLE_SIZE))
}
