//! Runs the cases, and turns those that fail into a few reports.

mod bugs;
mod experiment;
mod flaws;
mod lab;
mod limits;
mod own_output;
mod probe;
mod runner;
mod shrinking;
mod survey;
mod triage;
mod trial;

use std::time::Duration;

use ourc_process::{Program, RunError};

use self::lab::Lab;
use self::runner::Runner;
use self::survey::Record;
use self::triage::Triage;
use crate::case::Case;
use crate::fairness::Scope;
use crate::frame::Flaw;
use crate::grades::{CaseResult, Failure, Grades, Outcome, Progress};

/// Runs `program` on all `cases`, as many at a time as there are cores, and studies what fails.
pub fn grade(
    program: &Program,
    cases: &[Case],
    scope: Scope,
    progress: &(dyn Fn(Progress) + Sync),
) -> Result<Grades, RunError> {
    let mut lab = Lab::new(Runner::new(program), scope, progress);
    // A case with an output of its own may be for another language, of which we know nothing.
    let is_ourc = cases.iter().any(|case| case.own_output.is_none());
    let ruin = if is_ourc { probe::learn_frame(&mut lab)? } else { None };
    let mut survey = survey::run(&lab, cases, ruin.as_ref())?;
    lab.start_clock();
    let mut triage = Triage::new(&lab, ruin);
    let mut shown = triage.cases(cases, &mut survey.records)?;
    flaws::report(&lab, cases, &survey.records, &mut triage.bugs.failures, &mut shown)?;
    let rows = cases.iter().zip(&survey.records).zip(&shown);
    let mut results: Vec<_> =
        rows.map(|((case, record), shown)| result(case, record.as_ref(), shown)).collect();
    for batch in &survey.doubtful {
        let members: Vec<_> = batch.iter().map(|&index| &cases[index]).collect();
        if let Some((case, failure)) = triage.together(&members)? {
            shown.push(vec![failure]);
            results.push(CaseResult { passes_forgiven: false, ..result(&case, None, &[failure]) });
        }
    }
    let mut failures = triage.bugs.failures;
    for (index, shown) in shown.iter().enumerate() {
        shown.iter().for_each(|&failure| failures[failure].cases.push(index));
    }
    let failures = costliest_first(failures, &mut results);
    Ok(Grades { results, failures, late_runs: lab.runner.late_runs() })
}

/// `shown` has the failures that the case shows.
fn result(case: &Case, record: Option<&Record>, shown: &[usize]) -> CaseResult {
    let is_only_framed = |record: &Record| {
        let is_wording = |flaw: &Flaw| matches!(flaw, Flaw::Wording(_));
        record.reading.mismatches.is_empty()
            && !record.reading.flaws.iter().any(|flaw| is_wording(&flaw.what))
    };
    CaseResult {
        name: case.name.clone(),
        topic: case.topic,
        outcome: match (shown.first(), record) {
            (Some(&failure), _) => Outcome::Failed(failure),
            (None, Some(_)) => Outcome::Passed,
            (None, None) => Outcome::Skipped,
        },
        passes_forgiven: record.is_some_and(|record| shown.is_empty() || is_only_framed(record)),
        time: record.map_or(Duration::ZERO, |record| record.time),
    }
}

/// Sorts the failures that some case shows, and renumbers them in `results`.
fn costliest_first(failures: Vec<Failure>, results: &mut [CaseResult]) -> Vec<Failure> {
    let mut failures: Vec<_> = failures.into_iter().enumerate().collect();
    failures.retain(|(_, failure)| !failure.cases.is_empty());
    failures.iter_mut().for_each(|(_, failure)| failure.cases.dedup());
    failures.sort_by_key(|(_, failure)| std::cmp::Reverse(failure.cases.len()));
    for result in results {
        if let Outcome::Failed(index) = &mut result.outcome {
            *index = failures.iter().position(|(old, _)| old == index).unwrap_or_default();
        }
    }
    failures.into_iter().map(|(_, failure)| failure).collect()
}
