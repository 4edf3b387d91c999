//! The one order that shrinking descends.
//!
//! A script is simpler if it has fewer tokens. With as many, the first token that differs decides:
//! a plain int is simpler than a float, and a float than a name; `+` is the simplest operator, and
//! `$` the simplest stray character; and of two alike, the shorter is. With the same tokens, the
//! first gap that differs decides: a command should have a line to itself, and no space in it.
//! So all that remains in a shrunk script has a part in the failure, and two scripts that fail for
//! one reason tend to end up the same.

use ourc_lexer::{Token, TokenKind};

use super::edit::tokens_and_comments;

/// The place of a script in the order.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Simplicity {
    count: usize,
    tokens: Vec<(u8, usize, Vec<u8>)>,
    gaps: Vec<(bool, usize, Vec<u8>)>,
}

/// Where `text` stands in the order.
pub fn simplicity(text: &[u8]) -> Simplicity {
    let words = tokens_and_comments(text);
    let token = |word: &Token| {
        let text = word.span.of(text);
        (rank(word.kind, text), text.len(), text.iter().map(swap_case).collect())
    };
    let gap = |pair: &[Token]| {
        let gap = &text[pair[0].span.end()..pair[1].span.start()];
        (gap != plainest_gap(pair[0], pair[1]), gap.len(), gap.iter().map(|byte| !byte).collect())
    };
    Simplicity {
        count: words.len(),
        tokens: words.iter().map(token).collect(),
        gaps: words.windows(2).map(gap).collect(),
    }
}

/// What best stands between two tokens.
pub(super) fn plainest_gap(first: Token, second: Token) -> &'static [u8] {
    let is_operand = |token: Token| token.kind.is_number() || token.kind == TokenKind::Name;
    match first.kind {
        TokenKind::Semicolon | TokenKind::Comment => b"\n",
        _ if is_operand(first) && is_operand(second) => b" ",
        _ => b"",
    }
}

/// Puts lower case before upper.
fn swap_case(byte: &u8) -> u8 {
    if byte.is_ascii_alphabetic() { byte ^ 0x20 } else { *byte }
}

fn rank(kind: TokenKind, text: &[u8]) -> u8 {
    match (kind, text) {
        (TokenKind::Semicolon, _) => 0,
        (TokenKind::Int | TokenKind::Float, [b'.', ..] | [.., b'.'] | [b'0', b'0'..=b'9', ..]) => 5,
        (TokenKind::Int, b"0") => 2,
        (TokenKind::Int, _) => 1,
        (TokenKind::Float, _) => 3,
        (TokenKind::Name, _) => 4,
        (TokenKind::Unknown, b"$") => 6,
        (TokenKind::Plus, _) => 7,
        (TokenKind::Minus, _) => 8,
        (TokenKind::Star, _) => 9,
        (TokenKind::Slash, _) => 10,
        _ => 11,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_script_is_simpler_than_the_next() {
        let scripts =
            ["1;", "2;", "10;", "0;", "1.5;", "a;", "b;", "A;", "01;", "1+1;", "1 +1;", "1-1;"];
        let order = scripts.map(|script| simplicity(script.as_bytes()));
        assert!(order.is_sorted_by(|a, b| a < b), "{order:?}");
        assert!(simplicity(b"1;\n2;") < simplicity(b"1;2;"));
    }
}
