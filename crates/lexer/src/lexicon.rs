use std::ops::Range;

use logos::Logos;

use crate::Relation::*;
use crate::TokenKind::{self, *};

/// A set of token patterns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexicon {
    /// Ints and floats, `:=`, relations and `//` comments.
    OurC,
    /// The four operators and `;`.
    Desk,
    /// Adds `%` and `^`, and has no `;`.
    Expr,
    /// Adds `**`, and `_` in names.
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

    /// The first token of `text`.
    #[inline]
    pub(crate) fn scan(self, text: &[u8]) -> (TokenKind, Range<usize>) {
        match self {
            Self::OurC => OurC::scan(text),
            Self::Desk => Desk::scan(text),
            Self::Expr => Expr::scan(text),
            Self::Rb => Rb::scan(text),
        }
    }
}

/// Defines a `logos` automaton from the patterns that all dialects share, and those given.
macro_rules! automaton {
    ($name:ident: $(#[$pattern:meta])*) => {
        #[derive(Logos)]
        #[logos(utf8 = false, skip r"[ \t\x0b\x0c\r]+")]
        enum $name {
            #[token("+", |_| Plus)]
            #[token("-", |_| Minus)]
            #[token("*", |_| Star)]
            #[token("/", |_| Slash)]
            #[token("(", |_| Open)]
            #[token(")", |_| Close)]
            #[token("\n", |_| Newline)]
            $(#[$pattern])*
            Token(TokenKind),
        }

        impl $name {
            #[inline]
            fn scan(text: &[u8]) -> (TokenKind, Range<usize>) {
                let mut lexer = Self::lexer(text);
                let kind = match lexer.next() {
                    Some(Ok(Self::Token(kind))) => kind,
                    Some(Err(())) => Unknown,
                    None => End,
                };
                (kind, lexer.span())
            }
        }
    };
}

/// Adds the patterns that the three calculators share.
macro_rules! calculator {
    ($name:ident: $(#[$pattern:meta])*) => {
        automaton! { $name:
            #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", |_| Float)]
            #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)[eE][+-]?", |_| Malformed)]
            #[token("=", |_| Assign)]
            #[regex(r"#(?-u:[^\n])*", |_| Comment, allow_greedy = true)]
            $(#[$pattern])*
        }
    };
}

automaton! { OurC:
    #[regex("[A-Za-z][A-Za-z0-9_]*", |_| Name)]
    #[regex("[0-9]+", |_| Int)]
    #[regex(r"[0-9]+\.[0-9]*|\.[0-9]+", |_| Float)]
    #[token(":=", |_| Assign)]
    #[token("=", |_| Relation(Equal))]
    #[token("<>", |_| Relation(NotEqual))]
    #[token("<", |_| Relation(Less))]
    #[token("<=", |_| Relation(LessOrEqual))]
    #[token(">", |_| Relation(Greater))]
    #[token(">=", |_| Relation(GreaterOrEqual))]
    #[token(";", |_| Semicolon)]
    #[regex(r"//(?-u:[^\n])*", |_| Comment, allow_greedy = true)]
}

calculator! { Desk:
    #[regex("[A-Za-z][A-Za-z0-9]*", |_| Name)]
    #[token(";", |_| Semicolon)]
}

calculator! { Expr:
    #[regex("[A-Za-z][A-Za-z0-9]*", |_| Name)]
    #[token("%", |_| Percent)]
    #[token("^", |_| Power)]
}

calculator! { Rb:
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |_| Name)]
    #[token("**", |_| Power)]
    #[token(";", |_| Semicolon)]
}
