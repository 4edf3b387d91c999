//! The bugs that have been found so far, and what each is known to need.

use ourc_process::RunError;

use super::experiment::{find_swallowed_quit, study, valid_twin};
use super::lab::Lab;
use super::limits::Breach;
use super::shrinking::shrunk;
use super::trial::Evidence;
use crate::answer::Symptom;
use crate::cause::{Cause, UNKNOWN};
use crate::fairness::Scope;
use crate::feature::{Feature, Features};
use crate::grades::{Failure, Verdict};
use crate::inspect::features;
use crate::reference::Reference;
use crate::rule::Rule;
use crate::size::Dimension;

/// How often a failure is repeated before it is reported, and how often one that comes and goes.
const REPEATS: usize = 6;
const MANY_REPEATS: usize = 30;

/// Each cause and each breach comes with the index of its failure.
pub(super) struct Bugs<'a> {
    lab: &'a Lab<'a>,
    pub(super) failures: Vec<Failure>,
    causes: Vec<(Cause, usize)>,
    breaches: Vec<(Breach, usize)>,
    /// The failure that comes and goes.
    intermittent: Option<usize>,
}

impl<'a> Bugs<'a> {
    pub(super) fn new(lab: &'a Lab<'a>) -> Self {
        let (failures, causes, breaches) = Default::default();
        Self { lab, failures, causes, breaches, intermittent: None }
    }

    pub(super) fn add(&mut self, failure: Failure) -> usize {
        self.failures.push(failure);
        self.failures.len() - 1
    }

    fn find(&self, fits: impl Fn(&Cause) -> bool) -> Option<usize> {
        self.causes.iter().find(|(cause, _)| fits(cause)).map(|&(_, failure)| failure)
    }

    /// The failure that an answer with these features would show in this way.
    pub(super) fn predict(&self, features: &Features, symptom: Symptom) -> Option<usize> {
        self.find(|cause| cause.predicts(features, symptom))
    }

    /// The same, for any answer from the one with the index `first` on.
    pub(super) fn predict_from(
        &self,
        script: &Reference,
        first: usize,
        symptom: Symptom,
    ) -> Option<usize> {
        self.find(|cause| cause.symptom.resembles(symptom))?;
        (first..=script.commands.len()).find_map(|index| {
            let features = features(script, index);
            self.find(|cause| {
                cause.symptom.resembles(symptom) && cause.predicts(&features, symptom)
            })
        })
    }

    /// With no time left for experiments, a failure that looks the same has to do.
    pub(super) fn guess(&self, symptom: Symptom) -> Option<usize> {
        self.find(|cause| cause.symptom.resembles(symptom))
    }

    /// Whether a known bug would show on this command, wherever it stood.
    pub(super) fn would_spoil(&self, script: &Reference, index: usize) -> bool {
        let mut features = features(script, index);
        features.retain(|it| !matches!(it, Feature::AfterError | Feature::DroppedText));
        let fails = features.contains(&Feature::Fails);
        let trips_on_errors = |cause: &Cause| cause.chief == Some(Feature::AfterError);
        self.find(|cause| cause.is_met_by(&features) || (fails && trips_on_errors(cause))).is_some()
    }

    pub(super) fn has_limit(&self) -> bool {
        !self.breaches.is_empty()
    }

    /// The failure that `script` is too large for.
    pub(super) fn limit_of(&self, script: &Reference) -> Option<usize> {
        self.breaches.iter().find(|(breach, _)| breach.explains(script)).map(|&(_, it)| it)
    }

    /// The failure for an input that is large in this way, if its size is indeed the cause.
    pub(super) fn too_large(&mut self, dimension: Dimension) -> Result<Option<usize>, RunError> {
        let Some(breach) = Breach::find(self.lab, dimension)? else { return Ok(None) };
        let known = self.breaches.iter().find(|(known, _)| known.is_one_with(&breach));
        let failure = match known {
            Some(&(_, failure)) => {
                let limit = breach.limit();
                self.failures[failure]
                    .notes
                    .push(format!("It also fails at {} {}.", limit.size, limit.unit));
                failure
            }
            None => self.add(breach.failure(self.lab)),
        };
        self.breaches.push((breach, failure));
        Ok(Some(failure))
    }

