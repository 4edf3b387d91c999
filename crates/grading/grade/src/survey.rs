//! Gets the program's answers to every case, in batches, and learns on the way which to spare it.
//!
//! A case that ends its run hides the rest of its batch. So as soon as one does, its cause is
//! sought. The cases that a named mistake would cut short are then failed by prediction, and those
//! that resemble a puzzle are kept out of the batches.

use std::collections::BTreeSet;

use ourc_oracle::answer::Kind;
use ourc_oracle::compare::{Observation, Symptom, is_in_step};
use ourc_oracle::script::Script;
use ourc_oracle::transcript::Ending;
use ourc_process::RunError;

use crate::explain::{Evidence, Inquiry, Limits, Puzzles, spread, update_fit};
use crate::run::in_parallel;

/// So many cases are packed at a time, and twice as many are enough to fit mistakes to.
const MOST_AT_A_TIME: usize = 1000;
/// A longer script would make the fit slow, and tells little that short ones do not.
const MOST_COMMANDS_TO_FIT: usize = 250;
/// So many batches run before their results are looked at. It doubles while all goes well.
const FIRST_WAVE: usize = 2;
/// A script that was hidden so often gets a run of its own.
const MOST_HIDINGS: usize = 3;
/// After so many hangs, a case that resembles those is not run. After thrice as many, none is.
const MOST_HANGS: usize = 12;
/// So many cases that were wrong in a batch are run alone, to see whether batches can be trusted.
const SPOT_CHECKS: usize = 6;

/// What is known of the cases.
#[derive(Default)]
pub(crate) struct Survey {
    pub(crate) evidence: Vec<Evidence>,
    /// The cases that a named mistake would cut short, each with its index. They have not been run.
    pub(crate) predicted: Vec<(usize, Script)>,
    /// The cases that are still to be run, or never were because the program hangs on too many.
    pub(crate) pending: Vec<Job>,
    hangs: usize,
}

/// A script that is to be run for a case.
pub(crate) struct Job {
    pub(crate) case: usize,
    script: Script,
    lane: Lane,
    hidings: usize,
}

/// How a script is run. The lanes take their turns in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Lane {
    Shared,
    /// It would likely spoil a batch.
    Lone,
    /// It is run just as the judge would, whatever is predicted for it.
    Exact,
    MayHang,
}

impl Job {
    pub(crate) fn new(case: usize, script: Script, may_share_a_run: bool) -> Self {
        Self {
            case,
            script,
            lane: if may_share_a_run { Lane::Shared } else { Lane::Exact },
            hidings: 0,
        }
    }
}

impl Survey {
    /// Runs the pending cases, and calls `on_case` for each that is dealt with.
    pub(crate) fn run(
        &mut self,
        inquiry: &mut Inquiry<'_>,
        puzzles: &mut Puzzles,
        limits: &Limits,
        on_case: impl Fn(),
    ) -> Result<(), RunError> {
        let (runner, mut wave) = (&inquiry.lab.runner, FIRST_WAVE);
        self.sort_out(inquiry, puzzles, limits);
        while let batches = self.next_batches(inquiry, wave)
            && !batches.is_empty()
        {
            let (known, meter) = (self.evidence.len(), runner.meter());
            let scripts: Vec<_> = self.pending.iter().map(|job| &job.script).collect();
            let observations = inquiry.lab.in_batches(&scripts, &batches)?;
            let (_, new_hangs) = meter();
            self.hangs += new_hangs;
            batches.iter().flatten().for_each(|&index| self.pending[index].hidings += 1);
            for (job, observation) in
                std::mem::take(&mut self.pending).into_iter().zip(observations)
            {
                match observation {
                    Some(observation) => self.note(inquiry, limits, job, observation),
                    None => self.pending.push(job),
                }
            }
            (known..self.evidence.len()).for_each(|_| on_case());
            let has_news = self.learn_from(known, inquiry, puzzles, limits)?;
            if has_news || new_hangs > 0 {
                self.sort_out(inquiry, puzzles, limits);
            }
            wave = if has_news || new_hangs > 0 { FIRST_WAVE } else { wave.saturating_mul(2) };
        }
        self.check_batches(inquiry)
    }

