//! Reports of names that have no value, or may not get one.

use ourc_lexer::TokenKind;
use ourc_source::Span;

use super::headline;
use super::scene::Scene;
use crate::advice::LossKind;
use crate::code::Code;
use crate::report::{Label, Report};

pub(super) fn undefined(scene: &Scene<'_>) -> Report {
    if let Some(name) = scene.missing_function() {
        return scene.report(Code::UNDEFINED, call_label(name, scene));
    }
    let report = without_value(scene, Code::UNDEFINED);
    let started_early = scene.earlier_start().filter(|_| report.secondary.is_empty());
    let report = report.with_labels(started_early);
    if scene.next.kind == TokenKind::Assign {
        report.with_note(format!("an assignment must open its {}", scene.unit()))
    } else {
        report
    }
}

/// The label on a `name` that is called, and is no function. It says what the headline does not.
pub(super) fn call_label(name: Span, scene: &Scene<'_>) -> String {
    match scene.spec.classic.is_judged {
        true => headline::no_function(name, scene),
        false => "this is written as a call".into(),
    }
}

pub(super) fn nothing_to_clear(scene: &Scene<'_>) -> Report {
    without_value(scene, Code::NOTHING_TO_CLEAR)
}

pub(super) fn constant(scene: &Scene<'_>) -> Report {
    scene.report(Code::CONSTANT, "this is a constant")
}

pub(super) fn without_value(scene: &Scene<'_>, code: Code) -> Report {
    let Some(loss) = &scene.advice.loss else {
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
