//! Reads tokens with a dialect's `logos` enum, and gives them the kinds that all dialects share.
//!
//! The patterns match bytes, since a script need not be valid UTF-8.

mod desk;
mod expr;
mod rb;

use logos::Logos;
use ourc_source::{Span, first_char};

use crate::{Token, TokenKind};

/// Chooses one of the sets of patterns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is named after its dialect")]
pub enum Lexicon {
    OurC,
    Desk,
    Expr,
    Rb,
}

impl Lexicon {
    /// What opens a comment.
    pub fn comment(self) -> &'static str {
        match self {
            Self::OurC => "//",
            Self::Desk | Self::Expr | Self::Rb => "#",
        }
    }

    /// Reads tokens from `offset` on, until `batch` is full or one of them may end a command.
    pub(crate) fn scan(self, text: &[u8], offset: usize, batch: &mut [Token]) {
        match self {
            Self::OurC => scan::<TokenKind>(text, offset, batch),
            Self::Desk => scan::<desk::Desk>(text, offset, batch),
            Self::Expr => scan::<expr::Expr>(text, offset, batch),
            Self::Rb => scan::<rb::Rb>(text, offset, batch),
        }
    }
}

// With this hint and the `cold` below, each automaton is inlined whole into its own loop. If one is
// missing, the lexer stays in memory and not in registers, which costs 6% of a run.
#[inline(never)]
fn scan<'a, Patterns>(text: &'a [u8], offset: usize, batch: &mut [Token])
where
    Patterns: Logos<'a, Source = [u8], Extras = ()> + Into<TokenKind>,
{
    let mut lexer = Patterns::lexer(text);
    lexer.bump(offset);
    for token in batch {
        // Leaving the usual single space to the automaton would cost 7% of a run. So would
        // asking `text` for it: the compiler then drops the branch, and each token waits for the last.
        if lexer.remainder().first() == Some(&b' ') {
            lexer.bump(1);
        }
        let Some(result) = lexer.next() else {
            *token = Token { kind: TokenKind::End, span: Span::new(text.len(), text.len()) };
            return;
        };
        let span = lexer.span();
        let Ok(pattern) = result else {
            *token = unknown(text, span.start);
            return;
        };
        *token = Token { kind: pattern.into(), span: Span::new(span.start, span.end) };
        // The parser may stop here, and would not use what is read beyond.
        if matches!(token.kind, TokenKind::Semicolon | TokenKind::Newline) {
            return;
        }
    }
}

/// The character at `start`, which no pattern matches. `logos` would report each of its bytes.
#[cold]
fn unknown(text: &[u8], start: usize) -> Token {
    let length = first_char(&text[start..]).map_or(1, char::len_utf8);
    Token { kind: TokenKind::Unknown, span: Span::new(start, start + length) }
}