    /// Takes back each prediction that the mistakes no longer make. Says whether there was any.
    pub(crate) fn reopen(&mut self, inquiry: &Inquiry<'_>) -> bool {
        let stale = self.predicted.extract_if(.., |(_, script)| !is_doomed(inquiry, script));
        let count = self.pending.len();
        self.pending.extend(stale.map(|(case, script)| Job::new(case, script, true)));
        self.pending.len() > count
    }

    fn note(
        &mut self,
        inquiry: &mut Inquiry<'_>,
        limits: &Limits,
        Job { case, script, .. }: Job,
        observation: Observation,
    ) {
        let is_small =
            script.commands.len() <= MOST_COMMANDS_TO_FIT && limits.passed_by(&script).is_none();
        if is_small && self.evidence.len() < 2 * MOST_AT_A_TIME {
            inquiry.fit.add(&script, &observation);
        }
        self.evidence.push(Evidence { case, script, observation });
    }

    /// Fails the doomed cases unrun, and gives each of the others its lane.
    fn sort_out(&mut self, inquiry: &Inquiry<'_>, puzzles: &Puzzles, limits: &Limits) {
        let can_be_doomed = !inquiry.fit.switches.is_empty();
        let is_spared = |job: &mut Job| {
            can_be_doomed && job.lane != Lane::Exact && is_doomed(inquiry, &job.script)
        };
        for Job { case, script, .. } in self.pending.extract_if(.., is_spared).collect::<Vec<_>>() {
            self.pending.extend(rest_of(inquiry, &script).map(|rest| Job::new(case, rest, true)));
            self.predicted.push((case, script));
        }
        let hung = self.evidence.iter().filter(|it| it.observation.ending == Ending::Endless);
        let in_all_hangs = hung.map(|it| kinds_in(&it.script)).reduce(|a, b| &a & &b);
        let in_all_hangs = in_all_hangs.filter(|_| self.hangs >= MOST_HANGS);
        for Job { script, lane, .. } in &mut self.pending {
            let is_trouble = limits.passed_by(script).is_some()
                || (can_be_doomed && !inquiry.is_harmless(script));
            let is_like_hangs =
                in_all_hangs.as_ref().is_some_and(|it| it.is_subset(&kinds_in(script)));
            *lane = (*lane).max(match puzzles.threat_to(script) {
                threat if is_like_hangs || threat == Some(Symptom::Endless) => Lane::MayHang,
                None if !is_trouble => Lane::Shared,
                _ => Lane::Lone,
            });
        }
    }

    /// At most `count` batches of indices into the pending jobs.
    fn next_batches(&self, inquiry: &Inquiry<'_>, count: usize) -> Vec<Vec<usize>> {
        let (mut shared, mut lone, mut may_hang) = (Vec::new(), Vec::new(), Vec::new());
        for (index, job) in self.pending.iter().enumerate() {
            match job.lane {
                Lane::Shared if job.hidings < MOST_HIDINGS => shared.push(index),
                Lane::MayHang => may_hang.push(index),
                _ => lone.push(index),
            }
        }
        if self.hangs >= 3 * MOST_HANGS {
            return Vec::new();
        }
        if shared.is_empty() && lone.is_empty() && self.hangs < 2 * MOST_HANGS {
            lone = spread(may_hang, count.min(MOST_HANGS / 2));
        }
        let scripts = shared.iter().take(MOST_AT_A_TIME).map(|&index| &self.pending[index].script);
        let packed = inquiry.lab.pack(&scripts.collect::<Vec<_>>()).into_iter();
        let batches = packed.map(|batch| batch.iter().map(|&index| shared[index]).collect());
        batches.chain(lone.into_iter().map(|index| vec![index])).take(count).collect()
    }

