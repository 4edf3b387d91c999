//! The stable codes of reports, such as `E0301`.

use std::fmt;

/// The stable name of a kind of report, such as `E0301`. It never changes its meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code(&'static str);

/// A family of codes, which share their first three characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    /// `E01`: text that is no token.
    Unrecognized,
    /// `E02`: a token in the wrong place.
    Unexpected,
    /// `E03`: a name without a value.
    Undefined,
    /// `E04`: arithmetic without a result.
    Evaluation,
    /// `E05`: past a limit.
    Limit,
    /// `W`: not an error.
    Warning,
}

impl Code {
    pub(crate) const UNKNOWN_CHARACTER: Self = Self("E0101");
    pub(crate) const MALFORMED_NUMBER: Self = Self("E0102");
    pub(crate) const UNDECODABLE: Self = Self("E0103");
    pub(crate) const MISSING_OPERAND: Self = Self("E0201");
    pub(crate) const MISSING_OPERATOR: Self = Self("E0202");
    pub(crate) const UNCLOSED: Self = Self("E0203");
    pub(crate) const UNOPENED: Self = Self("E0204");
    pub(crate) const MISPLACED_SIGN: Self = Self("E0205");
    pub(crate) const MISPLACED_COMPARISON: Self = Self("E0206");
    pub(crate) const MISPLACED_ASSIGNMENT: Self = Self("E0207");
    pub(crate) const UNFINISHED: Self = Self("E0208");
    pub(crate) const BARE_FUNCTION: Self = Self("E0209");
    pub(crate) const MISUSED_KEYWORD: Self = Self("E0210");
    pub(crate) const CONSTANT: Self = Self("E0211");
    pub(crate) const UNDEFINED: Self = Self("E0301");
    pub(crate) const NOTHING_TO_CLEAR: Self = Self("E0302");
    pub(crate) const DIVISION_BY_ZERO: Self = Self("E0401");
    pub(crate) const OVERFLOW: Self = Self("E0402");
    pub(crate) const HUGE_LITERAL: Self = Self("E0403");
    pub(crate) const DOMAIN: Self = Self("E0404");
    pub(crate) const TOO_DEEP: Self = Self("E0501");
    pub(crate) const TEST_NUMBER: Self = Self("W0101");
    pub(crate) const SIGNED_BASE: Self = Self("W0201");
    pub(crate) const SELF_COMPARISON: Self = Self("W0202");
    pub(crate) const PERCENTAGE: Self = Self("W0203");
    pub(crate) const FALSE_UPDATE: Self = Self("W0204");
    pub(crate) const COMMENTED_DIVISOR: Self = Self("W0205");
    pub(crate) const INDENTED_SIGN: Self = Self("W0206");
    pub(crate) const UNASSIGNED: Self = Self("W0301");

    /// The code as it is printed.
    pub fn as_str(self) -> &'static str {
        self.0
    }

    /// Its family.
    pub fn category(self) -> Category {
        match &self.0[..3] {
            "E01" => Category::Unrecognized,
            "E02" => Category::Unexpected,
            "E03" => Category::Undefined,
            "E04" => Category::Evaluation,
            "E05" => Category::Limit,
            _ => Category::Warning,
        }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl Category {
    /// The name that JSON output gives it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Unrecognized => "unrecognized",
            Self::Unexpected => "unexpected",
            Self::Undefined => "undefined",
            Self::Evaluation => "evaluation",
            Self::Limit => "limit",
            Self::Warning => "warning",
        }
    }
}
