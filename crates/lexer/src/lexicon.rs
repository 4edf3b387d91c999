//! The `logos` patterns of each dialect. Each line gives a pattern and the kind of its token.
//! Of two patterns that match, the longer match wins.

use logos::Logos;

use crate::Token;
use crate::TokenKind::*;
use crate::batch::{Batch, emit, scan};

/// Ints and floats, `:=`, relations and `//` comments.
#[derive(Logos)]
#[logos(utf8 = false, extras = Batch<'s>, skip r"[ \t\r\x0b\x0c]+")]
enum OurC {
    #[regex("[A-Za-z][A-Za-z0-9_]*", |lex| emit(lex, Name))]
    #[regex("[0-9]+", |lex| emit(lex, Int))]
    #[regex(r"[0-9]+\.[0-9]*|\.[0-9]+", |lex| emit(lex, Float))]
    #[token("+", |lex| emit(lex, Plus))]
    #[token("-", |lex| emit(lex, Minus))]
    #[token("*", |lex| emit(lex, Star))]
    #[token("/", |lex| emit(lex, Slash))]
    #[token("(", |lex| emit(lex, Open))]
    #[token(")", |lex| emit(lex, Close))]
    #[token(":=", |lex| emit(lex, Assign))]
    #[token("=", |lex| emit(lex, Equal))]
    #[token("<>", |lex| emit(lex, NotEqual))]
    #[token("<", |lex| emit(lex, Less))]
    #[token("<=", |lex| emit(lex, LessOrEqual))]
    #[token(">", |lex| emit(lex, Greater))]
    #[token(">=", |lex| emit(lex, GreaterOrEqual))]
    #[token(";", |lex| emit(lex, Semicolon))]
    #[token("\n", |lex| emit(lex, Newline))]
    #[regex(r"//(?-u:[^\n])*", |lex| emit(lex, Comment), allow_greedy = true)]
    EndOfBatch,
}

/// The four operators, and `;`.
#[derive(Logos)]
#[logos(utf8 = false, extras = Batch<'s>, skip r"[ \t\r\x0b\x0c]+")]
#[logos(subpattern digits = r"[0-9]+\.?[0-9]*|\.[0-9]+")]
enum Desk {
    #[regex("[A-Za-z][A-Za-z0-9]*", |lex| emit(lex, Name))]
    #[regex("(?&digits)([eE][+-]?[0-9]+)?", |lex| emit(lex, Float))]
    #[regex("(?&digits)[eE][+-]?", |lex| emit(lex, Malformed))]
    #[token("+", |lex| emit(lex, Plus))]
    #[token("-", |lex| emit(lex, Minus))]
    #[token("*", |lex| emit(lex, Star))]
    #[token("/", |lex| emit(lex, Slash))]
    #[token("(", |lex| emit(lex, Open))]
    #[token(")", |lex| emit(lex, Close))]
    #[token("=", |lex| emit(lex, Assign))]
    #[token(";", |lex| emit(lex, Semicolon))]
    #[token("\n", |lex| emit(lex, Newline))]
    #[regex(r"#(?-u:[^\n])*", |lex| emit(lex, Comment), allow_greedy = true)]
    EndOfBatch,
}

/// Adds `%` and `^`, and has no `;`.
#[derive(Logos)]
#[logos(utf8 = false, extras = Batch<'s>, skip r"[ \t\r\x0b\x0c]+")]
#[logos(subpattern digits = r"[0-9]+\.?[0-9]*|\.[0-9]+")]
enum Expr {
    #[regex("[A-Za-z][A-Za-z0-9]*", |lex| emit(lex, Name))]
    #[regex("(?&digits)([eE][+-]?[0-9]+)?", |lex| emit(lex, Float))]
    #[regex("(?&digits)[eE][+-]?", |lex| emit(lex, Malformed))]
    #[token("+", |lex| emit(lex, Plus))]
    #[token("-", |lex| emit(lex, Minus))]
    #[token("*", |lex| emit(lex, Star))]
    #[token("/", |lex| emit(lex, Slash))]
    #[token("%", |lex| emit(lex, Percent))]
    #[token("^", |lex| emit(lex, Power))]
    #[token("(", |lex| emit(lex, Open))]
    #[token(")", |lex| emit(lex, Close))]
    #[token("=", |lex| emit(lex, Assign))]
    #[token("\n", |lex| emit(lex, Newline))]
    #[regex(r"#(?-u:[^\n])*", |lex| emit(lex, Comment), allow_greedy = true)]
    EndOfBatch,
}

/// Adds `**`, and `_` in names.
#[derive(Logos)]
#[logos(utf8 = false, extras = Batch<'s>, skip r"[ \t\r\x0b\x0c]+")]
#[logos(subpattern digits = r"[0-9]+\.?[0-9]*|\.[0-9]+")]
enum Rb {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lex| emit(lex, Name))]
    #[regex("(?&digits)([eE][+-]?[0-9]+)?", |lex| emit(lex, Float))]
    #[regex("(?&digits)[eE][+-]?", |lex| emit(lex, Malformed))]
    #[token("+", |lex| emit(lex, Plus))]
    #[token("-", |lex| emit(lex, Minus))]
    #[token("*", |lex| emit(lex, Star))]
    #[token("/", |lex| emit(lex, Slash))]
    #[token("**", |lex| emit(lex, Power))]
    #[token("(", |lex| emit(lex, Open))]
    #[token(")", |lex| emit(lex, Close))]
    #[token("=", |lex| emit(lex, Assign))]
    #[token(";", |lex| emit(lex, Semicolon))]
    #[token("\n", |lex| emit(lex, Newline))]
    #[regex(r"#(?-u:[^\n])*", |lex| emit(lex, Comment), allow_greedy = true)]
    EndOfBatch,
}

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

    /// Fills `tokens` from `offset` on, up to the first that may end a command.
    #[inline(always)]
    pub(crate) fn scan(self, text: &[u8], offset: usize, tokens: &mut [Token]) {
        match self {
            Self::OurC => scan::<OurC>(text, offset, tokens),
            Self::Desk => scan::<Desk>(text, offset, tokens),
            Self::Expr => scan::<Expr>(text, offset, tokens),
            Self::Rb => scan::<Rb>(text, offset, tokens),
        }
    }
}
