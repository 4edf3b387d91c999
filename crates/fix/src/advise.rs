//! Follows the errors of a run, and gives each report its advice: fixes, or the earlier error that it
//! follows from.

mod better_dialect;
mod hidden_errors;
mod mistake;
mod offer;
mod problem;
mod read_as_zero;

use std::ops::Range;
use std::sync::OnceLock;

use ourc_parser::{NodeKind, Role};
use ourc_report::{Advice, Cause, Loss, LossKind, Report};
use ourc_session::{CommandView, Ending, Event};
use ourc_source::Printable;

use mistake::Mistakes;
use offer::Offer;
use problem::{Problem, ProblemKind};
use read_as_zero::ReadAsZero;

use crate::context::{Memory, Scope, Script, Survey, losses};
use crate::fix::Fix;
use crate::foreign::{self, ForeignFile, Origin};
use crate::wording::suggestion;

/// A run may try this many readings, and earns one back with each error. So thousands of errors that
/// have many readings take little longer than plain ones.
const BUDGET: usize = 5000;

/// Makes the reports of one input. It must see the events in order, since it remembers earlier ones.
#[derive(Debug, Default)]
pub struct Reporter {
    file: String,
    origin: Origin,
    /// What the input is. That is judged at its first error or warning.
    kind: Option<InputKind>,
    has_seen_error: bool,
    memory: Memory,
    /// How many readings may still be tried.
    budget: usize,
    /// The survey of the text that is at hand, and that text's offsets in the input.
    survey: (OnceLock<Survey>, Range<usize>),
    mistakes: Mistakes,
    read_as_zero: ReadAsZero,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum InputKind {
    Script,
    Test,
    Foreign,
}

impl Reporter {
    /// A reporter for the typed or piped input of this name, which may hold any bytes.
    pub fn new(name: &[u8]) -> Self {
        Self::with_origin(name, Origin::Stream)
    }

    /// The same for any input. Its origin helps to tell whether it is a script at all.
    pub fn with_origin(name: &[u8], origin: Origin) -> Self {
        Self { file: Printable(name).to_string(), origin, budget: BUDGET, ..Self::default() }
    }

    /// The report of an error or a warning. Other events have none.
    pub fn describe(&mut self, event: &Event, command: CommandView<'_>) -> Option<Report> {
        if !matches!(event, Event::Error(_) | Event::Warning(_)) {
            self.pass_over(event, command);
            return None;
        }
        let advice = self.if_foreign(command).unwrap_or_else(|| self.advise(event, command));
        Report::of(event, command, &self.file, advice)
    }

    /// The report without advice, which is much quicker to make and is enough for its one-line form.
    pub fn describe_briefly(&mut self, event: &Event, command: CommandView<'_>) -> Option<Report> {
        if !matches!(event, Event::Error(_) | Event::Warning(_)) {
            return None;
        }
        let advice = self.if_foreign(command).unwrap_or_default();
        Report::of(event, command, &self.file, advice)
    }

    /// Takes note of an event that gets no report, as far as later reports need it.
    pub fn pass_over(&mut self, event: &Event, command: CommandView<'_>) {
        if matches!(event, Event::Error(_)) {
            return self.note_losses(event, command, false);
        }
        if let [node] = command.tree().nodes()
            && let NodeKind::Name { role: Role::Cleared, .. } = node.kind
            && let Some(name) = command.target()
        {
            let place = command.source().excerpt(node.span);
            self.memory.lose(name, Loss { kind: LossKind::Cleared, place });
        }
    }

    /// The errors that a name without a value hides in its command: other such names and, if the name
    /// is only lost, an error of syntax. A run never gets to them.
    pub fn masked_errors(&mut self, event: &Event, command: CommandView<'_>) -> Vec<Event> {
        let problem = Problem::of(event, command).filter(|problem| problem.is_error);
        let Some(Problem { kind: ProblemKind::Undefined(name), .. }) = problem else {
            return Vec::new();
        };
        let errors = hidden_errors::find(name, command, scope(command, &mut self.memory));
        errors.into_iter().map(|error| Event::Error(Box::new(error))).collect()
    }

    /// Forgets that the input was found to be no script. At a prompt, one paste says nothing of the next line.
    pub fn forget_foreign_file(&mut self) {
        if self.kind == Some(InputKind::Foreign) {
            self.kind = Some(InputKind::Script);
        }
    }

