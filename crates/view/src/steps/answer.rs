//! The answers to the three questions: recognized? allowed here? defined?

use ourc_checker::CheckErrorKind;
use ourc_lexer::TokenKind;
use ourc_parser::{Complete, Expected, Signs};
use ourc_report::Rival;
use serde::Serialize;

/// One of the three questions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Question {
    /// Is it a token?
    Recognized,
    /// Does the grammar allow it here?
    Allowed,
    /// Has the name a value?
    Defined,
}

impl Question {
    /// The question that a `rival` of the reported error would have failed.
    pub fn failed_by(rival: Rival) -> Self {
        match rival {
            Rival::WaitingName | Rival::RefusedName => Self::Defined,
            Rival::LaterUnexpected => Self::Allowed,
            Rival::LaterUnrecognized => Self::Recognized,
        }
    }
}

/// The answer to one question about one token, with its reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Answer {
    /// An earlier question has failed.
    NotAsked,

    /// It is a token of the dialect.
    Recognized,
    /// It is none.
    Unrecognized,
    /// The input ends here.
    EndOfInput,

    /// The grammar allows it here.
    Allowed,
    /// No command starts with it.
    CannotOpen,
    /// An operand must come.
    NeedsOperand,
    /// A number must follow the sign.
    NeedsNumber,
    /// An operand without a sign must follow the sign.
    NeedsUnsigned,
    /// A `(` must follow the function.
    NeedsOpen,
    /// It neither continues the expression nor closes its parenthesis.
    NeedsClose,
    /// The variable to clear must come.
    NeedsName,
    /// It neither continues the command nor ends it.
    NeedsEnd,
    /// It would be the command's second comparison.
    SecondComparison,
    /// It would compare inside an assignment.
    AssignedComparison,
    /// It would compare inside parentheses.
    NestedComparison,
    /// It would assign to what is no name, or where no assignment can stand.
    MisplacedAssignment,
    /// It would close a parenthesis, and none is open.
    Unopened,
    /// The command is not complete at the end of the input.
    Unfinished,
    /// It would assign a constant.
    Constant,
    /// It would nest past the limit.
    TooDeep,

    /// There is no name to look up.
    NoName,
    /// A function or a keyword is not looked up.
    Reserved,
    /// The name waits for the next token, which may assign it.
    Waits,
    /// The name is being assigned, so it needs no value.
    Assigned,
    /// The name has a value.
    Defined,
    /// The name has none.
    Undefined,
    /// The name has none, and the dialect takes it as 0.
    ReadAsZero,
}

/// An answer without its reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Mark {
    /// The token passes.
    Yes,
    /// The command fails.
    No,
    /// The answer is no, and the command goes on.
    Warned,
    /// The question is put off.
    Later,
    /// The question is not asked.
    Blank,
}

impl Answer {
    /// What it comes to.
    pub fn mark(self) -> Mark {
        use Answer::*;
        match self {
            Recognized | Allowed | Defined => Mark::Yes,
            NotAsked | EndOfInput | NoName | Reserved | Assigned => Mark::Blank,
            Waits => Mark::Later,
            ReadAsZero => Mark::Warned,
            Unrecognized | CannotOpen | NeedsOperand | NeedsNumber | NeedsUnsigned | NeedsOpen
            | NeedsClose | NeedsName | NeedsEnd | SecondComparison | AssignedComparison
            | NestedComparison | MisplacedAssignment | Unopened | Unfinished | Constant
            | TooDeep | Undefined => Mark::No,
        }
    }

    /// Why the token at which `error` was found is not allowed, if that is the error.
    pub(super) fn refusal(error: CheckErrorKind, signs: Signs) -> Option<Self> {
        Some(match error {
            CheckErrorKind::Unexpected(found, expected) => Self::unexpected(found, expected, signs),
            CheckErrorKind::Unfinished(_) => Self::Unfinished,
            CheckErrorKind::Constant => Self::Constant,
            CheckErrorKind::TooDeep => Self::TooDeep,
            _ => return None,
        })
    }

    /// The rule of the grammar that keeps `found` out of a place where something else is `expected`.
    fn unexpected(found: TokenKind, expected: Expected, signs: Signs) -> Self {
        let compares = found.relation().is_some();
        match expected {
            Expected::Command => Self::CannotOpen,
            Expected::Operand => Self::NeedsOperand,
            Expected::Unsigned if signs == Signs::OnNumbers => Self::NeedsNumber,
            Expected::Unsigned => Self::NeedsUnsigned,
            Expected::Open => Self::NeedsOpen,
            Expected::Name => Self::NeedsName,
            Expected::End(Complete::Keyword) => Self::NeedsEnd,
            _ if found == TokenKind::Assign => Self::MisplacedAssignment,
            Expected::Close { .. } if compares => Self::NestedComparison,
            Expected::Close { .. } => Self::NeedsClose,
            Expected::End(Complete::Comparison(_)) if compares => Self::SecondComparison,
            Expected::End(Complete::Assignment(_)) if compares => Self::AssignedComparison,
            Expected::End(_) if found == TokenKind::Close => Self::Unopened,
            Expected::End(_) => Self::NeedsEnd,
        }
    }
}
