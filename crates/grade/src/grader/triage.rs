//! Puts each wrong answer down to a bug that is known, or studies it as a new one.

use ourc_process::RunError;

use super::bugs::Bugs;
use super::lab::Lab;
use super::own_output;
use super::survey::{Record, record};
use super::trial::Evidence;
use crate::answer::Symptom;
use crate::batch::join;
use crate::case::Case;
use crate::grades::{Failure, Verdict};
use crate::inspect::features;
use crate::reading::Reading;
use crate::reference::Reference;

/// How often the rest of a case is run again, after a bug has put its output out of step.
const RESUMPTIONS: usize = 3;

pub(super) struct Triage<'a> {
    lab: &'a Lab<'a>,
    pub(super) bugs: Bugs<'a>,
    /// The verdict of a failure that spoils every run. It is then the first failure.
    ruin: Option<Verdict>,
}

impl<'a> Triage<'a> {
    pub(super) fn new(lab: &'a Lab<'a>, ruin: Option<Failure>) -> Self {
        let mut bugs = Bugs::new(lab);
        let verdict = ruin.as_ref().map(|ruin| ruin.verdict);
        bugs.failures.extend(ruin);
        Self { lab, bugs, ruin: verdict }
    }

    /// Gives the failures that each case shows, the one of its first wrong answer first.
    pub(super) fn cases(
        &mut self,
        cases: &[Case],
        records: &mut [Option<Record>],
    ) -> Result<Vec<Vec<usize>>, RunError> {
        let mut shown = vec![Vec::new(); cases.len()];
        let mut suspects = Vec::new();
        for (index, (case, record)) in cases.iter().zip(&mut *records).enumerate() {
            let Some(Record { reading, .. }) = record else {
                shown[index].extend((index == 0 && self.ruin.is_some()).then_some(0));
                continue;
            };
            let is_wrong = !reading.mismatches.is_empty();
            if case.own_output.is_some() && (is_wrong || !reading.flaws.is_empty()) {
                let failure = own_output::failure(self.lab, case)?;
                shown[index].extend(failure.map(|failure| self.bugs.add(failure)));
            } else if self.ruin.is_some() {
                shown[index].extend(is_wrong.then_some(0));
                reading.flaws.clear();
            } else if let Some(dimension) = case.dimension.filter(|_| is_wrong)
                && let Some(failure) = self.bugs.too_large(dimension)?
            {
                shown[index].push(failure);
            } else {
                suspects.extend((0..reading.mismatches.len()).map(|nth| (index, nth)));
            }
        }
        let reading = |index: usize| records[index].as_ref().map(|record| &record.reading);
        // The best examples come first: valid commands, and short ones.
        suspects.sort_by_cached_key(|&(index, nth)| {
            let mismatch = &reading(index)?.mismatches[nth];
            let script = &cases[index].reference;
            let command =
                script.commands.get(mismatch.answer).filter(|_| mismatch.what.is_located());
            let size = command.map_or(script.text.len(), |command| command.tokens().count());
            Some((mismatch.what.is_located(), command.is_some_and(|it| it.failure.is_some()), size))
        });
        for &(index, nth) in &suspects {
            let Some(reading) = reading(index) else { continue };
            if let Some(failure) = self.explain(&cases[index].reference, reading, nth)? {
                let place = if nth == 0 { 0 } else { shown[index].len() };
                shown[index].insert(place, failure);
            }
        }
        for (index, _) in suspects {
            if let Some(reading) = reading(index) {
                shown[index].extend(self.resume(&cases[index].reference, reading)?);
            }
        }
        for (index, case) in cases.iter().enumerate() {
            // A case that was put off is run after all, unless a known bug would make it hang.
            let hangs = || self.bugs.predict_from(&case.reference, 0, Symptom::Endless).is_some();
            if records[index].is_none()
                && self.ruin.is_none()
                && !hangs()
                && !self.lab.is_out_of_time()
                && !self.lab.has_waited_too_long()
            {
                let reading = &records[index].insert(record(self.lab, case)?).reading;
                shown[index] = self.explain_all(&case.reference, reading)?;
            }
        }
        Ok(shown)
    }

    /// Studies cases that each pass alone, and have failed in one run.
    pub(super) fn together(
        &mut self,
        members: &[&Case],
    ) -> Result<Option<(Case, usize)>, RunError> {
        let joined =
            |members: &[&Case]| join(&members.iter().map(|it| &it.reference).collect::<Vec<_>>());
        let whole = joined(members);
        // A batch is large, so a known limit is the likely cause, whichever way it is measured.
        if self.bugs.has_limit() || self.lab.is_out_of_time() {
            return Ok(None);
        }
        let Some(evidence) = self.lab.evidence(&whole)? else {
            return Ok(self
                .bugs
                .seen_once(&whole)?
                .map(|failure| (Case::joined(members), failure)));
        };
        let first = &evidence.trial.reading.mismatches[0];
        if self.bugs.predict_from(&whole, first.answer, first.what).is_some() {
            return Ok(None);
        }
        let mut members = members.to_vec();
        for index in (0..members.len()).rev() {
            let fewer = [&members[..index], &members[index + 1..]].concat();
            if fewer.len() > 1
                && !self.lab.is_out_of_time()
                && self.lab.evidence(&joined(&fewer))?.is_some()
            {
                members = fewer;
            }
        }
        let known = self.bugs.failures.len();
        let case = Case::joined(&members);
        let reading = self.lab.trial(&case.reference)?.reading;
        let failure = self.explain(&case.reference, &reading, 0)?;
        Ok(failure.filter(|&failure| failure >= known).map(|failure| (case, failure)))
    }

