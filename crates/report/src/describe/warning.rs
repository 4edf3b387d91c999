//! Reports of commands that run, and are probably not what was meant.

use ourc_checker::{CheckWarning, CheckWarningKind};
use ourc_session::{CommandView, Warning};
use ourc_source::{Excerpt, Span};

use super::name;
use crate::report::Label;
use crate::scene::Scene;
use crate::{Code, Report};

/// The report, and the span of the name if it is about one.
pub(crate) fn describe(warning: &Warning, command: CommandView<'_>) -> (Report, Option<Span>) {
    match *warning {
        Warning::Check(CheckWarning { kind, span }) => (
            of_command(kind, &Scene::new(command, span)),
            (kind == CheckWarningKind::Unassigned).then_some(span),
        ),
        Warning::DoubtfulTestNumber { ref number, next } => {
            (test_number(number, &Scene::new(command, next)), None)
        }
    }
}

fn of_command(kind: CheckWarningKind, scene: &Scene<'_>) -> Report {
    let (code, message, label) = match kind {
        CheckWarningKind::Unassigned => {
            let message = format!("`{}` has no value, and is read as 0", scene.quote(scene.span));
            return Report { message, ..name::without_value(scene, Code::UNASSIGNED) };
        }
        CheckWarningKind::SignedBase => {
            (Code::SIGNED_BASE, "the minus sign binds tighter than `^`", "all of this is the base")
        }
        CheckWarningKind::SelfComparison => (
            Code::SELF_COMPARISON,
            "this compares, and assigns nothing",
            "a name is compared with arithmetic on itself",
        ),
        CheckWarningKind::Percentage => (
            Code::PERCENTAGE,
            "this is a remainder, not a percentage",
            "the signed value after this is its divisor",
        ),
        CheckWarningKind::ReversedUpdate => (
            Code::FALSE_UPDATE,
            "this assigns a signed value",
            "an assignment sign, and then the value's own sign",
        ),
        CheckWarningKind::Decrement => {
            (Code::FALSE_UPDATE, "this changes no variable", "the value is negated twice")
        }
        CheckWarningKind::CommentedDivisor => (
            Code::COMMENTED_DIVISOR,
            "this is a comment, not a division",
            "the command ends before this",
        ),
    };
    Report { message: message.into(), ..scene.report(code, label) }
}

fn test_number(number: &Excerpt, next: &Scene<'_>) -> Report {
    let number = Label { place: number.clone(), text: "skipped as the judge's test number".into() };
    let report = Report::new(Code::TEST_NUMBER, number)
        .with_labels([next.label(next.span, "but this could have continued it")])
        .with_help("if the line is code, pass `--test-number no`; if not, `--test-number yes`");
    Report {
        message: "the first line was skipped as a test number; `--test-number no` runs it".into(),
        ..report
    }
}
