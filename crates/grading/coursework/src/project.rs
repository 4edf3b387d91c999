//! Finds the program among a student's files: old versions, tests, build products and documents.

mod aside;
mod choice;
mod tree;

use std::path::{Path, PathBuf};
use std::time::Duration;

pub(crate) use self::tree::Tree;
use crate::archive::{self, ArchiveError};
use crate::error::BuildError;
use crate::files;
use crate::source::{self, Language, Sources};

/// So many zips may lie one inside the other.
const DEEPEST_ZIP: usize = 3;
/// Files that were copied or unpacked together differ in age by less than this.
const COPYING_TIME: Duration = Duration::from_secs(60);

/// The program of a submission.
pub(crate) enum Project {
    /// The sets of sources that it may be made of, the likeliest first. There is at least one.
    Sources(Vec<Sources>),
    Executable(PathBuf),
    /// What a user has named, to be run as it is.
    Command,
}

/// Which of a submission's files are graded. The names are safe to print.
#[derive(Clone, Debug, Default)]
pub struct Inventory {
    /// The file that the program starts in comes first. For a command there are none.
    pub built: Vec<String>,
    /// The other sources and archives.
    pub passed_over: Vec<String>,
    /// What whoever marks it should know of how it was built, in sentences.
    pub notes: Vec<String>,
}

impl Inventory {
    pub(crate) fn new(built: &[&PathBuf], tree: &Tree) -> Self {
        let could_matter = |file: &&PathBuf| {
            let holds_code = source::is_source(file) && !source::is_java_descriptor(file);
            holds_code || archive::is_zip(file) || archive::is_other_archive(file)
        };
        let others = tree.files.iter().filter(could_matter).filter(|file| !built.contains(file));
        let others: Vec<_> = others.collect();
        let rivals = others.iter().filter(|file| may_be_newer(file, built, tree));
        let rivals: Vec<_> = rivals.map(|file| tree.name(file)).collect();
        let note =
            format!("passed over {}, which may be newer than what was built", rivals.join(", "));
        Self {
            notes: if rivals.is_empty() { Vec::new() } else { vec![note] },
            built: built.iter().map(|file| tree.name(file)).collect(),
            passed_over: others.iter().map(|file| tree.name(file)).collect(),
        }
    }
}

/// Whether a file that was passed over may hold a later version. Most downloads have lost their
/// files' times, so any other program may, unless it is plainly a test or an old copy.
fn may_be_newer(file: &Path, built: &[&PathBuf], tree: &Tree) -> bool {
    let changed = |path: &Path| path.metadata().and_then(|it| it.modified()).ok();
    let last_built = built.iter().filter_map(|path| changed(path)).max();
    let is_newer = changed(file).zip(last_built).is_some_and(|(it, last)| it > last + COPYING_TIME);
    let is_aside = built.first().is_some_and(|start| signs(file, tree) > signs(start, tree));
    !source::is_source(file) || is_newer || (source::has_main(file) && !is_aside)
}

impl Project {
    /// The files of a folder or a zip, and the program among them. Zips are opened into `workspace`
    /// if no program lies outside them. Errors call it `name`.
    pub(crate) fn find(
        path: &Path,
        name: &str,
        workspace: &Path,
    ) -> Result<(Tree, Self), BuildError> {
        let mut tree = Tree::of(path).map_err(|error| BuildError::unreadable(name, error))?;
        for _ in 0..DEEPEST_ZIP {
            let has_program = choice::starts(&tree).iter().any(|start| signs(start, &tree) == 0);
            if has_program || !tree.open_zips(workspace)? {
                break;
            }
        }
        let project = Self::choose(&tree).map_err(|cause| {
            // Other tools open such a zip, so the student has done nothing wrong.
            match tree.faults.iter().find(|(_, fault)| matches!(fault, ArchiveError::Method(_))) {
                Some((zip, fault)) => BuildError::unreadable(tree.name(zip), fault),
                None => BuildError::start(name, cause),
            }
        })?;
        Ok((tree, project))
    }

    /// Sources are preferred, since an executable beside them may be stale or for another system.
    fn choose(tree: &Tree) -> Result<Self, String> {
        let start = choice::source(tree)?;
        let Some((start, language)) = start.zip(start.and_then(|start| Language::of(start))) else {
            return Ok(Self::Executable(choice::executable(tree)?.clone()));
        };
        if language.is_native() {
            return Ok(Self::Sources(native_sets(start, language, tree)));
        }
        // Of two files that declare one class, the earlier is taken.
        let mut pool = tree.files.clone();
        pool.sort_by_cached_key(|file| signs(file, tree));
        Ok(Self::Sources(vec![Sources::new(language, vec![start.clone()], &pool)]))
    }
}

/// Only the linker knows which sources without a `main` belong to a program in C or C++. It is
/// offered those that nothing speaks against, then those whose headers are used, and then all.
fn native_sets(start: &PathBuf, language: Language, tree: &Tree) -> Vec<Sources> {
    let starts = choice::starts(tree);
    let links = |file: &&PathBuf| Language::of(file).is_some_and(Language::is_native);
    let parts: Vec<_> =
        tree.files.iter().filter(links).filter(|it| *it != start && !starts.contains(it)).collect();
    let sources = |parts: &[&PathBuf]| {
        let units = [start].into_iter().chain(parts.iter().copied()).cloned().collect();
        Sources::new(language, units, &tree.files)
    };

    let is_likely = |part: &&PathBuf| {
        let is_nearer =
            |other: &&PathBuf| files::distance(part, other) < files::distance(part, start);
        signs(part, tree) <= signs(start, tree) && !starts.iter().any(is_nearer)
    };
    let likely: Vec<_> = parts.iter().copied().filter(is_likely).collect();

    let mut declared = Vec::new();
    loop {
        let behind = |header: &PathBuf| {
            let namesakes = parts.iter().copied().filter(|it| it.file_stem() == header.file_stem());
            files::nearest(header, namesakes).filter(|part| !declared.contains(part))
        };
        let Some(part) = sources(&declared).includes.files.iter().find_map(behind) else { break };
        declared.push(part);
    }
    declared.sort_by_key(|part| parts.iter().position(|other| other == part));

    let mut sets: Vec<Sources> = Vec::new();
    for set in [&likely, &declared, &parts].map(|parts| sources(parts)) {
        if sets.iter().all(|other| other.units != set.units) {
            sets.push(set);
        }
    }
    sets
}

fn signs(file: &Path, tree: &Tree) -> usize {
    aside::signs(&tree.name(file), file)
}
