//! Goes through a script once, from its first command to its last, and never back.
//!
//! The real interpreter runs each command first, and one that it accepts stays as it is. Another is
//! fixed whole, or left. Either way, the next command meets the variables that it was meant to.

use ourc_checker::CheckErrorKind;
use ourc_dialect::ErrorKind;
use ourc_eval::Value;
use ourc_lexer::{Lexer, TokenKind};
use ourc_parser::Layout;
use ourc_session::{Depth, Event, Session};

use super::plainness::Plainness;
use crate::context::{Memory, Scope, Script, made_up_value};
use crate::engine::{Reading, readings, trial};
use crate::fix::Fix;
use crate::syntax::Command;

/// What is left of a failed line is run again after each command on it, unless it is longer than this.
/// That would take quadratic time.
const LONGEST_RERUN: usize = 4096;

/// Which fixes are applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Caution {
    /// Only those that every reader would mean.
    SureOnly,
    /// The best guess too.
    Guess,
}

/// The fixes for the commands of `script`, each with its command's start, and a count of its lines.
pub(super) fn fixes(script: &Script<'_>, caution: Caution) -> (Vec<(usize, Fix)>, Plainness) {
    let (session, settled) = (Session::for_trial(script.spec, Depth::Evaluate), script.code_start);
    let (memory, fixes, plainness) = Default::default();
    let mut pass = Pass {
        script,
        caution,
        session,
        memory,
        settled,
        run_end: 0,
        open_next: None,
        fixes,
        plainness,
    };
    let mut offset = Some(settled);
    while let Some(start) = offset {
        offset = pass.step(start);
    }
    (pass.fixes, pass.plainness)
}

struct Pass<'a> {
    script: &'a Script<'a>,
    caution: Caution,
    /// It has the variables of the script as it is being fixed.
    session: Session,
    memory: Memory,
    /// No fix may reach back before this offset.
    settled: usize,
    /// Where the text ends that was last run.
    run_end: usize,
    /// Where the command starts that follows one which was left without its `;`.
    open_next: Option<usize>,
    fixes: Vec<(usize, Fix)>,
    plainness: Plainness,
}

