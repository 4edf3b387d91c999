//! The stages of grading, from the first probe to the list of failures.

use std::cmp::Reverse;
use std::time::Duration;

use ourc_oracle::cases::{Case, Scope};
use ourc_oracle::fit::Sample;
use ourc_oracle::misinterpreter::predict;
use ourc_oracle::mistakes::{Mistake, Sort};
use ourc_oracle::transcript::Ending;
use ourc_process::{Program, RunError};

use crate::explain::{Evidence, Inquiry, Limits, Puzzles, flaws, named, own_output, ruin};
use crate::grades::{CaseResult, Failure, Grades, Outcome, Progress};
use crate::run::{Lab, Probe, in_parallel, probe};
use crate::survey::{Job, Survey};

/// Runs `program` on all `cases`, as many at a time as there are cores, and explains what fails.
pub fn grade(
    program: &Program,
    cases: &[Case],
    scope: Scope,
    progress: &(dyn Fn(Progress) + Sync),
) -> Result<Grades, RunError> {
    let mut lab = Lab::new(program);
    let mut sheet = Sheet { results: cases.iter().map(passed).collect(), failures: Vec::new() };
    // A case with an output of its own may be for another language, of which we know nothing.
    let (foreign, ours): (Vec<_>, Vec<_>) =
        (0..cases.len()).partition(|&it| cases[it].own_output.is_some());
    match (!ours.is_empty()).then(|| probe(&mut lab)).transpose()? {
        Some(Probe::Works) => sheet.grade_ours(&lab, cases, &ours, scope, progress)?,
        Some(Probe::Fails { observation, has_answered }) => {
            // Every generated case ends with `quit`, and so would fail alike. To wait for each
            // would be too slow.
            let hangs = observation.ending == Ending::Endless;
            let mut failure = ruin(&lab, &observation, has_answered);
            for (nth, &case) in ours.iter().enumerate() {
                if hangs && nth > 0 {
                    sheet.results[case].outcome = Outcome::Skipped;
                } else if hangs
                    || cases[case].may_share_a_run
                    || !own_output::judge(&lab, &cases[case])?.is_right
                {
                    failure.cases.push(case);
                }
            }
            sheet.failures.push(failure);
        }
        None => {}
    }
    sheet.grade_foreign(&lab, cases, &foreign, progress)?;
    Ok(sheet.into_grades(lab.runner.late_runs()))
}

/// The grades while they are being made. A result counts as passed until a failure lists its case.
struct Sheet {
    results: Vec<CaseResult>,
    failures: Vec<Failure>,
}

fn passed(case: &Case) -> CaseResult {
    let (name, time) = (case.name.clone(), Duration::ZERO);
    CaseResult { name, topic: case.topic, outcome: Outcome::Passed, passes_forgiven: false, time }
}

impl Sheet {
    fn grade_ours(
        &mut self,
        lab: &Lab<'_>,
        cases: &[Case],
        ours: &[usize],
        scope: Scope,
        progress: &(dyn Fn(Progress) + Sync),
    ) -> Result<(), RunError> {
        let (mut inquiry, mut survey) = (Inquiry::new(lab, scope), Survey::default());
        let (mut limits, mut puzzles) = (Limits::default(), Puzzles::default());
        let dimensions = || ours.iter().filter_map(|&case| cases[case].dimension);

        // 1. Find the sizes that the program cannot take, so that no other case is blamed for one.
        in_parallel(&dimensions().collect::<Vec<_>>(), |it| lab.alone(&it.script(it.scale().1)))?;
        dimensions().try_for_each(|dimension| limits.search(&inquiry, dimension))?;

        // 2. Run the cases, and name the mistakes that predict their answers.
        let job =
            |&case: &usize| Job::new(case, cases[case].script.clone(), cases[case].may_share_a_run);
        survey.pending.extend(ours.iter().map(job));
        let mut named = loop {
            survey.run(&mut inquiry, &mut puzzles, &limits, || progress(Progress::Ran))?;
            progress(Progress::Shrinking);
            let named = named::failures(&mut inquiry)?;
            if !survey.reopen(&inquiry) {
                break named;
            }
        };

        // 3. Put what they leave unexplained down to a size, or else to a puzzle.
        dimensions().try_for_each(|dimension| limits.search(&inquiry, dimension))?;
        let mut rest = Vec::new();
        for evidence in &mut survey.evidence {
            let is_open = inquiry.sample_of(evidence).first_symptom().is_some();
            match limits.passed_by(&evidence.script).filter(|_| is_open) {
                Some(limit) => limits.failures[limit].cases.push(evidence.case),
                None => rest.push(evidence),
            }
        }
        self.failures.extend(puzzles.explain(&inquiry, rest)?);
        self.failures.append(&mut limits.failures);

        // 4. Count the cases of each mistake, and report the flaws of the frame.
        let sample = |it: &Evidence| (it.case, inquiry.sample_of(it));
        let samples: Vec<_> = survey.evidence.iter().map(sample).collect();
        count_cases(&inquiry, &mut named, &samples, &survey);
        self.failures.append(&mut named);
        self.add_unsettled(&inquiry, &samples)?;
        self.add_joint_failure(&inquiry, cases)?;
        self.failures.extend(flaws::failures(&inquiry, &samples)?);

        // A case that was not run has not passed, even if no failure lists it.
        let unrun =
            survey.pending.iter().map(|job| job.case).chain(survey.predicted.iter().map(|it| it.0));
        unrun.for_each(|case| self.results[case].outcome = Outcome::Skipped);
        survey.evidence.iter().for_each(|it| self.results[it.case].time += it.observation.time);
        Ok(())
    }

