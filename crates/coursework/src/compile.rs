//! Turns sources into a program, in a temporary folder.

use std::env::consts::EXE_EXTENSION;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use ourc_process::Program;

use crate::error::BuildError;
use crate::language::Language;
use crate::tools::{self, CC, CXX, PYTHON};

/// Compiles C or C++ as the judge does. `sources` is not empty.
pub(crate) fn native(
    sources: &[PathBuf],
    workspace: &Path,
    base: &Program,
) -> Result<Program, BuildError> {
    let is_c = sources.iter().all(|source| Language::of(source) == Some(Language::C));
    let mut compiler = if is_c { CC } else { CXX }.find(base)?;
    let executable = workspace.join("program").with_extension(EXE_EXTENSION);
    // The compiler would not know an extension such as `.Cpp`.
    let flags = ["-Wno-deprecated", "-x", if is_c { "c" } else { "c++" }];
    compiler.arguments.extend(flags.map(OsString::from));
    compiler.arguments.extend(sources.iter().map(|source| as_operand(source)));
    if cfg!(windows) {
        let no_dialogs = workspace.join("no_dialogs.c");
        fs::write(&no_dialogs, include_str!("no_dialogs.c"))?;
        // Static, because the compiler's DLLs may not be on the `PATH`.
        compiler.arguments.extend([no_dialogs.into(), "-static".into()]);
    }
    compiler.arguments.extend(["-o".into(), executable.clone().into()]);
    compiler.arguments.extend(is_c.then(|| "-lm".into()));
    tools::compile(compiler, &sources[0], workspace)?;
    Ok(Program { path: executable.into(), ..base.clone() })
}

/// Python needs no compiling, but a syntax error is better shown once than as a crash in each case.
pub(crate) fn python(
    source: &Path,
    workspace: &Path,
    base: &Program,
) -> Result<Program, BuildError> {
    let mut python = PYTHON.find(base)?;
    python.environment.push(("PYTHONPYCACHEPREFIX".into(), workspace.into()));
    let mut compiler = python.clone();
    // Isolated, or a student's `token.py` would stand in for the module that Python itself needs.
    let cache: OsString = ["pycache_prefix=".as_ref(), workspace.as_os_str()].into_iter().collect();
    compiler.arguments.extend([
        "-I".into(),
        "-X".into(),
        cache,
        "-m".into(),
        "py_compile".into(),
        as_operand(source),
    ]);
    tools::compile(compiler, source, workspace)?;
    python.arguments.push(std::path::absolute(source)?.into());
    Ok(python)
}

/// A file's name in a form that no tool takes for a flag, or for a file of flags.
fn as_operand(path: &Path) -> OsString {
    let is_ambiguous = matches!(path.as_os_str().as_encoded_bytes(), [b'-' | b'@', ..]);
    if is_ambiguous { Path::new(".").join(path).into() } else { path.into() }
}