    fn explain_all(
        &mut self,
        script: &Reference,
        reading: &Reading,
    ) -> Result<Vec<usize>, RunError> {
        let all = (0..reading.mismatches.len()).map(|nth| self.explain(script, reading, nth));
        all.filter_map(Result::transpose).collect()
    }

    /// The failure behind one mismatch. `None` if it follows from an earlier one, or was an accident.
    fn explain(
        &mut self,
        script: &Reference,
        reading: &Reading,
        nth: usize,
    ) -> Result<Option<usize>, RunError> {
        let Some(mismatch) = reading.mismatches.get(nth) else { return Ok(None) };
        if let Some(failure) = self.bugs.limit_of(script) {
            return Ok(Some(failure));
        }
        let predicted = |bugs: &Bugs<'_>| match mismatch.what.is_located() {
            true => bugs.predict(&features(script, mismatch.answer), mismatch.what),
            false => bugs.predict_from(script, mismatch.answer, mismatch.what),
        };
        let is_fair = self.lab.scope.allows(script);
        let part = script.slice(mismatch.answer);
        let must_guess = self.lab.is_out_of_time()
            || (mismatch.what == Symptom::Endless && self.lab.has_waited_too_long());
        if (is_fair && !mismatch.what.is_located()) || must_guess {
            let guess = must_guess.then(|| self.bugs.guess(mismatch.what));
            if let Some(failure) = predicted(&self.bugs).or(guess.flatten()) {
                return Ok(Some(failure));
            }
        }
        if !part.commands.is_empty() && self.lab.scope.allows(&part) {
            let alone = features(&part, part.commands.len() - 1);
            if let Some(failure) = self.bugs.predict(&alone, mismatch.what) {
                return Ok(Some(failure));
            }
            if let Some(failure) = self.known_hang(&part) {
                return Ok(Some(failure));
            }
            if let Some(evidence) = self.lab.evidence(&part)?
                && let Some(failure) = self.bugs.study(evidence)?
            {
                return Ok(Some(failure));
            }
        }
        // The command passes alone, so what stands around it matters.
        let predicted = predicted(&self.bugs).filter(|_| is_fair);
        if predicted.is_some() || nth > 0 {
            return Ok(predicted);
        }
        if let Some(failure) = self.known_hang(script) {
            return Ok(Some(failure));
        }
        match Evidence::new(script, self.lab.trial(script)?) {
            Some(evidence) => match self.bugs.study(evidence.clone())? {
                None => self.bugs.as_it_is(&evidence),
                failure => Ok(failure),
            },
            None if mismatch.what == Symptom::Endless => Ok(None),
            None => self.bugs.seen_once(script),
        }
    }

    /// Once patience is used up, the hang that experiments on `script` would only run into again.
    fn known_hang(&self, script: &Reference) -> Option<usize> {
        self.lab.has_waited_long().then(|| self.bugs.predict_from(script, 0, Symptom::Endless))?
    }

    /// Runs the commands that a bug has hidden, without those that known bugs would spoil.
    fn resume(&mut self, script: &Reference, reading: &Reading) -> Result<Vec<usize>, RunError> {
        let (mut script, mut reading, mut shown) = (script.clone(), reading.clone(), Vec::new());
        for _ in 0..RESUMPTIONS {
            let first = reading.mismatches.first().filter(|_| reading.is_out_of_step);
            let Some(first) = first.filter(|_| !self.lab.is_out_of_time()) else { break };
            let is_wanted = |index: usize| {
                let is_hidden = index > first.answer || !first.what.is_located();
                let is_needed = script.commands[index].target().is_some();
                (is_hidden || is_needed) && !self.bugs.would_spoil(&script, index)
            };
            let rest = script.keeping(is_wanted);
            let is_news = (1..script.commands.len()).contains(&rest.commands.len());
            if !is_news
                || !self.lab.scope.allows(&rest)
                || first.what == Symptom::Endless && self.lab.has_waited_long()
            {
                break;
            }
            reading = self.lab.trial(&rest)?.reading;
            shown.extend(self.explain_all(&rest, &reading)?);
            script = rest;
        }
        Ok(shown)
    }
}
