//! The readings of a command that runs, and has got a warning.

use ourc_checker::CheckWarningKind;

use super::{assignment, quantity};
use crate::diagnostic::DiagnosticKind;
use crate::fix::Proposal;
use crate::phrase::Phrase;
use crate::scene::Token;

/// `token` is where the warning points. The script is valid, so these are guesses unless another
/// mistake of the same kind has shown what its author means.
pub(super) fn readings(token: Token<'_>) -> Option<Vec<Proposal>> {
    let scene = token.scene;
    let has_habit = || scene.site.memory.assigned_with_equals.contains(token.prev().text());
    let DiagnosticKind::Warning(kind) = scene.diagnostic.kind else {
        let is_sure = assignment::reads_as_assignment(scene, token.prev().text(), token.start());
        return is_sure.then(|| vec![assignment::equals_to_assign(token)]);
    };
    let readings = match kind {
        CheckWarningKind::SelfComparison if token.is_edited() => return None,
        CheckWarningKind::SelfComparison => {
            let lacked_semicolon = scene.draft.changed().next().is_some();
            return Some(vec![
                assignment::equals_to_assign(token).sure_if(has_habit() || lacked_semicolon),
            ]);
        }
        CheckWarningKind::SignedBase => signed_base(token)?,
        CheckWarningKind::Percentage => quantity::percent(token.prev())?,
        CheckWarningKind::Decrement => vec![assignment::step(token)?],
        CheckWarningKind::ReversedUpdate => reversed_update(token)?,
        CheckWarningKind::CommentedDivisor => {
            let start = scene.diagnostic.range.start;
            vec![
                Proposal::guess("divide with `/`, which keeps the fraction")
                    .delete(start..start + 1),
            ]
        }
        CheckWarningKind::Unassigned => return None,
    };
    Some(readings.into_iter().map(|reading| reading.sure_if(false)).collect())
}

fn signed_base(sign: Token<'_>) -> Option<Vec<Proposal>> {
    let base = sign.operand()?;
    let mut power = base;
    while power.last.next().is("^") {
        power.last = power.last.next().next().operand()?.last;
    }
    let enclose = |action, part: Phrase<'_>| {
        Proposal::guess(action).insert(part.first.start(), "(").insert(part.last.end(), ")")
    };
    Some(vec![
        enclose("negate the power", Phrase { first: sign.next(), ..power }),
        enclose("raise the negative number", base),
    ])
}

fn reversed_update(equals: Token<'_>) -> Option<Vec<Proposal>> {
    let (name, sign) = (equals.prev(), equals.next());
    let value = sign.next().rest()?;
    let operand = if value.has_operator("+ -") { value.grouped() } else { value.text().to_owned() };
    let update = Proposal::write(
        name.to(value.last),
        &format!("{0} = {0} {1} {operand}", name.text(), sign.text()),
    );
    let signed = Proposal::write(
        name.to(value.last),
        &format!("{} = {}{}", name.text(), sign.text(), value.text()),
    );
    Some(vec![update, signed])
}
