//! Starts the program, and learns how long it is worth waiting for.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use ourc_process::{End, Program, Run, RunError};

/// Once a program is known to hang, a run gets this many times as long as the slowest so far.
const PATIENCE: u32 = 4;
const LEAST_PATIENCE: Duration = Duration::from_millis(250);

pub(crate) struct Runner<'a> {
    program: &'a Program,
    history: Mutex<History>,
}

#[derive(Default)]
struct History {
    /// Of the runs that ended by themselves.
    slowest: Option<Duration>,
    starts: usize,
    /// How many runs were cut off.
    hangs: usize,
    late_runs: usize,
}

impl<'a> Runner<'a> {
    pub(super) fn new(program: &'a Program) -> Self {
        Self { program, history: Mutex::default() }
    }

    /// A timeout from this must be confirmed with [`Self::run_in_full`] before it is reported.
    pub(crate) fn run(&self, input: &[u8]) -> Result<Run, RunError> {
        let is_known_to_hang = self.hangs() > 0;
        let limit = if is_known_to_hang { self.patience() } else { self.timeout() };
        let mut run = self.program.run(input, limit)?;
        // The first timeout may be a virus scanner's doing.
        if run.end == End::TimedOut && !is_known_to_hang {
            run = self.program.run(input, self.patience())?;
            self.history().late_runs += usize::from(run.end != End::TimedOut);
        }
        Ok(self.noted(run))
    }

    pub(crate) fn run_in_full(&self, input: &[u8]) -> Result<Run, RunError> {
        Ok(self.noted(self.program.run(input, self.timeout())?))
    }

    pub(crate) fn timeout(&self) -> Duration {
        self.program.timeout
    }

    pub(crate) fn starts(&self) -> usize {
        self.history().starts
    }

    pub(crate) fn hangs(&self) -> usize {
        self.history().hangs
    }

    /// Tells, each time that it is called, how many runs have started and hung since now.
    pub(crate) fn meter(&self) -> impl Fn() -> (usize, usize) {
        let (starts, hangs) = (self.starts(), self.hangs());
        move || (self.starts() - starts, self.hangs() - hangs)
    }

    pub(crate) fn late_runs(&self) -> usize {
        self.history().late_runs
    }

    fn patience(&self) -> Duration {
        let patience = self.history().slowest.map(|time| (time * PATIENCE).max(LEAST_PATIENCE));
        patience.unwrap_or(Duration::MAX).min(self.timeout())
    }

    fn noted(&self, run: Run) -> Run {
        let mut history = self.history();
        history.starts += 1;
        match run.end {
            End::Exited(_) => history.slowest = history.slowest.max(Some(run.time)),
            _ => history.hangs += 1,
        }
        run
    }

    fn history(&self) -> MutexGuard<'_, History> {
        self.history.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Does `work` on each item, as many at a time as there are cores.
pub(crate) fn in_parallel<T: Sync, R: Send>(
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
