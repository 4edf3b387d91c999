//! Decides which test cases run when, in which batches, and which need not run at all.
//!
//! A case that ends its run hides the rest of its batch. So as soon as one does, the cause is
//! sought. A case that a named mistake would cut short then fails by prediction, and a case with the
//! trigger of an unexplained crash or hang is kept out of the batches. Only a case with the trigger
//! of a hang is ever left out, so that a program which hangs fails the same cases as one that crashes.

use std::cell::OnceCell;

use ourc_oracle::compare::{Observation, Readings, is_aligned};
use ourc_oracle::fit::Sample;
use ourc_oracle::script::Script;
use ourc_oracle::transcript::Ending;
use ourc_process::RunError;

use crate::budget;
use crate::explain::{Clusters, HangTraces, SizeLimits, update_fit};
use crate::run::in_parallel;
use crate::sampling::{evenly_spaced, is_long};
use crate::tester::{CaseRun, Tester};

/// This many cases are packed into batches at a time.
const MOST_CASES_TO_PACK: usize = 1000;
/// This many cases are enough to fit mistakes to.
const MOST_CASES_TO_FIT: usize = 2000;
/// A longer script would make the fit slow, and tells little that short ones do not.
const MOST_COMMANDS_TO_FIT: usize = 250;
/// The long cases are much alike. To keep the fit quick, it gets only one in this many of those that
/// ran in a batch.
const LONG_CASES_PER_SAMPLE: usize = 8;
/// Of the other long cases, it then gets this many that it does not predict, this many times.
const UNEXPLAINED_PER_ROUND: usize = 6;
const ROUNDS_OF_UNEXPLAINED: usize = 2;
/// This many batches run before their results are looked at. It doubles while all goes well.
const FIRST_WAVE: usize = 2;

/// The state of each test case.
#[derive(Default)]
pub(crate) struct Scheduler {
    pub(crate) finished: Vec<CaseRun>,
    /// The cases that a named mistake would cut short, each with its index. They have not been run.
    pub(crate) predicted: Vec<(usize, Script)>,
    /// The cases that are still to be run, or never were because the program would hang on them.
    pub(crate) pending: Vec<Job>,
    /// How many of the finished runs the triggers have been narrowed by.
    acquitting: usize,
    /// The cases that were run although they have a trace of a hang, and whether each did hang.
    risked: Vec<(Readings, bool)>,
}

/// A script that is to be run for a case.
pub(crate) struct Job {
    pub(crate) case: usize,
    script: Script,
    readings: OnceCell<Readings>,
    queue: Queue,
    attempts: usize,
}

/// How a script is run.
#[derive(Clone, PartialEq, Eq)]
enum Queue {
    Batched,
    /// Alone, since it would likely end a batch.
    Alone,
    /// Just as the judge would run it, whatever is predicted for it.
    Exact,
    /// Last, if at all, since it has these traces of a hang.
    Deferred(HangTraces),
}

impl Job {
    pub(crate) fn new(case: usize, script: Script, may_share_a_run: bool) -> Self {
        let queue = if may_share_a_run { Queue::Batched } else { Queue::Exact };
        Self { case, script, readings: OnceCell::new(), queue, attempts: 0 }
    }

    fn readings(&self) -> &Readings {
        self.readings.get_or_init(|| Readings::of(&self.script.commands))
    }
}

impl Scheduler {
    /// Runs the pending cases, and calls `on_case` for each that is finished.
    pub(crate) fn run(
        &mut self,
        tester: &mut Tester<'_>,
        clusters: &mut Clusters,
        limits: &SizeLimits,
        on_case: impl Fn(),
    ) -> Result<(), RunError> {
        let mut wave = FIRST_WAVE;
        self.triage(tester, clusters, limits);
        loop {
            let batches = self.next_batches(tester, clusters, wave);
            if batches.is_empty() {
                self.check_batching(tester)?;
                return self.fit_unexplained_cases(tester, limits);
            }
            let first_new = self.finished.len();
            self.run_wave(tester, limits, &batches)?;
            self.narrow_triggers(clusters);
            for _ in first_new..self.finished.len() {
                on_case();
            }
            let has_learnt = self.learn_from(first_new, tester, clusters, limits)?;
            if has_learnt || clusters.has_triggers() {
                self.triage(tester, clusters, limits);
            }
            wave = if has_learnt { FIRST_WAVE } else { wave.saturating_mul(2) };
        }
    }

