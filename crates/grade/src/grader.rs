//! Runs the cases, and turns those that fail into a few reports.

mod evidence;
mod runner;
mod triage;

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use self::runner::Runner;
use crate::{Case, Program, Rule, RunError, Scope, Verdict};
use ourc_process::Run;

/// What grading found.
#[derive(Debug)]
pub struct Grades {
    /// One for each case, in order.
    pub results: Vec<CaseResult>,
    /// About one for each bug.
    pub failures: Vec<Failure>,
}

/// What came of one case.
#[derive(Debug)]
pub struct CaseResult {
    /// The case's name.
    pub name: String,
    /// The case's topic.
    pub topic: &'static str,
    /// Whether it passed.
    pub outcome: Outcome,
    /// Whether it passed, or has only the frame around its answers wrong.
    pub passes_forgiven: bool,
    /// How long it ran.
    pub time: Duration,
}

/// Whether a case passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It did.
    Passed,
    /// It shows the failure with this index.
    Failed(usize),
    /// It was not run, because the program never ends.
    Skipped,
}

/// A bug, shown on the smallest input that was found for it.
#[derive(Debug)]
pub struct Failure {
    /// A few words, which are the same for the same bug in another program.
    pub title: String,
    /// How the run went wrong.
    pub verdict: Verdict,
    /// The rule that it breaks.
    pub rule: Rule,
    /// The input.
    pub input: Vec<u8>,
    /// Whether nothing more can go from the input.
    pub is_minimal: bool,
    /// Whether the input keeps to the settled rules, so that the program is surely wrong.
    pub is_settled: bool,
    /// The command of the input that went wrong, if it was one.
    pub command: Option<Range<usize>>,
    /// All that should be printed.
    pub expected: Vec<u8>,
    /// All that was printed.
    pub actual: Vec<u8>,
    /// The first wrong line, as it should be. It is empty if the output should have ended.
    pub expected_line: Vec<u8>,
    /// That line, as it was. It is empty if the output had ended.
    pub actual_line: Vec<u8>,
    /// What the program wrote to standard error.
    pub stderr: Vec<u8>,
}

/// A step of grading has been done.
#[derive(Clone, Copy, Debug)]
pub enum Progress {
    /// One more case has run.
    Ran,
    /// One more simplification has been tried.
    Shrinking,
}

/// Runs `program` on all `cases`, as many at a time as there are cores.
pub fn grade(
    program: &Program,
    cases: &[Case],
    scope: Scope,
    progress: &(dyn Fn(Progress) + Sync),
) -> Result<Grades, RunError> {
    let runner = Runner::new(program);
    let next = AtomicUsize::new(0);
    let work = || {
        let mut runs = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(case) = cases.get(index).filter(|_| !runner.is_hopeless()) else {
                return Ok(runs);
            };
            runs.push((index, trimmed(runner.run(&case.input)?, case)));
            progress(Progress::Ran);
        }
    };
    let mut runs: Vec<Option<Run>> = cases.iter().map(|_| None).collect();
    thread::scope(|threads| {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let workers: Vec<_> = (0..cores).map(|_| threads.spawn(work)).collect();
        for worker in workers {
            let done: Result<_, RunError> = worker.join().unwrap_or(Err(RunError::Interrupted));
            done?.into_iter().for_each(|(index, run)| runs[index] = Some(run));
        }
        Ok(())
    })?;
    triage::triage(&runner, cases, &runs, scope, progress)
}

/// Drops the bulk of a flood, which would fill the memory if each case kept its own.
fn trimmed(mut run: Run, case: &Case) -> Run {
    const SLACK: usize = 4096;
    let expected =
        case.own_output.as_ref().map_or_else(|| case.reference.transcript().len(), Vec::len);
    run.stdout.truncate(2 * expected + SLACK);
    run.stderr.truncate(SLACK);
    run.stdout.shrink_to_fit();
    run.stderr.shrink_to_fit();
    run
}
