//! What the parser found, and what it expected in its place.

use ourc_lexer::Token;
use ourc_source::Span;

/// A token that the parser could not take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// The token.
    pub found: Token,
    /// The token before it, which means nothing if it opens the command.
    pub previous: Span,
    /// Why not.
    pub kind: SyntaxErrorKind,
}

/// Why the parser could not take a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SyntaxErrorKind {
    /// The grammar calls for something else.
    Expected(Expected),
    /// It would nest deeper than [`NESTING_LIMIT`](crate::NESTING_LIMIT).
    TooDeep,
}

/// What the grammar allows at some point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    /// The start of a command.
    Command,
    /// An operand, with a sign or without.
    Operand,
    /// What may follow the sign that was just read.
    Unsigned,
    /// The `(` after a function's name.
    Open,
    /// An operator, or the `)` that matches an earlier `(`.
    Close {
        /// That `(`.
        open: Span,
        /// Whether it belongs to a call.
        call: bool,
    },
    /// The variable to clear.
    Name,
    /// The end of the command, or more of what is complete so far.
    End(Complete),
}

/// What a command would be if it ended here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Complete {
    /// A bare expression.
    Sum,
    /// An assignment, whose sign has this span.
    Assignment(Span),
    /// A comparison, whose operator has this span.
    Comparison(Span),
    /// A keyword's command, to which nothing can be added.
    Keyword,
}