    /// Queues each case again that the mistakes no longer predict to be cut short. Says whether
    /// there was any.
    pub(crate) fn requeue_stale_predictions(&mut self, tester: &Tester<'_>) -> bool {
        let stale = self.predicted.extract_if(.., |(_, script)| !is_cut_short(tester, script));
        let count = self.pending.len();
        self.pending.extend(stale.map(|(case, script)| Job::new(case, script, true)));
        self.pending.len() > count
    }

    /// Runs `batches` of pending jobs.
    fn run_wave(
        &mut self,
        tester: &mut Tester<'_>,
        limits: &SizeLimits,
        batches: &[Vec<usize>],
    ) -> Result<(), RunError> {
        let scripts: Vec<_> = self.pending.iter().map(|job| &job.script).collect();
        let observations = tester.harness.run_batches(&scripts, batches)?;
        for &index in batches.iter().flatten() {
            self.pending[index].attempts += 1;
        }
        for (job, observation) in std::mem::take(&mut self.pending).into_iter().zip(observations) {
            let Some(observation) = observation else {
                self.pending.push(job);
                continue;
            };
            if matches!(job.queue, Queue::Deferred(_)) {
                self.risked.push((job.readings().clone(), observation.ending == Ending::Endless));
            }
            let Job { case, script, .. } = job;
            let is_sampled = !is_long(&script)
                || observation.own_run.is_some()
                || case % LONG_CASES_PER_SAMPLE == 0;
            if is_sampled && self.finished.len() < MOST_CASES_TO_FIT && is_small(&script, limits) {
                tester.fit.add(&script, &observation);
            }
            self.finished.push(CaseRun { case, script, observation });
        }
        Ok(())
    }

    /// Tells the triggers what the program has read and survived. That takes time, and so it waits
    /// until a run has died.
    fn narrow_triggers(&mut self, clusters: &mut Clusters) {
        if !self.finished.iter().any(|run| run.observation.ending.is_fatal()) {
            return;
        }
        let mut survived = Readings::default();
        for run in &self.finished[self.acquitting..] {
            survived.extend(Readings::of(run.survived_commands()));
        }
        self.acquitting = self.finished.len();
        clusters.acquit(survived);
    }

    /// Fails the cases that a named mistake would cut short, and picks a queue for each other.
    fn triage(&mut self, tester: &Tester<'_>, clusters: &Clusters, limits: &SizeLimits) {
        let knows_mistakes = !tester.fit.switches.is_empty();
        if knows_mistakes {
            let can_predict =
                |job: &mut Job| job.queue != Queue::Exact && is_cut_short(tester, &job.script);
            let jobs: Vec<_> = self.pending.extract_if(.., can_predict).collect();
            for Job { case, script, .. } in jobs {
                if let Some(rest) = without_fatal_lines(tester, &script) {
                    self.pending.push(Job::new(case, rest, true));
                }
                self.predicted.push((case, script));
            }
        }
        for job in self.pending.iter_mut().filter(|job| job.queue != Queue::Exact) {
            let is_risky = clusters.has_triggers() && clusters.has_trigger_in(job.readings());
            let traces =
                if is_risky { clusters.hang_traces_in(job.readings()) } else { HangTraces::new() };
            job.queue = if !traces.is_empty() {
                Queue::Deferred(traces)
            } else if is_risky
                || limits.exceeded_by(&job.script).is_some()
                || (knows_mistakes && !tester.is_harmless(&job.script))
            {
                Queue::Alone
            } else {
                Queue::Batched
            };
        }
    }

