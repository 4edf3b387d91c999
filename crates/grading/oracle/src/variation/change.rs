//! The kinds of thing in which a variation differs from its script.

use crate::coordinates::Gap;

/// One kind of change to a script. The inputs that are shown beside a failure differ in this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Change {
    Replaced,
    NameByNumber,
    IntByFloat,
    FloatByInt,
    OtherStray,
    VariableByValue,
    NumberByVariable,
    NameDefined,
    NameRespelt,
    ParenthesesRemoved,
    ParenthesesAdded,
    OperandsSwapped,
    GapBecomes(Gap),
    CommentRemoved,
    Removed,
    NothingAfter,
    SemicolonAfter,
    NothingBefore,
    Prefixed,
    PlainTestNumber,
}