    /// Looks for the cause of each new run that was cut short. Says whether any was news.
    fn learn_from(
        &self,
        first_new: usize,
        inquiry: &mut Inquiry<'_>,
        puzzles: &mut Puzzles,
        limits: &Limits,
    ) -> Result<bool, RunError> {
        let news_in = |inquiry: &Inquiry<'_>, puzzles: &Puzzles, evidence: &Evidence| {
            let sample = evidence.observation.own_run.as_ref().map(|_| inquiry.sample_of(evidence));
            let sample = sample.filter(|it| !is_in_step(&it.differences) && !puzzles.knows(it));
            sample.filter(|it| !it.is_right() && limits.passed_by(&it.script).is_none())
        };
        let new = &self.evidence[first_new..];
        let can_spare = self.pending.iter().any(|job| job.lane != Lane::Exact);
        if !can_spare || new.iter().all(|it| news_in(inquiry, puzzles, it).is_none()) {
            return Ok(false);
        }
        update_fit(inquiry)?;
        for evidence in new.iter().filter(|evidence| evidence.observation.ending.is_fatal()) {
            if let Some(sample) = news_in(inquiry, puzzles, evidence) {
                puzzles.learn(inquiry, &sample)?;
            }
        }
        Ok(true)
    }

    /// If scripts leave something behind for the next, all that were wrong are run alone.
    fn check_batches(&mut self, inquiry: &mut Inquiry<'_>) -> Result<(), RunError> {
        let lab = inquiry.lab;
        let texts = |seen: &Observation| {
            seen.lines.iter().map(|line| line.text.clone()).collect::<Vec<_>>()
        };
        let is_doubtful = |it: &&mut Evidence| {
            let right = it.script.commands.iter().map(|command| &command.answer);
            it.observation.own_run.is_none()
                && !texts(&it.observation).iter().eq(right)
                && !inquiry.sample_of(it).is_right()
        };
        let doubtful: Vec<_> = self.evidence.iter_mut().filter(is_doubtful).collect();
        let checked = spread(doubtful.iter().collect(), SPOT_CHECKS);
        let agree = in_parallel(&checked, |it| {
            Ok(texts(&lab.alone(&it.script)?) == texts(&it.observation))
        })?;
        if 3 * agree.iter().filter(|&&agrees| !agrees).count() < checked.len().max(1)
            || self.hangs >= MOST_HANGS
        {
            return Ok(());
        }
        let alone = in_parallel(&doubtful, |evidence| lab.alone(&evidence.script))?;
        for (evidence, observation) in doubtful.into_iter().zip(alone) {
            inquiry.fit.add(&evidence.script, &observation);
            evidence.observation = observation;
        }
        Ok(())
    }
}

fn kinds_in(script: &Script) -> BTreeSet<Kind> {
    script.commands.iter().filter_map(|command| Kind::of(&command.answer)).collect()
}

/// Whether the known mistakes would cut a run on `script` short, after a wrong answer or with one.
fn is_doomed(inquiry: &Inquiry<'_>, script: &Script) -> bool {
    let prediction = inquiry.fit.predict(script);
    let departure = prediction.transcript.departure(&script.right);
    !prediction.reaches_end(script) && departure.is_some_and(|offset| offset < script.right.end)
}

/// A doomed script without its fatal lines, which may still show other bugs.
fn rest_of(inquiry: &Inquiry<'_>, script: &Script) -> Option<Script> {
    let mut rest = script.clone();
    while let prediction = inquiry.fit.predict(&rest)
        && !prediction.reaches_end(&rest)
    {
        let shorter = rest.without_lines_of(&[rest.index_at(prediction.transcript.end)]);
        rest =
            Some(shorter).filter(|it| it.commands.len() > 1 && it.text.len() < rest.text.len())?;
    }
    inquiry.scope.allows(&rest).then_some(rest)
}
