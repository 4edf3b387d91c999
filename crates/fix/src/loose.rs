//! Splits text as a reader from another language would. The dialect's own lexer is no use for
//! that: it cuts `薪水`, `_tmp` and `1e-3` to pieces.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Letters of any script, digits and `_`, not opening with a digit.
    Word,
    /// Digits, perhaps with a point and an exponent.
    Number,
    /// Text in double quotes, or in single ones.
    Quoted,
    /// Any other single character.
    Symbol,
    /// Stands before the first token and after the last.
    Edge,
}

#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) kind: Kind,
    pub(crate) range: Range<usize>,
    /// Whether a line has ended since the piece before.
    pub(crate) opens_line: bool,
}

/// The pieces of `text` from `offset` on, without white space and the comments that open with `comment`.
pub(crate) fn pieces<'a>(
    text: &'a str,
    mut offset: usize,
    comment: &'a str,
) -> impl Iterator<Item = Piece> + 'a {
    std::iter::from_fn(move || {
        let mut opens_line = false;
        loop {
            let rest = &text[offset..];
            let first = rest.chars().next()?;
            opens_line |= first == '\n';
            if rest.starts_with(comment) {
                offset += rest.find('\n').unwrap_or(rest.len());
            } else if first.is_ascii_whitespace() || first == '\x0b' {
                offset += 1;
            } else {
                let is_joined = text[..offset].ends_with(char::is_alphanumeric);
                let (kind, length) = measure(rest, first, is_joined);
                offset += length;
                return Some(Piece { kind, range: offset - length..offset, opens_line });
            }
        }
    })
}

pub(crate) fn is_word_character(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || c == '_'
}

fn measure(rest: &str, first: char, is_joined: bool) -> (Kind, usize) {
    let bytes = rest.as_bytes();
    let digits_from =
        |at: usize| at + bytes[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    if let [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] = bytes {
        let whole = digits_from(0);
        let mantissa = if bytes.get(whole) == Some(&b'.') { digits_from(whole + 1) } else { whole };
        return (
            Kind::Number,
            match bytes[mantissa..] {
                [b'e' | b'E', b'0'..=b'9', ..] => digits_from(mantissa + 1),
                [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits_from(mantissa + 2),
                _ => mantissa,
            },
        );
    }
    if is_word_character(first) {
        return (Kind::Word, rest.find(|c| !is_word_character(c)).unwrap_or(rest.len()));
    }
    // After a letter or a digit, `'` is a prime or groups thousands.
    if (first == '"' || (first == '\'' && !is_joined))
        && let Some(close) = rest[1..].find([first, '\n']).filter(|&at| bytes[at + 1] != b'\n')
    {
        return (Kind::Quoted, close + 2);
    }
    (Kind::Symbol, first.len_utf8())
}
