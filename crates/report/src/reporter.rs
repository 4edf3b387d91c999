//! Turns each error and warning of a run into a report, with the advice of a [`Fixer`].

use ourc_checker::CheckErrorKind;
use ourc_dialect::{ErrorKind, Recovery};
use ourc_eval::EvalErrorKind;
use ourc_fix::{Advice, Fixer, ForeignFile, Origin};
use ourc_parser::NESTING_LIMIT;
use ourc_session::{CommandError, CommandView, Event};
use ourc_source::{Printable, Span};

use crate::describe::{math, name, syntax, warning};
use crate::report::Label;
use crate::scene::Scene;
use crate::{Fix, Report, better_dialect, fact};

/// Writes the reports of one input. It must see them in order, since it remembers earlier errors.
#[derive(Debug)]
pub struct Reporter {
    file: String,
    origin: Origin,
    fixer: Fixer,
    has_seen_error: bool,
}

impl Reporter {
    /// A reporter for the typed or piped input of this name, which may hold any bytes.
    pub fn new(name: &[u8]) -> Self {
        Self::with_origin(name, Origin::Stream)
    }

    /// The same for any input. Its origin helps to tell whether it is a script at all.
    pub fn with_origin(name: &[u8], origin: Origin) -> Self {
        Self {
            file: Printable(name).to_string(),
            origin,
            fixer: Fixer::new(origin),
            has_seen_error: false,
        }
    }

    /// The report of an error or a warning. Other events have none.
    pub fn describe(&mut self, event: &Event, command: CommandView<'_>) -> Option<Report> {
        let (mut report, span) = facts(event, command)?;
        let advice = self.fixer.advise(event, command);
        if let Event::Error(error) = event
            && !std::mem::replace(&mut self.has_seen_error, true)
            && advice.cause.is_none()
            && let Some(name) = better_dialect::find(error, command, !advice.fixes.is_empty())
        {
            report.help.get_or_insert(format!("the script gets further with `-d {name}`"));
        }
        let is_bare = advice.fixes.is_empty() && advice.cause.is_none();
        if let Some(span) = span.filter(|_| is_bare) {
            report.note = fact::about(&Scene::new(command, span)).or(report.note);
        }
        Some(self.with_advice(report, advice, command))
    }

    /// The report without fixes, which is much quicker to make and is enough for its one-line form.
    pub fn describe_briefly(&mut self, event: &Event, command: CommandView<'_>) -> Option<Report> {
        let (report, _) = facts(event, command)?;
        let advice = self.fixer.advise_if_foreign(command).unwrap_or_default();
        Some(self.with_advice(report, advice, command))
    }

    /// The errors that a name without a value hides in its command, which a run never gets to.
    pub fn masked_errors(&mut self, event: &Event, command: CommandView<'_>) -> Vec<Event> {
        self.fixer
            .hidden_errors(event, command)
            .into_iter()
            .map(|error| Event::Error(Box::new(error)))
            .collect()
    }

    /// Makes later errors count again after the input was found to be no script, as a prompt needs.
    pub fn forget_foreign_file(&mut self) {
        self.fixer.forget_foreign_file();
    }

    fn with_advice(&self, mut report: Report, advice: Advice, command: CommandView<'_>) -> Report {
        if let Some(kind) = advice.foreign {
            (report.note, report.help) = (None, Some(self.foreign_file(kind)));
        }
        Report {
            file: self.file.clone(),
            fixes: advice.fixes.into_iter().map(|fix| Fix::new(fix, command.source())).collect(),
            cause: advice.cause,
            ..report
        }
    }

    /// Why the input is no script, and what to do with it instead.
    fn foreign_file(&self, kind: ForeignFile) -> String {
        let quote = if self.file.contains(' ') { "\"" } else { "" };
        let source = if self.origin == Origin::Named(kind) { &self.file } else { "main.cpp" };
        match kind {
            ForeignFile::Source => format!(
                "{kind}; if it is an interpreter, test it with `ourc grade {quote}{source}{quote}`"
            ),
            ForeignFile::Output => {
                format!("{kind}; to compare it with the right one, run `ourc diff INPUT OUTPUT`")
            }
            ForeignFile::LaterProject | ForeignFile::Scheme => {
                format!("{kind}; ourc covers OurC's Project 1")
            }
            ForeignFile::Format => format!("{kind}; if it is one, name its dialect with `-d`"),
            ForeignFile::Other => kind.to_string(),
        }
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
