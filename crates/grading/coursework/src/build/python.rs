//! Readies Python. It needs no compiling, but a syntax error is better shown once than as a crash
//! in each case.

use std::ffi::OsString;

use ourc_process::{Folder, Program};

use super::site::Site;
use super::tools::{self, as_operand};
use crate::error::BuildError;
use crate::files;
use crate::source::Sources;

pub(super) fn build(
    sources: &Sources,
    python: &Program,
    site: &Site<'_>,
) -> Result<Program, BuildError> {
    let (start, cache) = (sources.start(), site.folder()?);
    let cache_flag = OsString::from_iter(["pycache_prefix=".as_ref(), cache.as_os_str()]);
    let file = as_operand(start.file_name().unwrap_or_default().as_ref());
    // Isolated, or a student's `token.py` would stand in for the module that Python itself needs.
    let arguments = ["-I".into(), "-X".into(), cache_flag, "-m".into(), "py_compile".into(), file];
    tools::compile(python, arguments, files::folder_of(start), &site.tree.name(start))?;

    let mut program = Program { folder: Folder::Fresh, ..python.clone() };
    program.arguments.push(start.into());
    with_own_cache(program, site)
}

/// Keeps Python from writing a `__pycache__` beside the student's modules.
pub(super) fn with_own_cache(mut program: Program, site: &Site<'_>) -> Result<Program, BuildError> {
    program.environment.push(("PYTHONPYCACHEPREFIX".into(), site.folder()?.into()));
    Ok(program)
}
