//! Shrinks a failing input by trying the simpler ones on the program.

use std::time::Instant;

use ourc_process::RunError;

use super::lab::Lab;
use super::trial::Evidence;
use crate::answer::{Kind, Symptom};
use crate::cause::Cause;
use crate::feature::Feature;
use crate::inspect::features;
use crate::shrink::{Choice, shrink};

/// Shrinks `best` without slipping into another bug. Also says whether nothing more can go.
pub(super) fn shrunk(
    lab: &Lab<'_>,
    mut best: Evidence,
    known: &[&Cause],
) -> Result<(Evidence, bool), RunError> {
    let deadline = lab.deadline();
    let is_minimal = shrink(best.script.clone(), lab.scope, |proposals| {
        lab.screen(proposals)?;
        for (index, proposal) in proposals.iter().enumerate() {
            if Instant::now() > deadline {
                return Ok(Choice::OutOfTime);
            }
            if let Some(new) = lab.evidence(proposal)?.filter(|new| is_same_bug(&best, new, known))
            {
                best = new;
                return Ok(Choice::Take(index));
            }
        }
        Ok(Choice::Neither)
    })?;
    Ok((best, is_minimal))
}

fn is_same_bug(old: &Evidence, new: &Evidence, known: &[&Cause]) -> bool {
    let (before, after) = (old.features(), new.features());
    let is_valid = |it: &Evidence| it.due().is_some_and(|due| !due.is_error());
    let is_orderly = old.trial.verdict.is_orderly() && new.trial.verdict.is_orderly();
    // Once the lines are out of step, what stands in an answer's place is a matter of chance.
    let is_derailed = is_orderly
        && match (old.trial.reading.is_out_of_step, new.trial.reading.is_out_of_step) {
            (false, false) => false,
            (true, true) if old.symptom == Symptom::Extra => true,
            (true, _) => after.contains(&Feature::AfterError),
            (false, true) => {
                before.contains(&Feature::AfterError) && after.contains(&Feature::AfterError)
            }
        };
    // In an output that is out of step, the fault may lie before the first line that differs.
    let first = if old.trial.reading.is_out_of_step { 0 } else { old.answer };
    let had =
        |cause: &Cause| (first..=old.answer).any(|it| cause.is_met_by(&features(&old.script, it)));
    let gains = |cause: &&Cause| cause.accounts_for(&after, new.symptom) && !had(cause);
    // A valid command is the better example, since there is no doubt about what it should give.
    let loses_validity = is_valid(old) && new.due().is_some_and(Kind::is_error);
    // Until a crash or a hang is down to its command, there is no telling which that is.
    let is_whole = !is_orderly && new.script.commands.len() < old.script.commands.len();
    is_derailed
        || (old.symptom.resembles(new.symptom)
            && (is_whole || !(loses_validity || known.iter().any(gains))))
}