    /// The failure that `evidence` shows. `None` if it has no example that is fair and fails again.
    pub(super) fn study(&mut self, evidence: Evidence) -> Result<Option<usize>, RunError> {
        let lab = self.lab;
        let is_located = evidence.trial.verdict.is_orderly() && lab.scope.allows(&evidence.script);
        if let Some(failure) =
            self.predict(&evidence.features(), evidence.symptom).filter(|_| is_located)
        {
            return Ok(Some(failure));
        }
        if self.intermittent.is_some() && evidence.trial.verdict != Verdict::TimedOut {
            let repeats = lab.repeat(&evidence, REPEATS)?;
            if repeats.failing.len() < repeats.runs {
                return Ok(self.intermittent);
            }
        }
        let (first_features, first_symptom) = (evidence.features(), evidence.symptom);
        let known: Vec<_> = self.causes.iter().map(|(cause, _)| cause).collect();
        let (mut evidence, is_minimal) = shrunk(lab, evidence, &known)?;
        if !lab.scope.allows(&evidence.script) && lab.scope == Scope::Settled {
            return Ok(None);
        }
        let swallows_quit = find_swallowed_quit(lab, &mut evidence)?;
        let (features, symptom) = (evidence.features(), evidence.symptom);
        let known = self.causes.iter().find(|(cause, _)| cause.accounts_for(&features, symptom));
        if let Some((cause, failure)) = known.cloned() {
            self.causes.push((cause.widened(&features, symptom), failure));
            if is_located && cause.is_met_by(&first_features) {
                self.causes.push((cause.widened(&first_features, first_symptom), failure));
            }
            return Ok(Some(self.also(failure, &evidence)));
        }
        if let Some(failure) = self.limit_of(&evidence.script) {
            return Ok(Some(failure));
        }
        let mut repeats = lab.repeat(&evidence, REPEATS)?;
        if repeats.failing.len() < repeats.runs {
            let is_accident =
                repeats.failing.is_empty() && evidence.trial.may_be_the_machines_fault();
            return if is_accident { Ok(None) } else { self.comes_and_goes(evidence).map(Some) };
        }
        // A run that was cut off early may end after all, in another way.
        let Some(confirmed) = repeats.failing.drain(..).find(|it| it.symptom == symptom) else {
            return Ok(None);
        };
        evidence.trial = confirmed.trial;
        let (cause, mut failure) = study(lab, &evidence)?;
        if swallows_quit {
            failure.notes.insert(0, "It reads past `quit`, and then loops at the end of the input: with `quit` written several times, it ends.".into());
        }
        let valid_twin = valid_twin(lab, &evidence)?;
        let is_twin = |known: &Cause| {
            valid_twin.iter().any(|it| known.accounts_for(&it.features(), it.symptom))
        };
        let index = match self.find(|known| known.is_one_with(&cause) || is_twin(known)) {
            Some(known) => self.also(known, &evidence),
            None => self.add(Failure { is_minimal, ..failure }),
        };
        self.causes.push((cause, index));
        Ok(Some(index))
    }

    fn also(&mut self, index: usize, evidence: &Evidence) -> usize {
        let (failure, text) = (&mut self.failures[index], &evidence.script.text);
        let is_sure = evidence.trial.verdict != Verdict::TimedOut;
        if is_sure && failure.input != *text && !failure.also_failing.contains(text) {
            failure.also_failing.push(text.clone());
        }
        index
    }

    /// Reports a case whole, because nothing smaller fails. `None` if it passes when given time.
    pub(super) fn as_it_is(&mut self, evidence: &Evidence) -> Result<Option<usize>, RunError> {
        let Some(evidence) = self.lab.repeat(evidence, 1)?.failing.pop() else { return Ok(None) };
        let mut failure = self.lab.failure(&evidence);
        (failure.rule, failure.title) = match self.lab.scope.allows(&evidence.script) {
            true => (Rule::Unexplained, UNKNOWN.into()),
            false => (Rule::Unsettled, "a case beyond the settled rules".into()),
        };
        Ok(Some(self.add(failure)))
    }

    /// `script` has failed once, and passed since.
    pub(super) fn seen_once(&mut self, script: &Reference) -> Result<Option<usize>, RunError> {
        if self.intermittent.is_some() {
            return Ok(self.intermittent);
        }
        let again = self.lab.first_failure(script).map(|trial| Evidence::new(script, trial));
        again.flatten().map(|evidence| self.comes_and_goes(evidence)).transpose()
    }

    /// Shows such a failure on the shortest of a few inputs on which it comes again.
    fn comes_and_goes(&mut self, evidence: Evidence) -> Result<usize, RunError> {
        if let Some(known) = self.intermittent {
            return Ok(known);
        }
        let mut shown = None;
        for script in [
            Reference::from_lines("1;"),
            evidence.script.slice(evidence.answer),
            evidence.script.clone(),
        ] {
            let mut repeats =
                self.lab.repeat(&Evidence { script, ..evidence.clone() }, MANY_REPEATS)?;
            let count = repeats.failing.len();
            if let Some(again) = repeats.failing.pop().filter(|_| count < repeats.runs) {
                shown = Some((again, count, repeats.runs));
                break;
            }
        }
        let note = match &shown {
            Some((_, count, runs)) => format!("This input failed in {count} of {runs} runs."),
            None => "This input failed once, and passed when it was run again.".into(),
        };
        let mut failure = self.lab.failure(shown.as_ref().map_or(&evidence, |(again, ..)| again));
        (failure.title, failure.rule) = ("a failure that comes and goes".into(), Rule::Repeatable);
        (failure.command, failure.is_minimal) = (None, shown.is_some() && failure.input.len() < 16);
        failure.notes.insert(0, note);
        let index = self.add(failure);
        Ok(*self.intermittent.insert(index))
    }
}
