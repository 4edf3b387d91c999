//! Runs an edited command, without touching the real session.
//!
//! A trial copies only the variables that its lines name, and stops after the line of the error.
//! So its cost depends neither on the number of variables nor on the length of the script.

use std::fmt::Write;

use ourc_eval::Value;
use ourc_lexer::TokenKind;
use ourc_parser::NodeKind;
use ourc_session::{CommandError, CommandView, Depth, Event, Session};

use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::draft::Draft;
use crate::site::Site;

/// What came of a trial. Offsets count in the draft.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outcome {
    pub(crate) error: Option<TrialError>,
    /// Where the last command ends that ran.
    pub(crate) ran_to: usize,
    /// What the commands that ran have assigned.
    pub(crate) assigned: Vec<String>,
    /// Their trees. Two drafts mean the same if these are equal, however they are written.
    pub(crate) meaning: String,
}

/// The first error or warning that counts.
#[derive(Clone, Debug)]
pub(crate) struct TrialError {
    pub(crate) diagnostic: Diagnostic,
    /// Where its command starts.
    pub(crate) start: usize,
    /// Whether its command is a later one, which no edit has touched.
    pub(crate) is_later: bool,
    /// The error as it came, with spans that count from the start of the trial.
    pub(crate) command_error: Option<CommandError>,
}

pub(crate) struct Trial<'a> {
    site: &'a Site<'a>,
    /// Names without a value that are taken to have one, since they are another error's business.
    pub(crate) assumed: Vec<String>,
    /// A name that is taken to have no value, although the real session has given it one by now.
    hidden: Option<&'a str>,
}

impl<'a> Trial<'a> {
    pub(crate) fn new(site: &'a Site<'a>) -> Self {
        let name = &site.text[site.diagnostic.range.clone()];
        let is_undefined = site.diagnostic.kind == DiagnosticKind::Undefined && !site.is_lost(name);
        Self { site, assumed: Vec::new(), hidden: is_undefined.then_some(name) }
    }

    /// The same trial, with a made-up value for `name`.
    pub(crate) fn with_other_value(self, name: &'a str) -> Self {
        Self { hidden: Some(name), assumed: vec![name.to_owned()], ..self }
    }

    /// Whether the script has given `name` a value, or has tried to.
    pub(crate) fn is_variable(&self, name: &str) -> bool {
        self.value(name).is_some() || self.site.is_lost(name)
    }

    /// Whether `name` has a value in a trial.
    pub(crate) fn knows(&self, name: &str) -> bool {
        self.is_variable(name) || self.assumed.iter().any(|assumed| assumed == name)
    }

    /// `None` if the text runs out before the outcome is known.
    pub(crate) fn run(&self, draft: &Draft) -> Option<Outcome> {
        let first_edit = draft.changed().next().map_or(self.site.start, |range| range.start);
        let from = self.site.command_at(first_edit);
        let (outcome, has_assumed) = self.run_from(from, draft, self.site.session.depth())?;
        let kind = outcome.error.as_ref().map(|error| error.diagnostic.kind);
        // A made-up value may divide by zero where the real one would not.
        if has_assumed
            && matches!(kind, Some(DiagnosticKind::Arithmetic | DiagnosticKind::Overflow))
        {
            return self.run_from(from, draft, Depth::Check).map(|(outcome, _)| outcome);
        }
        Some(outcome)
    }

    /// Runs the draft from `from`, and says too whether any value was made up.
    pub(crate) fn run_from(
        &self,
        from: usize,
        draft: &Draft,
        depth: Depth,
    ) -> Option<(Outcome, bool)> {
        let (site, text) = (self.site, draft.text());
        let mut session = Session::for_trial(site.spec, depth);
        let mut observer = Observer::new(site, draft, from);
        let (mut fed, mut has_assumed) = (from, false);
        for line in text[from..].split_inclusive('\n') {
            if fed > observer.line_end && session.pending().is_empty() {
                return Some((observer.outcome, has_assumed));
            }
            has_assumed |= self.lend_variables(line, &mut session);
            session.push(line.as_bytes()).ok()?;
            fed += line.len();
            if observer.take_events(&mut session)? {
                return Some((observer.outcome, has_assumed));
            }
        }
        if !session.pending().is_empty() {
            session.end(site.ending?).ok()?;
            observer.take_events(&mut session)?;
        }
        Some((observer.outcome, has_assumed))
    }

