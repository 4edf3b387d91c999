//! Says what was seen of a failure that no mistake predicts.

use ourc_oracle::answer::AnswerKind;
use ourc_oracle::compare::Symptom;
use ourc_oracle::finding::{Behaviour, Cause};
use ourc_oracle::fit::Sample;
use ourc_oracle::script::Script;
use ourc_process::RunError;

use crate::explain::from_run::failure_at;
use crate::explain::neighbours::Neighbours;
use crate::failure::{Failure, Note};
use crate::tester::Tester;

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

/// For a counterexample that fails every time. The cause is the nearest change that makes it pass.
pub(super) fn of_counterexample(
    tester: &Tester<'_>,
    sample: &Sample,
    neighbours: &Neighbours,
) -> Failure {
    let mut failure = of_symptom(tester, sample);
    failure.passing = neighbours.passing_texts();
    // That a command passes once its error is mended says nothing.
    if let Some(nearest) = neighbours.passing.first()
        && last_error(&nearest.script) == last_error(&sample.script)
        && let Cause::Unexplained(behaviour) = failure.finding.cause
    {
        let death = sample.observation.ending.is_fatal().then_some(behaviour);
        failure.finding.cause = Cause::PassesWhen { change: nearest.change.clone(), death };
    }
    failure
}

fn last_error(script: &Script) -> Option<AnswerKind> {
    AnswerKind::of(&script.commands.last()?.answer).filter(|kind| kind.is_error())
}

/// The failure of `sample`, with only its symptom for a cause.
fn of_symptom(tester: &Tester<'_>, sample: &Sample) -> Failure {
    let script = &sample.script;
    let at = match sample.unexplained().next() {
        Some(first) if !first.is_ending => first.at,
        _ => script.expected.end.saturating_sub(1),
    };
    let cause = Cause::Unexplained(Behaviour::Crashes);
    let mut failure = failure_at(cause, tester.harness, script, &sample.observation, at);
    let expected = tester.harness.frame.quote(&failure.finding.expected_line);
    let printed = tester.harness.frame.quote(&failure.finding.actual_line);
    failure.finding.cause = Cause::Unexplained(match sample.first_symptom() {
        Some(Symptom::Crash) => Behaviour::Crashes,
        Some(Symptom::Endless) => Behaviour::DoesNotEnd,
        Some(Symptom::Missing) => Behaviour::Omits { expected },
        Some(Symptom::Extra) => Behaviour::Adds { printed },
        _ => Behaviour::Replaces { expected, printed },
    });
    failure
}