    /// A few deferred jobs that may not hang after all. Those with the fewest traces come first,
    /// since a hang on those says the most about the others.
    fn worth_risking(&self, clusters: &Clusters) -> Vec<usize> {
        let mut risked: Vec<_> =
            self.risked.iter().map(|(it, hung)| (clusters.hang_traces_in(it), *hung)).collect();
        risked.retain(|(traces, _)| !traces.is_empty());
        let mut doubtful = Vec::new();
        for (index, job) in self.pending.iter().enumerate() {
            let Queue::Deferred(own) = &job.queue else { continue };
            let witnesses: Vec<_> = risked.iter().filter(|(it, _)| it.is_subset(own)).collect();
            let is_sure_to_hang = witnesses.len() >= budget::HANGS_BEFORE_SKIPPING
                && witnesses.iter().all(|(_, has_hung)| *has_hung);
            if !is_sure_to_hang {
                doubtful.push((own.len(), index));
            }
        }
        let fewest = doubtful.iter().map(|&(traces, _)| traces).min();
        doubtful.retain(|&(traces, _)| Some(traces) == fewest);
        let indices = doubtful.into_iter().map(|(_, index)| index).collect();
        evenly_spaced(indices, budget::HANGS_BEFORE_SKIPPING)
    }

    /// At most `count` batches of indices into the pending jobs.
    fn next_batches(
        &self,
        tester: &Tester<'_>,
        clusters: &Clusters,
        count: usize,
    ) -> Vec<Vec<usize>> {
        let mut batched = Vec::new();
        let mut alone = Vec::new();
        for (index, job) in self.pending.iter().enumerate() {
            match job.queue {
                Queue::Batched if job.attempts < budget::BATCHES_PER_CASE => batched.push(index),
                Queue::Deferred(_) => {}
                _ => alone.push(index),
            }
        }
        if batched.is_empty() && alone.is_empty() {
            alone = self.worth_risking(clusters);
        }
        batched.truncate(MOST_CASES_TO_PACK);
        let scripts: Vec<_> = batched.iter().map(|&index| &self.pending[index].script).collect();
        let packed = tester.harness.pack_tightly(&scripts).into_iter();
        let batches = packed.map(|batch| batch.iter().map(|&nth| batched[nth]).collect());
        batches.chain(alone.into_iter().map(|index| vec![index])).take(count).collect()
    }

    /// Looks for the cause of each run from `first_new` on that lost or gained lines for no known
    /// reason. Says whether there was any such run.
    fn learn_from(
        &self,
        first_new: usize,
        tester: &mut Tester<'_>,
        clusters: &mut Clusters,
        limits: &SizeLimits,
    ) -> Result<bool, RunError> {
        // What is learnt here serves only to reschedule the pending cases.
        if self.pending.iter().all(|job| job.queue == Queue::Exact) {
            return Ok(false);
        }
        let new = &self.finished[first_new..];
        if new.iter().all(|run| as_surprise(run, tester, clusters, limits).is_none()) {
            return Ok(false);
        }
        update_fit(tester)?;
        for run in new.iter().filter(|run| run.observation.ending.is_fatal()) {
            if let Some(sample) = as_surprise(run, tester, clusters, limits) {
                clusters.learn(tester, &sample)?;
            }
        }
        Ok(true)
    }

