//! What each report says. One file for each family of codes.

mod math;
mod name;
mod syntax;
mod warning;

use ourc_checker::Flaw;
use ourc_dialect::{Fault, Recovery};
use ourc_eval::MathError;
use ourc_parser::NESTING_LIMIT;
use ourc_session::{CommandView, Failure, Notice};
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
    pub fn failure(&self, failure: &Failure, command: CommandView<'_>) -> Report {
        let scene = &Scene::new(command, failure.span, &self.speller);
        let report = match failure.fault {
            Fault::Check(Flaw::Unrecognized(expected)) => syntax::unrecognized(scene, expected),
            Fault::Check(Flaw::Unexpected(found, expected)) => {
                syntax::unexpected(scene, found, expected)
            }
            Fault::Check(Flaw::Unfinished(expected)) => syntax::unfinished(scene, expected),
            Fault::Check(Flaw::TooDeep) => syntax::too_deep(scene),
            Fault::Check(Flaw::Undefined) => name::undefined(scene),
            Fault::Check(Flaw::NothingToClear) => name::nothing_to_clear(scene),
            Fault::Check(Flaw::Constant) => name::constant(scene),
            Fault::Check(Flaw::ZeroDivisor) => math::zero_divisor(scene),
            Fault::Check(Flaw::HugeLiteral) => math::huge_literal(scene),
            Fault::Math(error) => math::no_result(scene, error),
        };
        let skipped = failure.skipped.and_then(|span| skipped(scene, span));
        Report {
            message: headline(scene, failure.fault),
            file: self.file.clone(),
            ..report.with_labels(skipped)
        }
    }

    /// The report of a warning.
    pub fn warning(&self, notice: &Notice, command: CommandView<'_>) -> Report {
        Report { file: self.file.clone(), ..warning::describe(notice, command, &self.speller) }
    }
}

/// The classic message, and what went wrong where that message does not say.
fn headline(scene: &Scene<'_>, fault: Fault) -> String {
    let classic = (scene.spec.classic.message)(fault, &scene.quote(scene.span));
    if classic != "Error" {
        return classic;
    }
    match fault {
        Fault::Check(Flaw::Unfinished(_)) => "Error: the input ends inside a command".into(),
        Fault::Check(Flaw::TooDeep) => format!("Error: nesting deeper than {NESTING_LIMIT} levels"),
        Fault::Check(Flaw::HugeLiteral) => "Error: this number is too large".into(),
        Fault::Check(Flaw::ZeroDivisor) | Fault::Math(MathError::DivisionByZero) => {
            "Error: division by zero".into()
        }
        Fault::Math(MathError::Overflow) => "Error: overflow".into(),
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
