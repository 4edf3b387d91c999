//! Runs a failing script again, to tell a steady bug from an intermittent one or a busy machine.

use ourc_oracle::compare::Observation;
use ourc_oracle::fit::Sample;
use ourc_oracle::script::Script;
use ourc_oracle::transcript::Ending;
use ourc_process::{End, RunError, crash, was_killed};

use crate::budget;
use crate::run::in_parallel;
use crate::tester::Tester;

/// Whether a failure comes again.
pub(super) enum Repetition {
    /// In every run. This sample has had the full time limit.
    Always(Sample),
    /// In some runs. `failures` is zero if only the very first run failed.
    Sometimes { sample: Sample, failures: usize, runs: usize },
    /// A busy machine did it: by delaying the run, by killing it, or by losing its output.
    Never,
}

pub(super) fn repeat(tester: &Tester<'_>, sample: Sample) -> Result<Repetition, RunError> {
    let runs = match sample.observation.ending {
        Ending::Endless => budget::REPEATS_OF_A_HANG,
        Ending::Crash => budget::REPEATS_OF_A_CRASH,
        _ => budget::REPEATS,
    };
    let mut failed = failing_runs(tester, &sample.script, runs)?;
    if failed.len() == runs {
        return Ok(Repetition::Always(failed.swap_remove(0)));
    }
    if failed.is_empty() && may_be_the_machines_fault(tester, &sample.observation) {
        return Ok(Repetition::Never);
    }
    // If even the plainest script fails at times, the input has no part in it.
    let runs = budget::REPEATS_OF_AN_INTERMITTENT;
    for script in [&Script::from_lines("1;"), &sample.script] {
        let mut failed = failing_runs(tester, script, runs)?;
        let failures = failed.len();
        if failures < runs
            && let Some(sample) = failed.pop()
        {
            return Ok(Repetition::Sometimes { sample, failures, runs });
        }
    }
    Ok(Repetition::Sometimes { sample, failures: 0, runs })
}

/// Runs `script` so many times, and gives the samples that no mistake predicts.
fn failing_runs(
    tester: &Tester<'_>,
    script: &Script,
    runs: usize,
) -> Result<Vec<Sample>, RunError> {
    let observations = in_parallel(&vec![(); runs], |()| tester.harness.run_again(script))?;
    let samples = observations.iter().map(|seen| tester.fit.sample(script, seen));
    Ok(samples.filter(|sample| sample.first_symptom().is_some()).collect())
}

fn may_be_the_machines_fault(tester: &Tester<'_>, seen: &Observation) -> bool {
    let Some(run) = tester.harness.run_of(seen) else { return true };
    match run.end {
        End::TimedOut => true,
        End::Exited(status) if crash(status).is_some() => was_killed(status),
        End::Exited(_) => run.stdout.is_empty(),
        _ => false,
    }
}
