//! Allows for a machine that is slow to start any program in some language.

use std::fs;
use std::path::Path;
use std::time::Duration;

use ourc_process::{End, Program};

use super::site::Site;
use crate::error::BuildError;
use crate::files;
use crate::trial::Tried;

/// A run is slow if it takes more than one part in so many of its limit.
const SLOW: u32 = 10;
/// One start may take this many times as long as another.
const MARGIN: u32 = 2;
const LONGEST_START: Duration = Duration::from_secs(30);

/// Tries `program`. If it is slow, an `empty` program shows how much of that is this machine's, and
/// that much is added to each of its time limits.
pub(super) fn allowing_for(
    empty: impl FnOnce() -> Result<Duration, BuildError>,
    program: Program,
    try_out: impl Fn(Program) -> Result<Tried, BuildError>,
) -> Result<Tried, BuildError> {
    let slow = program.timeout / SLOW;
    let tried = try_out(program.clone())?;
    if tried.time <= slow {
        return Ok(tried);
    }
    let start_up = empty()?;
    if start_up <= slow {
        return Ok(tried);
    }
    // The first trial may have been cut short.
    try_out(Program { start_up: start_up * MARGIN, ..program })
}

/// How long a script takes that has only the `#!` line of `script`. Without one, it is no time.
pub(super) fn of_script(script: &Path, site: &Site<'_>) -> Result<Duration, BuildError> {
    let head = files::head(script);
    let line = head.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default();
    if !line.starts_with(b"#!") {
        return Ok(Duration::ZERO);
    }
    let folder = site.folder()?;
    fs::write(folder.join("line"), line)?;
    // A copy may be executed.
    files::copy(&folder.join("line"), &folder.join("empty"))?;
    Ok(of_program(&site.program(&folder.join("empty"))))
}

/// How long an empty program takes. One that does not end says nothing of the machine.
pub(super) fn of_program(empty: &Program) -> Duration {
    match empty.run(b"", LONGEST_START) {
        Ok(run) if matches!(run.end, End::Exited(_)) => run.time,
        _ => Duration::ZERO,
    }
}
