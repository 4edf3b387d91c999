//! Reports each mistake that predicts the program's answers, on the smallest input that shows it.
//!
//! A mistake starts as a hypothesis of the fit. It is named only if it holds on new inputs
//! (`hypothesis`), and if the program then fails its smallest example (`example`) as predicted.

mod example;
mod hypothesis;

use ourc_oracle::cases::Scope;
use ourc_oracle::compare::differences;
use ourc_oracle::finding::Cause;
use ourc_oracle::fit::{Decision, Fit, Refutation, Sample};
use ourc_oracle::misinterpreter::predict;
use ourc_oracle::mistakes::{Mistake, Switch};
use ourc_oracle::script::Script;
use ourc_oracle::shrink::Shrunk;
use ourc_oracle::transcript::Ending;
use ourc_process::RunError;

use self::example::smallest_example;
pub(crate) use self::hypothesis::update_fit;
use super::from_run::failure_at;
use super::neighbours::Neighbours;
use crate::budget;
use crate::failure::{Failure, Note};
use crate::tester::Tester;

/// Of a mistake that is made in several places, this many more examples are shown.
const MOST_OTHER_EXAMPLES: usize = 4;

/// One failure for each mistake, with no cases yet. A mistake that no example bears out is refuted.
pub(crate) fn failures(tester: &mut Tester<'_>) -> Result<Vec<Failure>, RunError> {
    update_fit(tester)?;
    tester.fit.reconsider();
    loop {
        update_fit(tester)?;
        let mut failures = Vec::new();
        let mut without_example = None;
        for mistake in tester.fit.mistakes() {
            if mistake.is_chosen() && tester.scope == Scope::Settled {
                continue;
            }
            match failure_for(tester, mistake)? {
                Some(failure) => failures.push(failure),
                None => without_example = without_example.or(Some(mistake)),
            }
        }
        let Some(mistake) = without_example else {
            let named = failures.iter().filter_map(|failure| failure.finding.cause.mistake());
            tester.fit.log.extend(named.map(Decision::Named));
            return Ok(failures);
        };
        tester.fit.refute(mistake, Refutation::NoExample);
    }
}

/// Lists under each of the `failures` the cases that are wrong as its mistake predicts. Those are
/// among the `samples` of the cases that ran, and the cases that were `predicted` to be cut short.
pub(crate) fn list_cases(
    fit: &Fit,
    failures: &mut [Failure],
    samples: &[(usize, Sample)],
    predicted: &[(usize, Script)],
) {
    let (cases, wrong): (Vec<_>, Vec<_>) =
        samples.iter().filter(|(_, sample)| !sample.is_right()).cloned().unzip();
    let mut fully_predicted: Vec<_> = predicted.iter().map(|(case, it)| (*case, it)).collect();
    for (&case, sample) in cases.iter().zip(&wrong) {
        if sample.differences.is_empty() {
            fully_predicted.push((case, &sample.script));
        }
    }
    for failure in failures {
        let Some(mistake) = failure.finding.cause.mistake() else { continue };
        let switches = fit.switches_of(mistake);
        failure.cases.extend(fit.hits(&switches, &wrong).iter().map(|hit| cases[hit.sample]));
        // Such a hit is not seen behind an answer that is right, though predicted to be wrong.
        for (&case, sample) in cases.iter().zip(&wrong) {
            if sample.first_symptom().is_none() && predicts_first_wrong(fit, &switches, sample) {
                failure.cases.push(case);
            }
        }
        // If two mistakes would each give the same wrong answer, that answer is a hit of neither.
        for &(case, script) in &fully_predicted {
            let alone = predict(script, &switches).transcript.first_difference(&script.expected);
            let with_all = fit.predict(script).transcript.first_difference(&script.expected);
            let gives_first_wrong_answer = alone.is_some() && alone == with_all;
            if gives_first_wrong_answer || fit.first_effect(&switches, script).is_some() {
                failure.cases.push(case);
            }
        }
    }
}

/// Whether the first wrong answer of `sample` would be another without `switches`.
fn predicts_first_wrong(fit: &Fit, switches: &[Switch], sample: &Sample) -> bool {
    let wrong = differences(&sample.script.expected, &sample.observation);
    let Some(first) = wrong.first() else { return false };
    let without = predict(&sample.script, &fit.without(switches)).transcript;
    let [with, without] = [&sample.prediction.transcript, &without]
        .map(|it| it.answers.iter().filter(|answer| answer.at >= first.at).take(2));
    !with.eq(without)
}

/// `None` if the program does not fail any example of `mistake` as predicted, or if another mistake
/// accounts for that example.
fn failure_for(tester: &Tester<'_>, mistake: Mistake) -> Result<Option<Failure>, RunError> {
    let fit = &tester.fit;
    let switches = fit.switches_of(mistake);
    let Some(Shrunk { script, is_minimal }) = confirmed_example(tester, &switches)? else {
        return Ok(None);
    };
    let mut sample = tester.test(&script)?;
    if sample.observation.ending == Ending::Endless {
        // That run may have had a short time limit.
        sample = fit.sample(&script, &tester.harness.run_again(&script)?);
        if !fails_as_predicted(&sample) {
            return Ok(None);
        }
    }
    if fit.is_covered_by_another(mistake, &sample) {
        return Ok(None);
    }
    let seen = &sample.observation;
    let at = fit.first_effect(&switches, &script).unwrap_or_default();
    let cause = Cause::Mistake(fit.diagnosis(mistake));
    let mut failure = failure_at(cause, tester.harness, &script, seen, at);
    failure.is_minimal = is_minimal;
    failure.passing = Neighbours::of(tester, &script, |_| false)?.passing_texts();
    if sample.prediction.transcript.ending == Ending::Unknown && seen.ending.is_fatal() {
        failure.notes.insert(0, Note::ReadsPastQuit);
    }
    // Each further example of a hang would cost another timeout.
    if seen.ending != Ending::Endless {
        let is_unshown = |switch: &&Switch| fit.first_effect(&[**switch], &script).is_none();
        for &switch in switches.iter().rev().filter(is_unshown).take(MOST_OTHER_EXAMPLES) {
            if let Some(other) = confirmed_example(tester, &[switch])? {
                failure.also_failing.push(other.script.text.to_vec());
            }
        }
    }
    Ok(Some(failure))
}

fn fails_as_predicted(sample: &Sample) -> bool {
    sample.differences.is_empty() && !sample.is_right()
}

/// A small script that the program fails just as `switches` predict.
fn confirmed_example(tester: &Tester<'_>, switches: &[Switch]) -> Result<Option<Shrunk>, RunError> {
    let mut rejected = Vec::new();
    while rejected.len() < budget::EXAMPLES_PER_MISTAKE
        && let Some(example) = smallest_example(tester, switches, &rejected)
    {
        if fails_as_predicted(&tester.test(&example.script)?) {
            return Ok(Some(example));
        }
        rejected.push(example.script);
    }
    Ok(None)
}
