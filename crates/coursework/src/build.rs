//! Turns a project into a program that starts, and blames a student for no fault of this machine.

mod executable;
mod java;
mod native;
mod python;
mod site;
mod tools;

use std::fs::{self, File};
use std::path::Path;

use ourc_process::{End, Folder, Program};
use ourc_source::SavedFile;

pub(crate) use self::site::Site;
use self::tools::{CC, CXX, JAVAC, PYTHON, Tool};
use crate::error::BuildError;
use crate::project::Tree;
use crate::source::{Language, Sources};
use crate::trial::{self, Tried};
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
    File::open(path).map_err(|error| BuildError::start(site.name, error))?;
    let program = executable::ready(path, site)?;
    try_out(program, path, None, site)
}

/// Tries a command as it was given, in the current folder.
pub(crate) fn command(path: &Path, site: &Site<'_>) -> Result<Tried, BuildError> {
    let program = if jar::is_jar(path) {
        Program { folder: site.base.folder.clone(), ..java::ready_jar(path, site)? }
    } else {
        let found = files::find_command(path.as_os_str()).filter(|_| cfg!(windows));
        Program { path: found.unwrap_or(path.into()).into(), ..site.base.clone() }
    };
    try_out(program, path, None, site)
}

/// When sources fail, their tool must show on an empty program that the fault is theirs.
fn with_working_tool(sources: &Sources, site: &Site<'_>) -> Result<Tried, BuildError> {
    check_readable(sources, site)?;
    let start = sources.start();
    if sources.language == Language::Python && cfg!(unix) && trial::is_sound_script(start) {
        let mut program = site.program(start);
        program.environment.push(("PYTHONPYCACHEPREFIX".into(), site.folder()?.into()));
        return try_out(program, start, Some(sources), site);
    }
    let (kind, empty) = toolchain(sources);
    kind.first_working(None, site.base, |tool| {
        let tried = compile(sources, tool, site).and_then(|program| {
            let path = program.path.clone();
            try_out(program, path.as_ref(), Some(sources), site)
        });
        if tried.as_ref().is_err_and(|error| !error.is_ours()) {
            check_tool(kind, tool, empty, site)?;
        }
        tried
    })
}

/// A compiler would bury these two causes in its output.
fn check_readable(sources: &Sources, site: &Site<'_>) -> Result<(), BuildError> {
    for file in sources.files() {
        let refusal =
            |cause: &dyn ToString| BuildError::start(site.tree.name(file), cause.to_string());
        File::open(file).map_err(|error| refusal(&error))?;
        if sources.language != Language::Java && SavedFile::new(&files::head(file), None).is_utf16()
        {
            return Err(refusal(
                &"it is saved as UTF-16, which compilers cannot read; save it as UTF-8",
            ));
        }
    }
    Ok(())
}

/// The name and the text of a program that does nothing.
type Empty = (&'static str, &'static str);

fn toolchain(sources: &Sources) -> (&'static Tool, Empty) {
    match sources.language {
        Language::Python => (&PYTHON, ("empty.py", "")),
        Language::Java => {
            (&JAVAC, ("Empty.java", "class Empty { public static void main(String[] a) {} }"))
        }
        _ if native::is_c(sources) => (&CC, ("empty.c", "int main(void) { return 0; }\n")),
        // Without its own library's headers, it could build no student's program.
        _ => (&CXX, ("empty.cpp", "#include <cstdio>\nint main() {}\n")),
    }
}

fn check_tool(
    kind: &Tool,
    tool: &Program,
    (name, text): Empty,
    site: &Site<'_>,
) -> Result<(), BuildError> {
    let folder = site.folder()?;
    let path = folder.join(name);
    fs::write(&path, text)?;
    let sources = Sources::new(Language::of(&path).unwrap_or(Language::Cpp), vec![path], &[]);
    let site = Site { tree: &Tree::empty(&folder), jars: &[], ..*site };
    let output = match compile(&sources, tool, &site) {
        Ok(program) => {
            let run = program.run(b"", tools::COMPILE_LIMIT);
            match run {
                Ok(run) if matches!(run.end, End::Exited(it) if it.success()) => return Ok(()),
                Ok(run) => run.stderr,
                Err(ourc_process::RunError::Io(_, error)) => error.to_string().into(),
                Err(error) => return Err(error.into()),
            }
        }
        Err(error) if error.is_ours() => return Err(error),
        Err(error) => error.output().into(),
    };
    Err(kind.broken(tool, "cannot build even an empty program", &output))
}

fn compile(sources: &Sources, tool: &Program, site: &Site<'_>) -> Result<Program, BuildError> {
    match sources.language {
        Language::Python => python::build(sources, tool, site),
        Language::Java => java::build(sources, tool, site),
        Language::C | Language::Cpp => native::build(sources, tool, site),
    }
}

/// `origin` is the file to look at if the system does not start the program.
fn try_out(
    mut program: Program,
    origin: &Path,
    sources: Option<&Sources>,
    site: &Site<'_>,
) -> Result<Tried, BuildError> {
    let stays_here = matches!(program.folder, Folder::Shared(_));
    let argument =
        |word: &std::ffi::OsString| if stays_here { word.clone() } else { files::anchored(word) };
    program.arguments.extend(site.arguments.iter().map(argument));
    trial::run(program, &trial::Subject { name: site.name, origin, sources, tree: site.tree })
}
