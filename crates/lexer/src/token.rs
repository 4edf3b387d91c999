//! The kinds of token that all dialects share, with the `logos` patterns of OurC.

use logos::Logos;
use ourc_source::Span;

/// One word of a script.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it is.
    pub span: Span,
}

/// The tokens of all dialects, by meaning: `:=` in OurC and `=` elsewhere are both `Assign`.
///
/// The patterns here are OurC's. Each other dialect has an enum of its own, in `lexicon/`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Logos)]
#[logos(utf8 = false, skip r"[ \t\r\x0b\x0c]+")]
pub enum TokenKind {
    /// A variable, a function or a keyword.
    #[regex("[A-Za-z][A-Za-z0-9_]*")]
    Name,
    /// A number of type int.
    #[regex("[0-9]+")]
    Int,
    /// A number of type float. In a dialect without ints, that is every number.
    #[regex(r"[0-9]+\.[0-9]*|\.[0-9]+")]
    Float,
    /// `+`
    #[token("+")]
    Plus,
    /// `-`
    #[token("-")]
    Minus,
    /// `*`
    #[token("*")]
    Star,
    /// `/`
    #[token("/")]
    Slash,
    /// `%`
    Percent,
    /// `^` or `**`
    Power,
    /// `(`
    #[token("(")]
    Open,
    /// `)`
    #[token(")")]
    Close,
    /// `:=` or `=`
    #[token(":=")]
    Assign,
    /// `=` in OurC
    #[token("=")]
    Equal,
    /// `<>`
    #[token("<>")]
    NotEqual,
    /// `<`
    #[token("<")]
    Less,
    /// `<=`
    #[token("<=")]
    LessOrEqual,
    /// `>`
    #[token(">")]
    Greater,
    /// `>=`
    #[token(">=")]
    GreaterOrEqual,
    /// A number whose exponent has no digits.
    Malformed,
    /// One character that starts no token, or one undecodable byte.
    Unknown,
    /// `;`
    #[token(";")]
    Semicolon,
    /// The end of a line.
    #[token("\n")]
    Newline,
    /// The end of the text.
    #[default]
    End,
    /// A comment, without its line's end.
    #[regex(r"//(?-u:[^\n])*", allow_greedy = true)]
    Comment,
}

/// A comparison operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `=`
    Equal,
    /// `<>`
    NotEqual,
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterOrEqual,
}

impl TokenKind {
    /// The name that `ourc tokens` shows.
    pub fn name(self) -> &'static str {
        match self {
            Self::Name => "name",
            Self::Int => "int",
            Self::Float => "float",
            Self::Plus => "plus",
            Self::Minus => "minus",
            Self::Star => "star",
            Self::Slash => "slash",
            Self::Percent => "percent",
            Self::Power => "power",
            Self::Open => "open",
            Self::Close => "close",
            Self::Assign => "assign",
            Self::Equal
            | Self::NotEqual
            | Self::Less
            | Self::LessOrEqual
            | Self::Greater
            | Self::GreaterOrEqual => "relation",
            Self::Semicolon => "semicolon",
            Self::Newline => "newline",
            Self::Comment => "comment",
            Self::Malformed => "malformed",
            Self::Unknown => "unrecognized",
            Self::End => "end",
        }
    }

    /// The comparison that this token makes, if any.
    pub fn relation(self) -> Option<Relation> {
        Some(match self {
            Self::Equal => Relation::Equal,
            Self::NotEqual => Relation::NotEqual,
            Self::Less => Relation::Less,
            Self::LessOrEqual => Relation::LessOrEqual,
            Self::Greater => Relation::Greater,
            Self::GreaterOrEqual => Relation::GreaterOrEqual,
            _ => return None,
        })
    }

    /// Whether this is an int or a float.
    pub fn is_number(self) -> bool {
        matches!(self, Self::Int | Self::Float)
    }

    /// Whether this stands between two operands.
    pub fn is_operator(self) -> bool {
        use TokenKind::*;
        matches!(self, Plus | Minus | Star | Slash | Percent | Power) || self.relation().is_some()
    }

    /// Whether this is a comment, or the end of a line or of the text.
    pub fn is_layout(self) -> bool {
        matches!(self, Self::Comment | Self::Newline | Self::End)
    }

    /// Whether this is text that the dialect has no token for.
    pub fn is_unrecognized(self) -> bool {
        matches!(self, Self::Malformed | Self::Unknown)
    }
}
