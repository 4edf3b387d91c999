//! `--save`, which never loses a file of the user's.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use ourc_grade::Failure;

use crate::notes;

pub(super) fn create(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))
}

/// Writes each failure as a case, and says so.
pub(super) fn failures(failures: &[Failure], folder: &Path) -> Result<String> {
    let mut names = Vec::new();
    for failure in failures {
        let files = [("in", &failure.input[..]), ("out", &failure.expected[..])];
        let stem = free_stem(failure.finding.cause.rule().name(), |stem| {
            let fits = |(extension, new)| {
                is_free(&folder.join(format!("{stem}.{extension}")), |old| old == new)
            };
            files.into_iter().all(fits)
        });
        for (extension, bytes) in files {
            write(&folder.join(format!("{stem}.{extension}")), bytes)?;
        }
        names.push(format!("{stem}.in and {stem}.out"));
    }
    let saved = notes::list(&format!("saved in {}", folder.display()), &names);
    Ok(saved.unwrap_or_else(|| "nothing failed, so nothing was saved".into()))
}

/// Keeps `bytes` in a file that holds nothing else, and returns its path.
pub(super) fn keep(bytes: &[u8], folder: &Path, name: &str, extension: &str) -> Result<PathBuf> {
    let path_of = |stem: &str| folder.join(format!("{stem}.{extension}"));
    let path = path_of(&free_stem(name, |stem| is_free(&path_of(stem), |old| old == bytes)));
    write(&path, bytes).map(|()| path)
}

pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().display().to_string()
}

/// An earlier file stays whole until the new one is, even if the disk is full.
pub(super) fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let replace = || -> io::Result<()> {
        let folder = path.parent().unwrap_or(path);
        let mut file = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
        file.write_all(bytes)?;
        Ok(file.persist(path).map(drop)?)
    };
    replace().with_context(|| format!("cannot write {}", path.display()))
}

/// The first of `name`, `name-2` and so on that `fits`.
pub(super) fn free_stem(name: &str, fits: impl Fn(&str) -> bool) -> String {
    (1..).map(|number| numbered(name, number)).find(|stem| fits(stem)).unwrap_or_default()
}

/// `name` itself for the first, and then `name-2` and so on.
pub(super) fn numbered(name: &str, number: usize) -> String {
    if number == 1 { name.into() } else { format!("{name}-{number}") }
}

fn is_free(path: &Path, may_replace: impl Fn(&[u8]) -> bool) -> bool {
    path.symlink_metadata().is_err()
        || (path.is_file() && fs::read(path).is_ok_and(|old| may_replace(&old)))
}
