//! The tokens of `desk`: floats with exponents, the four operators, `;` and `#` comments.

use logos::Logos;

use crate::TokenKind;

#[derive(Logos)]
#[logos(utf8 = false, skip r"[ \t\r\x0b\x0c]+")]
#[logos(subpattern digits = r"[0-9]+\.?[0-9]*|\.[0-9]+")]
pub(super) enum Desk {
    #[regex("[A-Za-z][A-Za-z0-9]*")]
    Name,
    #[regex("(?&digits)([eE][+-]?[0-9]+)?")]
    Float,
    #[regex("(?&digits)[eE][+-]?")]
    Malformed,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("=")]
    Assign,
    #[token(";")]
    Semicolon,
    #[token("\n")]
    Newline,
    #[regex(r"#(?-u:[^\n])*", allow_greedy = true)]
    Comment,
}

impl From<Desk> for TokenKind {
    fn from(token: Desk) -> Self {
        match token {
            Desk::Name => Self::Name,
            Desk::Float => Self::Float,
            Desk::Malformed => Self::Malformed,
            Desk::Plus => Self::Plus,
            Desk::Minus => Self::Minus,
            Desk::Star => Self::Star,
            Desk::Slash => Self::Slash,
            Desk::Open => Self::Open,
            Desk::Close => Self::Close,
            Desk::Assign => Self::Assign,
            Desk::Semicolon => Self::Semicolon,
            Desk::Newline => Self::Newline,
            Desk::Comment => Self::Comment,
        }
    }
}
