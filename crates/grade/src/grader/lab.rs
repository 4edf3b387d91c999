//! Tries scripts out on the program, and remembers what came of them.

use std::collections::{HashMap, HashSet};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use ourc_process::RunError;

use super::runner::{Runner, in_parallel};
use super::trial::{Evidence, Trial};
use crate::batch::{join, pack, split};
use crate::fairness::Scope;
use crate::frame::{Flaw, Frame};
use crate::grades::{Failure, Progress, Verdict};
use crate::reading::Deviation;
use crate::reference::Reference;

/// How long the experiments may take, for one failure and for all.
const BUDGET_FOR_ONE: Duration = Duration::from_secs(15);
const BUDGET_FOR_ALL: Duration = Duration::from_secs(40);
/// After so much waiting for runs that hang, what may hang too is put off.
const LONGEST_WAIT: Duration = Duration::from_secs(4);

pub(super) struct Lab<'a> {
    pub(super) runner: Runner<'a>,
    pub(super) scope: Scope,
    pub(super) progress: &'a (dyn Fn(Progress) + Sync),
    pub(super) frame: Frame,
    /// Whether the program takes the test number for a command, and so is sent none.
    pub(super) omits_test_number: bool,
    start: Instant,
    notebook: Mutex<Notebook>,
}

#[derive(Default)]
struct Notebook {
    trials: HashMap<Vec<u8>, Trial>,
    /// Kept in case that a script never fails again.
    failures: HashMap<Vec<u8>, Trial>,
    /// The scripts that passed as a part of a batch.
    presumed: HashSet<Vec<u8>>,
}

/// What came of running one script several times.
pub(super) struct Repeats {
    pub(super) failing: Vec<Evidence>,
    pub(super) runs: usize,
}

impl<'a> Lab<'a> {
    pub(super) fn new(
        runner: Runner<'a>,
        scope: Scope,
        progress: &'a (dyn Fn(Progress) + Sync),
    ) -> Self {
        let (frame, start, notebook) = (Frame::standard(), Instant::now(), Mutex::default());
        Self { runner, scope, progress, frame, omits_test_number: false, start, notebook }
    }

    pub(super) fn start_clock(&mut self) {
        self.start = Instant::now();
    }

    /// When the study of a failure that starts now has to end.
    pub(super) fn deadline(&self) -> Instant {
        (self.start + BUDGET_FOR_ALL).min(Instant::now() + BUDGET_FOR_ONE)
    }

    pub(super) fn is_out_of_time(&self) -> bool {
        self.start.elapsed() > BUDGET_FOR_ALL
    }

    /// Whether so much time has gone to runs that hang, that no more should.
    pub(super) fn has_waited_long(&self) -> bool {
        self.runner.waited() > LONGEST_WAIT
    }

    /// Whether even what is unlikely to hang is no longer worth trying.
    pub(super) fn has_waited_too_long(&self) -> bool {
        self.runner.waited() > 2 * LONGEST_WAIT
    }

    /// The first run of `script` that failed, if one did.
    pub(super) fn first_failure(&self, script: &Reference) -> Option<Trial> {
        self.notebook().failures.get(&script.text).cloned()
    }

    /// Runs `script`. A timeout from this is not yet confirmed.
    pub(super) fn run(&self, script: &Reference) -> Result<Trial, RunError> {
        let sent = self.sent(script);
        let mut trial = Trial::judge(self.runner.run(sent)?, script, &self.frame);
        if sent.len() < script.text.len() {
            let flaw = Deviation { what: Flaw::TestNumber, answer: 0, actual: Vec::new() };
            trial.reading.flaws.insert(0, flaw);
        }
        if !trial.passes() && !trial.may_be_the_machines_fault() {
            self.notebook().failures.entry(script.text.clone()).or_insert_with(|| trial.clone());
        }
        Ok(trial)
    }

    /// Runs `script` as an experiment, unless that has been done.
    pub(super) fn trial(&self, script: &Reference) -> Result<Trial, RunError> {
        if let Some(trial) = self.notebook().trials.get(&script.text) {
            return Ok(trial.clone());
        }
        (self.progress)(Progress::Shrinking);
        let trial = self.run(script)?;
        self.notebook().trials.insert(script.text.clone(), trial.clone());
        Ok(trial)
    }

    /// How the program fails on `script`, if it does.
    pub(super) fn evidence(&self, script: &Reference) -> Result<Option<Evidence>, RunError> {
        if self.notebook().presumed.contains(&script.text) {
            return Ok(None);
        }
        Ok(Evidence::new(script, self.trial(script)?))
    }

    /// Spares a slow program most runs: of `scripts`, those that pass in a batch get none alone.
    pub(super) fn screen(&self, scripts: &[Reference]) -> Result<(), RunError> {
        if !self.runner.is_slow() {
            return Ok(());
        }
        let mut batches = pack(scripts.iter().enumerate());
        batches.retain(|batch| batch.len() > 2);
        let screen = |batch: &Vec<usize>| {
            let members: Vec<_> = batch.iter().map(|&index| &scripts[index]).collect();
            let readings = split(&self.run(&join(&members))?.reading, &members);
            let results = members.iter().zip(readings);
            let passing =
                results.filter(|(_, it)| it.as_ref().is_some_and(|it| it.mismatches.is_empty()));
            self.notebook().presumed.extend(passing.map(|(script, _)| script.text.clone()));
            Ok(())
        };
        in_parallel(&batches, screen).map(drop)
    }

    /// Runs a failing script again, with the full time limit, to see whether it always fails.
    pub(super) fn repeat(&self, evidence: &Evidence, runs: usize) -> Result<Repeats, RunError> {
        let runs = match evidence.trial.verdict {
            Verdict::TimedOut => 1,
            _ if self.runner.is_slow() => runs.div_ceil(3),
            _ => runs,
        };
        let script = &evidence.script;
        let trials = in_parallel(&vec![(); runs], |()| {
            Ok(Trial::judge(self.runner.run_in_full(self.sent(script))?, script, &self.frame))
        })?;
        let failing = trials.into_iter().filter_map(|trial| Evidence::new(script, trial));
        Ok(Repeats { failing: failing.collect(), runs })
    }

    /// The report of `evidence`, with what a reader must know to repeat it by hand.
    pub(super) fn failure(&self, evidence: &Evidence) -> Failure {
        let mut failure = evidence.failure();
        if failure.verdict == Verdict::TimedOut {
            let limit = self.runner.timeout().as_secs_f64();
            failure.notes.push(format!(
                "It was cut off each time, the last after {limit} s. If it is only slow, raise `--timeout`."
            ));
        }
        if self.omits_test_number {
            failure.notes.push("These inputs were sent without their test number.".into());
        }
        failure
    }

    fn sent<'s>(&self, script: &'s Reference) -> &'s [u8] {
        if self.omits_test_number { script.without_test_number() } else { &script.text }
    }

    fn notebook(&self) -> MutexGuard<'_, Notebook> {
        self.notebook.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
