//! Finds and skips the number that opens the judge's input.

use ourc_dialect::Spec;
use ourc_lexer::TokenKind;
use ourc_source::{Excerpt, Source};

use crate::Warning;

/// Whether an input opens with the judge's test number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TestNumber {
    /// An integer that comes first is one.
    Yes,
    /// Nothing is.
    No,
    /// An integer is one if the first non-blank line holds no other token.
    Auto,
}

/// Skips the test number, before the parser sees anything.
#[derive(Debug)]
pub(crate) enum Preamble {
    Looking(TestNumber),
    /// A number was skipped on a guess, which the next token may call into doubt.
    Guessed(Box<Excerpt>),
    Over,
}

impl Preamble {
    pub(crate) fn is_over(&self) -> bool {
        matches!(self, Self::Over)
    }

    /// Consumes text until the preamble is over or the text runs out. A test number that does not
    /// stand alone on its line is put in `crowded`.
    #[cold]
    pub(crate) fn skip(
        &mut self,
        source: &mut Source,
        spec: &Spec,
        crowded: &mut Option<String>,
    ) -> Option<Warning> {
        loop {
            let mut tokens = spec.tokens(source.text());
            let token = tokens.next()?;
            *self = match (std::mem::replace(self, Self::Over), token.kind) {
                (Self::Looking(TestNumber::Auto), TokenKind::Comment) => return None,
                (Self::Guessed(number), TokenKind::Comment)
                    if is_like_divisor(token.span.of(source.text())) =>
                {
                    return Some(Warning::DoubtfulTestNumber { number: *number, next: token.span });
                }
                (unchanged, TokenKind::Newline | TokenKind::Comment) => unchanged,
                (Self::Looking(TestNumber::Yes), TokenKind::Int) => {
                    let digits =
                        || String::from_utf8_lossy(token.span.of(source.text())).into_owned();
                    *crowded = (!tokens.next_token().kind.is_layout()).then(digits);
                    Self::Over
                }
                (Self::Looking(TestNumber::Auto), TokenKind::Int)
                    if tokens.next_token().kind.is_layout() =>
                {
                    Self::Guessed(Box::new(source.excerpt(token.span)))
                }
                (Self::Guessed(number), kind)
                    if kind.is_operator() || kind == TokenKind::Semicolon =>
                {
                    return Some(Warning::DoubtfulTestNumber { number: *number, next: token.span });
                }
                _ => return None,
            };
            source.consume(token.span.end());
            if self.is_over() {
                return None;
            }
        }
    }
}

/// The comment of `7 // 2;`.
fn is_like_divisor(comment: &[u8]) -> bool {
    let divisor = comment.strip_prefix(b"//").and_then(|rest| rest.trim_ascii().strip_suffix(b";"));
    divisor.is_some_and(|digits| {
        !digits.is_empty() && digits.trim_ascii().iter().all(u8::is_ascii_digit)
    })
}
