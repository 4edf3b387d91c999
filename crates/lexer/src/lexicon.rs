use logos::Logos;

use crate::Token;
use crate::TokenKind::*;
use crate::batch::{self, Batch, record};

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

    #[inline(always)]
    pub(crate) fn fill(self, text: &[u8], offset: usize, tokens: &mut [Token]) -> usize {
        match self {
            Self::OurC => batch::fill::<OurC>(text, offset, tokens),
            Self::Desk => batch::fill::<Desk>(text, offset, tokens),
            Self::Expr => batch::fill::<Expr>(text, offset, tokens),
            Self::Rb => batch::fill::<Rb>(text, offset, tokens),
        }
    }
}

/// Defines a `logos` automaton from the given patterns and those that all dialects share.
macro_rules! automaton {
    ($name:ident: $($pattern:literal => $kind:ident,)*) => {
        automaton! { @all $name:
            r"\+" => Plus,
            "-" => Minus,
            r"\*" => Star,
            "/" => Slash,
            r"\(" => Open,
            r"\)" => Close,
            "\n" => Newline,
            $($pattern => $kind,)*
        }
    };
    (@all $name:ident: $($pattern:literal => $kind:ident,)*) => {
        #[derive(Logos)]
        #[logos(utf8 = false, extras = Batch<'s>, skip r"[ \t\r\x0b\x0c]+")]
        enum $name {
            $(#[regex($pattern, |lexer| record(lexer, $kind), allow_greedy = true)])*
            EndOfBatch,
        }
    };
}

/// Adds the patterns that the three calculators share.
macro_rules! calculator {
    ($name:ident: $($pattern:literal => $kind:ident,)*) => {
        automaton! { $name:
            r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?" => Float,
            r"([0-9]+\.?[0-9]*|\.[0-9]+)[eE][+-]?" => Malformed,
            "=" => Assign,
            r"#(?-u:[^\n])*" => Comment,
            $($pattern => $kind,)*
        }
    };
}

automaton! { OurC:
    "[A-Za-z][A-Za-z0-9_]*" => Name,
    "[0-9]+" => Int,
    r"[0-9]+\.[0-9]*|\.[0-9]+" => Float,
    ":=" => Assign,
    "=" => Equal,
    "<>" => NotEqual,
    "<" => Less,
    "<=" => LessOrEqual,
    ">" => Greater,
    ">=" => GreaterOrEqual,
    ";" => Semicolon,
    r"//(?-u:[^\n])*" => Comment,
}

calculator! { Desk:
    "[A-Za-z][A-Za-z0-9]*" => Name,
    ";" => Semicolon,
}

calculator! { Expr:
    "[A-Za-z][A-Za-z0-9]*" => Name,
    "%" => Percent,
    r"\^" => Power,
}

calculator! { Rb:
    "[A-Za-z_][A-Za-z0-9_]*" => Name,
    r"\*\*" => Power,
    ";" => Semicolon,
}
