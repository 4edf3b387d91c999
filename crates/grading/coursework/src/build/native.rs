//! Compiles C or C++ as the judge does.
//!
//! MinGW's assembler and linker fail on a path with Chinese in it, such as a user's folder. So the
//! sources are copied, all paths are relative, and the compiler is left no file to name by itself.

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use ourc_process::Program;

use super::site::Site;
use super::standards;
use super::tools::{self, as_operand};
use crate::error::BuildError;
use crate::files;
use crate::source::{self, Language, Sources};

const WINDOWS_PRELUDE: &str = "ourc-prelude.c";

pub(super) fn build(
    sources: &Sources,
    compiler: &Program,
    site: &Site<'_>,
) -> Result<Program, BuildError> {
    let (folder, top) = (site.folder()?, top(sources));
    // Files on two drives have no folder in common, and their copies must still go into ours.
    let relative = |path: &PathBuf| -> PathBuf {
        let parts = path.strip_prefix(&top).unwrap_or(path).components();
        parts.filter(|part| matches!(part, Component::Normal(_))).collect()
    };
    copy(sources, relative, &folder)?;
    let mut units: Vec<_> = sources.units.iter().map(relative).collect();
    if cfg!(windows) {
        fs::write(folder.join(WINDOWS_PRELUDE), include_str!("windows_prelude.c"))?;
        units.push(WINDOWS_PRELUDE.into());
    }

    let mut compiler = compiler.clone();
    compiler.environment.extend(["TMPDIR", "TMP", "TEMP"].map(|name| (name.into(), ".".into())));
    let is_c = sources.language == Language::C;
    // The compiler would not know an extension such as `.Cpp`.
    let language = if is_c { "c" } else { "c++" };
    let mut flags = Vec::from(["-Wno-deprecated", "-pipe", "-x", language].map(OsString::from));
    for search in sources.includes.search.iter().map(|it| Path::new(".").join(relative(it))) {
        // With `-I`, a student's `string.h` would stand in for the system's.
        flags.extend(["-iquote".into(), search.clone().into(), "-idirafter".into(), search.into()]);
    }
    // Old compilers let C define a global in a header, and do not warn of a missing `return` unasked.
    flags.push(if is_c { "-fcommon" } else { "-Wreturn-type" }.into());
    let name = site.tree.name(sources.start());
    let mut link: Vec<OsString> =
        (0..units.len()).map(|index| format!("ourc-{index}.o").into()).collect();
    let compile_units = |more_flags: &[&str]| {
        let mut said = Vec::new();
        for (unit, object) in units.iter().zip(&link) {
            let mut arguments = flags.clone();
            arguments.extend(more_flags.iter().map(OsString::from));
            arguments.extend(["-c".into(), as_operand(unit), "-o".into(), object.clone()]);
            said.extend(tools::compile(&compiler, arguments, &folder, &name)?);
        }
        Ok(said)
    };
    let notes = standards::compile(sources.language, &compiler, compile_units)
        .map_err(|error| explained(error, sources, site))?;

    let executable = format!("ourc-program{EXE_SUFFIX}");
    // Static, because the compiler's DLLs may not be on the `PATH`.
    link.extend(cfg!(windows).then(|| "-static".into()));
    link.extend(["-o".into(), executable.clone().into()]);
    link.extend(is_c.then(|| "-lm".into()));
    tools::compile(&compiler, link, &folder, &name)
        .map_err(|error| explained(error, sources, site))?;
    notes.into_iter().for_each(|note| site.note(note));
    Ok(site.program(&folder.join(executable)))
}

fn copy(
    sources: &Sources,
    relative: impl Fn(&PathBuf) -> PathBuf,
    folder: &Path,
) -> io::Result<()> {
    for file in sources.files() {
        files::copy(file, &folder.join(relative(file)))?;
    }
    for (alias, file) in &sources.includes.aliases {
        let (alias, file) = (relative(alias), relative(file));
        let way = "../".repeat(alias.iter().skip(1).count());
        fs::create_dir_all(files::folder_of(&folder.join(&alias)))?;
        fs::write(folder.join(alias), format!("#include \"{way}{}\"\n", file.display()))?;
    }
    Ok(())
}

/// The deepest folder that holds all that the sources reach.
fn top(sources: &Sources) -> PathBuf {
    let includes = &sources.includes;
    let aliases = || includes.aliases.iter().map(|(alias, _)| alias);
    let paths =
        || sources.files().chain(&includes.search).chain(&includes.climbed).chain(aliases());
    let mut folders = sources.start().ancestors().skip(1);
    folders.find(|top| paths().all(|path| path.starts_with(top))).unwrap_or(Path::new("")).into()
}

/// Adds the cause where it is a Big5 character, which the compiler's words do not point to.
fn explained(mut error: BuildError, sources: &Sources, site: &Site<'_>) -> BuildError {
    let big5 = |file: &PathBuf| {
        let (line, effect) = match (source::broken_string(file), source::swallowed_line(file)) {
            (Some(line), _) => (line, "a string that ends in one is not closed"),
            (None, Some(line)) => (line, "a comment that ends in one swallows this line"),
            (None, None) => return None,
        };
        Some(format!(
            "{}:{line}: some Big5 characters end in the byte of a backslash, so {effect}; \
             save the file as UTF-8",
            site.tree.name(file)
        ))
    };
    if let BuildError::Compile { cause, .. } = &mut error {
        *cause = sources.files().find_map(big5).or(cause.take());
    }
    error
}
