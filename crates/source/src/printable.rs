//! Makes untrusted bytes safe to show on a terminal.

use std::fmt;

/// Shows untrusted bytes as harmless text: ESC as `\u{1b}`, an undecodable byte as `\xa4`.
#[derive(Clone, Copy, Debug)]
pub struct Printable<'a>(pub &'a [u8]);

impl fmt::Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for chunk in self.0.utf8_chunks() {
            let mut rest = chunk.valid();
            while let Some((at, hazard)) = rest.char_indices().find(|&(_, c)| is_hazard(c)) {
                write!(f, "{}{}", &rest[..at], hazard.escape_unicode())?;
                rest = &rest[at + hazard.len_utf8()..];
            }
            f.write_str(rest)?;
            for byte in chunk.invalid() {
                write!(f, "\\x{byte:02x}")?;
            }
        }
        Ok(())
    }
}

/// Whether a terminal would act on this character: a control, a line or paragraph separator,
/// or a mark that changes the direction of text.
pub fn is_hazard(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The character that `bytes` open with, if they open with valid UTF-8.
pub fn first_char(bytes: &[u8]) -> Option<char> {
    let head = &bytes[..bytes.len().min(4)];
    head.utf8_chunks().next()?.valid().chars().next()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hazards_and_stray_bytes_are_spelt_out() {
        let text = ["a\x1b[2J\u{9b}\u{202e}中".as_bytes(), b"\xa4z"].concat();
        assert_eq!(Printable(&text).to_string(), r"a\u{1b}[2J\u{9b}\u{202e}中\xa4z");
    }
}
