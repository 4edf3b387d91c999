//! Lists what is in a folder, without what systems and tools leave there.

use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::paths::name_in;

/// Dot-files are litter too. CMake keeps programs of its own, and Python its libraries.
const LITTER: [&str; 6] =
    ["__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini", "CMakeFiles", "site-packages"];

/// The files and folders in `folder`, down to `depth`, with 2 before 10.
pub(crate) fn entries(folder: &Path, depth: usize) -> io::Result<Vec<PathBuf>> {
    // The walk would take a file for an empty folder.
    folder.read_dir()?;
    let walk = WalkDir::new(folder).min_depth(1).max_depth(depth).follow_links(true);
    let mut paths = Vec::new();
    for entry in walk.into_iter().filter_entry(|entry| !is_litter(entry.file_name())) {
        match entry {
            Ok(entry) => paths.push(entry.into_path()),
            // A broken link or a locked folder is listed, and fails when it is needed.
            Err(error) => {
                let path = error.path().filter(|path| !path.file_name().is_some_and(is_litter));
                paths.extend(path.map(Path::to_owned));
            }
        }
    }
    paths.sort_by_cached_key(|path| (natural_order(&name_in(folder, path)), path.clone()));
    paths.dedup();
    Ok(paths)
}

/// The plain files in `folder` and all below it.
pub(crate) fn all_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    Ok(entries(folder, usize::MAX)?.into_iter().filter(|path| path.is_file()).collect())
}

pub(crate) fn is_litter(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".") || LITTER.iter().any(|litter| name == *litter)
}

/// Runs of digits compare as numbers, and the rest without regard to case.
fn natural_order(name: &str) -> Vec<(usize, Vec<u8>)> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| {
        (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run.to_ascii_lowercase())
    })
    .collect()
}
