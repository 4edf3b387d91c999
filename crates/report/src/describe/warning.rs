//! Reports of commands that run, and are probably not what was meant.

use ourc_checker::{CheckWarning, CheckWarningKind};
use ourc_session::{CommandView, Warning};
use ourc_source::Excerpt;

use super::scene::Scene;
use super::{fact, name};
use crate::advice::Advice;
use crate::code::Code;
use crate::report::{Label, Report};

pub(super) fn describe(warning: &Warning, command: CommandView<'_>, advice: &Advice) -> Report {
    let report = match *warning {
        Warning::Check(CheckWarning { kind, span }) => {
            of_command(kind, &Scene::new(command, span, advice))
        }
        Warning::DoubtfulTestNumber { ref number, next } => {
            test_number(number, &Scene::new(command, next, advice))
        }
    };
    Report { original_words: report.message.clone(), ..report }
}

fn of_command(kind: CheckWarningKind, scene: &Scene<'_>) -> Report {
    let (code, message, label) = match kind {
        CheckWarningKind::Unassigned => {
            let message = format!("`{}` has no value, and is read as 0", scene.quote(scene.span));
            let notes = fact::about(scene).into_iter().collect();
            return Report { message, notes, ..name::without_value(scene, Code::UNASSIGNED) };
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
        CheckWarningKind::IndentedSign => (
            Code::INDENTED_SIGN,
            "this line does not continue the one before",
            "a new statement starts with this sign",
        ),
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
