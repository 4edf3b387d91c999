//! Tests each mistake that fits the answers so far on new inputs, which that mistake alone would
//! change. Until it has held on those, it is only a hypothesis.

use std::collections::{BTreeSet, HashSet};

use ourc_oracle::cases::settled_scripts;
use ourc_oracle::fit::{Decision, Refutation};
use ourc_oracle::misinterpreter::predict;
use ourc_oracle::mistakes::{Mistake, Switch};
use ourc_oracle::script::Script;
use ourc_oracle::variation::{variations, with_zeros};
use ourc_process::RunError;

use super::example::{excerpt, smallest_example};
use crate::budget;
use crate::run::in_parallel;
use crate::sampling::{evenly_spaced, is_long};
use crate::tester::Tester;

/// A mistake has to predict this many answers to the new inputs.
const LEAST_HITS: usize = 2;
/// Besides its smallest example, this many commands that showed the mistake are varied.
const MOST_SEEDS: usize = 2;
/// This many commands are taken from the cases that have not run.
const MOST_FROM_THE_SUITE: usize = 12;
/// They are sought in no more than this many of the long cases.
const MOST_LONG_SCRIPTS: usize = 24;

/// Fits mistakes to the samples, until each mistake that remains has held on new inputs.
pub(crate) fn update_fit(tester: &mut Tester<'_>) -> Result<(), RunError> {
    for round in 1.. {
        tester.fit.update(1);
        let is_untested = |it: &&Switch| !it.mistake.is_chosen() && !tester.confirmed.contains(it);
        let untested: BTreeSet<_> =
            tester.fit.switches.iter().filter(is_untested).map(|it| it.mistake).collect();
        if untested.is_empty() {
            break;
        }
        for mistake in untested {
            let has_held = tester.confirmed.iter().any(|switch| switch.mistake == mistake);
            let verdict = if round <= budget::ROUNDS_OF_HYPOTHESES {
                test(tester, mistake)?
            } else if has_held {
                // Only another place or symbol is new, and the samples speak for that.
                tester.confirmed.extend(tester.fit.switches_of(mistake));
                continue;
            } else {
                Err(Refutation::OutOfRounds)
            };
            match verdict {
                Ok(hits) => {
                    tester.fit.log.push(Decision::Confirmed { mistake, hits });
                    tester.confirmed.extend(tester.fit.switches_of(mistake));
                }
                Err(Refutation::TooFewNewHits { .. }) if changes_on_update(tester, mistake) => {}
                Err(refutation) => tester.fit.refute(mistake, refutation),
            }
        }
    }
    Ok(())
}

/// Whether the fit now has other switches for `mistake`. A hypothesis that was too broad is tested
/// mostly where it does not hold, and must get its turn once it has been narrowed.
fn changes_on_update(tester: &mut Tester<'_>, mistake: Mistake) -> bool {
    let before = tester.fit.switches_of(mistake);
    tester.fit.update(1);
    tester.fit.switches_of(mistake) != before
}

/// Runs new inputs for `mistake`, and gives the number of their answers that it predicts. The inputs
/// join the samples, where any that speak against the mistake will narrow it or drop it.
fn test(tester: &mut Tester<'_>, mistake: Mistake) -> Result<Result<usize, Refutation>, RunError> {
    let fit = &tester.fit;
    let switches = fit.switches_of(mistake);
    // The table's example is what the title claims. A program that dies of it does something else.
    let example = Script::from_lines(mistake.example());
    if fit.first_effect(&switches, &example).is_some()
        && tester.scope.allows(&example)
        && tester.test(&example)?.first_symptom().is_some_and(|symptom| symptom.is_fatal())
    {
        return Ok(Err(Refutation::DiesOnExample));
    }

    if mistake == Mistake::RelationConstant && !holds_for_zero(tester, &switches)? {
        return Ok(Err(Refutation::NotForZero));
    }

    let NewInputs { batched, fatal } = NewInputs::of(tester, &switches);
    let mut observations = tester.harness.run_together(&batched.iter().collect::<Vec<_>>())?;
    observations.extend(in_parallel(&fatal, |input| tester.harness.run_alone(input).map(Some))?);
    let observed = batched.iter().chain(&fatal).zip(observations);
    let samples: Vec<_> =
        observed.filter_map(|(input, seen)| Some(fit.sample(input, &seen?))).collect();
    let hits = fit.hits(&switches, &samples).len();

    // That a program dies where it was predicted to means nothing if it dies elsewhere too.
    let to_survive = samples.iter().filter(|sample| sample.prediction.reaches_end(&sample.script));
    let deaths = to_survive.clone().filter(|sample| sample.observation.ending.is_fatal()).count();
    let dies_anyway = 2 * deaths > to_survive.count();

    for sample in &samples {
        tester.fit.add(&sample.script, &sample.observation);
    }
    Ok(if hits < LEAST_HITS {
        Err(Refutation::TooFewNewHits { hits, inputs: samples.len() })
    } else if dies_anyway {
        Err(Refutation::DiesAnyway)
    } else {
        Ok(hits)
    })
}

