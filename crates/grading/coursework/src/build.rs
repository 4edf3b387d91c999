//! Turns a project into a program that starts, and blames a student for no fault of this machine.

mod class_path;
mod executable;
mod java;
mod jvm;
mod native;
mod old_imports;
mod python;
mod site;
mod standards;
mod start_up;
mod toolchain;
mod tools;
mod words;

use std::fs::File;
use std::path::Path;

use ourc_process::{Folder, Program};
use ourc_source::SavedFile;

pub(crate) use self::site::Site;
use crate::error::BuildError;
use crate::source::{Language, Sources};
use crate::trial::{self, Slip, Subject, Tried};
use crate::{files, jar};

/// Builds the first of `sets` that compiles, and tries it. If none does, the error is the first's.
/// Either way, the set is returned with it.
pub(crate) fn sources<'a>(
    sets: &'a [Sources],
    site: &Site<'_>,
) -> (&'a Sources, Result<Tried, BuildError>) {
    let first = (&sets[0], with_working_tool(&sets[0], site));
    if !matches!(first.1, Err(BuildError::Compile { .. })) {
        return first;
    }
    let mut others = sets[1..].iter().map(|set| (set, with_working_tool(set, site)));
    others.find(|(_, tried)| !matches!(tried, Err(BuildError::Compile { .. }))).unwrap_or(first)
}

/// Readies and tries an executable, a script or a jar that was handed in.
pub(crate) fn executable(path: &Path, site: &Site<'_>) -> Result<Tried, BuildError> {
    File::open(path).map_err(|error| BuildError::unreadable(site.name, error))?;
    let program = executable::ready(path, site)?;
    try_ready_made(program, path, site)
}

/// Tries a command as it was given, in the current folder.
pub(crate) fn command(path: &Path, site: &Site<'_>) -> Result<Tried, BuildError> {
    let program = if jar::is_jar(path) {
        Program { folder: site.base.folder.clone(), ..java::ready_jar(path, site)? }
    } else {
        let found = files::find_command(path.as_os_str()).filter(|_| cfg!(windows));
        Program { path: found.unwrap_or(path.into()).into(), ..site.base.clone() }
    };
    try_ready_made(program, path, site)
}

/// The language of a ready-made program is known only if it is a jar or a script.
fn try_ready_made(program: Program, path: &Path, site: &Site<'_>) -> Result<Tried, BuildError> {
    let empty = || {
        if jar::is_jar(path) { jvm::start_up(site) } else { start_up::of_script(path, site) }
    };
    start_up::allowing_for(empty, program, |program| try_out(program, path, None, site))
}

/// When sources fail, their tool must show on an empty program that the fault is theirs.
fn with_working_tool(sources: &Sources, site: &Site<'_>) -> Result<Tried, BuildError> {
    check_readable(sources, site)?;
    let start = sources.start();
    if sources.language == Language::Python && cfg!(unix) && trial::is_sound_script(start) {
        return start_up::allowing_for(
            || start_up::of_script(start, site),
            python::with_own_cache(site.program(start), site)?,
            |program| try_out(program, start, Some(sources), site),
        );
    }
    toolchain::tool(sources).first_working(None, site.base, |tool| {
        site.notes.take();
        let tried = toolchain::compile(sources, tool, site).and_then(|program| {
            let path = program.path.clone();
            start_up::allowing_for(
                || toolchain::check(sources, tool, site),
                program,
                |program| try_out(program, path.as_ref(), Some(sources), site),
            )
        });
        let is_blamed = match &tried {
            Ok(tried) => tried.slips.iter().any(|slip| matches!(slip, Slip::IgnoresInput(_))),
            Err(error) => !error.is_ours(),
        };
        if is_blamed {
            toolchain::check(sources, tool, site)?;
        }
        tried
    })
}

/// A compiler would bury these two causes in its output.
fn check_readable(sources: &Sources, site: &Site<'_>) -> Result<(), BuildError> {
    for file in sources.files() {
        let name = site.tree.name(file);
        if !file.is_file() {
            return Err(BuildError::start(name, "there is no such file"));
        }
        File::open(file).map_err(|error| BuildError::unreadable(&name, error))?;
        let is_utf16 = SavedFile::new(&files::head(file), None).is_utf16();
        if is_utf16 && sources.language != Language::Java {
            let cause = "it is saved as UTF-16, which compilers cannot read; save it as UTF-8";
            return Err(BuildError::start(name, cause));
        }
    }
    Ok(())
}

/// `origin` is the file to look at if the system does not start the program.
fn try_out(
    mut program: Program,
    origin: &Path,
    sources: Option<&Sources>,
    site: &Site<'_>,
) -> Result<Tried, BuildError> {
    if matches!(program.folder, Folder::Shared(_)) {
        program.arguments.extend_from_slice(site.arguments);
    } else {
        program.arguments.extend(site.arguments.iter().map(|word| files::anchored(word)));
    }
    trial::run(program, &Subject { name: site.name, origin, sources, tree: site.tree })
}
