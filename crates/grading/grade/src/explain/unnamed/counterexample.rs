//! Cuts one unexplained answer out of its case, and shrinks it by running the student's program.

use ourc_oracle::compare::{Difference, Symptom, is_aligned};
use ourc_oracle::fit::Sample;
use ourc_oracle::script::Script;
use ourc_oracle::shrink::{Choice, shrink};
use ourc_oracle::transcript::Ending;
use ourc_process::RunError;

use crate::budget;
use crate::tester::Tester;

/// The least part of the script around `difference` that is fair, and fails when it runs alone.
pub(super) fn reproduce(
    tester: &Tester<'_>,
    sample: &Sample,
    difference: &Difference,
) -> Result<Option<Sample>, RunError> {
    let script = &sample.script;
    let index = script.index_at(difference.at);
    let parts = if sample.symptom(difference).is_fatal() {
        // The output does not say which command the run died of.
        vec![script.clone()]
    } else if sample.unexplained().next() != Some(difference) {
        // What fails only beside its neighbours may just follow from the first wrong answer.
        vec![script.excerpt(index..=index)]
    } else {
        script.surroundings(index).collect()
    };
    for mut part in parts {
        if !tester.scope.allows(&part) {
            let in_judges_form = Script::from_lines(&part.text[part.start()..part.expected.end]);
            part = tester.scope.part_of(in_judges_form);
        }
        if tester.scope.allows(&part) {
            let sample = tester.test(&part)?;
            if sample.first_symptom().is_some() {
                return Ok(Some(sample));
            }
        }
    }
    Ok(None)
}

/// Shrinks `best`, without slipping into a failure that `is_known`. Also says whether the result is
/// minimal.
pub(super) fn shrink_on_program(
    tester: &Tester<'_>,
    mut best: Sample,
    is_known: impl Fn(&Sample) -> bool,
    is_likely_fatal: impl Fn(&Script) -> bool,
) -> Result<(Sample, bool), RunError> {
    let runner = &tester.harness.runner;
    let before = runner.cost();
    let mut limit = budget::SHRINKING;
    if runner.is_out_of_hangs() {
        limit.hangs = budget::LAST_HANGS_FOR_SHRINKING;
    }
    if best.observation.ending == Ending::Endless {
        limit.starts = budget::STARTS_FOR_SHRINKING_A_HANG;
    }
    let shrunk = shrink(best.script.clone(), |candidates| {
        let is_worth_trying = |candidate: &Script| {
            // A valid command is the better example, since there is no doubt about its answer.
            candidate.error_count() <= best.script.error_count()
                && tester.scope.allows(candidate)
                && tester.is_harmless(candidate)
                && (best.observation.ending.is_fatal() || !is_likely_fatal(candidate))
        };
        let mut pending: Vec<_> =
            (0..candidates.len()).filter(|&index| is_worth_trying(&candidates[index])).collect();
        while !pending.is_empty() {
            if runner.cost().since(before).exceeds(limit) {
                return Ok(Choice::GiveUp);
            }
            let scripts: Vec<_> = pending.iter().map(|&index| &candidates[index]).collect();
            let observations = tester.harness.run_together(&scripts)?;
            for (index, seen) in std::mem::take(&mut pending).into_iter().zip(observations) {
                let Some(seen) = seen else {
                    pending.push(index);
                    continue;
                };
                let in_batch = tester.fit.sample(&candidates[index], &seen);
                if !fails_alike(&best, &in_batch, &is_known) {
                    continue;
                }
                let alone = tester.test(&candidates[index])?;
                if fails_alike(&best, &alone, &is_known) {
                    best = alone;
                    return Ok(Choice::Take(index));
                }
            }
        }
        Ok(Choice::Neither)
    })?;
    Ok((best, shrunk.is_minimal))
}

/// The one predicate of shrinking: `new` has the symptom of `old`, or one that can lie behind it.
fn fails_alike(old: &Sample, new: &Sample, is_known: impl Fn(&Sample) -> bool) -> bool {
    let Some((before, after)) = old.first_symptom().zip(new.first_symptom()) else { return false };
    match (before, after) {
        _ if before == after => true,
        (Symptom::Truth, Symptom::Value | Symptom::Type) => true,
        (Symptom::OtherError { printed, .. }, Symptom::Refused(kind)) => kind == printed,
        (Symptom::OtherError { expected, .. }, Symptom::Accepted(kind)) => kind == expected,
        _ if before.is_fatal() || after.is_fatal() => false,
        // Once lines are lost or gained, what stands in an answer's place is a matter of chance.
        _ => !is_aligned(&old.differences) && !is_known(new),
    }
}
