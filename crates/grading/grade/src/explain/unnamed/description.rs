//! Says what was seen of a failure that no mistake predicts.

use ourc_oracle::compare::{Symptom, differences};
use ourc_oracle::describe::{Behaviour, Description, describe};
use ourc_oracle::finding::Cause;
use ourc_oracle::fit::Sample;
use ourc_oracle::script::Script;
use ourc_process::RunError;

use crate::budget;
use crate::explain::from_run::{failure_of, first_wrong_from};
use crate::failure::{Failure, Note};
use crate::tester::Tester;

/// Each experiment repeats all of the counterexample, so a longer one would need too many starts.
const LONGEST_TO_DESCRIBE: usize = 160;

/// The failure of `script` as it is, if it fails when it runs alone.
pub(crate) fn unshrunk_failure(
    tester: &Tester<'_>,
    script: &Script,
) -> Result<Option<Failure>, RunError> {
    let sample = Sample::new(script.clone(), tester.harness.run_alone(script)?, &[]);
    Ok((!sample.is_right()).then(|| of_whole_case(tester, &sample)))
}

/// For a case of which no fair part fails.
pub(super) fn of_whole_case(tester: &Tester<'_>, sample: &Sample) -> Failure {
    let mut failure = of_symptom(tester, sample);
    if !tester.scope.allows(&sample.script) {
        failure.finding.cause = Cause::BeyondSettledRules;
    }
    failure
}

/// For a script that failed in `failures` of so many `runs`.
pub(super) fn of_intermittent(
    tester: &Tester<'_>,
    sample: &Sample,
    failures: usize,
    runs: usize,
) -> Failure {
    let mut failure = of_symptom(tester, sample);
    failure.finding.cause = Cause::Intermittent;
    failure.finding.command = None;
    failure.is_minimal = true;
    let note = match failures {
        0 => Note::FailedOnce,
        _ => Note::FailedSometimes { failures, runs },
    };
    failure.notes.insert(0, note);
    failure
}

/// For a counterexample that fails every time. Also gives the other inputs that were seen to fail
/// alike. No input is tried that `is_likely_fatal`.
pub(super) fn of_counterexample(
    tester: &Tester<'_>,
    sample: &Sample,
    is_minimal: bool,
    is_likely_fatal: impl Fn(&Script) -> bool,
) -> Result<(Failure, Vec<Sample>), RunError> {
    let mut failure = of_symptom(tester, sample);
    failure.is_minimal = is_minimal;
    let plain = match &failure.finding.cause {
        Cause::Unexplained(plain) if sample.script.text.len() <= LONGEST_TO_DESCRIBE => {
            plain.clone()
        }
        _ => return Ok((failure, Vec::new())),
    };
    let runner = &tester.harness.runner;
    let before = runner.cost();
    let mut run = |scripts: &[Script]| {
        let mut samples = vec![None; scripts.len()];
        if runner.cost().since(before).exceeds(budget::DESCRIBING) {
            return Ok(samples);
        }
        let is_worth_trying =
            |script| tester.is_fair_and_unaffected(script) && !is_likely_fatal(script);
        let (indices, chosen): (Vec<usize>, Vec<_>) =
            scripts.iter().enumerate().filter(|(_, script)| is_worth_trying(script)).unzip();
        for (index, seen) in indices.into_iter().zip(tester.harness.run_together(&chosen)?) {
            samples[index] = seen.map(|seen| tester.fit.sample(&scripts[index], &seen));
        }
        Ok(samples)
    };
    let Description { behaviour, alike } = describe(sample, is_minimal, plain, &mut run)?;
    failure.finding.cause = Cause::Unexplained(behaviour);
    Ok((failure, alike))
}

/// The failure of `sample`, with only its symptom for a cause.
fn of_symptom(tester: &Tester<'_>, sample: &Sample) -> Failure {
    let script = &sample.script;
    let seen = &sample.observation;
    let unexplained = sample.unexplained().next();
    let at = match unexplained {
        Some(first) if !first.is_ending => first.at,
        _ => script.expected.end.saturating_sub(1),
    };
    let cause = Cause::Unexplained(Behaviour::Crashes);
    // A named mistake may have made other lines wrong, so this one is looked for among them.
    let line = unexplained.and_then(|first| first.actual);
    let mut all_wrong = differences(&script.expected, seen).into_iter();
    let wrong = all_wrong.find(|wrong| line.is_some() && wrong.actual == line);
    let wrong = wrong.or_else(|| first_wrong_from(script, seen, at));
    let mut failure = failure_of(cause, tester.harness, script, seen, at, wrong.as_ref());
    let expected = tester.harness.frame.quote(&failure.finding.expected_line);
    let printed = tester.harness.frame.quote(&failure.finding.actual_line);
    failure.finding.cause =
        Cause::Unexplained(match wrong.map(|it| it.symptom(&script.expected, seen)) {
            Some(Symptom::Crash) => Behaviour::Crashes,
            Some(Symptom::Endless) => Behaviour::DoesNotEnd,
            Some(Symptom::Missing) => Behaviour::Omits { expected },
            Some(Symptom::Extra) => Behaviour::Adds { printed },
            _ => Behaviour::Replaces { expected, printed },
        });
    failure
}
