//! Gives advice on each error of a run, and tells those apart that only follow from an earlier one.

use ourc_parser::Layout;
use ourc_session::{CommandError, CommandView, Event, LossKind, Session};

use crate::better_dialect::BetterDialect;
use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::fix::Fix;
use crate::foreign::{ForeignFile, Origin};
use crate::memory::Memory;
use crate::site::{REACH, Site, Window};
use crate::trial::TrialError;
use crate::wake::Wake;
use crate::zeros::Zeros;
use crate::{masked, search};

/// Follows the errors and warnings of one input, in order.
#[derive(Debug, Default)]
pub struct Fixer {
    memory: Memory,
    /// Taken when the input is judged, at its first error or warning.
    origin: Option<Origin>,
    has_seen_error: bool,
    foreign: Option<ForeignFile>,
    last: Wake,
    zeros: Zeros,
}

/// What is known about an error or a warning.
#[derive(Debug, Default)]
pub struct Advice {
    /// Best first.
    pub fixes: Vec<Fix>,
    /// The earlier error that this one follows from.
    pub cause: Option<Cause>,
    /// What kind of file this is, if it is no script. Only the first error has it.
    pub foreign: Option<ForeignFile>,
    /// A dialect in which the script gets further. Only the first error has it.
    pub better_dialect: Option<BetterDialect>,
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
    /// The file is no script, as its first error has said.
    ForeignFile,
}

impl Fixer {
    /// A fixer for an input of this origin.
    pub fn new(origin: Origin) -> Self {
        Self { origin: Some(origin), ..Self::default() }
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

    /// Advice on `event`, the latest of `command`.
    pub fn advise(&mut self, event: &Event, command: CommandView<'_>) -> Advice {
        let offset = command.source().offset() as usize;
        let Some(diagnostic) = Diagnostic::of(event, offset) else { return Advice::default() };
        if let Some(advice) = self.advise_if_foreign(command) {
            return advice;
        }
        let is_error = matches!(event, Event::Error(_));
        if let Some(line) = self.last.absorb(&diagnostic, command) {
            return Advice { cause: Some(Cause::SameMistake(line)), ..Advice::default() };
        }
        let is_first = is_error && !std::mem::replace(&mut self.has_seen_error, true);
        let line = command.source().position(diagnostic.range.start - offset).line;
        let (mut advice, mut wake, mut lost) =
            (Advice::default(), Wake::new(line, command, is_error), Vec::new());
        if let Some(site) = self.site(&diagnostic, command, is_error) {
            if is_first && site.opens_input {
                advice.better_dialect = BetterDialect::find(&site);
            }
            advice.cause = self.zeros.origin(&site, command).map(Cause::ReadAsZero);
            let chains = search::chains(&site);
            advice.fixes = chains.iter().map(|chain| chain.to_fix(&site)).collect();
            // Whoever ends lines with `;` is writing this dialect, and a fix serves them better.
            let ends_commands =
                site.spec.grammar.layout == Layout::Free && site.text.contains(";\n");
            advice.better_dialect =
                advice.better_dialect.filter(|_| chains.is_empty() || !ends_commands);
            if let Some(best) = chains.first() {
                wake.add_fix(best, &site);
                lost.clone_from(&best.outcome.assigned);
            }
        }
        if advice.fixes.is_empty() && diagnostic.kind == DiagnosticKind::Undefined {
            advice.cause = self.cause_of_loss(
                &command.source().text()
                    [diagnostic.range.start - offset..diagnostic.range.end - offset],
                command,
            );
        }
        if diagnostic.kind == DiagnosticKind::Undefined && !is_error {
            self.zeros.note(
                &command.text()[diagnostic.range.start - offset..diagnostic.range.end - offset],
                line,
                command,
            );
        }
        lost.into_iter().filter(|_| is_error).for_each(|name| self.memory.lose(name, line));
        self.last = wake;
        advice
    }

    /// Forgets that the input was found to be no script. At a prompt, one paste says nothing of the next line.
    pub fn forget_foreign_file(&mut self) {
        self.foreign = None;
    }

    /// The errors that a name without a value hides on the rest of its line: other such names and,
    /// if the name is only lost, any error of syntax.
    pub fn masked_errors(&self, event: &Event, command: CommandView<'_>) -> Vec<CommandError> {
        let offset = command.source().offset() as usize;
        let diagnostic = Diagnostic::of(event, offset)
            .filter(|diagnostic| diagnostic.kind == DiagnosticKind::Undefined);
        let site = diagnostic
            .filter(|_| matches!(event, Event::Error(_)))
            .and_then(|diagnostic| self.site(&diagnostic, command, true));
        let Some((from, site)) =
            site.and_then(|site| Some((offset.checked_sub(site.offset)?, site)))
        else {
            return Vec::new();
        };
        let is_lost = site.is_lost(&site.text[site.diagnostic.range.clone()]);
        // After a name that is unknown, an error of syntax is mostly the same mistake, as in `sqrt(2)`.
        let is_news = |&(index, ref error): &(usize, TrialError)| {
            error.diagnostic.kind == DiagnosticKind::Undefined || (index == 0 && is_lost)
        };
        let errors = masked::errors(&site, from)
            .into_iter()
            .enumerate()
            .filter(is_news)
            .filter_map(|(_, error)| error.command_error);
        errors
            .filter(|error| error.span.end() <= command.text().len())
            .map(|error| CommandError { skipped: None, ..error })
            .collect()
    }

    fn site<'a>(
        &'a self,
        diagnostic: &Diagnostic,
        command: CommandView<'a>,
        is_error: bool,
    ) -> Option<Site<'a>> {
        let offset = command.source().offset() as usize;
        // Diagnostic the first token takes a pass over the comments before it, which many warnings cannot afford.
        if !is_error && diagnostic.range.end - offset > REACH {
            return None;
        }
        let start = offset + command.first_token().start();
        Site::new(&Window::of(command), start, diagnostic, command.session(), &self.memory)
    }

    fn cause_of_loss(&self, name: &[u8], command: CommandView<'_>) -> Option<Cause> {
        let Some(loss) = command.loss(name) else {
            return self
                .memory
                .line_of_loss(str::from_utf8(name).ok()?)
                .map(Cause::FailedAssignment);
        };
        let line = loss.place.start.position.line;
        match loss.kind {
            LossKind::Failed | LossKind::Compared => Some(Cause::FailedAssignment(line)),
            LossKind::Skipped => Some(Cause::SkippedAssignment(line)),
            LossKind::Cleared => None,
        }
    }
}
