//! The tokens of `rb`: those of `desk` with `**`, and with `_` in names.

use logos::Logos;

use crate::TokenKind;

#[derive(Logos)]
#[logos(utf8 = false, skip r"[ \t\r\x0b\x0c]+")]
#[logos(subpattern digits = r"[0-9]+\.?[0-9]*|\.[0-9]+")]
pub(super) enum Rb {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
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
    #[token("**")]
    Power,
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

impl From<Rb> for TokenKind {
    fn from(token: Rb) -> Self {
        match token {
            Rb::Name => Self::Name,
            Rb::Float => Self::Float,
            Rb::Malformed => Self::Malformed,
            Rb::Plus => Self::Plus,
            Rb::Minus => Self::Minus,
            Rb::Star => Self::Star,
            Rb::Slash => Self::Slash,
            Rb::Power => Self::Power,
            Rb::Open => Self::Open,
            Rb::Close => Self::Close,
            Rb::Assign => Self::Assign,
            Rb::Semicolon => Self::Semicolon,
            Rb::Newline => Self::Newline,
            Rb::Comment => Self::Comment,
        }
    }
}