impl Pass<'_> {
    /// Deals with the first command from `offset` on, and says where the next one is to be looked for.
    fn step(&mut self, offset: usize) -> Option<usize> {
        let (event, start, end) = match self.run_end.saturating_sub(offset) {
            0..=LONGEST_RERUN => self.run(offset)?,
            _ => (None, offset, self.run_end),
        };
        self.run_end = end;
        let own_text = &self.script.text[start..end];
        let (has_run, error) = match event {
            Some(Event::Quit) => {
                self.plainness.count_right(own_text);
                return None;
            }
            None => (false, None),
            Some(Event::Error(error)) => (false, Some(error.kind)),
            Some(Event::Warning(_)) => (true, None),
            Some(event) if self.is_changed_by_fixes(&event) => (true, None),
            Some(_) => {
                self.plainness.count_right(own_text);
                return Some(end);
            }
        };
        let command =
            Command::around(self.script.text, start, self.settled.min(start), self.script.spec)?;
        self.session.abandon();
        // A command that fails only in its arithmetic has no other reading to look for.
        let is_well_formed = matches!(error, Some(ErrorKind::Eval(_)));
        let best = if is_well_formed { None } else { self.best_reading(&command) };
        match error {
            _ if is_well_formed => self.plainness.count_right(own_text),
            // A command that lacks only a name's value tells neither for a script nor against one.
            Some(ErrorKind::Check(CheckErrorKind::Undefined))
                if best.is_none() && self.is_ended_and_parses(&command) => {}
            _ => self.plainness.count_wrong(&command, best.as_ref(), self.script.text),
        }
        self.settled = match best.filter(|best| self.may_apply(best, &command)) {
            Some(reading) => self.apply(reading)?,
            // The lines that seem to continue it are left with it.
            None if has_run => end.max(command.range.end),
            None => self.leave(command),
        };
        Some(self.settled)
    }

    fn is_ended_and_parses(&self, command: &Command) -> bool {
        command.semicolon.is_some()
            && trial::parses(&self.script.text[command.range.clone()], self.script.spec)
    }

    /// Runs the first command from `offset` on, and gives its first event and where it starts and ends.
    /// One that the text ends in has no event. It is fed up to each `;` and line end in turn, so that
    /// an error drops no other command.
    fn run(&mut self, offset: usize) -> Option<(Option<Event>, usize, usize)> {
        let (Script { text, spec, .. }, mut start, mut end) = (self.script, offset, offset);
        self.session.abandon();
        loop {
            let event = self.session.next_event().ok()?;
            if event.is_some() || end == text.len() {
                return Some((event, start, end))
                    .filter(|it| it.0.is_some() || !self.session.pending().is_empty());
            }
            start = if self.session.pending().is_empty() { end } else { start };
            let is_stop = |kind| matches!(kind, TokenKind::Semicolon | TokenKind::Newline);
            let stop = Lexer::new(spec.lexicon, text, end).find(|token| is_stop(token.kind))?;
            self.session.push(&text[end..stop.span.end()]).ok()?;
            self.session.push(if stop.kind == TokenKind::Newline { b"" } else { b"\n" }).ok()?;
            end = stop.span.end();
        }
    }

    /// Whether the last command runs, but not as it would have to after the fixes before it. Once
    /// `x = 1;` is fixed, `x = 2;` runs as a comparison. Once `e = 2` is `e1 = 2`, `e` is the constant.
    fn is_changed_by_fixes(&self, event: &Event) -> bool {
        let mut names = trial::names(self.session.command().text(), self.script.spec);
        let has_foreign_sign = |name| self.script.survey().uses(name).has_foreign_sign;
        match event {
            _ if self.fixes.is_empty() => false,
            Event::Value(Value::Bool(_)) => names.next().is_some_and(has_foreign_sign),
            _ => names.any(|name| self.memory.renames.contains_key(name)),
        }
    }

    fn best_reading(&mut self, command: &Command) -> Option<Reading> {
        let (scope, mut budget) = (Scope::new(&self.session, 0, &mut self.memory), usize::MAX);
        readings(command, self.script, &scope, &mut budget).into_iter().next()
    }

    fn may_apply(&self, Reading { rewritten, .. }: &Reading, command: &Command) -> bool {
        // After a command without a `;`, a sign would add this one to it.
        let has_sign = command.start().is_sign() || matches!(rewritten.text[..], [b'+' | b'-', ..]);
        let would_join = has_sign && self.open_next == Some(command.start().range.start);
        !would_join && (rewritten.fix.is_sure || self.caution == Caution::Guess)
    }

    /// Records the fix, and runs its text. Says where the command ends, unless it ends the run.
    fn apply(&mut self, Reading { range, rewritten, .. }: Reading) -> Option<usize> {
        let mut scope = Scope::new(&self.session, 0, &mut self.memory);
        rewritten.renames.into_iter().for_each(|rename| scope.rename(rename));
        self.fixes
            .extend(Some((range.start, rewritten.fix)).filter(|(_, fix)| !fix.edits.is_empty()));
        self.session.push(&rewritten.text).and_then(|()| self.session.push(b"\n")).ok()?;
        let mut events = std::iter::from_fn(|| self.session.next_event().ok()?);
        (!events.any(|event| matches!(event, Event::Quit))).then_some(range.end)
    }

    /// Passes over `command`, with a made-up value for each name that it fails to assign.
    fn leave(&mut self, mut command: Command) -> usize {
        for name in command.targets() {
            let value = self.session.get(name.text.as_bytes());
            // A name that the dialect does not allow stays without a value.
            let _ = self.session.set(&name.text, value.unwrap_or(made_up_value(&name.text)));
        }
        while let Some(rest) =
            command.is_cut.then(|| self.script.command(command.range.end)).flatten()
        {
            command = rest;
        }
        let is_open =
            command.semicolon.is_none() && self.script.spec.grammar.layout == Layout::Free;
        self.open_next = is_open.then_some(command.next.range.start);
        command.range.end
    }
}
