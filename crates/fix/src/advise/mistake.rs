//! One mistake may give several errors: in the later lines of a command that it has cut off, and at
//! each use of a name that the dialect does not allow. This tells those from new mistakes.

use std::collections::HashMap;
use std::ops::Range;

use ourc_session::CommandView;

use super::offer::Offer;
use super::problem::Problem;
use crate::rules::uses_of_names;
use crate::syntax::{Command, Slashes, indentation};

#[derive(Debug, Default)]
pub(super) struct Mistakes {
    last: Mistake,
    /// The names that a fix has offered to change, each with the line of its report.
    bad_names: HashMap<String, usize>,
}

/// The last error that was given advice. Its offsets count in the input.
#[derive(Debug, Default)]
struct Mistake {
    line: usize,
    /// Where the dialect took its command to start.
    start: usize,
    /// The command as a reader sees it, which may go on where the dialect has started another.
    range: Range<usize>,
    indentation: usize,
    has_sure_fix: bool,
}

impl Mistakes {
    pub(super) fn note(&mut self, problem: &Problem<'_>, offer: &Offer, command: CommandView<'_>) {
        let (base, line) = (problem.base, problem.line(command));
        self.last = Mistake {
            line,
            start: base + problem.command.start,
            range: base + offer.range.start..base + offer.range.end,
            indentation: indentation(command.source().held().0, offer.range.start),
            has_sure_fix: offer.fixes.first().is_some_and(|fix| fix.is_sure),
        };
        for rename in &offer.renames {
            self.bad_names.entry(rename.old.clone()).or_insert(line);
        }
    }

    /// Where the last wrong command ends in the held text, if that is before the command of `problem`.
    pub(super) fn end_before(&self, problem: &Problem<'_>) -> usize {
        let end = self.last.range.end.saturating_sub(problem.base);
        if end <= problem.command.start { end } else { 0 }
    }

    /// Whether a reader may take the command of `problem` for more of the last wrong one. A fix for it
    /// alone would then mislead.
    pub(super) fn covers(&self, problem: &Problem<'_>) -> bool {
        let start = problem.base + problem.command.start;
        start != self.last.start && self.last.range.contains(&start)
    }

    /// The line of the mistake that `problem` belongs to, where the text shows that it does.
    pub(super) fn line_of(&self, problem: &Problem<'_>, command: CommandView<'_>) -> Option<usize> {
        let text = command.source().held().0;
        let is_indented = || indentation(text, problem.command.start) > self.last.indentation;
        // Without a fix, a name that lacks a value is news wherever it stands.
        let goes_on = || self.last.has_sure_fix || (problem.is_about_form() && is_indented());
        if self.covers(problem) && goes_on() {
            return Some(self.last.line);
        }
        if self.bad_names.is_empty() {
            return None;
        }
        let own = Command::read(text, problem.command.start, command.spec(), Slashes::Comment)?;
        let mut uses = uses_of_names(own.start(), command.spec(), &self.bad_names);
        // A reserved word is noticed at the token after it.
        let has_error = |first: usize, length: usize| {
            let (name, next) = (&own.code[first], own.start().skip(first + length));
            let end = if next.is_edge() { own.range.end } else { next.range.start };
            (name.range.start..=end).contains(&problem.range.start)
        };
        uses.find(|&(first, length, _)| has_error(first.index, length)).map(|(.., &line)| line)
    }
}
