//! The stages of grading, from the first probe to the list of failures.

use std::cmp::Reverse;
use std::time::Duration;

use ourc_oracle::cases::{Case, Scope};
use ourc_oracle::compare::{Line, Observation};
use ourc_oracle::finding::Cause;
use ourc_oracle::fit::Sample;
use ourc_oracle::mistakes::Mistake;
use ourc_oracle::transcript::Ending;
use ourc_process::{Program, RunError};

use crate::explain::{self, Clusters, SizeLimits, frame_flaws, named, own_output};
use crate::failure::Failure;
use crate::grades::{CaseResult, Grades, Outcome, Progress};
use crate::run::{Harness, Probe, in_parallel, probe};
use crate::scheduler::{Job, Scheduler};
use crate::tester::{CaseRun, Tester};

/// Runs `program` on all `cases`, as many at a time as there are cores, and explains what fails.
pub fn grade(
    program: &Program,
    cases: &[Case],
    scope: Scope,
    progress: &(dyn Fn(Progress) + Sync),
) -> Result<Grades, RunError> {
    let mut harness = Harness::new(program);
    // A case counts as passed until a failure lists it.
    let results = cases.iter().map(passed).collect();
    let grades = Grades { results, failures: Vec::new(), late_runs: 0, log: Vec::new() };
    let mut grader = Grader { cases, progress, grades };

    // A case with an output of its own may be for another language, of which we know nothing.
    let (with_own_output, for_ourc): (Vec<_>, Vec<_>) =
        (0..cases.len()).partition(|&index| cases[index].own_output.is_some());
    if !for_ourc.is_empty() {
        match probe(&mut harness)? {
            Probe::Works => grader.test_and_explain(Tester::new(&harness, scope), &for_ourc)?,
            Probe::Fails { observation, has_answered } => {
                grader.fail_all(&harness, &for_ourc, &observation, has_answered)?;
            }
        }
    }
    grader.judge_own_outputs(&harness, &with_own_output)?;

    let mut grades = grader.grades;
    grades.late_runs = harness.runner.late_runs();
    rank_failures(&mut grades.failures);
    set_outcomes(&mut grades);
    Ok(grades)
}

struct Grader<'a> {
    cases: &'a [Case],
    progress: &'a (dyn Fn(Progress) + Sync),
    /// The grades so far. The failures are in no order yet.
    grades: Grades,
}

