//! Gives each language its tool, and checks on an empty program that the tool works.

use std::cell::RefCell;
use std::fs;
use std::time::Duration;

use ourc_process::{End, Program, RunError};

use super::site::Site;
use super::tools::{CC, COMPILE_LIMIT, CXX, JAVAC, PYTHON, Tool};
use super::{java, native, python};
use crate::error::BuildError;
use crate::project::Tree;
use crate::source::{Language, Sources};

pub(super) fn tool(sources: &Sources) -> &'static Tool {
    match sources.language {
        Language::Cpp => &CXX,
        Language::C => &CC,
        Language::Java => &JAVAC,
        Language::Python => &PYTHON,
    }
}

pub(super) fn compile(
    sources: &Sources,
    tool: &Program,
    site: &Site<'_>,
) -> Result<Program, BuildError> {
    match sources.language {
        Language::C | Language::Cpp => native::build(sources, tool, site),
        Language::Java => java::build(sources, tool, site),
        Language::Python => python::build(sources, tool, site),
    }
}

/// Fails unless `compiler` builds an empty program in the language of `like`, and that runs.
/// Returns how long it ran.
pub(super) fn check(
    like: &Sources,
    compiler: &Program,
    site: &Site<'_>,
) -> Result<Duration, BuildError> {
    // Without its own library's headers, a compiler could build no student's program.
    let (name, text) = match like.language {
        Language::Cpp => ("empty.cpp", "#include <cstdio>\nint main() {}\n"),
        Language::C => ("empty.c", "#include <stdio.h>\nint main(void) { return 0; }\n"),
        Language::Java => ("Empty.java", "class Empty { public static void main(String[] a) {} }"),
        Language::Python => ("empty.py", "raise SystemExit(7)\n"),
    };
    // Python leaves nothing built, so only a status tells it from a tool that does nothing.
    let code = Some(if like.language == Language::Python { 7 } else { 0 });
    let folder = site.folder()?;
    fs::write(folder.join(name), text)?;
    let empty = Sources::new(like.language, vec![folder.join(name)], &[]);
    let site = Site { tree: &Tree::empty(&folder), jars: &[], notes: &RefCell::default(), ..*site };
    let output = match compile(&empty, compiler, &site).map(|it| it.run(b"", COMPILE_LIMIT)) {
        Ok(Ok(run)) if matches!(run.end, End::Exited(status) if status.code() == code) => {
            return Ok(run.time);
        }
        Ok(Ok(run)) => run.stderr,
        Ok(Err(RunError::Io(_, error))) => error.to_string().into(),
        Ok(Err(error)) => return Err(error.into()),
        Err(error) if error.is_ours() => return Err(error),
        Err(error) => error.output().into(),
    };
    Err(tool(like).broken(compiler, "cannot build even an empty program", &output))
}
