//! Shrinks one unexplained answer on the program itself, and sees whether it fails every time.

use ourc_oracle::compare::{Difference, Observation, Symptom, is_in_step};
use ourc_oracle::fit::Sample;
use ourc_oracle::script::Script;
use ourc_oracle::shrink::{Choice, shrink};
use ourc_oracle::transcript::Ending;
use ourc_process::{End, RunError, crash};

use super::inquiry::Inquiry;
use crate::run::in_parallel;

/// What the shrinking of one failure may cost.
const MOST_STARTS: usize = 60;
const MOST_HANGS: usize = 12;
/// How often a failure is repeated before it is reported, and how often one that comes and goes.
const REPEATS: usize = 3;
const MANY_REPEATS: usize = 24;
/// A crash is the likeliest failure to come by chance, and must not be blamed on the input then.
const CRASH_REPEATS: usize = 8;

/// Whether a failure comes again.
pub(super) enum Repeats {
    /// The observation has had the full time limit.
    Always(Sample),
    /// It failed in so many of so many runs. The first is zero if it failed only the first time.
    Sometimes(Sample, usize, usize),
    /// A busy machine did it: by delaying the run, by killing it, or by losing its output.
    Never,
}

/// The least of the script around `difference` that is in scope, and fails when it runs alone.
pub(super) fn reproduce(
    inquiry: &Inquiry<'_>,
    sample: &Sample,
    difference: &Difference,
) -> Result<Option<Sample>, RunError> {
    let mut parts: Vec<_> =
        sample.script.surroundings(sample.script.index_at(difference.at)).collect();
    if sample.symptom(difference).is_fatal() {
        parts.drain(..parts.len() - 1);
    } else if sample.unexplained().next() != Some(difference) {
        // What fails only beside its neighbours may just follow from the first wrong answer.
        parts.truncate(1);
    }
    for part in parts {
        let whole = Script::from_lines(&part.text[part.start()..part.right.end]);
        let fair = if inquiry.scope.allows(&part) { part } else { inquiry.scope.part_of(whole) };
        if inquiry.scope.allows(&fair) {
            let sample = inquiry.sample(&fair)?;
            if sample.first_symptom().is_some() {
                return Ok(Some(sample));
            }
        }
    }
    Ok(None)
}

/// Shrinks `best` without slipping into what `is_known`. Also says whether nothing more can go.
pub(super) fn shrunk(
    inquiry: &Inquiry<'_>,
    mut best: Sample,
    is_known: impl Fn(&Sample) -> bool,
    likely_fatal: impl Fn(&Script) -> bool,
) -> Result<(Sample, bool), RunError> {
    let (lab, meter) = (inquiry.lab, inquiry.lab.runner.meter());
    let most_hangs = if lab.has_waited_long() { 1 } else { MOST_HANGS };
    // The culprit of a batch that hangs is sought one start at a time.
    let most_starts = MOST_STARTS * if best.observation.ending == Ending::Endless { 4 } else { 1 };
    let (_, is_minimal) = shrink(best.script.clone(), |proposals| {
        let (is_fatal, errors) = (best.observation.ending.is_fatal(), best.script.error_count());
        let is_worth_trying = |it: &Script| {
            // A valid command is the better example, since there is no doubt about its answer.
            it.error_count() <= errors
                && inquiry.scope.allows(it)
                && inquiry.is_harmless(it)
                && (is_fatal || !likely_fatal(it))
        };
        let mut pending: Vec<_> =
            (0..proposals.len()).filter(|&it| is_worth_trying(&proposals[it])).collect();
        while !pending.is_empty() {
            let (starts, hangs) = meter();
            if starts > most_starts || hangs > most_hangs {
                return Ok(Choice::GiveUp);
            }
            let scripts: Vec<_> = pending.iter().map(|&index| &proposals[index]).collect();
            let observations = lab.together(&scripts)?;
            for (index, seen) in std::mem::take(&mut pending).into_iter().zip(observations) {
                let Some(seen) = seen else {
                    pending.push(index);
                    continue;
                };
                let fails_alike = |new: &Sample| is_alike(&best, new, &is_known);
                if fails_alike(&inquiry.fit.sample(&proposals[index], &seen))
                    && let alone = inquiry.sample(&proposals[index])?
                    && fails_alike(&alone)
                {
                    best = alone;
                    return Ok(Choice::Take(index));
                }
            }
        }
        Ok(Choice::Neither)
    })?;
    Ok((best, is_minimal))
}

/// The one predicate of shrinking: `new` has the symptom of `old`, or one that lies behind it.
fn is_alike(old: &Sample, new: &Sample, is_known: impl Fn(&Sample) -> bool) -> bool {
    let Some((before, after)) = old.first_symptom().zip(new.first_symptom()) else { return false };
    match (before, after) {
        _ if before == after => true,
        (Symptom::Truth, Symptom::Value | Symptom::Type) => true,
        (Symptom::OtherError { printed, .. }, Symptom::Refused(kind)) => kind == printed,
        (Symptom::OtherError { due, .. }, Symptom::Accepted(kind)) => kind == due,
        // Once the lines are out of step, what stands in an answer's place is a matter of chance.
        _ => {
            !before.is_fatal()
                && !after.is_fatal()
                && !is_in_step(&old.differences)
                && !is_known(new)
        }
    }
}

/// Runs a failing script again, with the full time limit.
pub(super) fn repeat(inquiry: &Inquiry<'_>, sample: Sample) -> Result<Repeats, RunError> {
    let failing = |script: &Script, runs| -> Result<Vec<Sample>, RunError> {
        let observations = in_parallel(&vec![(); runs], |()| inquiry.lab.afresh(script))?;
        let samples = observations.iter().map(|seen| inquiry.fit.sample(script, seen));
        Ok(samples.filter(|sample| sample.first_symptom().is_some()).collect())
    };
    let runs = match sample.observation.ending {
        Ending::Endless => 1,
        Ending::Crash => CRASH_REPEATS,
        _ => REPEATS,
    };
    let mut again = failing(&sample.script, runs)?;
    if again.len() == runs {
        return Ok(Repeats::Always(again.swap_remove(0)));
    }
    if again.is_empty() && may_be_the_machines_fault(inquiry, &sample.observation) {
        return Ok(Repeats::Never);
    }
    for script in [Script::from_lines("1;"), sample.script.clone()] {
        let mut again = failing(&script, MANY_REPEATS)?;
        let count = again.len();
        if let Some(sample) = again.pop().filter(|_| count < MANY_REPEATS) {
            return Ok(Repeats::Sometimes(sample, count, MANY_REPEATS));
        }
    }
    Ok(Repeats::Sometimes(sample, 0, MANY_REPEATS))
}

fn may_be_the_machines_fault(inquiry: &Inquiry<'_>, seen: &Observation) -> bool {
    inquiry.lab.run_of(seen).is_none_or(|run| match run.end {
        End::TimedOut => true,
        End::Exited(status) => {
            crash(status).map_or(run.stdout.is_empty(), |it| it.contains("SIGKILL"))
        }
        _ => false,
    })
}
