//! What each report says: a file for each family of codes, and one for each part that they share.

mod fact;
mod formula;
mod headline;
mod math;
mod name;
mod order;
mod scene;
mod skipped;
mod syntax;
mod warning;

use ourc_checker::CheckErrorKind;
use ourc_dialect::ErrorKind;
use ourc_session::{CommandError, CommandView, Event};

pub use self::formula::Refusal;
use self::scene::Scene;
use crate::advice::Advice;
use crate::fix::Fix;
use crate::report::Report;

impl Report {
    /// The report of an error or a warning of `command`, in the input called `file`. Other events
    /// have none.
    pub fn of(event: &Event, command: CommandView<'_>, file: &str, advice: Advice) -> Option<Self> {
        let mut report = match event {
            Event::Error(error) => describe_error(error, command, &advice),
            Event::Warning(warning) => warning::describe(warning, command, &advice),
            _ => return None,
        };
        if advice.is_foreign {
            (report.notes, report.help) = (Vec::new(), None);
        }
        let locate = |suggestion| Fix::new(suggestion, command.source());
        Some(Self {
            file: file.to_owned(),
            help: report.help.or(advice.help),
            fixes: advice.suggestions.into_iter().map(locate).collect(),
            cause: advice.cause,
            ..report
        })
    }
}

fn describe_error(error: &CommandError, command: CommandView<'_>, advice: &Advice) -> Report {
    let scene = &Scene::new(command, error.span, advice);
    let mut report = labels(error, scene);
    report.secondary.extend(skipped::label(error, scene));
    report.original_words = headline::original(error, scene, report.code);
    report.message = match scene.spec.classic.is_judged {
        true => report.original_words.clone(),
        false => headline::cause(error, scene, report.code),
    };
    // A fact about the language says more than a list of what was expected.
    if let Some(fact) = fact::about(scene) {
        report.notes = Vec::from_iter((!report.message.contains(&fact)).then_some(fact));
    }
    let rivals = order::notes(error, scene);
    report.has_rival = !rivals.is_empty();
    report.notes.extend(rivals);
    report
}

/// The code, the labels, and the notes that belong to the kind of error.
fn labels(error: &CommandError, scene: &Scene<'_>) -> Report {
    let kind = match (error.kind, error.operation) {
        (ErrorKind::Check(kind), _) => kind,
        (ErrorKind::Eval(_), Some(operation)) => return math::no_result(scene, operation),
        (ErrorKind::Eval(_), None) => CheckErrorKind::ZeroDivisor,
    };
    match kind {
        CheckErrorKind::Unrecognized(expected) => syntax::unrecognized(scene, expected),
        CheckErrorKind::Unexpected(found, expected) => syntax::unexpected(scene, found, expected),
        CheckErrorKind::Unfinished(expected) => syntax::unfinished(scene, expected),
        CheckErrorKind::TooDeep => syntax::too_deep(scene),
        CheckErrorKind::Undefined => name::undefined(scene),
        CheckErrorKind::NothingToClear => name::nothing_to_clear(scene),
        CheckErrorKind::Constant => name::constant(scene),
        CheckErrorKind::ZeroDivisor => math::zero_divisor(scene),
        CheckErrorKind::HugeLiteral => math::huge_literal(scene),
    }
}
