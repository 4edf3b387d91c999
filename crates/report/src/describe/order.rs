//! Says why an error wins, where its command has another that a reader might expect to.

use ourc_checker::CheckErrorKind;
use ourc_dialect::ErrorKind;
use ourc_lexer::{Token, TokenKind};
use ourc_session::CommandError;

use super::fact;
use super::scene::Scene;
use crate::outranked::{Outranked, Rival, outranked};

/// A longer command is not searched for a division by zero.
const LONGEST_SEARCH: usize = 1024;

/// A note for each rival of `error` that is worth one.
pub(super) fn notes(error: &CommandError, scene: &Scene<'_>) -> Vec<String> {
    // A fix shows that the text is one slip, and not several errors. A test's errors are no slips.
    if !scene.advice.suggestions.is_empty() && !scene.advice.is_test {
        return Vec::new();
    }
    let is_unrecognized = matches!(error.kind, ErrorKind::Check(CheckErrorKind::Unrecognized(_)));
    let function = scene.missing_function();
    let mut rivals = outranked(error, scene.command);
    rivals.retain(|&Outranked { span, rival }| match rival {
        // The report has said that the name is no function, which covers the name and its `(`.
        Rival::WaitingName => function != Some(span) || scene.advice.is_test,
        Rival::LaterUnexpected => function.is_none(),
        // Nobody expects the second of two like errors to win.
        Rival::LaterUnrecognized => !is_unrecognized,
        // The report may have shown that the word is meant as an operator, or as part of a number.
        Rival::RefusedName => {
            scene.advice.suggestions.is_empty()
                && scene.number_before().is_none()
                && fact::missing_symbol(scene).is_none()
        }
    });
    rivals.dedup_by_key(|it| matches!(it.rival, Rival::WaitingName | Rival::RefusedName));
    let notes = rivals.into_iter().map(|rival| note(rival, scene));
    notes.chain(undone_division(error, scene)).collect()
}

/// The note for `1/(0) + $`, where a division by zero comes before the error.
fn undone_division(error: &CommandError, scene: &Scene<'_>) -> Option<String> {
    use TokenKind::{Close, Open, Power, Slash};
    if !matches!(error.kind, ErrorKind::Check(_)) || !scene.spec.arithmetic.poles_fail {
        return None;
    }
    let before = &scene.command.text()[..error.span.start()];
    let near = before.len() <= LONGEST_SEARCH;
    let tokens: Vec<_> = scene.spec.tokens(before).take_while(|_| near).collect();
    let is_zero = |token: &Token| {
        token.kind.is_number() && scene.bytes(token.span).iter().all(|byte| b"0.".contains(byte))
    };
    let divides_by_zero = |start: usize| match &tokens[start..] {
        [_, zero, after @ ..] if is_zero(zero) => after.first().is_none_or(|it| it.kind != Power),
        [_, open, zero, close, after @ ..] if (open.kind, close.kind) == (Open, Close) => {
            is_zero(zero) && after.first().is_none_or(|it| it.kind != Power)
        }
        _ => false,
    };
    (0..tokens.len()).find(|&at| tokens[at].kind == Slash && divides_by_zero(at))?;
    let unit = scene.unit();
    Some(format!(
        "the division by zero is never done: a {unit} is read whole before it is computed"
    ))
}

fn note(Outranked { span, rival }: Outranked, scene: &Scene<'_>) -> String {
    let loser = scene.quote(span);
    let winner = scene.found();
    let unread = format!("tokens are judged one at a time, and {winner} fails first");
    match rival {
        Rival::WaitingName => format!(
            "`{loser}` has no value, but a name that opens a {} is looked up only after the next \
             token, and {winner} fails first",
            scene.unit()
        ),
        Rival::RefusedName => format!(
            "`{loser}` has no value either, but a name is looked up only where it is allowed"
        ),
        Rival::LaterUnexpected => {
            format!("`{loser}` would be unexpected, but is never read: {unread}")
        }
        Rival::LaterUnrecognized => {
            format!("`{loser}` would be unrecognized, but is never read: {unread}")
        }
    }
}
