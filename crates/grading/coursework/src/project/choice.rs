//! Chooses the file that a submission's program starts in, or says why none can be chosen.

use std::path::{Path, PathBuf};

use super::aside;
use super::tree::Tree;
use crate::source::{self, Language, Sources};
use crate::{archive, files, jar};

/// So many files are named where none can be graded.
const MOST_NAMED: usize = 6;

/// How unlikely a file is to be the program. The earlier fields weigh more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Doubt {
    cannot_start: bool,
    signs_aside: usize,
    has_only_short_main: bool,
    language: Option<Language>,
    is_not_called_main: bool,
    is_used_by_another: bool,
    depth: usize,
}

impl Doubt {
    fn by_name(file: &Path, tree: &Tree) -> Self {
        let name = tree.name(file);
        Self {
            cannot_start: false,
            signs_aside: aside::signs(&name, file),
            has_only_short_main: source::has_only_short_main(file),
            language: Language::of(file),
            is_not_called_main: !file.file_stem().is_some_and(|it| it.eq_ignore_ascii_case("main")),
            is_used_by_another: false,
            depth: name.matches('/').count(),
        }
    }
}

/// The sources that a program may start in.
pub(super) fn starts(tree: &Tree) -> Vec<&PathBuf> {
    tree.files.iter().filter(|file| source::has_main(file)).collect()
}

/// The source to start in, if the tree has any source.
pub(super) fn source(tree: &Tree) -> Result<Option<&PathBuf>, String> {
    let starts = starts(tree);
    let used = |&start: &&PathBuf| {
        let sources = Sources::new(Language::of(start)?, vec![start.clone()], &tree.files);
        Some(sources.files().skip(1).cloned().collect::<Vec<_>>())
    };
    let used: Vec<_> = starts.iter().filter_map(used).flatten().collect();
    let doubt = |file: &PathBuf| Doubt {
        cannot_start: !starts.contains(&file),
        is_used_by_another: used.contains(file),
        ..Doubt::by_name(file, tree)
    };
    let likeliest = likeliest(tree.files.iter().filter(|file| source::is_source(file)), doubt);
    // Where no `main` was seen, the compiler has the last word.
    if starts.is_empty() { Ok(likeliest.first().copied()) } else { only(likeliest, tree) }
}

/// The executable, script or jar to start.
pub(super) fn executable(tree: &Tree) -> Result<&PathBuf, String> {
    let programs = tree.files.iter().filter(|it| files::is_program(it) && !jar::is_library(it));
    let doubt = |file: &PathBuf| Doubt {
        cannot_start: files::is_foreign(file),
        ..Doubt::by_name(file, tree)
    };
    only(likeliest(programs, doubt), tree)?.ok_or_else(|| what_is_there(tree))
}

fn likeliest<'a>(
    files: impl Iterator<Item = &'a PathBuf>,
    doubt: impl Fn(&PathBuf) -> Doubt,
) -> Vec<&'a PathBuf> {
    let doubts: Vec<_> = files.map(|file| (doubt(file), file)).collect();
    let least = doubts.iter().map(|&(doubt, _)| doubt).min();
    doubts.into_iter().filter(|&(doubt, _)| Some(doubt) == least).map(|(_, file)| file).collect()
}

/// To guess among equals could mark the wrong version. Exact copies leave nothing to guess.
fn only<'a>(files: Vec<&'a PathBuf>, tree: &Tree) -> Result<Option<&'a PathBuf>, String> {
    let code = |start: &PathBuf| -> Vec<_> {
        let is_code = |file: &&PathBuf| source::is_source(file) || source::is_header(file);
        let around = tree.files.iter().filter(|file| file.starts_with(files::folder_of(start)));
        [start].into_iter().chain(around.filter(is_code)).map(|it| files::contents(it)).collect()
    };
    let are_twins = |pair: &[&PathBuf]| code(pair[0]) == code(pair[1]);
    if files.windows(2).all(are_twins) {
        return Ok(files.first().copied());
    }
    Err(format!("it holds several programs: {}", listed(&files, tree)))
}

/// Names the files of a submission that has no program, and first those that may hide one.
fn what_is_there(tree: &Tree) -> String {
    if let Some((zip, fault)) = tree.faults.first_key_value() {
        return format!("{} is not unpacked: {fault}", tree.name(zip));
    }
    let mut files: Vec<_> = tree.files.iter().collect();
    files.sort_by_key(|file| advice(file).is_none());
    let Some(first) = files.first() else { return "it is empty".into() };
    let advice = advice(first).map(|advice| format!("; {advice}")).unwrap_or_default();
    format!("there is no source or executable, only {}{advice}", listed(&files, tree))
}

fn advice(file: &Path) -> Option<&'static str> {
    if archive::is_other_archive(file) {
        Some("ourc unpacks only zips")
    } else if archive::is_zip(file) {
        Some("it lies too deep in other zips")
    } else if source::is_source(&file.with_extension("")) {
        Some("a source's name must end in .cpp, .c, .java or .py")
    } else if files::has_extension(file, &["class", "o", "obj"]) {
        Some("hand in the sources that were compiled")
    } else {
        None
    }
}

fn listed(files: &[&PathBuf], tree: &Tree) -> String {
    let mut names: Vec<_> = files.iter().take(MOST_NAMED).map(|file| tree.name(file)).collect();
    if files.len() > MOST_NAMED {
        names.push(format!("and {} more", files.len() - MOST_NAMED));
    }
    names.join(", ")
}
