//! The fixes that a report offers.
//!
//! What the dialect has read as one failing command may be several to a reader, as when a `;` is
//! missing. Those up to the error must all be fixed. Those that were dropped with it are fixed too if
//! that is sure, and so are the later ones that use a name which the fix changes.

use std::ops::Range;

use super::problem::{Problem, ProblemKind, REACH};
use crate::context::{Scope, Script};
use crate::engine::{Reading, readings};
use crate::fix::Fix;
use crate::syntax::Command;

#[derive(Default)]
pub(super) struct Offer {
    /// Best first.
    pub(super) fixes: Vec<Fix>,
    /// The commands that the fixes edit, or else the one that has the error.
    pub(super) ranges: Vec<Range<usize>>,
}

impl Offer {
    pub(super) fn find(
        problem: &Problem<'_>,
        script: &Script<'_>,
        mut scope: Scope<'_>,
        budget: &mut usize,
    ) -> Self {
        let (mut offer, start) = (Self::default(), problem.command.start);
        let mut limit = problem.command.end.min(problem.range.end + REACH);
        let mut next =
            Command::around(script.text, start, script.code_start.min(start), script.spec);
        while let Some(command) = next {
            // An error of syntax at a command's first token goes once the command before it is ended.
            let is_ended = !offer.fixes.is_empty() && problem.kind != ProblemKind::Unrecognized;
            let is_needed = command.range.start < problem.range.start + usize::from(!is_ended);
            let found = readings(&command, script, &scope, budget);
            let is_dropped = command.range.start < problem.command.end;
            let is_wanted = |Reading { rewritten, .. }: &&Reading| {
                let follows =
                    rewritten.renames.iter().any(|it| scope.renames().contains_key(&it.old));
                is_needed || follows || (is_dropped && rewritten.fix.is_sure)
            };
            if let Some(best) = found.first().filter(is_wanted) {
                if !best.rewritten.renames.is_empty() {
                    limit = problem.range.end + REACH;
                }
                best.rewritten.renames.iter().for_each(|rename| scope.rename(rename.clone()));
                best.outcome.variables.iter().for_each(|(name, value)| scope.assign(name, *value));
                offer.add(&found);
            } else {
                command.targets().for_each(|name| scope.assign(&name.text, None));
                if is_needed {
                    return Self { fixes: Vec::new(), ranges: vec![command.range] };
                }
            }
            // A reading that ends elsewhere may have edited the text after this command.
            let goes_on =
                command.range.end + 1 < limit && found.iter().all(|it| it.range == command.range);
            next = if goes_on && *budget > 0 { script.command(command.range.end) } else { None };
        }
        offer
    }

    /// Takes in the readings of the next command. Only one command shows more than its best.
    fn add(&mut self, readings: &[Reading]) {
        let mut later = readings.iter().map(|reading| &reading.rewritten.fix).peekable();
        let Some(&best) = later.peek().filter(|best| !best.edits.is_empty()) else { return };
        let later = later.filter(|fix| !fix.edits.is_empty());
        self.ranges.push(readings[0].range.clone());
        self.fixes = match &self.fixes[..] {
            [] => later.cloned().collect(),
            [only] => later.map(|later| only.followed_by(later)).collect(),
            several => several.iter().map(|fix| fix.followed_by(best)).collect(),
        };
    }
}
