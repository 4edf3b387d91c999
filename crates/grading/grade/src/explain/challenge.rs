//! Tests each mistake that fits the answers so far on new inputs, which it alone would change.

use std::collections::HashSet;

use ourc_oracle::cases::settled_scripts;
use ourc_oracle::misinterpreter::predict;
use ourc_oracle::mistakes::{Mistake, Switch};
use ourc_oracle::script::Script;
use ourc_oracle::variation::variations;
use ourc_process::RunError;

use super::inquiry::{Inquiry, spread};
use super::smallest::{excerpt, smallest};
use crate::run::in_parallel;

/// A mistake has to predict so many answers to the new inputs.
const LEAST_HITS: usize = 2;
/// Besides its plainest example, so many commands that show it are varied.
const SEEDS: usize = 2;
const MOST_INPUTS: usize = 90;
/// An input that would end its run needs a start of its own, so it is tried on only so many.
const MOST_FATAL_INPUTS: usize = 12;
/// Each round can replace a mistake by a better one, which is then tested in its turn.
const MOST_ROUNDS: usize = 6;

/// Fits the mistakes to the samples, until each that remains has held on new inputs.
pub(crate) fn update_fit(inquiry: &mut Inquiry<'_>) -> Result<(), RunError> {
    for round in 1.. {
        inquiry.fit.update(1);
        let is_new = |it: &&Switch| !it.mistake.is_chosen() && !inquiry.confirmed.contains(it);
        let new: HashSet<_> =
            inquiry.fit.switches.iter().filter(is_new).map(|it| it.mistake).collect();
        if new.is_empty() {
            break;
        }
        for mistake in inquiry.fit.mistakes().into_iter().filter(|it| new.contains(it)) {
            if round > MOST_ROUNDS || !holds(inquiry, mistake)? {
                inquiry.fit.refute(mistake);
            }
            inquiry.confirmed.extend(inquiry.fit.own(mistake));
        }
    }
    Ok(())
}

/// Adds the new inputs to the samples, where any that speak against `mistake` will narrow or drop it.
fn holds(inquiry: &mut Inquiry<'_>, mistake: Mistake) -> Result<bool, RunError> {
    let (fit, lab) = (&inquiry.fit, inquiry.lab);
    let own = fit.own(mistake);
    // The table's example is what the title claims. A program that dies of it does something else.
    let claim = Script::from_lines(mistake.example());
    if fit.effect(&own, &claim).is_some() && inquiry.scope.allows(&claim) {
        let sample = inquiry.sample(&claim)?;
        if sample.first_symptom().is_some_and(|symptom| symptom.is_fatal()) {
            return Ok(false);
        }
    }
    let seen =
        fit.hits(&own, &fit.samples).into_iter().map(|(it, at)| (&fit.samples[it].script, at));
    let unseen = settled_scripts().filter(|script| !fit.has_sample_of(script));
    let unseen = unseen.filter_map(|script| Some((script, fit.effect(&own, script)?)));
    let excerpts = |places: Vec<(&Script, usize)>, count| -> Vec<_> {
        spread(places, count)
            .into_iter()
            .filter_map(|(it, at)| excerpt(inquiry, &own, it, at))
            .collect()
    };
    // The cases that were run may all share another bug, so the rest of the suite is drawn on. The
    // plainest example has the least in common with any.
    let plainest = smallest(inquiry, &own, &[]).map(|(script, _)| script);
    let seeds: Vec<_> = plainest.into_iter().chain(excerpts(seen.collect(), SEEDS)).collect();
    let mut inputs = excerpts(unseen.collect(), MOST_FATAL_INPUTS);
    inputs.extend(seeds.iter().flat_map(variations).map(|variation| variation.script));
    inputs.splice(..0, seeds.into_iter().take(1));
    let mut texts = HashSet::new();
    inputs.retain(|it| texts.insert(it.text.clone()) && inquiry.scope.allows(it));

    let (harmless, mut fatal): (Vec<_>, Vec<_>) =
        inputs.into_iter().partition(|input| inquiry.is_harmless(input));
    fatal.retain(|input| fit.effect(&own, input).is_some());
    fatal.truncate(if lab.has_waited_long() { LEAST_HITS } else { MOST_FATAL_INPUTS });
    // Those that it leaves alone are run too: a broader mistake, or another, would show on them.
    let (changed, unchanged): (Vec<_>, Vec<_>) =
        harmless.into_iter().partition(|input| fit.effect(&own, input).is_some());
    let mut inputs = [changed, unchanged].map(|it| spread(it, MOST_INPUTS / 2)).concat();
    inputs
        .extend(one_in_each_place(inquiry, &own).into_iter().filter(|it| inquiry.is_harmless(it)));
    let mut observations = lab.together(&inputs.iter().collect::<Vec<_>>())?;
    observations.extend(in_parallel(&fatal, |input| lab.alone(input).map(Some))?);
    inputs.extend(fatal);

    let observed = inputs.iter().zip(observations).filter_map(|(input, it)| Some((input, it?)));
    let samples: Vec<_> = observed.map(|(input, seen)| fit.sample(input, &seen)).collect();
    let hits = fit.hits(&own, &samples).len();
    // That a program dies where it was predicted to means nothing if it dies elsewhere too.
    let spared = samples.iter().filter(|it| it.prediction.reaches_end(&it.script));
    let deaths = spared.clone().filter(|sample| sample.observation.ending.is_fatal()).count();
    let dies_anyway = 2 * deaths > spared.count();
    samples.iter().for_each(|sample| inquiry.fit.add(&sample.script, &sample.observation));
    Ok(hits >= LEAST_HITS && !dies_anyway)
}

/// From the cases that have not run, a command for each place and symbol that the mistake of `own`
/// could be made with. Its title says where it is made, so that has to be seen and not assumed.
fn one_in_each_place(inquiry: &Inquiry<'_>, own: &[Switch]) -> Vec<Script> {
    let (mut covered, mut inputs) = (HashSet::new(), Vec::new());
    for script in settled_scripts().filter(|script| !inquiry.fit.has_sample_of(script)) {
        let prediction = predict(script, &[]);
        for narrow in own.first().into_iter().flat_map(|&switch| prediction.narrowings(switch)) {
            if !covered.contains(&narrow)
                && let Some(at) = predict(script, &[narrow]).transcript.departure(&script.right)
            {
                covered.insert(narrow);
                inputs.push(script.excerpt(script.index_at(at)..=script.index_at(at)));
            }
        }
    }
    inputs.retain(|input| inquiry.scope.allows(input));
    inputs
}
