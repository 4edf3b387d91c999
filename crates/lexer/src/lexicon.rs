use logos::Logos;
use ourc_source::{Span, first_char};

use crate::Token;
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

    /// See [`Lexer::fill`](crate::Lexer::fill).
    #[inline]
    pub(crate) fn fill(self, text: &[u8], offset: &mut usize, tokens: &mut [Token]) -> usize {
        match self {
            Self::OurC => fill::<OurC>(text, offset, tokens),
            Self::Desk => fill::<Desk>(text, offset, tokens),
            Self::Expr => fill::<Expr>(text, offset, tokens),
            Self::Rb => fill::<Rb>(text, offset, tokens),
        }
    }
}

#[inline(never)]
fn fill<'a, Automaton>(text: &'a [u8], offset: &mut usize, tokens: &mut [Token]) -> usize
where
    Automaton: Logos<'a, Source = [u8], Extras = ()> + Into<TokenKind>,
{
    let (mut rest, mut count) = (&text[*offset..], 0);
    for token in tokens {
        // A `skip` pattern would cost a second pass through the automaton for each token.
        rest = rest.strip_prefix(b" ").unwrap_or(rest);
        while let [b' ' | b'\t' | b'\r' | b'\x0b' | b'\x0c', tail @ ..] = rest {
            rest = tail;
        }
        let mut lexer = Automaton::lexer(rest);
        let (kind, length) = match lexer.next() {
            Some(Ok(known)) => (known.into(), lexer.span().end),
            Some(Err(_)) => (Unknown, unknown_length(rest)),
            None => (End, 0),
        };
        let start = text.len() - rest.len();
        *token = Token { kind, span: Span::new(start, start + length) };
        (rest, count) = (&rest[length..], count + 1);
        if matches!(kind, Semicolon | Newline | End) && (count > 1 || kind != Newline) {
            break;
        }
    }
    *offset = text.len() - rest.len();
    count
}

/// An unknown token is a whole character, where `logos` would give each of its bytes.
#[cold]
fn unknown_length(text: &[u8]) -> usize {
    first_char(text).map_or(1, char::len_utf8)
}

/// Defines a `logos` automaton from the patterns that all dialects share, and those given.
macro_rules! automaton {
    ($name:ident: $(#[$pattern:meta])*) => {
        #[derive(Logos)]
        #[logos(utf8 = false)]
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

        impl From<$name> for TokenKind {
            fn from($name::Token(kind): $name) -> Self {
                kind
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
    #[token("=", |_| Equal)]
    #[token("<>", |_| NotEqual)]
    #[token("<", |_| Less)]
    #[token("<=", |_| LessOrEqual)]
    #[token(">", |_| Greater)]
    #[token(">=", |_| GreaterOrEqual)]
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