    /// A case from a file may fail only because the program takes the other side of a chosen rule.
    fn add_unsettled(
        &mut self,
        inquiry: &Inquiry<'_>,
        samples: &[(usize, Sample)],
    ) -> Result<(), RunError> {
        let mut is_listed = vec![false; self.results.len()];
        self.failures.iter().flat_map(|it| &it.cases).for_each(|&case| is_listed[case] = true);
        for (case, sample) in
            samples.iter().filter(|(case, it)| !is_listed[*case] && !it.is_right())
        {
            let failure = Puzzles::whole(inquiry, &sample.script)?;
            self.failures.extend(failure.map(|failure| Failure { cases: vec![*case], ..failure }));
        }
        Ok(())
    }

    /// If every case passes alone, a batch that went wrong shows a bug that only builds up over several.
    fn add_joint_failure(&mut self, inquiry: &Inquiry<'_>, cases: &[Case]) -> Result<(), RunError> {
        let is_clean = self.failures.iter().all(|failure| failure.cases.is_empty());
        let Some(texts) = inquiry.lab.spoilt_batch().filter(|_| is_clean) else { return Ok(()) };
        let member = |text| cases.iter().find(|case| case.script.text == text);
        let Some(members) = texts.into_iter().map(member).collect::<Option<Vec<_>>>() else {
            return Ok(());
        };
        let joined = Case::joined(&members);
        let (case, observation) = (self.results.len(), inquiry.lab.alone(&joined.script)?);
        let mut evidence = Evidence { case, script: joined.script.clone(), observation };
        let failures = Puzzles::default().explain(inquiry, vec![&mut evidence])?;
        self.results.extend((!failures.is_empty()).then(|| passed(&joined)));
        self.failures.extend(failures);
        Ok(())
    }

    fn grade_foreign(
        &mut self,
        lab: &Lab<'_>,
        cases: &[Case],
        foreign: &[usize],
        progress: &(dyn Fn(Progress) + Sync),
    ) -> Result<(), RunError> {
        let judge = |&case: &usize| {
            own_output::judge(lab, &cases[case]).inspect(|_| progress(Progress::Ran))
        };
        for (&case, judgement) in foreign.iter().zip(in_parallel(foreign, judge)?) {
            let result = &mut self.results[case];
            (result.time, result.passes_forgiven) = (judgement.time, judgement.passes_forgiven);
            let failure = (!judgement.is_right).then(|| own_output::failure(lab, &cases[case]));
            let failure = failure.transpose()?.flatten();
            self.failures.extend(failure.map(|failure| Failure { cases: vec![case], ..failure }));
        }
        Ok(())
    }

    /// Puts the costliest failure first, and gives each case the first that is more than its frame.
    fn into_grades(self, late_runs: usize) -> Grades {
        let Self { mut results, mut failures } = self;
        for failure in &mut failures {
            failure.cases.sort_unstable();
            failure.cases.dedup();
        }
        failures.retain(|failure| !failure.cases.is_empty());
        failures.sort_by_key(|failure| Reverse(failure.cases.len()));
        let is_forgiven = |failure: &Failure| {
            failure.mistake.is_some_and(|it| it.sort() == Sort::Frame && it != Mistake::Misworded)
        };
        let mut order: Vec<_> = failures.iter().enumerate().collect();
        order.sort_by_key(|(_, failure)| is_forgiven(failure));
        let mut first = vec![None; results.len()];
        for (index, failure) in order {
            failure.cases.iter().for_each(|&case| _ = first[case].get_or_insert(index));
        }
        for (result, first) in results.iter_mut().zip(first) {
            result.passes_forgiven |= match first {
                Some(index) => is_forgiven(&failures[index]),
                None => result.outcome == Outcome::Passed,
            };
            result.outcome = first.map_or(result.outcome, Outcome::Failed);
        }
        Grades { results, failures, late_runs }
    }
}

/// Lists under each of the `named` failures the cases that are wrong as its mistake predicts.
fn count_cases(
    inquiry: &Inquiry<'_>,
    named: &mut [Failure],
    samples: &[(usize, Sample)],
    survey: &Survey,
) {
    let fit = &inquiry.fit;
    let (cases, wrong): (Vec<_>, Vec<_>) =
        samples.iter().filter(|(_, it)| !it.is_right()).cloned().unzip();
    for failure in named {
        let own = failure.mistake.map(|mistake| fit.own(mistake)).unwrap_or_default();
        failure.cases.extend(fit.hits(&own, &wrong).into_iter().map(|(index, _)| cases[index]));
        // Where two mistakes would each give the same wrong answer, neither is needed for it.
        let predicted =
            cases.iter().zip(&wrong).filter(|(_, sample)| sample.differences.is_empty());
        let scripts = predicted.map(|(case, sample)| (case, &sample.script));
        for (&case, script) in
            scripts.chain(survey.predicted.iter().map(|(case, script)| (case, script)))
        {
            let alone = predict(script, &own).transcript.departure(&script.right);
            let together = fit.predict(script).transcript.departure(&script.right);
            let is_shown =
                (alone.is_some() && alone == together) || fit.effect(&own, script).is_some();
            failure.cases.extend(is_shown.then_some(case));
        }
    }
}
