//! Gives advice on each error of a run, and tells those apart that only follow from an earlier one.

mod hidden_errors;
mod offer;
mod problem;
mod read_as_zero;

use std::ops::Range;
use std::sync::OnceLock;

use ourc_session::{CommandError, CommandView, Ending, Event, LossKind, Session};

use offer::Offer;
use problem::{Problem, ProblemKind};
use read_as_zero::ReadAsZero;

use crate::context::{Memory, Scope, Script, Survey};
use crate::fix::Fix;
use crate::foreign::{ForeignFile, Origin};

/// A run may try this many readings, and earns one back with each error. So thousands of errors that
/// have many readings take little longer than plain ones.
const BUDGET: usize = 5000;

/// Follows the errors and warnings of one input, in order.
#[derive(Debug, Default)]
pub struct Fixer {
    /// Taken when the input is judged, at its first error or warning.
    origin: Option<Origin>,
    foreign: Option<ForeignFile>,
    memory: Memory,
    /// How many readings may still be tried.
    budget: usize,
    /// The survey of the text that is at hand, and that text's offsets in the input.
    survey: (OnceLock<Survey>, Range<usize>),
    last_mistake: Mistake,
    read_as_zero: ReadAsZero,
}

/// What is known about an error or a warning.
#[derive(Debug, Default)]
pub struct Advice {
    /// Best first.
    pub fixes: Vec<Fix>,
    /// The earlier error that this one follows from.
    pub cause: Option<Cause>,
    /// What kind of file this is, if it is no script. Only the first report has it.
    pub foreign: Option<ForeignFile>,
}

/// Why an error is no news.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The name was to be assigned on this line, by a command that failed.
    FailedAssignment(usize),
    /// The name was to be assigned on this line, in the text that an error dropped.
    SkippedAssignment(usize),
    /// The arithmetic fails only because a name without a value was read as 0 on this line.
    ReadAsZero(usize),
    /// The text belongs to the mistake on this line.
    SameMistake(usize),
    /// The file is no script, as its first report has said.
    ForeignFile,
}

/// The text that the last report was about. The dialect may see several failing commands in it.
#[derive(Debug, Default)]
struct Mistake {
    line: usize,
    /// Where the command of that report starts in the input.
    command: usize,
    /// The offsets in the input of each command of it, as a reader sees those.
    ranges: Vec<Range<usize>>,
    has_fix: bool,
}

impl Fixer {
    /// A fixer for an input of this origin.
    pub fn new(origin: Origin) -> Self {
        Self { origin: Some(origin), budget: BUDGET, ..Self::default() }
    }

    /// Advice on `event`, the latest of `command`.
    pub fn advise(&mut self, event: &Event, command: CommandView<'_>) -> Advice {
        if let Some(advice) = self.advise_if_foreign(command) {
            return advice;
        }
        let Some(problem) = Problem::of(event, command) else { return Advice::default() };
        let cause = self.cause(&problem, command);
        let is_fixable = cause.is_none() && problem.kind != ProblemKind::NoResult;
        let fixes = if is_fixable { self.fixes(&problem, command) } else { Vec::new() };
        Advice { fixes, cause, foreign: None }
    }

    /// All the advice that an error or a warning of `command` gets, if the input is no script.
    pub fn advise_if_foreign(&mut self, command: CommandView<'_>) -> Option<Advice> {
        let Some(origin) = self.origin.take() else {
            return self
                .foreign
                .map(|_| Advice { cause: Some(Cause::ForeignFile), ..Advice::default() });
        };
        // A text that has run without an error for longer than the window is a script.
        let (text, offset) = command.source().held();
        let opening = if offset == 0 { &text[..text.len().min(Session::PIECE)] } else { &[] };
        self.foreign = ForeignFile::of(opening, command.spec(), origin);
        self.foreign.map(|kind| Advice { foreign: Some(kind), ..Advice::default() })
    }

    /// Forgets that the input was found to be no script. At a prompt, one paste says nothing of the next line.
    pub fn forget_foreign_file(&mut self) {
        self.foreign = None;
    }

    /// The errors that a name without a value hides in its command: other such names and, if the name
    /// is only lost, an error of syntax.
    pub fn hidden_errors(&mut self, event: &Event, command: CommandView<'_>) -> Vec<CommandError> {
        match Problem::of(event, command).filter(|problem| problem.is_error) {
            Some(Problem { kind: ProblemKind::Undefined(name), .. }) => {
                hidden_errors::find(name, command, scope(command, &mut self.memory))
            }
            _ => Vec::new(),
        }
    }

    fn cause(&mut self, problem: &Problem<'_>, command: CommandView<'_>) -> Option<Cause> {
        self.read_as_zero.note(problem, command);
        if self.last_mistake.takes_in(problem) {
            return Some(Cause::SameMistake(self.last_mistake.line));
        }
        match problem.kind {
            ProblemKind::Undefined(name) => {
                let loss = command.loss(name.as_bytes())?;
                let line = loss.place.start.position.line;
                match loss.kind {
                    LossKind::Failed | LossKind::Compared => Some(Cause::FailedAssignment(line)),
                    LossKind::Skipped => Some(Cause::SkippedAssignment(line)),
                    LossKind::Cleared => None,
                }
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
        let Offer { mut fixes, ranges } = Offer::find(problem, &script, scope, &mut self.budget);
        let in_input = |range: &Range<usize>| base + range.start..base + range.end;
        for edit in fixes.iter_mut().flat_map(|fix| &mut fix.edits) {
            edit.range = in_input(&edit.range);
        }
        self.last_mistake = Mistake {
            line: problem.line(command),
            command: base + problem.command.start,
            ranges: ranges.iter().map(in_input).collect(),
            has_fix: !fixes.is_empty(),
        };
        fixes
    }
}

impl Mistake {
    /// Whether `problem` is this mistake again. Without a fix, that is known only of errors of syntax.
    fn takes_in(&self, problem: &Problem<'_>) -> bool {
        let is_syntax = matches!(problem.kind, ProblemKind::Unrecognized | ProblemKind::Unexpected);
        let start = problem.base + problem.command.start;
        start != self.command
            && (is_syntax || self.has_fix)
            && self.ranges.iter().any(|range| range.contains(&start))
    }
}

fn scope<'a>(command: CommandView<'a>, memory: &'a mut Memory) -> Scope<'a> {
    Scope::new(command.session(), command.source().offset(), memory)
}
