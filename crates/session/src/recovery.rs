//! Error recovery: how much text is dropped after an error.

use ourc_dialect::{Recovery, Spec};
use ourc_lexer::{Lexer, TokenKind};
use ourc_source::Span;

use crate::CommandError;

/// What is dropped after an error.
pub(crate) struct Dropped {
    /// The tokens among it, from the first to the last.
    pub(crate) tokens: Option<Span>,
    /// Where the next command starts.
    pub(crate) end: usize,
}

/// Skips from the last token that was read, which may itself be the one that ends the skipping.
/// If that token was only looked at, past the offending text, it is among what is dropped.
pub(crate) fn skip(spec: &Spec, text: &[u8], error: &CommandError) -> Dropped {
    let last_read = error.last_read;
    // A command that was evaluated has been used to its end.
    let used = if error.operation.is_some() { last_read } else { error.span };
    let is_stop = |kind| match spec.recovery {
        Recovery::Line => kind == TokenKind::Newline,
        Recovery::Statement => spec.grammar.is_terminator(kind),
    };
    let mut lexer = Lexer::new(spec.lexicon, text, last_read.start());
    let tokens = lexer
        .by_ref()
        // A signed number counts as one token, and may hold a line's end.
        .skip_while(|token| token.span.end() < last_read.end())
        .take_while(|token| !is_stop(token.kind))
        .filter(|token| token.span.start() >= used.end() && !token.kind.is_layout())
        .map(|token| token.span)
        .reduce(Span::to);
    Dropped { tokens, end: lexer.offset() }
}
