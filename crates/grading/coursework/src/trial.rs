//! Tries a program before it is graded, to catch what would fail every case for one dull reason,
//! and to learn whether its runs can go side by side.

mod launch;
mod refusal;
mod slip;
mod symptoms;
mod traces;

use std::path::Path;
use std::thread;
use std::time::Duration;

use ourc_process::{Folder, Program, RunError};

pub(crate) use self::launch::is_sound_script;
pub use self::slip::Slip;
use self::symptoms::INPUTS;
use self::traces::Traces;
use crate::error::BuildError;
use crate::project::Tree;
use crate::source::Sources;

/// Within this time, a system may give two changes of a file the same stamp.
const CLOCK_TICK: Duration = Duration::from_millis(20);
const RUNS_AT_ONCE: usize = 4;

/// What a program was made from.
pub(crate) struct Subject<'a> {
    /// What messages call it.
    pub(crate) name: &'a str,
    /// The file to look at if the system does not start it.
    pub(crate) origin: &'a Path,
    pub(crate) sources: Option<&'a Sources>,
    pub(crate) tree: &'a Tree,
}

/// A program that starts.
pub(crate) struct Tried {
    pub(crate) program: Program,
    pub(crate) slips: Vec<Slip>,
    /// How long its first run took.
    pub(crate) time: Duration,
}

pub(crate) fn run(mut program: Program, subject: &Subject<'_>) -> Result<Tried, BuildError> {
    let Subject { name, origin, .. } = *subject;
    let first = Traces::of(&program, INPUTS[0]).map_err(|error| match error {
        RunError::Io(_, error) => BuildError::start(name, launch::cause(origin, &error)),
        error => error.into(),
    })?;
    if let Some(refusal) = refusal::refusal(&first.run, &program, origin, name) {
        return Err(refusal);
    }
    if !first.in_temporary.is_empty() {
        thread::sleep(CLOCK_TICK);
    }
    let second = first.has_ended().then(|| Traces::of(&program, INPUTS[1])).transpose()?;
    program.is_solitary = disturbs_itself(&program, &first, second.as_ref())?;
    let slips = symptoms::slips(&first, second.as_ref(), subject.sources, subject.tree);
    Ok(Tried { program, slips, time: first.run.time })
}

/// Whether its runs write where others do too, or answer otherwise when they go side by side.
/// In doubt they do, since that costs only time.
fn disturbs_itself(
    program: &Program,
    first: &Traces,
    second: Option<&Traces>,
) -> Result<bool, RunError> {
    let shares_folder = matches!(program.folder, Folder::Shared(_));
    if shares_folder && [first].into_iter().chain(second).any(|it| !it.in_folder.is_empty()) {
        return Ok(true);
    }
    let Some(second) = second else { return Ok(false) };
    if !first.in_temporary.is_disjoint(&second.in_temporary) {
        return Ok(true);
    }
    if program.folder == Folder::Fresh || !second.has_ended() {
        return Ok(false);
    }
    let differs = |index: usize| {
        let run = program.run(INPUTS[index % 2], program.timeout)?;
        Ok(run.stdout != [first, second][index % 2].run.stdout)
    };
    thread::scope(|threads| {
        let runs: Vec<_> = (0..RUNS_AT_ONCE).map(|it| threads.spawn(move || differs(it))).collect();
        let mut results = runs.into_iter().map(|run| run.join().unwrap_or(Ok(true)));
        results.try_fold(false, |any, differs: Result<bool, RunError>| Ok(differs? || any))
    })
}
