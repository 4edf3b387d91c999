//! Reports each mistake that was found, on the smallest input that shows it.

use ourc_oracle::cases::Scope;
use ourc_oracle::fit::Sample;
use ourc_oracle::mistakes::{Mistake, Switch};
use ourc_oracle::transcript::Ending;
use ourc_process::RunError;

use super::challenge::update_fit;
use super::inquiry::Inquiry;
use super::nearest::Neighbours;
use super::smallest::smallest;
use crate::grades::Failure;

/// So many examples are tried before a mistake is given up.
const ATTEMPTS: usize = 3;
/// Of a mistake that is made in several places, so many more examples are shown.
const MOST_OTHERS: usize = 4;

/// One failure for each mistake, with no cases yet. One that no example bears out is refuted.
pub(crate) fn failures(inquiry: &mut Inquiry<'_>) -> Result<Vec<Failure>, RunError> {
    update_fit(inquiry)?;
    inquiry.fit.reconsider();
    loop {
        update_fit(inquiry)?;
        let mut mistakes = inquiry.fit.mistakes();
        mistakes.retain(|it| !it.is_chosen() || inquiry.scope == Scope::AllRules);
        let failures = mistakes.iter().map(|&mistake| failure(inquiry, mistake));
        let failures: Vec<_> = failures.collect::<Result<_, _>>()?;
        let Some(refuted) = failures.iter().position(Option::is_none) else {
            return Ok(failures.into_iter().flatten().collect());
        };
        inquiry.fit.refute(mistakes[refuted]);
    }
}

fn failure(inquiry: &Inquiry<'_>, mistake: Mistake) -> Result<Option<Failure>, RunError> {
    let (fit, own) = (&inquiry.fit, inquiry.fit.own(mistake));
    let Some((mut sample, is_minimal)) = example(inquiry, &own)? else { return Ok(None) };
    if sample.observation.ending == Ending::Endless {
        sample = fit.sample(&sample.script, &inquiry.lab.afresh(&sample.script)?);
        if !is_borne_out(&sample) {
            return Ok(None);
        }
    }
    let (script, seen) = (&sample.script, &sample.observation);
    let mut failure = Failure {
        title: fit.diagnosis(mistake).title(),
        mistake: Some(mistake),
        rule: mistake.rule(),
        is_minimal,
        passing: Neighbours::of(inquiry, script, |_| false)?.passing_texts(),
        ..Failure::at(inquiry.lab, script, seen, fit.effect(&own, script).unwrap_or_default())
    };
    if sample.prediction.transcript.ending == Ending::Unknown && seen.ending.is_fatal() {
        let note =
            "The mistake makes it read past `quit`, and it then fails at the end of the input.";
        failure.notes.insert(0, note.into());
    }
    let elsewhere = own.iter().rev().filter(|&&it| fit.effect(&[it], script).is_none());
    for &switch in elsewhere.take(if seen.ending == Ending::Endless { 0 } else { MOST_OTHERS }) {
        failure
            .also_failing
            .extend(example(inquiry, &[switch])?.map(|it| it.0.script.text.to_vec()));
    }
    Ok(Some(failure))
}

fn is_borne_out(sample: &Sample) -> bool {
    sample.differences.is_empty() && !sample.is_right()
}

/// A script that the program fails just as the `chosen` switches predict, and whether it is minimal.
fn example(inquiry: &Inquiry<'_>, chosen: &[Switch]) -> Result<Option<(Sample, bool)>, RunError> {
    let mut failed = Vec::new();
    while failed.len() < ATTEMPTS
        && let Some((script, is_minimal)) = smallest(inquiry, chosen, &failed)
    {
        let sample = inquiry.sample(&script)?;
        if is_borne_out(&sample) {
            return Ok(Some((sample, is_minimal)));
        }
        failed.push(script);
    }
    Ok(None)
}