    /// Gives the fit a few of the cases that it lacks and does not predict. A mistake may show only
    /// in those, and so may a place where it is not made.
    fn fit_unexplained_cases(
        &self,
        tester: &mut Tester<'_>,
        limits: &SizeLimits,
    ) -> Result<(), RunError> {
        let mut runs: Vec<_> = self.finished.iter().take(MOST_CASES_TO_FIT).collect();
        runs.retain(|run| is_small(&run.script, limits));
        for _ in 0..ROUNDS_OF_UNEXPLAINED {
            update_fit(tester)?;
            let is_mispredicted = |run: &CaseRun| {
                let is_surely_predicted = tester.fit.switches.is_empty() && run.is_right();
                !is_surely_predicted && !tester.sample_of(run).differences.is_empty()
            };
            runs.retain(|run| !tester.fit.has_sample_of(&run.script) && is_mispredicted(run));
            for run in evenly_spaced(runs.clone(), UNEXPLAINED_PER_ROUND) {
                tester.fit.add(&run.script, &run.observation);
            }
        }
        Ok(())
    }

    /// Runs a few cases alone that failed in a batch. If they then answer otherwise, one script
    /// leaves something behind for the next, and so all such cases are run alone.
    fn check_batching(&mut self, tester: &mut Tester<'_>) -> Result<(), RunError> {
        let harness = tester.harness;
        let has_failed_in_batch = |run: &&mut CaseRun| {
            let expected = run.script.commands.iter().map(|command| &command.answer);
            run.observation.own_run.is_none()
                && !texts(&run.observation).eq(expected)
                && !run.is_right()
        };
        let failed: Vec<_> = self.finished.iter_mut().filter(has_failed_in_batch).collect();
        let checked = evenly_spaced(failed.iter().collect(), budget::SPOT_CHECKS);
        let agreements = in_parallel(&checked, |run| {
            Ok(texts(&harness.run_alone(&run.script)?).eq(texts(&run.observation)))
        })?;
        let disagreements = agreements.iter().filter(|&&agrees| !agrees).count();
        let can_trust_batches = 3 * disagreements < checked.len().max(1);
        if can_trust_batches || harness.runner.is_out_of_hangs() {
            return Ok(());
        }
        let observations = in_parallel(&failed, |run| harness.run_alone(&run.script))?;
        for (run, observation) in failed.into_iter().zip(observations) {
            tester.fit.add(&run.script, &observation);
            run.observation = observation;
        }
        Ok(())
    }
}

/// The sample of `run`, if it ran alone, lost or gained lines, and nothing known accounts for that.
fn as_surprise(
    run: &CaseRun,
    tester: &Tester<'_>,
    clusters: &Clusters,
    limits: &SizeLimits,
) -> Option<Sample> {
    run.observation.own_run?;
    let sample = tester.sample_of(run);
    let is_accounted_for = is_aligned(&sample.differences)
        || clusters.has_one_for(tester, &sample)
        || sample.is_right()
        || limits.exceeded_by(&sample.script).is_some();
    (!is_accounted_for).then_some(sample)
}

/// Whether mistakes can be fitted to `script`.
fn is_small(script: &Script, limits: &SizeLimits) -> bool {
    script.commands.len() <= MOST_COMMANDS_TO_FIT && limits.exceeded_by(script).is_none()
}

fn texts(seen: &Observation) -> impl Iterator<Item = &String> {
    seen.lines.iter().map(|line| &line.text)
}

/// Whether the known mistakes would both give a wrong answer to `script` and keep it from its end.
fn is_cut_short(tester: &Tester<'_>, script: &Script) -> bool {
    let prediction = tester.fit.predict(script);
    let first_wrong = prediction.transcript.first_difference(&script.expected);
    !prediction.reaches_end(script) && first_wrong.is_some_and(|at| at < script.expected.end)
}

/// What remains of `script` without the lines that would cut it short. That may show other bugs.
fn without_fatal_lines(tester: &Tester<'_>, script: &Script) -> Option<Script> {
    let mut rest = script.clone();
    loop {
        let prediction = tester.fit.predict(&rest);
        if prediction.reaches_end(&rest) {
            return tester.scope.allows(&rest).then_some(rest);
        }
        let shorter = rest.without_lines_of(&[rest.index_at(prediction.transcript.end)]);
        if shorter.commands.len() <= 1 || shorter.text.len() == rest.text.len() {
            return None;
        }
        rest = shorter;
    }
}
