//! Reports of names that have no value, or may not get one.

use ourc_lexer::TokenKind;
use ourc_session::LossKind;

use crate::report::Label;
use crate::scene::Scene;
use crate::{Code, Report};

pub(crate) fn undefined(scene: &Scene<'_>) -> Report {
    let report = without_value(scene, Code::UNDEFINED);
    let started_early = scene.earlier_start().filter(|_| report.secondary.is_empty());
    let report = report.with_labels(started_early);
    if scene.next.kind == TokenKind::Assign {
        report.with_note("an assignment must open its command")
    } else {
        report
    }
}

pub(crate) fn nothing_to_clear(scene: &Scene<'_>) -> Report {
    without_value(scene, Code::NOTHING_TO_CLEAR)
}

pub(crate) fn constant(scene: &Scene<'_>) -> Report {
    scene.report(Code::CONSTANT, "this is a constant")
}

pub(crate) fn without_value(scene: &Scene<'_>, code: Code) -> Report {
    let Some(loss) = scene.command.loss(scene.bytes(scene.span)) else {
        return scene.report(code, "nothing has been assigned to this name");
    };
    let cause = match loss.kind {
        LossKind::Failed => "this assignment failed, so it changed nothing",
        LossKind::Skipped => "this assignment was skipped, after an error on its line",
        LossKind::Compared => "this was a comparison: an assignment is written `:=`",
        LossKind::Cleared => "it was cleared here",
    };
    let cause = Label { place: loss.place.clone(), text: cause.into() };
    scene.report(code, "this name has no value").with_labels([cause])
}
