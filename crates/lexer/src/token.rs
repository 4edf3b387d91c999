use ourc_source::Span;

/// One word of a script.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it is.
    pub span: Span,
}

/// The tokens of all dialects, by meaning: `:=` in OurC and `=` elsewhere are both `Assign`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A variable, a function or a keyword.
    Name,
    /// A number of type int.
    Int,
    /// A number of type float. In a dialect without ints, that is every number.
    Float,
    /// `+`
    Plus,
    /// `-`
    Minus,
    /// `*`
    Star,
    /// `/`
    Slash,
    /// `%`
    Percent,
    /// `^` or `**`
    Power,
    /// `(`
    Open,
    /// `)`
    Close,
    /// `:=` or `=`
    Assign,
    /// A comparison operator.
    Relation(Relation),
    /// `;`
    Semicolon,
    /// The end of a line.
    Newline,
    /// A comment, without its line's end.
    Comment,
    /// A number whose exponent has no digits.
    Malformed,
    /// One character that starts no token, or one undecodable byte.
    Unknown,
    /// The end of the text.
    End,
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
            Self::Relation(_) => "relation",
            Self::Semicolon => "semicolon",
            Self::Newline => "newline",
            Self::Comment => "comment",
            Self::Malformed => "malformed",
            Self::Unknown => "unrecognized",
            Self::End => "end",
        }
    }

    /// Whether this is an int or a float.
    pub fn is_number(self) -> bool {
        matches!(self, Self::Int | Self::Float)
    }

    /// Whether this stands between two operands.
    pub fn is_operator(self) -> bool {
        use TokenKind::*;
        matches!(self, Plus | Minus | Star | Slash | Percent | Power | Relation(_))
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
