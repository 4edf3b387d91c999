//! Studies one failure: varies its shrunk input in one thing at a time.

use std::time::Instant;

use ourc_process::RunError;

use super::lab::Lab;
use super::trial::Evidence;
use crate::answer::Symptom;
use crate::cause::Cause;
use crate::feature::{Feature, Features};
use crate::grades::Failure;
use crate::inspect::features;
use crate::nearest::nearest;
use crate::reference::Reference;
use crate::rule::Rule;
use crate::variation::{variations, with_telling_numbers};

/// An input that is still longer than this after shrinking has too many variations to try.
const LONGEST_TO_VARY: usize = 160;

/// If the program only hangs because it has read past `quit`, spare ones show where the fault lies.
pub(super) fn find_swallowed_quit(
    lab: &Lab<'_>,
    evidence: &mut Evidence,
) -> Result<bool, RunError> {
    let script = &evidence.script;
    if evidence.symptom != Symptom::Endless || script.quit.is_none() {
        return Ok(false);
    }
    let with_spares = Reference::of(&[&script.text[..], b"quit\nquit\nquit\n"].concat());
    let trial = lab.trial(&with_spares)?;
    let ends = trial.verdict.is_orderly();
    if ends {
        let wrong = trial.reading.mismatches.first();
        evidence.answer = wrong.map_or(script.commands.len(), |wrong| wrong.answer);
    }
    Ok(ends)
}

/// For a command with an error, a valid variation that gets the very same line.
/// If there is one, the error is beside the point.
pub(super) fn valid_twin(lab: &Lab<'_>, evidence: &Evidence) -> Result<Option<Evidence>, RunError> {
    let line = |it: &Evidence| it.trial.reading.mismatches.first().map(|it| it.actual.clone());
    let is_short = evidence.script.text.len() <= LONGEST_TO_VARY;
    if !evidence.symptom.is_located() || !is_short || lab.is_out_of_time() {
        return Ok(None);
    }
    let is_valid = |it: &Reference| it.commands.iter().all(|command| command.failure.is_none());
    for variation in variations(&evidence.script) {
        if !is_valid(&evidence.script)
            && is_valid(&variation)
            && lab.scope.allows(&variation)
            && let Some(twin) = lab.evidence(&variation)?.filter(|it| line(it) == line(evidence))
        {
            return Ok(Some(twin));
        }
    }
    Ok(None)
}

/// The results of the variations of one input.
struct Experiment<'a> {
    lab: &'a Lab<'a>,
    evidence: &'a Evidence,
    deadline: Instant,
    shared: Features,
    passing: Vec<(Reference, Features)>,
    also_failing: Vec<Vec<u8>>,
    /// The unrelated operators that fail in the place of the example's.
    strangers: Features,
    /// The features of those variations, until they are known to make a pattern.
    set_aside: Vec<Features>,
}

/// Finds what `evidence` needs in order to fail, and the nearest inputs that pass.
pub(super) fn study(lab: &Lab<'_>, evidence: &Evidence) -> Result<(Cause, Failure), RunError> {
    let mut experiment = Experiment {
        lab,
        evidence,
        deadline: lab.deadline(),
        shared: evidence.features(),
        passing: Vec::new(),
        also_failing: Vec::new(),
        strangers: Features::new(),
        set_aside: Vec::new(),
    };
    let mut failure = lab.failure(evidence);
    if evidence.script.text.len() <= LONGEST_TO_VARY {
        let telling = with_telling_numbers(&evidence.script);
        if lab.scope.allows(&telling) && experiment.narrow(&telling, false)? {
            experiment.vary(&telling, false)?;
        }
        experiment.vary(&evidence.script, true)?;
    }
    let Experiment { shared, passing, also_failing, deadline, .. } = experiment;
    let is_plainest = evidence.script.without_test_number() == b"1;\nquit\n";
    let infer = |shared| {
        let features = passing.iter().map(|(_, features)| features);
        Cause::infer(evidence.symptom, evidence.due(), is_plainest, shared, features)
    };
    let mut cause = infer(shared);
    if cause.chief.is_none() && !is_plainest {
        // The failing variations have nothing telling in common, so the example speaks for itself.
        cause = infer(evidence.features()).widened(&cause.shared, evidence.symptom);
    }
    if passing.is_empty()
        && (Instant::now() > deadline || evidence.script.text.len() > LONGEST_TO_VARY)
    {
        cause.rule = Rule::Unexplained;
    }
    for script in nearest(&cause, (&evidence.script, &evidence.features()), &passing) {
        failure.passing.extend(lab.trial(script)?.passes().then(|| script.text.clone()));
    }
    (failure.title, failure.rule, failure.also_failing) = (cause.title(), cause.rule, also_failing);
    Ok((cause, failure))
}