    /// Gives `session` the variables that `line` names. Says whether a value had to be made up.
    fn lend_variables(&self, line: &str, session: &mut Session) -> bool {
        let mut has_assumed = false;
        for token in
            self.site.spec.tokens(line.as_bytes()).filter(|token| token.kind == TokenKind::Name)
        {
            let name = &line[token.span.range()];
            if session.get(name.as_bytes()).is_none() && self.knows(name) {
                let value = self.value(name);
                has_assumed |= value.is_none();
                // A reserved word cannot be set, and needs no value.
                let _ = session.set(name, value.unwrap_or(Value::Int(1)));
            }
        }
        has_assumed
    }

    fn value(&self, name: &str) -> Option<Value> {
        self.site.session.get(name.as_bytes()).filter(|_| self.hidden != Some(name))
    }
}

/// Turns the events of a trial into its outcome.
struct Observer<'a> {
    draft: &'a Draft,
    from: usize,
    /// Where the command starts that had the error.
    start: usize,
    /// Where the line of the error ends. Commands that start after it are not tried.
    line_end: usize,
    has_met_command: bool,
    outcome: Outcome,
}

impl<'a> Observer<'a> {
    fn new(site: &Site<'_>, draft: &'a Draft, from: usize) -> Self {
        let error = site.diagnostic.range.start;
        let line_end = draft.to_new(error + site.text[error..].find('\n').unwrap_or(0));
        let start = site.start.checked_sub(1).map_or(0, |before| draft.to_new(before) + 1);
        Self { draft, from, start, line_end, has_met_command: false, outcome: Outcome::default() }
    }

    /// Says whether the outcome is known.
    fn take_events(&mut self, session: &mut Session) -> Option<bool> {
        while let Some(event) = session.next_event().ok()? {
            let command = session.command();
            let offset = self.from + command.source().offset() as usize;
            let tokens = offset + command.first_token().start()
                ..offset + command.text().trim_ascii_end().len();
            if tokens.start > self.line_end {
                return Some(true);
            }
            // A line that is put in before a command does not edit that command.
            let is_edited = self.draft.has_changed(&(tokens.start + 1..tokens.end));
            let Some(diagnostic) = Diagnostic::of(&event, offset) else {
                self.record(command, tokens.end);
                if matches!(event, Event::Quit) {
                    return self.has_met_command.then_some(true);
                }
                continue;
            };
            // An earlier command has had its own report.
            if tokens.end > self.start || is_edited {
                let reaches_edit = self.draft.has_changed(&(tokens.start..diagnostic.range.end));
                let is_later = self.has_met_command && !reaches_edit;
                let command_error =
                    if let Event::Error(error) = event { Some(*error) } else { None };
                self.outcome.error =
                    Some(TrialError { diagnostic, start: tokens.start, is_later, command_error });
                return Some(true);
            }
        }
        Some(false)
    }

    fn record(&mut self, command: CommandView<'_>, end: usize) {
        self.has_met_command |= end > self.start;
        let Outcome { ran_to, assigned, meaning, .. } = &mut self.outcome;
        *ran_to = end;
        assigned.extend(command.target().map(str::to_owned));
        for node in command.tree().nodes() {
            let _ = match node.kind {
                NodeKind::Group { .. } => Ok(()),
                NodeKind::Int(int) => write!(meaning, "{int} "),
                NodeKind::Float(float) => write!(meaning, "{float:?} "),
                NodeKind::HugeInt | NodeKind::Name { .. } => {
                    write!(meaning, "{} ", node.span.of(command.text()).escape_ascii())
                }
                NodeKind::Signed { sign, .. } => write!(meaning, "{sign:?} "),
                NodeKind::Binary { operator, .. } => write!(meaning, "{operator:?} "),
                NodeKind::Compare { relation, .. } => write!(meaning, "{relation:?} "),
                NodeKind::Call { function, .. } => write!(meaning, "{function:?} "),
                NodeKind::Assign { .. } => write!(meaning, ":= "),
            };
        }
        meaning.push(';');
    }
}
