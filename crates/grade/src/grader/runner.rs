use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::{Program, RunError};
use ourc_process::{End, Run};

/// A program that has timed out this often, and has never ended, gets no more cases.
const HOPELESS_AFTER: usize = 3;
/// Once a program is known to hang, a run gets this many times as long as the slowest that ended.
const PATIENCE: u32 = 5;
const LEAST_PATIENCE: Duration = Duration::from_millis(100);

/// Runs the program, and learns how long it is worth waiting for.
pub(super) struct Runner<'a> {
    pub(super) program: &'a Program,
    record: Mutex<Record>,
}

#[derive(Default)]
struct Record {
    timeouts: usize,
    /// The longest run that ended by itself.
    slowest: Option<Duration>,
}

impl<'a> Runner<'a> {
    pub(super) fn new(program: &'a Program) -> Self {
        Self { program, record: Mutex::default() }
    }

    /// A timeout from this must be confirmed in full before it is reported.
    pub(super) fn run(&self, input: &[u8]) -> Result<Run, RunError> {
        let limit = match *self.record() {
            Record { timeouts: 1.., slowest: Some(slowest) } => {
                (slowest * PATIENCE).max(LEAST_PATIENCE)
            }
            _ => self.program.timeout,
        };
        self.run_for(input, limit.min(self.program.timeout))
    }

    pub(super) fn run_in_full(&self, input: &[u8]) -> Result<Run, RunError> {
        self.run_for(input, self.program.timeout)
    }

    pub(super) fn is_hopeless(&self) -> bool {
        matches!(*self.record(), Record { timeouts: HOPELESS_AFTER.., slowest: None })
    }

    fn run_for(&self, input: &[u8], limit: Duration) -> Result<Run, RunError> {
        let run = self.program.run(input, limit)?;
        let mut record = self.record();
        match run.end {
            End::TimedOut => record.timeouts += 1,
            _ => record.slowest = record.slowest.max(Some(run.time)),
        }
        Ok(run)
    }

    fn record(&self) -> MutexGuard<'_, Record> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
