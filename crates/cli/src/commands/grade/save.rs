//! `--save`, which never loses a file of the user's.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use ourc_grade::Failure;

use super::notes;

pub(super) fn create(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))
}

/// Writes each failure as a case, and says so.
pub(super) fn failures(failures: &[Failure], folder: &Path) -> Result<String> {
    let mut names = Vec::new();
    for failure in failures {
        let files = [("in", &failure.input[..]), ("out", &failure.expected[..])];
        let stem = write(folder, failure.rule.name().as_ref(), &files, |old, new| old == new)?;
        names.push(format!("{0}.in and {0}.out", stem.display()));
    }
    let saved = notes::list(&format!("saved in {}", folder.display()), &names);
    Ok(saved.unwrap_or_else(|| "nothing failed, so nothing was saved".into()))
}

/// Writes a report, and returns its file's name. It replaces only an earlier one, known by its heading.
pub(super) fn report(folder: &Path, name: &OsStr, extension: &str, text: &str) -> Result<String> {
    let has_same_heading = |old: &[u8], new: &[u8]| {
        old.split(|&byte| byte == b'\n').next() == new.split(|&byte| byte == b'\n').next()
    };
    let stem = write(folder, name, &[(extension, text.as_bytes())], has_same_heading)?;
    Ok(format!("{}.{extension}", stem.display()))
}

/// Takes the first of `name`, `name-2` and so on under which every file is new or may be replaced.
fn write(
    folder: &Path,
    name: &OsStr,
    files: &[(&str, &[u8])],
    may_replace: impl Fn(&[u8], &[u8]) -> bool,
) -> Result<OsString> {
    let path = |stem: &OsStr, extension: &str| -> PathBuf {
        folder.join(stem).with_added_extension(extension)
    };
    let fits = |path: PathBuf, new: &[u8]| {
        path.symlink_metadata().is_err()
            || (path.is_file() && fs::read(path).is_ok_and(|old| may_replace(&old, new)))
    };
    let (mut stem, mut number) = (name.to_owned(), 1);
    while !files.iter().all(|(extension, bytes)| fits(path(&stem, extension), bytes)) {
        number += 1;
        stem = [name, format!("-{number}").as_ref()].into_iter().collect();
    }
    for (extension, bytes) in files {
        let path = path(&stem, extension);
        fs::write(&path, bytes).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(stem)
}
