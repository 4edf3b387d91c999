//! Starts the program, counts what that costs, and learns how long a run is worth waiting for.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use ourc_process::{End, Program, Run, RunError};

use crate::budget::{self, Cost};

/// Once a program is known to hang, a run gets this many times as long as the slowest so far.
const SHORT_TIMEOUT_FACTOR: u32 = 4;
const SHORTEST_TIMEOUT: Duration = Duration::from_millis(250);

pub(crate) struct Runner<'a> {
    program: &'a Program,
    /// Whether the program never ends by itself, but waits once it has answered. Every run is then
    /// cut off soon, and only its output tells whether it had come to its end.
    pub(crate) waits_at_end: bool,
    history: Mutex<History>,
}

#[derive(Default)]
struct History {
    /// The time of the slowest run that came to its end.
    slowest: Option<Duration>,
    cost: Cost,
    /// How many runs timed out, and then ended in time when they were repeated.
    late_runs: usize,
}

impl<'a> Runner<'a> {
    pub(super) fn new(program: &'a Program) -> Self {
        Self { program, waits_at_end: false, history: Mutex::default() }
    }

    /// Takes `run`, which timed out after its last answer, as the way that the program ends.
    pub(super) fn accept_waiting(&mut self, run: &Run) {
        self.waits_at_end = true;
        let mut history = self.history();
        history.slowest = Some(run.time_to_print);
        history.cost.hangs = 0;
    }

    /// Runs the program, with a shorter time limit if it is known to hang. So a timeout must be
    /// confirmed with [`Self::run_with_full_timeout`] before it is reported.
    pub(crate) fn run(&self, input: &[u8]) -> Result<Run, RunError> {
        let is_known_to_hang = self.waits_at_end || self.cost().hangs > 0;
        let limit = if is_known_to_hang { self.short_timeout() } else { self.timeout() };
        let mut run = self.program.run(input, limit)?;
        // The first timeout may be a virus scanner's doing.
        if run.end == End::TimedOut && !is_known_to_hang {
            run = self.program.run(input, self.short_timeout())?;
            if run.end != End::TimedOut {
                self.history().late_runs += 1;
            }
        }
        self.record(&run);
        Ok(run)
    }

    pub(crate) fn run_with_full_timeout(&self, input: &[u8]) -> Result<Run, RunError> {
        let run = self.program.run(input, self.timeout())?;
        self.record(&run);
        Ok(run)
    }

    pub(crate) fn timeout(&self) -> Duration {
        self.program.timeout
    }

    /// What all runs so far have cost.
    pub(crate) fn cost(&self) -> Cost {
        self.history().cost
    }

    /// Whether the program has hung so often that no more hangs should be risked.
    pub(crate) fn is_out_of_hangs(&self) -> bool {
        self.cost().hangs >= budget::HANGS_IN_ALL
    }

    pub(crate) fn late_runs(&self) -> usize {
        self.history().late_runs
    }

    fn short_timeout(&self) -> Duration {
        match self.history().slowest {
            Some(time) => (time * SHORT_TIMEOUT_FACTOR).max(SHORTEST_TIMEOUT).min(self.timeout()),
            None => self.timeout(),
        }
    }

    fn record(&self, run: &Run) {
        let mut history = self.history();
        history.cost.starts += 1;
        match run.end {
            End::Exited(_) => history.slowest = history.slowest.max(Some(run.time)),
            End::TimedOut if self.waits_at_end => {
                history.slowest = history.slowest.max(Some(run.time_to_print));
            }
            _ => history.cost.hangs += 1,
        }
    }

    fn history(&self) -> MutexGuard<'_, History> {
        self.history.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
