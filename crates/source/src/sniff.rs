//! Guesses about an input, made from its opening bytes.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use memchr::memmem;

/// No guess waits for more bytes than this.
pub(crate) const SAMPLE_SIZE: usize = 4096;

/// Recognises UTF-16 that has no byte-order mark by the zero byte beside each ASCII character.
pub(crate) fn utf16(first_line: &[u8]) -> Option<&'static Encoding> {
    let is_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let (units, _) = first_line.as_chunks::<2>();
    [(UTF_16LE, 0, 1), (UTF_16BE, 1, 0)]
        .into_iter()
        .filter_map(|(encoding, low, high)| {
            let is_ascii = |unit: &&[u8; 2]| is_text(unit[low]) && unit[high] == 0;
            let votes = units.iter().filter(is_ascii).count();
            let likely = is_ascii(&units.first()?) || votes * 2 >= units.len();
            likely.then_some((encoding, votes))
        })
        .max_by_key(|&(_, votes)| votes)
        .map(|(encoding, _)| encoding)
}

/// Whether decoded text, from its first visible byte on, is no script at all.
///
/// Comments may hold anything, and so may whatever follows a script's `quit`. Hence only code
/// counts, and a clean first line settles the matter.
pub(crate) fn is_binary(text: &[u8], comment: &str) -> bool {
    let sample = &text[..text.len().min(SAMPLE_SIZE)];
    let code = sample
        .split(|&byte| byte == b'\n')
        .map(|line| &line[..memmem::find(line, comment.as_bytes()).unwrap_or(line.len())]);
    let junk = code.clone().map(junk_count).sum::<usize>();
    let opens_with_junk = code.clone().next().is_some_and(|line| junk_count(line) > 0);
    let has_nul = code.clone().any(|line| line.contains(&0));
    // A PDF is the one common binary format that opens with a line of text.
    sample.starts_with(b"%PDF-") || (opens_with_junk && has_nul && junk >= 4.max(sample.len() / 10))
}

fn junk_count(line: &[u8]) -> usize {
    let is_junk = |byte: &&u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
    let undecodable: usize = line.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    line.iter().filter(is_junk).count() + undecodable
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn utf16_is_told_from_utf8_that_holds_a_nul() {
        assert_eq!(utf16(b"1\0\n"), Some(UTF_16LE));
        assert_eq!(utf16(b"\x001\0\n"), Some(UTF_16BE));
        assert_eq!(utf16(b"\x00\x301\0+\0\n"), Some(UTF_16LE), "opens with U+3000");
        assert_eq!(utf16(b"// \0 a comment\n"), None);
        assert_eq!(utf16(b"\0\x01\x02\x03"), None);
    }

    #[test]
    fn only_what_opens_with_junk_is_binary() {
        let binary: [&[u8]; 3] =
            [b"\x7fELF\x02\x01\x01\0\0", b"\x89PNG\n\x1a\n\0\0\0\nIHDR", b"%PDF-1.7\n"];
        let text: [&[u8]; 4] =
            [b"// \0\0\0\0\xff\n1;", b"quit\n\0\0\0\0\0", b"1 + \0;\n", b"\xa4\xa4\xa4\xe5 := 1;"];
        assert!(binary.iter().all(|bytes| is_binary(bytes, "//")));
        assert!(!text.iter().any(|bytes| is_binary(bytes, "//")));
    }
}