    /// All the advice that an error or a warning of `command` gets, if the input is no script.
    fn if_foreign(&mut self, command: CommandView<'_>) -> Option<Advice> {
        match self.kind {
            Some(InputKind::Foreign) => {
                return Some(Advice { cause: Some(Cause::ForeignFile), ..Advice::default() });
            }
            Some(InputKind::Script | InputKind::Test) => return None,
            None => {}
        }
        // A text that has run without an error for longer than the window is a script.
        let (spec, (text, offset)) = (command.spec(), command.source().held());
        let opening = foreign::opening(if offset == 0 { text } else { &[] });
        let foreign = ForeignFile::of(&opening, spec, self.origin);
        self.kind = Some(match foreign {
            Some(_) => InputKind::Foreign,
            None if foreign::is_test(&opening, spec) => InputKind::Test,
            None => InputKind::Script,
        });
        let help = foreign?.advice(&self.file, self.origin);
        Some(Advice { help: Some(help), is_foreign: true, ..Advice::default() })
    }

    fn advise(&mut self, event: &Event, command: CommandView<'_>) -> Advice {
        let is_test = self.kind == Some(InputKind::Test);
        let mut advice = Advice { is_test, ..Advice::default() };
        if let Some(problem) = Problem::of(event, command) {
            advice.loss = self.loss(&problem, command);
            advice.cause = self.cause(&problem, advice.loss.as_ref(), command);
            let is_fixable =
                problem.kind != ProblemKind::NoResult && !self.mistakes.covers(&problem);
            if advice.cause.is_none() && is_fixable {
                advice.suggestions = self.fixes(&problem, command).iter().map(suggestion).collect();
            }
        }
        let has_fix = !advice.suggestions.is_empty();
        if let Event::Error(error) = event
            && !std::mem::replace(&mut self.has_seen_error, true)
            && advice.cause.is_none()
        {
            let dialect = better_dialect::find(error, command, has_fix);
            advice.help = dialect.map(|name| format!("the script gets further with `-d {name}`"));
        }
        self.note_losses(event, command, has_fix);
        advice
    }

    fn note_losses(&mut self, event: &Event, command: CommandView<'_>, has_fix: bool) {
        let Event::Error(error) = event else { return };
        for (name, loss) in losses::of_failure(error, command, has_fix) {
            self.memory.lose(&name, loss);
        }
    }

    /// Why the name that `problem` is about has no value, if an earlier command shows it.
    fn loss(&self, problem: &Problem<'_>, command: CommandView<'_>) -> Option<Loss> {
        self.memory.losses.before(command.source().offset(), problem.name(command)?).cloned()
    }

    fn cause(
        &mut self,
        problem: &Problem<'_>,
        loss: Option<&Loss>,
        command: CommandView<'_>,
    ) -> Option<Cause> {
        self.read_as_zero.note(problem, command);
        if let Some(line) = self.mistakes.line_of(problem, command) {
            return Some(Cause::SameMistake(line));
        }
        match problem.kind {
            ProblemKind::Undefined(_) => {
                let loss = loss.filter(|loss| loss.kind != LossKind::Cleared)?;
                Some(Cause::Loss(loss.kind, loss.place.start.position.line))
            }
            ProblemKind::NoResult => {
                let scope = scope(command, &mut self.memory);
                self.read_as_zero.origin(problem, command, scope).map(Cause::ReadAsZero)
            }
            _ => None,
        }
    }

    fn fixes(&mut self, problem: &Problem<'_>, command: CommandView<'_>) -> Vec<Fix> {
        let (text, base) = (command.source().held().0, problem.base);
        if self.survey.1 != (base..base + text.len()) {
            self.survey = (OnceLock::new(), base..base + text.len());
        }
        let script = Script {
            spec: command.spec(),
            text,
            code_start: (command.code_start() as usize).saturating_sub(base),
            // Nothing may wait for more input, so what has arrived is taken for all.
            ending: command.ending().unwrap_or(Ending::Strict),
            survey: &self.survey.0,
        };
        self.budget = BUDGET.min(self.budget + 1);
        let mut scope = scope(command, &mut self.memory);
        // A command with a warning has run, and may have assigned the name since.
        if let ProblemKind::Undefined(name) = problem.kind {
            scope.changed.push((name.to_owned(), None));
        }
        let floor = script.code_start.max(self.mistakes.end_before(problem));
        let mut offer = Offer::find(problem, floor, &script, scope, &mut self.budget);
        // A test's errors are made on purpose, so there only one plain slip is worth a fix.
        if self.kind == Some(InputKind::Test) {
            offer.fixes.retain(|fix| !fix.is_wild && fix.steps.len() == 1);
        }
        self.mistakes.note(problem, &offer, command);
        for edit in offer.fixes.iter_mut().flat_map(|fix| &mut fix.edits) {
            edit.range = base + edit.range.start..base + edit.range.end;
        }
        offer.fixes
    }
}

fn scope<'a>(command: CommandView<'a>, memory: &'a mut Memory) -> Scope<'a> {
    Scope::new(command.session(), command.source().offset(), memory)
}
