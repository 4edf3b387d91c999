use ourc_lexer::TokenKind;
use ourc_session::LossKind;

use crate::report::Label;
use crate::scene::Scene;
use crate::{Code, Report, hint};

pub(super) fn undefined(scene: &Scene<'_>) -> Report {
    let report = without_value(scene, Code::UNDEFINED);
    let started_early = scene.earlier_start().filter(|_| report.secondary.is_empty());
    let name = scene.quote(scene.span);
    let advice = match scene.next.kind {
        TokenKind::Assign => Some("an assignment must open its command".to_owned()),
        _ if !report.secondary.is_empty() => None,
        _ => Some(format!("give it a value first, as in `{name} {} 1`", scene.spec.assign_sign())),
    };
    report.with_labels(started_early).or_help(advice)
}

pub(super) fn nothing_to_clear(scene: &Scene<'_>) -> Report {
    without_value(scene, Code::NOTHING_TO_CLEAR)
}

pub(super) fn constant(scene: &Scene<'_>) -> Report {
    scene
        .report(Code::CONSTANT, "this is a constant")
        .or_help("give the variable another name".to_owned())
}

/// A known cause is the whole story, and leaves no room for guesses.
pub(super) fn without_value(scene: &Scene<'_>, code: Code) -> Report {
    let Some(loss) = scene.command.loss(scene.bytes(scene.span)) else {
        return scene
            .report(code, "nothing has been assigned to this name")
            .or_help(hint::for_name(scene));
    };
    let cause = match loss.kind {
        LossKind::Failed => "this assignment failed, so it changed nothing",
        LossKind::Skipped => "this assignment was skipped, after an error on its line",
        LossKind::Compared => "this was a comparison: an assignment is written `:=`",
        LossKind::Cleared => "it was cleared here",
    };
    let cause = Label { place: loss.place.clone(), text: cause.into() };
    scene
        .report(code, "this name has no value")
        .with_labels([cause])
        .or_help(hint::comparison_for_assignment(scene))
}
