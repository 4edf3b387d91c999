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
        let stem = free_stem(failure.rule.name(), |stem| {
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

/// Where a report goes. It replaces only an earlier one, whose first line `is_own_heading`.
pub(super) fn place(
    folder: &Path,
    name: &str,
    extension: &str,
    is_own_heading: impl Fn(&str) -> bool,
) -> PathBuf {
    let path = |stem: &str| folder.join(format!("{stem}.{extension}"));
    let is_own =
        |old: &[u8]| String::from_utf8_lossy(old).lines().next().is_some_and(&is_own_heading);
    path(&free_stem(name, |stem| is_free(&path(stem), is_own)))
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
fn free_stem(name: &str, fits: impl Fn(&str) -> bool) -> String {
    let (mut stem, mut number) = (name.to_owned(), 1);
    while !fits(&stem) {
        number += 1;
        stem = format!("{name}-{number}");
    }
    stem
}

fn is_free(path: &Path, may_replace: impl Fn(&[u8]) -> bool) -> bool {
    path.symlink_metadata().is_err()
        || (path.is_file() && fs::read(path).is_ok_and(|old| may_replace(&old)))
}
