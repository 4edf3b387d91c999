//! The errors that are found without evaluating.

use std::collections::TryReserveError;

use ourc_lexer::TokenKind;
use ourc_parser::{Expected, SyntaxError, SyntaxErrorKind};
use ourc_source::Span;

/// The first error of a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CheckError {
    /// What is wrong.
    pub kind: CheckErrorKind,
    /// Where.
    pub span: Span,
    /// The token at which a reader of one token at a time would have stopped.
    pub last_read: Span,
}

/// Why a phase gives up on a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop<Error = CheckError> {
    /// The command has an error.
    Error(Error),
    /// Its nodes or its names have outgrown the memory.
    OutOfMemory,
}

/// A table could not grow.
#[derive(Debug)]
pub(crate) struct OutOfMemory;

impl From<TryReserveError> for OutOfMemory {
    fn from(_: TryReserveError) -> Self {
        Self
    }
}

impl<Error> From<OutOfMemory> for Stop<Error> {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

impl<Error> From<TryReserveError> for Stop<Error> {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

/// An error that is found without evaluating.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CheckErrorKind {
    /// Text that is no token, and what was expected in its place.
    Unrecognized(Expected),
    /// A token that the grammar does not allow here, and what it does allow.
    Unexpected(TokenKind, Expected),
    /// The input ended inside the command.
    Unfinished(Expected),
    /// Nesting past the limit.
    TooDeep,
    /// A name is read that has no value.
    Undefined,
    /// A name is cleared that has no value.
    NothingToClear,
    /// A constant is assigned.
    Constant,
    /// A divisor is written as zero.
    ZeroDivisor,
    /// A number is too large for its type.
    HugeLiteral,
}

impl From<SyntaxError> for CheckError {
    /// Of one token's errors, being unrecognized outranks being unexpected.
    fn from(SyntaxError { found, previous, kind }: SyntaxError) -> Self {
        let kind = match kind {
            SyntaxErrorKind::TooDeep => CheckErrorKind::TooDeep,
            SyntaxErrorKind::Expected(expected) => match found.kind {
                kind if kind.is_unrecognized() => CheckErrorKind::Unrecognized(expected),
                TokenKind::End => CheckErrorKind::Unfinished(expected),
                kind => CheckErrorKind::Unexpected(kind, expected),
            },
        };
        // Where something is missing, it is missing straight after the last token.
        let span = if found.kind.is_layout() { previous.after() } else { found.span };
        Self { kind, span, last_read: found.span }
    }
}
