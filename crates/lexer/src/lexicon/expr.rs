//! The tokens of `expr`: those of `desk` with `%` and `^`, and without `;`.

use logos::Logos;

use crate::TokenKind;

#[derive(Logos)]
#[logos(utf8 = false, skip r"[ \t\r\x0b\x0c]+")]
#[logos(subpattern digits = r"[0-9]+\.?[0-9]*|\.[0-9]+")]
pub(super) enum Expr {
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
    #[token("%")]
    Percent,
    #[token("^")]
    Power,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("=")]
    Assign,
    #[token("\n")]
    Newline,
    #[regex(r"#(?-u:[^\n])*", allow_greedy = true)]
    Comment,
}

impl From<Expr> for TokenKind {
    fn from(token: Expr) -> Self {
        match token {
            Expr::Name => Self::Name,
            Expr::Float => Self::Float,
            Expr::Malformed => Self::Malformed,
            Expr::Plus => Self::Plus,
            Expr::Minus => Self::Minus,
            Expr::Star => Self::Star,
            Expr::Slash => Self::Slash,
            Expr::Percent => Self::Percent,
            Expr::Power => Self::Power,
            Expr::Open => Self::Open,
            Expr::Close => Self::Close,
            Expr::Assign => Self::Assign,
            Expr::Newline => Self::Newline,
            Expr::Comment => Self::Comment,
        }
    }
}
