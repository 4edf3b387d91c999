//! What each report says. One file for each family of codes.

mod math;
mod name;
mod syntax;
mod warning;

use ourc_checker::CheckErrorKind;
use ourc_dialect::{ErrorKind, Recovery};
use ourc_eval::EvalErrorKind;
use ourc_parser::NESTING_LIMIT;
use ourc_session::{CommandError, CommandView, Warning};
use ourc_source::{Printable, Span};

use crate::report::Label;
use crate::scene::Scene;
use crate::spelling::Speller;
use crate::{Code, Report};

/// Writes the reports of one input.
#[derive(Debug)]
pub struct Reporter {
    file: String,
    speller: Speller,
}

impl Reporter {
    /// A reporter for the input of this name, which may hold any bytes.
    pub fn new(file: &[u8]) -> Self {
        Self { file: Printable(file).to_string(), speller: Speller::new() }
    }

    /// The report of a failed command.
    pub fn error(&self, error: &CommandError, command: CommandView<'_>) -> Report {
        let scene = &Scene::new(command, error.span, &self.speller);
        let report = match error.kind {
            ErrorKind::Check(CheckErrorKind::Unrecognized(expected)) => {
                syntax::unrecognized(scene, expected)
            }
            ErrorKind::Check(CheckErrorKind::Unexpected(found, expected)) => {
                syntax::unexpected(scene, found, expected)
            }
            ErrorKind::Check(CheckErrorKind::Unfinished(expected)) => {
                syntax::unfinished(scene, expected)
            }
            ErrorKind::Check(CheckErrorKind::TooDeep) => syntax::too_deep(scene),
            ErrorKind::Check(CheckErrorKind::Undefined) => name::undefined(scene),
            ErrorKind::Check(CheckErrorKind::NothingToClear) => name::nothing_to_clear(scene),
            ErrorKind::Check(CheckErrorKind::Constant) => name::constant(scene),
            ErrorKind::Check(CheckErrorKind::ZeroDivisor) => math::zero_divisor(scene),
            ErrorKind::Check(CheckErrorKind::HugeLiteral) => math::huge_literal(scene),
            ErrorKind::Eval(error) => math::no_result(scene, error),
        };
        let skipped = error.skipped.and_then(|span| skipped(scene, span));
        Report {
            message: headline(scene, error.kind),
            file: self.file.clone(),
            ..report.with_labels(skipped)
        }
    }

    /// The report of a warning.
    pub fn warning(&self, warning: &Warning, command: CommandView<'_>) -> Report {
        Report { file: self.file.clone(), ..warning::describe(warning, command, &self.speller) }
    }
}

/// The classic message, and what went wrong where that message does not say.
fn headline(scene: &Scene<'_>, kind: ErrorKind) -> String {
    let classic = (scene.spec.classic.message)(kind, &scene.quote(scene.span));
    if classic != "Error" {
        return classic;
    }
    match kind {
        ErrorKind::Check(CheckErrorKind::Unfinished(_)) => {
            "Error: the input ends inside a command".into()
        }
        ErrorKind::Check(CheckErrorKind::TooDeep) => {
            format!("Error: nesting deeper than {NESTING_LIMIT} levels")
        }
        ErrorKind::Check(CheckErrorKind::HugeLiteral) => "Error: this number is too large".into(),
        ErrorKind::Check(CheckErrorKind::ZeroDivisor)
        | ErrorKind::Eval(EvalErrorKind::DivisionByZero) => "Error: division by zero".into(),
        ErrorKind::Eval(EvalErrorKind::Overflow) => "Error: overflow".into(),
        _ => classic,
    }
}

/// Nobody misses a `;`, so one that is skipped alone goes unmentioned.
fn skipped(scene: &Scene<'_>, span: Span) -> Option<Label> {
    let unit = match scene.spec.recovery {
        Recovery::Line => "line",
        Recovery::Statement => "statement",
    };
    (scene.bytes(span) != b";")
        .then(|| scene.label(span, format!("skipped with the rest of the {unit}")))
}

impl Scene<'_> {
    /// A report whose primary label is on the scene's span.
    fn report(&self, code: Code, label: impl Into<String>) -> Report {
        Report::new(code, self.label(self.span, label))
    }

    /// Points to the command's start if that is on an earlier line: a forgotten `;` may be why.
    fn earlier_start(&self) -> Option<Label> {
        let first = self.command.first_token();
        self.is_on_earlier_line(first)
            .then(|| self.label(first, "the command starts here, and has had no `;` yet"))
    }
}
