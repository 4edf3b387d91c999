//! The fixes that a report offers. They mend its own error, with one guess at most.
//!
//! What the dialect has read as one failing command may be several to a reader, as when a `;` is
//! missing. Those up to the error must all be fixed. Those that were dropped with it are fixed too if
//! they have the same mistake, and a name that the fix changes is changed in later commands.

use std::collections::HashMap;
use std::ops::Range;

use ourc_source::Edit;

use super::problem::{Problem, ProblemKind, REACH};
use crate::context::{Rename, Scope, Script, made_up_value};
use crate::engine::{Reading, readings};
use crate::fix::Fix;
use crate::rules::uses_of_names;
use crate::syntax::Command;

#[derive(Default)]
pub(super) struct Offer {
    /// Best first.
    pub(super) fixes: Vec<Fix>,
    /// The commands that the fixes are about, or else the one that has no fix.
    pub(super) range: Range<usize>,
    /// The names that the best fix changes, and no earlier fix has.
    pub(super) renames: Vec<Rename>,
}

impl Offer {
    /// No fix reaches back before `floor`.
    pub(super) fn find(
        problem: &Problem<'_>,
        floor: usize,
        script: &Script<'_>,
        mut scope: Scope<'_>,
        budget: &mut usize,
    ) -> Self {
        let (mut offer, start) = (Self::default(), problem.command.start);
        let limit = problem.command.end.min(problem.range.end + REACH);
        let mut next = Command::around(script.text, start, floor.min(start), script.spec);
        while let Some(command) = next.take() {
            // An error of syntax at a command's first token goes once the command before it is ended.
            let is_ended = !offer.fixes.is_empty() && problem.kind != ProblemKind::Unrecognized;
            let is_needed = command.range.start < problem.range.start + usize::from(!is_ended);
            let found = own_readings(problem, &command, script, &mut scope, budget);
            match found.first() {
                Some(best) if is_needed && offer.has_room_for(best) => {}
                Some(best) if !is_needed && offer.has_same_mistake(best) => {}
                _ if is_needed => return Self { range: command.range, ..Self::default() },
                _ => break,
            }
            offer.add(&found, &mut scope);
            // A reading that ends elsewhere may have edited the text after this command.
            let goes_on =
                command.range.end + 1 < limit && found.iter().all(|it| it.range == command.range);
            if goes_on && *budget > 0 {
                next = script.command(command.range.end).filter(|it| it.range.start < limit);
            }
        }
        offer.rename_later_uses(script);
        offer
    }

    /// Whether the fixes would still hold one guess at most.
    fn has_room_for(&self, reading: &Reading) -> bool {
        let fix = &reading.rewritten.fix;
        fix.is_sure || fix.edits.is_empty() || self.fixes.iter().all(|fix| fix.is_sure)
    }

    /// Whether `reading` is sure, and takes no kind of step that the fixes do not.
    fn has_same_mistake(&self, Reading { rewritten, .. }: &Reading) -> bool {
        let is_known = |name| self.fixes.iter().all(|fix| fix.uses(name));
        !self.fixes.is_empty()
            && rewritten.fix.is_sure
            && rewritten.renames.is_empty()
            && rewritten.fix.steps.iter().all(|step| is_known(step.rule.name))
    }

    /// Takes in the readings of the next command, of which there is at least one.
    fn add(&mut self, readings: &[Reading], scope: &mut Scope<'_>) {
        let Reading { range, rewritten, outcome } = &readings[0];
        for rename in &rewritten.renames {
            if !scope.renames().contains_key(&rename.old) {
                self.renames.push(rename.clone());
            }
            scope.rename(rename.clone());
        }
        outcome.variables.iter().for_each(|(name, value)| scope.assign(name, *value));
        if rewritten.fix.edits.is_empty() {
            return;
        }
        let end = readings.iter().map(|reading| reading.range.end).max().unwrap_or(range.end);
        self.range = if self.fixes.is_empty() { range.start } else { self.range.start }..end;
        let later = readings.iter().map(|it| &it.rewritten.fix).filter(|fix| !fix.edits.is_empty());
        self.fixes = match &self.fixes[..] {
            [] => later.cloned().collect(),
            [only] => later.map(|later| only.followed_by(later)).collect(),
            several => several.iter().map(|fix| fix.followed_by(&rewritten.fix)).collect(),
        };
    }

    /// Changes the names in the commands that follow, and leaves all else there to their own reports.
    fn rename_later_uses(&mut self, script: &Script<'_>) {
        let Some(best) = self.fixes.first_mut().filter(|_| !self.renames.is_empty()) else {
            return;
        };
        let new_names: HashMap<_, _> =
            self.renames.iter().map(|rename| (rename.old.clone(), &rename.new)).collect();
        let later = Command::all_from(script.text, self.range.end, script.spec);
        let mut edits = Vec::new();
        for command in later.take_while(|command| command.range.start < self.range.end + REACH) {
            for (first, length, &new) in uses_of_names(command.start(), script.spec, &new_names) {
                let range = first.range.start..first.skip(length - 1).range.end;
                edits.push(Edit { range, text: new.clone() });
            }
        }
        best.add_edits(edits);
    }
}

/// The readings of `command` that need one guess at most. Each misspelt name is an error of its own,
/// so the fix for one leaves the others as they are, and is tried as if they had values.
fn own_readings(
    problem: &Problem<'_>,
    command: &Command,
    script: &Script<'_>,
    scope: &mut Scope<'_>,
    budget: &mut usize,
) -> Vec<Reading> {
    let mut found = readings(command, script, scope, budget);
    if let ProblemKind::Undefined(name) = problem.kind
        && found.first().is_some_and(|best| best.rewritten.fix.guesses.len() > 1)
    {
        let words = command.code.iter().filter(|token| token.is_word() && token.text != name);
        for word in words {
            if scope.value(&word.text).is_none() && !scope.nearest(&word.text).is_empty() {
                scope.changed.push((word.text.clone(), Some(made_up_value(&word.text))));
            }
        }
        found = readings(command, script, scope, budget);
        found.retain(|reading| reading.rewritten.fix.guesses.len() == 1);
    }
    found.retain(|reading| reading.rewritten.fix.guesses.len() <= 1);
    found
}
