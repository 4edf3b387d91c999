//! Finds the program in a student's folder, among old versions, build products and documents.

use std::path::{Path, PathBuf};

use crate::error::BuildError;
use crate::files;
use crate::language::{self, Language};

/// CMake keeps programs of its own here, and Python its libraries.
const FOREIGN_FOLDERS: [&str; 2] = ["CMakeFiles", "site-packages"];

/// What a folder holds.
pub(crate) enum Project {
    /// The source that the program starts in comes first.
    Sources(Vec<PathBuf>),
    Executable(PathBuf),
}

/// Sources are preferred, since an executable beside them may be stale or for another system.
pub(crate) fn find(folder: &Path) -> Result<Project, BuildError> {
    let files = own_files(folder).map_err(|error| BuildError::start(folder.display(), error))?;
    let Some(language) = files.iter().filter_map(|file| Language::of(file)).min() else {
        let executables = files.iter().filter(|file| files::is_program(file)).collect();
        return choose(folder, executables).map(Project::Executable);
    };
    let links =
        |file: &&PathBuf| Language::of(file).is_some_and(|other| language.links_with(other));
    let mut sources: Vec<_> = files.iter().filter(links).collect();
    // Some students include one source in another, in place of a header.
    let included: Vec<_> = files
        .iter()
        .filter(|file| links(file) || language::is_header(file))
        .flat_map(|file| language::includes(file))
        .collect();
    sources.retain(|source| !source.canonicalize().is_ok_and(|source| included.contains(&source)));

    let is_start = |source: &&PathBuf| {
        language.has_main(source) || (language == Language::Python && is_called_main(source))
    };
    let (starts, mut others): (Vec<_>, Vec<_>) = sources.into_iter().partition(is_start);
    // Where no `main` was seen, the compiler has the last word.
    if starts.is_empty() && language != Language::Python && !others.is_empty() {
        return Ok(Project::Sources(others.into_iter().cloned().collect()));
    }
    let start =
        choose(folder, if starts.is_empty() { std::mem::take(&mut others) } else { starts })?;
    Ok(Project::Sources([start].into_iter().chain(others.into_iter().cloned()).collect()))
}

pub(crate) fn own_files(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let is_foreign = |file: &Path| {
        let mut parts = file.strip_prefix(folder).unwrap_or(file).iter();
        parts.any(|part| FOREIGN_FOLDERS.iter().any(|foreign| part == *foreign))
    };
    let mut files = files::entries(folder, usize::MAX)?;
    files.retain(|file| file.is_file() && !is_foreign(file));
    Ok(files)
}

/// The only one, or the one called `main` that is nearest the top. To guess further could mark the
/// wrong version.
fn choose(folder: &Path, mut programs: Vec<&PathBuf>) -> Result<PathBuf, BuildError> {
    let rank = |path: &Path| (!is_called_main(path), path.components().count());
    let best = programs.iter().map(|path| rank(path)).min();
    programs.retain(|path| Some(rank(path)) == best);
    let cause = match programs[..] {
        [only] => return Ok(only.clone()),
        [] => "it holds no source and no executable".into(),
        _ => {
            let names: Vec<_> = programs.iter().map(|path| files::name_in(folder, path)).collect();
            format!("it holds several programs: {}", names.join(", "))
        }
    };
    Err(BuildError::start(folder.display(), cause))
}

fn is_called_main(path: &Path) -> bool {
    path.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("main"))
}
