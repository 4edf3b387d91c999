//! Runs every case: many in one run, and alone only where that run fails.

use std::time::Duration;

use ourc_process::RunError;

use super::lab::Lab;
use super::own_output;
use super::runner::in_parallel;
use crate::batch::{join, pack, split};
use crate::case::Case;
use crate::grades::{Failure, Progress, Verdict};
use crate::reading::Reading;
use crate::reference::Reference;

/// What the program made of one case.
#[derive(Clone)]
pub(super) struct Record {
    pub(super) reading: Reading,
    pub(super) time: Duration,
}

pub(super) struct Survey {
    /// One for each case. There is none for a case that was put off.
    pub(super) records: Vec<Option<Record>>,
    /// The batches that failed, though each of their cases passes alone.
    pub(super) doubtful: Vec<Vec<usize>>,
}

/// A batch that has run.
struct Batch {
    /// Each case, and its part of the run if that can be told.
    parts: Vec<(usize, Option<Record>)>,
    fails: bool,
    hangs: bool,
}

/// `ruin` is a failure that spoils every run, if there is one.
pub(super) fn run(
    lab: &Lab<'_>,
    cases: &[Case],
    ruin: Option<&Failure>,
) -> Result<Survey, RunError> {
    let mut survey = Survey { records: vec![None; cases.len()], doubtful: Vec::new() };
    if ruin.is_some_and(|ruin| matches!(ruin.verdict, Verdict::TimedOut | Verdict::Flooded)) {
        return Ok(survey);
    }
    let (shared, lone): (Vec<_>, Vec<_>) =
        (0..cases.len()).partition(|&it| cases[it].may_share_a_run);
    let mut groups = pack(shared.into_iter().map(|index| (index, &cases[index].reference)));
    groups.extend(lone.into_iter().map(|index| vec![index]));
    let batches = in_parallel(&groups, |group| run_batch(lab, cases, group, ruin.is_some()))?;
    for (index, part) in batches.iter().flat_map(|batch| &batch.parts) {
        survey.records[*index].clone_from(part);
    }
    let failed = || batches.iter().filter(|it| it.fails && it.parts.len() > 1 && ruin.is_none());
    let suspects = failed().flat_map(|batch| batch.members(|part| !is_clean(part)));
    run_alone(lab, cases, suspects.collect(), &mut survey.records)?;
    // If a case is wrong in its batch and right alone, an earlier one may have left something behind.
    let is_misleading = |batch: &&Batch| {
        let is_wrong = |part: &Option<Record>| part.is_some() && !is_clean(part);
        batch.members(is_wrong).any(|(index, _)| is_clean(&survey.records[index]))
    };
    let others = failed().filter(is_misleading).flat_map(|batch| batch.members(is_clean));
    run_alone(lab, cases, others.collect(), &mut survey.records)?;
    let members = failed().map(|batch| batch.parts.iter().map(|&(index, _)| index).collect());
    let all_pass = |members: &Vec<usize>| members.iter().all(|&it| is_clean(&survey.records[it]));
    survey.doubtful = members.filter(all_pass).collect();
    Ok(survey)
}

fn is_clean(record: &Option<Record>) -> bool {
    record.as_ref().is_some_and(|record| record.reading.mismatches.is_empty())
}

impl Batch {
    /// The cases whose part is `chosen`, and whether each may hang.
    fn members(
        &self,
        chosen: impl Fn(&Option<Record>) -> bool,
    ) -> impl Iterator<Item = (usize, bool)> {
        self.parts
            .iter()
            .filter(move |(_, part)| chosen(part))
            .map(|&(index, _)| (index, self.hangs))
    }
}

fn run_batch(
    lab: &Lab<'_>,
    cases: &[Case],
    group: &[usize],
    is_ruined: bool,
) -> Result<Batch, RunError> {
    group.iter().for_each(|_| (lab.progress)(Progress::Ran));
    if let [index] = *group {
        let parts = vec![(index, Some(record(lab, &cases[index])?))];
        return Ok(Batch { parts, fails: false, hangs: false });
    }
    let members: Vec<_> = group.iter().map(|&index| &cases[index].reference).collect();
    let trial = lab.run(&join(&members))?;
    let time = trial.run.time / group.len() as u32;
    // What is wrong with the banner or the farewell would be wrong in each case's own run.
    let mut common = Vec::new();
    if !trial.reading.flaws.is_empty() {
        common = lab.trial(&Reference::from_lines(""))?.reading.flaws;
    }
    let parts = split(&trial.reading, &members).into_iter().map(|reading| {
        let reading = reading.or_else(|| is_ruined.then(|| trial.reading.clone()));
        reading.map(|it| Record {
            reading: Reading { flaws: [it.flaws, common.clone()].concat(), ..it },
            time,
        })
    });
    Ok(Batch {
        parts: group.iter().copied().zip(parts).collect(),
        fails: !trial.passes(),
        hangs: matches!(trial.verdict, Verdict::TimedOut | Verdict::Flooded),
    })
}

fn run_alone(
    lab: &Lab<'_>,
    cases: &[Case],
    mut chosen: Vec<(usize, bool)>,
    records: &mut [Option<Record>],
) -> Result<(), RunError> {
    // In this order, what is run before patience ends comes from all topics.
    chosen.sort_by_key(|&(index, _)| cases[index].input().len());
    let alone = in_parallel(&chosen, |&(index, may_hang)| {
        let is_put_off = may_hang && lab.has_waited_long();
        (!is_put_off).then(|| record(lab, &cases[index])).transpose()
    })?;
    for (&(index, _), record) in chosen.iter().zip(alone) {
        records[index] =
            record.or(records[index].take().filter(|it| it.reading.mismatches.is_empty()));
    }
    Ok(())
}

/// Runs one case alone.
pub(super) fn record(lab: &Lab<'_>, case: &Case) -> Result<Record, RunError> {
    if let Some(expected) = &case.own_output {
        let run = lab.runner.run(case.input())?;
        return Ok(Record { reading: own_output::read(expected, &run), time: run.time });
    }
    let trial = lab.run(&case.reference)?;
    Ok(Record { reading: trial.reading, time: trial.run.time })
}
