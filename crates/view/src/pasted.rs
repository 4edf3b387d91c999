//! Recognises the judge's test number at a prompt, where it has been read as the start of a command.

use ourc_lexer::TokenKind;
use ourc_parser::{Keyword, Word};
use ourc_session::Session;

/// The open command of `session`, if it is just an int that `next_line` does not continue. That line
/// is part of `entry`, which is all that was typed or pasted at once.
pub fn pasted_test_number<'a>(
    session: &'a Session,
    next_line: &str,
    entry: &str,
) -> Option<&'a [u8]> {
    let (spec, pending) = (session.spec(), session.pending());
    let mut open = spec.tokens(pending).filter(|token| !token.kind.is_layout());
    let number =
        open.next().filter(|token| token.kind == TokenKind::Int && open.next().is_none())?;
    let quits = |line: &str| {
        let first = spec.tokens(line.as_bytes()).next_token().span;
        spec.grammar.word(first.of(line.as_bytes())) == Word::Keyword(Keyword::Quit)
    };
    let opens_command = match spec.tokens(next_line.as_bytes()).next_token().kind {
        TokenKind::Name | TokenKind::Int | TokenKind::Float | TokenKind::Open => true,
        // Only the judge's input has a `quit` to paste, so there even a sign opens a command.
        other => !other.is_layout() && entry.lines().skip(1).any(quits),
    };
    opens_command.then(|| number.span.of(pending))
}