/// Whether the smallest example of `switches` is still predicted with zeros for its numbers.
fn holds_for_zero(tester: &Tester<'_>, switches: &[Switch]) -> Result<bool, RunError> {
    let Some(example) = smallest_example(tester, switches, &[]) else { return Ok(true) };
    for script in with_zeros(&example.script) {
        if tester.scope.allows(&script) && !tester.test(&script)?.differences.is_empty() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The inputs that a hypothesis is tested on.
struct NewInputs {
    batched: Vec<Script>,
    /// Those that are predicted to end their run, and so need a start each.
    fatal: Vec<Script>,
}

impl NewInputs {
    fn of(tester: &Tester<'_>, switches: &[Switch]) -> Self {
        let is_changed = |input: &Script| tester.fit.first_effect(switches, input).is_some();
        let (harmless, mut fatal): (Vec<_>, Vec<_>) =
            candidates(tester, switches).into_iter().partition(|input| tester.is_harmless(input));
        fatal.retain(is_changed);
        if tester.harness.runner.is_out_of_hangs() {
            fatal.truncate(LEAST_HITS);
        } else {
            fatal.truncate(budget::FATAL_INPUTS_PER_HYPOTHESIS);
        }
        // Unchanged inputs are run too: a broader mistake, or another one, would show on them.
        let (changed, unchanged) = harmless.into_iter().partition(is_changed);
        let mut batched = evenly_spaced(changed, budget::BATCHED_INPUTS_PER_HYPOTHESIS);
        batched.extend(evenly_spaced(unchanged, budget::BATCHED_INPUTS_PER_HYPOTHESIS));
        let in_each_place = one_in_each_place(tester, switches).into_iter();
        batched.extend(in_each_place.filter(|input| tester.is_harmless(input)));
        Self { batched, fatal }
    }
}

/// Fair inputs near those that `switches` change: the smallest example, commands of the suite that
/// have not run, and the variations of a few seeds.
fn candidates(tester: &Tester<'_>, switches: &[Switch]) -> Vec<Script> {
    let fit = &tester.fit;
    let excerpts = |commands: Vec<(&Script, usize)>, count| -> Vec<Script> {
        let commands = evenly_spaced(commands, count).into_iter();
        commands.filter_map(|(script, at)| excerpt(tester, switches, script, at)).collect()
    };
    let hits = fit.hits(switches, &fit.samples).into_iter();
    let seen = hits.map(|hit| (&fit.samples[hit.sample].script, hit.at)).collect();
    let unseen = unseen_scripts(tester)
        .filter_map(|script| Some((script, fit.first_effect(switches, script)?)))
        .collect();

    // The cases that have run may all share another bug. The smallest example has the least in
    // common with them, and the rest of the suite may be free of that bug too.
    let smallest = smallest_example(tester, switches, &[]).map(|example| example.script);
    let seeds: Vec<_> = smallest.into_iter().chain(excerpts(seen, MOST_SEEDS)).collect();
    let mut inputs: Vec<_> = seeds.first().cloned().into_iter().collect();
    inputs.extend(excerpts(unseen, MOST_FROM_THE_SUITE));
    inputs.extend(seeds.iter().flat_map(variations).map(|variation| variation.script));

    let mut texts = HashSet::new();
    inputs.retain(|input| texts.insert(input.text.clone()) && tester.scope.allows(input));
    inputs
}

/// The scripts of the suite that the fit has no sample of. The long ones are much alike, so a few do.
fn unseen_scripts<'a>(tester: &'a Tester<'_>) -> impl Iterator<Item = &'a Script> {
    let unseen = settled_scripts().filter(|script| !tester.fit.has_sample_of(script));
    let (long, short): (Vec<_>, Vec<_>) = unseen.partition(|script| is_long(script));
    short.into_iter().chain(evenly_spaced(long, MOST_LONG_SCRIPTS))
}

/// From the cases that have not run, a command for each way, place and symbol in which the mistake
/// could be made. The title says where the mistake is made, so that has to be seen and not assumed.
fn one_in_each_place(tester: &Tester<'_>, switches: &[Switch]) -> Vec<Script> {
    let Some(&Switch { mistake, .. }) = switches.first() else { return Vec::new() };
    let mut covered = HashSet::new();
    let mut inputs = Vec::new();
    for script in unseen_scripts(tester) {
        let plain = predict(script, &[]);
        for narrow in Switch::everywhere(mistake).flat_map(|switch| plain.narrowings(switch)) {
            if covered.contains(&narrow) {
                continue;
            }
            let predicted = predict(script, &[narrow]).transcript;
            if let Some(at) = predicted.first_difference(&script.expected) {
                covered.insert(narrow);
                let index = script.index_at(at);
                inputs.push(script.excerpt(index..=index));
            }
        }
    }
    inputs.retain(|input| tester.scope.allows(input));
    inputs
}
