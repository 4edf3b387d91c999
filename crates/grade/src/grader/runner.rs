//! Runs the program, and learns how long it is worth waiting for.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use ourc_process::{End, Program, Run, RunError};

/// Once a program is known to hang, a run gets this many times as long as nearly all others took.
const PATIENCE: u32 = 5;
const LEAST_PATIENCE: Duration = Duration::from_millis(80);
/// A program that takes longer than this, as Java does, is spared what runs it can be.
const SLOW: Duration = Duration::from_millis(25);

pub(super) struct Runner<'a> {
    program: &'a Program,
    history: Mutex<History>,
}

#[derive(Default)]
struct History {
    /// How long each run took that ended by itself, in ascending order.
    times: Vec<Duration>,
    hangs: bool,
    late_runs: usize,
    /// The time that went to runs that were cut off.
    waited: Duration,
}

impl<'a> Runner<'a> {
    pub(super) fn new(program: &'a Program) -> Self {
        Self { program, history: Mutex::default() }
    }

    /// A timeout from this must be confirmed with [`Self::run_in_full`] before it is reported.
    pub(super) fn run(&self, input: &[u8]) -> Result<Run, RunError> {
        if !self.history().hangs {
            let first = self.run_in_full(input)?;
            if first.end == End::Flooded {
                // A loop that prints is a loop all the same, and may take long to reach the cap.
                let mut history = self.history();
                (history.hangs, history.waited) = (true, history.waited + first.time);
            }
            if first.end != End::TimedOut {
                return Ok(first);
            }
        }
        let run = self.run_for(input, self.patience())?;
        let mut history = self.history();
        if matches!(run.end, End::TimedOut | End::Flooded) {
            history.hangs = true;
            history.waited += run.time;
        } else if !history.hangs {
            history.late_runs += 1;
        }
        Ok(run)
    }

    pub(super) fn run_in_full(&self, input: &[u8]) -> Result<Run, RunError> {
        self.run_for(input, self.program.timeout)
    }

    pub(super) fn timeout(&self) -> Duration {
        self.program.timeout
    }

    pub(super) fn is_slow(&self) -> bool {
        let times = &self.history().times;
        times.get(times.len() / 4).is_some_and(|&time| time > SLOW)
    }

    pub(super) fn late_runs(&self) -> usize {
        self.history().late_runs
    }

    pub(super) fn waited(&self) -> Duration {
        self.history().waited
    }

    fn patience(&self) -> Duration {
        let times = &self.history().times;
        let usual = times.get(times.len() * 9 / 10);
        let patience = usual.map(|&usual| (usual * PATIENCE).max(LEAST_PATIENCE));
        patience.unwrap_or(Duration::MAX).min(self.program.timeout)
    }

    fn run_for(&self, input: &[u8], limit: Duration) -> Result<Run, RunError> {
        let run = self.program.run(input, limit)?;
        if let End::Exited(_) = run.end {
            let times = &mut self.history().times;
            times.insert(times.partition_point(|&time| time < run.time), run.time);
        }
        Ok(run)
    }

    fn history(&self) -> MutexGuard<'_, History> {
        self.history.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Does `work` on each item, as many at a time as there are cores.
pub(super) fn in_parallel<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> Result<R, RunError> + Sync,
) -> Result<Vec<R>, RunError> {
    let next = AtomicUsize::new(0);
    let worker = || -> Result<Vec<_>, RunError> {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let items = indices.map_while(|index| Some((index, items.get(index)?)));
        items.map(|(index, item)| Ok((index, work(item)?))).collect()
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let mut results = Vec::new();
    thread::scope(|threads| {
        let workers: Vec<_> = (0..cores.min(items.len())).map(|_| threads.spawn(worker)).collect();
        workers.into_iter().try_for_each(|worker| {
            worker.join().unwrap_or(Err(RunError::Interrupted)).map(|done| results.extend(done))
        })
    })?;
    results.sort_by_key(|&(index, _)| index);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}