impl Grader<'_> {
    /// Grades the cases with these `indices` against the reference.
    fn test_and_explain(
        &mut self,
        mut tester: Tester<'_>,
        indices: &[usize],
    ) -> Result<(), RunError> {
        let mut scheduler = Scheduler::default();
        let mut limits = SizeLimits::default();
        let mut clusters = Clusters::default();

        // 1. Find the sizes that the program cannot take, so that no other case is blamed for one.
        let dimensions: Vec<_> =
            indices.iter().filter_map(|&index| self.cases[index].dimension).collect();
        in_parallel(&dimensions, |dimension| {
            tester.harness.run_alone(&dimension.largest_script())
        })?;
        limits.search(&tester, &dimensions)?;
        if !limits.failures.is_empty() {
            tester.harness.stop_large_batches();
        }

        // 2. Run the cases, and name the mistakes that predict their answers.
        for &index in indices {
            let case = &self.cases[index];
            scheduler.pending.push(Job::new(index, case.script.clone(), case.may_share_a_run));
        }
        let mut named = loop {
            scheduler
                .run(&mut tester, &mut clusters, &limits, || (self.progress)(Progress::Ran))?;
            (self.progress)(Progress::Shrinking);
            let named = named::failures(&mut tester)?;
            if !scheduler.requeue_stale_predictions(&tester) {
                break named;
            }
        };

        // 3. Put each wrong answer that they do not predict down to a size, or else into a cluster.
        limits.search(&tester, &dimensions)?;
        let mut other_runs = Vec::new();
        for run in &mut scheduler.finished {
            let is_unexplained = !run.is_right() && tester.sample_of(run).first_symptom().is_some();
            match limits.exceeded_by(&run.script) {
                Some(index) if is_unexplained => limits.failures[index].cases.push(run.case),
                _ if is_unexplained => other_runs.push(run),
                _ => {}
            }
        }
        self.grades.failures.extend(clusters.into_failures(&tester, other_runs)?);
        self.grades.failures.append(&mut limits.failures);

        // 4. Count the cases of each mistake, and report the flaws of the frame.
        let samples: Vec<_> =
            scheduler.finished.iter().map(|run| (run.case, tester.sample_of(run))).collect();
        named::list_cases(&tester.fit, &mut named, &samples, &scheduler.predicted);
        self.grades.failures.append(&mut named);
        self.add_unsettled_failures(&tester, &samples)?;
        self.add_joint_failure(&tester)?;
        self.grades.failures.extend(frame_flaws::failures(&tester, &samples)?);

        // A case that was not run has not passed, even if no failure lists it.
        let pending = scheduler.pending.iter().map(|job| job.case);
        for case in pending.chain(scheduler.predicted.iter().map(|&(case, _)| case)) {
            self.grades.results[case].outcome = Outcome::Skipped;
            self.grades.results[case].passes_forgiven = false;
        }
        for run in &scheduler.finished {
            let result = &mut self.grades.results[run.case];
            result.time += run.observation.time;
            // The words of a message are part of the answer, and only its spaces are not.
            result.passes_forgiven &= !run.observation.lines.iter().any(Line::is_reworded);
        }
        self.grades.log = tester.fit.log;
        Ok(())
    }

    /// For a program that fails on a script with only `quit`, where it did what is in `seen`.
    ///
    /// Every generated case ends with `quit`, and so would fail alike. A case from a file may not,
    /// and is run. If the program hangs, no case is, since to wait for each would be too slow.
    fn fail_all(
        &mut self,
        harness: &Harness<'_>,
        indices: &[usize],
        seen: &Observation,
        has_answered: bool,
    ) -> Result<(), RunError> {
        let mut failure = explain::cannot_start_and_quit(harness, seen, has_answered);
        if seen.ending == Ending::Endless {
            failure.cases.extend(indices.first());
            for &index in indices.iter().skip(1) {
                self.grades.results[index].outcome = Outcome::Skipped;
                self.grades.results[index].passes_forgiven = false;
            }
        } else {
            for &index in indices {
                let case = &self.cases[index];
                if case.may_share_a_run || !own_output::judge(harness, case)?.is_right {
                    failure.cases.push(index);
                }
            }
        }
        self.grades.failures.push(failure);
        Ok(())
    }

    /// A case from a file may fail only because the program takes the other side of a chosen rule.
    /// No failure lists such a case yet.
    fn add_unsettled_failures(
        &mut self,
        tester: &Tester<'_>,
        samples: &[(usize, Sample)],
    ) -> Result<(), RunError> {
        let mut is_listed = vec![false; self.grades.results.len()];
        for &case in self.grades.failures.iter().flat_map(|failure| &failure.cases) {
            is_listed[case] = true;
        }
        for (case, sample) in samples {
            if !is_listed[*case]
                && !sample.is_right()
                && let Some(failure) = explain::unshrunk_failure(tester, &sample.script)?
            {
                self.grades.failures.push(Failure { cases: vec![*case], ..failure });
            }
        }
        Ok(())
    }

    /// If every case passes alone, a batch that failed shows a bug that builds up over several.
    fn add_joint_failure(&mut self, tester: &Tester<'_>) -> Result<(), RunError> {
        if self.grades.failures.iter().any(|failure| !failure.cases.is_empty()) {
            return Ok(());
        }
        let Some(texts) = tester.harness.failed_batch()? else { return Ok(()) };
        let case_with = |text| self.cases.iter().find(|case| case.script.text == text);
        let Some(members) = texts.into_iter().map(case_with).collect::<Option<Vec<_>>>() else {
            return Ok(());
        };
        let joined = Case::joined(&members);
        let mut run = CaseRun {
            case: self.grades.results.len(),
            script: joined.script.clone(),
            observation: tester.harness.run_alone(&joined.script)?,
        };
        let failures = Clusters::default().into_failures(tester, vec![&mut run])?;
        if !failures.is_empty() {
            self.grades.results.push(passed(&joined));
            self.grades.failures.extend(failures);
        }
        Ok(())
    }

    /// Grades the cases with these `indices` against the outputs that came with them.
    fn judge_own_outputs(
        &mut self,
        harness: &Harness<'_>,
        indices: &[usize],
    ) -> Result<(), RunError> {
        let judgements = in_parallel(indices, |&index| {
            let judgement = own_output::judge(harness, &self.cases[index])?;
            (self.progress)(Progress::Ran);
            Ok(judgement)
        })?;
        for (&index, judgement) in indices.iter().zip(judgements) {
            let result = &mut self.grades.results[index];
            result.time = judgement.time;
            if !judgement.is_right
                && let Some(failure) = own_output::failure(harness, &self.cases[index])?
            {
                result.passes_forgiven = judgement.passes_forgiven;
                self.grades.failures.push(Failure { cases: vec![index], ..failure });
            }
        }
        Ok(())
    }
}

fn passed(case: &Case) -> CaseResult {
    CaseResult {
        name: case.name.clone(),
        topic: case.topic,
        outcome: Outcome::Passed,
        passes_forgiven: true,
        time: Duration::ZERO,
    }
}

/// Puts the failure that the most cases show first, and drops any that no case shows.
fn rank_failures(failures: &mut Vec<Failure>) {
    for failure in failures.iter_mut() {
        failure.cases.sort_unstable();
        failure.cases.dedup();
    }
    failures.retain(|failure| !failure.cases.is_empty());
    failures.sort_by_key(|failure| Reverse(failure.cases.len()));
}

/// Gives each case the first failure that lists it. A wrong answer goes before a misworded one, and
/// that before any other flaw of the frame.
fn set_outcomes(grades: &mut Grades) {
    let mut failures: Vec<_> = grades.failures.iter().enumerate().collect();
    failures.sort_by_key(|(_, failure)| {
        (failure.is_of_the_frame(), failure.finding.cause.mistake() != Some(Mistake::Misworded))
    });
    for (index, failure) in failures {
        // A case with an output of its own has been judged with its frame forgiven too.
        let is_judged = matches!(failure.finding.cause, Cause::OwnOutput { .. });
        for &case in &failure.cases {
            let result = &mut grades.results[case];
            if !matches!(result.outcome, Outcome::Failed(_)) {
                result.outcome = Outcome::Failed(index);
            }
            result.passes_forgiven &= failure.is_of_the_frame() || is_judged;
        }
    }
}
