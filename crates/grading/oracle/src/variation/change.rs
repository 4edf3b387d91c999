//! The one thing in which a variation differs from its script, and the words for that.

use std::fmt;
use std::mem::discriminant;

use crate::coordinates::Gap;

/// One change to a script. The strings are pieces of that script, or what takes their place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "`Display` has the sentence for each")]
pub enum Change {
    Replaced { old: String, new: String },
    NameByNumber,
    IntByFloat,
    FloatByInt,
    OtherStray(String),
    VariableByValue,
    NumberByVariable,
    NameDefined,
    NameRespelt { old: String, new: String },
    ParenthesesRemoved,
    ParenthesesAdded(String),
    OperandsSwapped,
    GapChanged { before: String, gap: Gap, after: String },
    CommentRemoved,
    Removed(String),
    NothingAfter(String),
    SemicolonAfter(String),
    NothingBefore(String),
    Prefixed(String),
    PlainTestNumber,
}

impl Change {
    /// Whether the two differ at most in which pieces of the script they change.
    pub fn is_same_kind(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::GapChanged { gap, .. }, Self::GapChanged { gap: other, .. }) => gap == other,
            _ => discriminant(self) == discriminant(other),
        }
    }
}

/// A clause that can follow "Passes when".
impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Replaced { old, new } => write!(f, "`{old}` is replaced by `{new}`"),
            Self::NameByNumber => f.write_str("a name is replaced by a number"),
            Self::IntByFloat => f.write_str("an int is replaced by a float"),
            Self::FloatByInt => f.write_str("a float is replaced by an int"),
            Self::OtherStray(old) => write!(f, "`{old}` is replaced by another stray character"),
            Self::VariableByValue => f.write_str("the variable is replaced by its value"),
            Self::NumberByVariable => f.write_str("the number is put in a variable"),
            Self::NameDefined => f.write_str("the name is defined"),
            Self::NameRespelt { old, new } => write!(f, "the name `{old}` is spelt `{new}`"),
            Self::ParenthesesRemoved => f.write_str("the parentheses are left out"),
            Self::ParenthesesAdded(text) => write!(f, "`{text}` is put in parentheses"),
            Self::OperandsSwapped => f.write_str("the operands are swapped"),
            Self::GapChanged { before, gap, after } => {
                let gap = match gap {
                    Gap::Nothing => "nothing",
                    Gap::Space => "a space",
                    Gap::LineEnd => "a line end",
                    Gap::Comment => "a comment",
                };
                write!(f, "{gap} stands between `{before}` and `{after}`")
            }
            Self::CommentRemoved => f.write_str("the comment is left out"),
            Self::Removed(text) => write!(f, "`{text}` is left out"),
            Self::NothingAfter(text) => write!(f, "nothing follows `{text}`"),
            Self::SemicolonAfter(text) => write!(f, "`;` follows `{text}`"),
            Self::NothingBefore(text) => write!(f, "nothing comes before `{text}`"),
            Self::Prefixed(text) => write!(f, "`{text}` is put before the command"),
            Self::PlainTestNumber => f.write_str("the test number is 1"),
        }
    }
}