impl Experiment<'_> {
    /// Tries the variations of `script`. Only those of the example itself are fit to be shown.
    fn vary(&mut self, script: &Reference, is_example: bool) -> Result<(), RunError> {
        let mut variations = variations(script);
        // What is wrong in a second way passes or fails for reasons of its own.
        let errors = |it: &Reference| it.commands.iter().filter(|it| it.failure.is_some()).count();
        variations.retain(|it| errors(it) <= errors(script) && self.lab.scope.allows(it));
        self.lab.screen(&variations)?;
        // One that has all the shared features can only serve as a passing neighbour.
        let (telling, others): (Vec<_>, Vec<_>) =
            variations.into_iter().partition(|it| !self.shared.is_subset(&self.features(it)));
        for variation in telling {
            // Each hang costs time, so none is spent on what has been shown already.
            if self.evidence.symptom != Symptom::Endless
                || !self.shared.is_subset(&self.features(&variation))
            {
                self.narrow(&variation, is_example)?;
            }
        }
        for variation in others.iter().filter(|_| is_example) {
            if self.passing.is_empty() {
                self.narrow(variation, true)?;
            }
        }
        Ok(())
    }

    /// Runs one variation, and says whether it fails as the example does.
    fn narrow(&mut self, variation: &Reference, is_example: bool) -> Result<bool, RunError> {
        if Instant::now() > self.deadline {
            return Ok(false);
        }
        let Some(found) = self.lab.evidence(variation)? else {
            if is_example
                && (!variation.commands.is_empty() || self.evidence.script.commands.is_empty())
            {
                self.passing.push((variation.clone(), self.features(variation)));
            }
            return Ok(false);
        };
        let features = if found.trial.verdict.is_orderly() {
            found.features()
        } else {
            self.features(variation)
        };
        let is_near = |it: &Features| {
            it.contains(&Feature::WithinTolerance) || it.contains(&Feature::NearTolerance)
        };
        let is_alike = (self.evidence.symptom.leads_to(found.symptom)
            && (found.symptom != Symptom::Type || self.evidence.symptom == Symptom::Type))
            || (self.evidence.symptom == Symptom::Accepted
                && found.symptom.is_located()
                && found.due() == self.evidence.due())
            || (is_near(&self.shared) && is_near(&features) && found.symptom.is_miscalculation());
        let own = self.evidence.features();
        let is_symbol = |it: &&Feature| matches!(it, Feature::Symbol(_));
        let gained: Features = features.difference(&own).filter(is_symbol).copied().collect();
        let is_swap = !gained.is_empty() && own.difference(&features).any(|it| is_symbol(&it));
        let is_like_example =
            found.due() == self.evidence.due() && found.trial.verdict.is_orderly();
        if is_alike && is_example && is_swap && is_like_example {
            self.also_failing.push(variation.text.clone());
        }
        // One unrelated operator that fails too may have a bug of its own. Two make a pattern.
        let levels = [Feature::Additive, Feature::Multiplicative];
        let is_unrelated = own.contains(&Feature::Compares)
            || levels.iter().any(|it| own.contains(it) != features.contains(it));
        let is_stranger = is_swap && is_unrelated && !own.contains(&Feature::Fails);
        self.strangers.extend(gained.into_iter().filter(|_| is_stranger));
        if is_alike && is_stranger {
            self.set_aside.push(features);
        } else if is_alike {
            self.shared = &self.shared & &features;
        }
        if self.strangers.len() > 1 {
            self.set_aside.drain(..).for_each(|it| self.shared = &self.shared & &it);
        }
        Ok(is_alike)
    }

    /// The features of the answer of `variation` that stands where the example's wrong one does.
    fn features(&self, variation: &Reference) -> Features {
        let Evidence { script, answer, .. } = self.evidence;
        let from_end = script.commands.len().saturating_sub(*answer);
        features(variation, variation.commands.len().saturating_sub(from_end))
    }
}
