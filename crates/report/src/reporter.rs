//! Turns each error and warning of a run into a report, with the advice of a [`Fixer`].

use ourc_checker::CheckErrorKind;
use ourc_dialect::{ErrorKind, Recovery};
use ourc_eval::EvalErrorKind;
use ourc_fix::{Fixer, ForeignFile};
use ourc_parser::NESTING_LIMIT;
use ourc_session::{CommandError, CommandView, Event};
use ourc_source::{Printable, Span};

use crate::describe::{math, name, syntax, warning};
use crate::report::Label;
use crate::scene::Scene;
use crate::{Fix, Report, fact};

/// Writes the reports of one input. It must see them in order, since it remembers earlier errors.
#[derive(Debug)]
pub struct Reporter {
    file: String,
    fixer: Fixer,
}

impl Reporter {
    /// A reporter for the input of this name, which may hold any bytes.
    pub fn new(file: &[u8]) -> Self {
        Self { file: Printable(file).to_string(), fixer: Fixer::default() }
    }

    /// The report of an error or a warning. Other events have none.
    pub fn describe(&mut self, event: &Event, command: CommandView<'_>) -> Option<Report> {
        let (mut report, span) = facts(event, command)?;
        let advice = self.fixer.advise(event, command);
        report.fixes =
            advice.fixes.into_iter().map(|fix| Fix::new(fix, command.source())).collect();
        if let Some(foreign) = advice.foreign {
            (report.note, report.help) = (None, Some(foreign_file(foreign).into()));
        } else if let Some(span) =
            span.filter(|_| report.fixes.is_empty() && advice.cause.is_none())
        {
            report.note = fact::about(&Scene::new(command, span)).or(report.note);
        }
        let dialect = advice
            .better_dialect
            .map(|dialect| format!("the script gets further with `-d {}`", dialect.name));
        Some(Report {
            file: self.file.clone(),
            cause: advice.cause,
            help: report.help.or(dialect),
            ..report
        })
    }

    /// The report without advice, which is much quicker to make and is enough for its one-line form.
    pub fn describe_briefly(&self, event: &Event, command: CommandView<'_>) -> Option<Report> {
        facts(event, command).map(|(report, _)| Report { file: self.file.clone(), ..report })
    }

    /// The errors that a name without a value hides in its command, which a run never gets to.
    pub fn masked_errors(&self, event: &Event, command: CommandView<'_>) -> Vec<Event> {
        self.fixer
            .masked_errors(event, command)
            .into_iter()
            .map(|error| Event::Error(Box::new(error)))
            .collect()
    }

    /// Makes later errors count again after the input was found to be no script, as a prompt needs.
    pub fn forget_foreign_file(&mut self) {
        self.fixer.forget_foreign_file();
    }
}

/// The report before any advice, and the span of the text that the dialect may lack.
fn facts(event: &Event, command: CommandView<'_>) -> Option<(Report, Option<Span>)> {
    match event {
        Event::Error(error) => Some((describe_error(error, command), Some(error.span))),
        Event::Warning(warning) => Some(warning::describe(warning, command)),
        _ => None,
    }
}

fn describe_error(error: &CommandError, command: CommandView<'_>) -> Report {
    let scene = &Scene::new(command, error.span);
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
        ErrorKind::Eval(_) => error.operation.map_or_else(
            || math::zero_divisor(scene),
            |operation| math::no_result(scene, operation),
        ),
    };
    let skipped = error.skipped.and_then(|span| skipped(scene, span));
    Report { message: headline(scene, error.kind), ..report.with_labels(skipped) }
}

fn foreign_file(kind: ForeignFile) -> &'static str {
    match kind {
        ForeignFile::Output => {
            "this looks like an interpreter's output, not a script; to compare it with the right one, run `ourc diff INPUT OUTPUT`"
        }
        ForeignFile::C => {
            "this looks like C, or input for one of the course's later projects; ourc covers Project 1"
        }
        ForeignFile::Scheme => {
            "this looks like Scheme, which ourc does not run; it covers OurC's Project 1"
        }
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
