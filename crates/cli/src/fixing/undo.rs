//! The copies that `ourc fix` keeps of what it replaces.
//!
//! Each fix has a folder under `ourc/undo` in the user's data folder, named by a number that rises.
//! It holds the file's bytes `before` and `after` the fix, and the file's full `path`.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use anyhow::{Context, Result, bail};
use ourc_source::Printable;

use super::write::{create, replace};
use crate::data;

/// A copy goes once it is this old, and is not among the newest.
const KEPT_FOR: Duration = Duration::from_secs(30 * 24 * 60 * 60);
const NEWEST_KEPT: usize = 100;

/// Keeps what it takes to turn the file at `path` from `after` back into `before`.
pub(crate) fn keep(path: &Path, before: &[u8], after: &[u8]) -> io::Result<Copy> {
    let (store, path) = (store()?, full_path(path)?);
    data::create_folder(&store)?;
    let mut number = copies(&store).first().map_or(0, |newest| newest.number);
    let copy = loop {
        number = number.wrapping_add(1);
        let copy = Copy { number, folder: store.join(number.to_string()) };
        match fs::create_dir(&copy.folder) {
            // Another run has just taken this number.
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            created => break created.map(|()| copy)?,
        }
    };
    // Without its path a copy is never found, so that comes last.
    let parts = [("before", before), ("after", after), ("path", &path)];
    match parts.into_iter().try_for_each(|(name, bytes)| create(&copy.folder.join(name), bytes)) {
        Ok(()) => Ok(copy),
        Err(error) => {
            copy.discard();
            Err(error)
        }
    }
}

/// Takes back the last fix of the file at `path` that has not been taken back yet.
pub(crate) fn restore(path: &Path) -> Result<()> {
    let (full_path, now) = (full_path(path)?, fs::read(path)?);
    let is_of_file = |copy: &Copy| copy.read("path").is_ok_and(|path| path == full_path);
    let copy = copies(&store()?).into_iter().find(is_of_file);
    let copy = copy.context("no fix of this file is on record")?;
    if copy.read("after")? != now {
        let before = copy.folder.join("before");
        bail!(
            "it has changed since it was fixed; its text from before the fix is in {}",
            Printable(before.as_os_str().as_encoded_bytes())
        );
    }
    replace(path, &copy.read("before")?)?;
    copy.discard();
    Ok(())
}

/// Deletes the copies that are no longer promised.
pub(crate) fn tidy() {
    let is_old = |copy: &Copy| {
        let made = copy.folder.metadata().and_then(|folder| folder.modified());
        made.is_ok_and(|made| {
            SystemTime::now().duration_since(made).is_ok_and(|age| age > KEPT_FOR)
        })
    };
    let all = store().map(|store| copies(&store)).unwrap_or_default();
    all.into_iter().skip(NEWEST_KEPT).filter(is_old).for_each(Copy::discard);
}

/// The folder of one fix.
pub(crate) struct Copy {
    number: u64,
    folder: PathBuf,
}

impl Copy {
    fn read(&self, part: &str) -> io::Result<Vec<u8>> {
        fs::read(self.folder.join(part))
    }

    /// One that cannot be deleted does no harm: it is restored only over the bytes that its fix wrote.
    pub(crate) fn discard(self) {
        let _ = fs::remove_dir_all(self.folder);
    }
}

fn store() -> io::Result<PathBuf> {
    let folder = data::folder().ok_or_else(|| io::Error::other("there is no data folder"))?;
    Ok(folder.join("undo"))
}

/// The same for each name that leads to the file.
fn full_path(path: &Path) -> io::Result<Vec<u8>> {
    Ok(fs::canonicalize(path)?.into_os_string().into_encoded_bytes())
}

/// The copies in `store`, from the newest.
fn copies(store: &Path) -> Vec<Copy> {
    let copy = |entry: fs::DirEntry| {
        Some(Copy { number: entry.file_name().to_str()?.parse().ok()?, folder: entry.path() })
    };
    let entries = fs::read_dir(store).into_iter().flatten().flatten();
    let mut copies: Vec<_> = entries.filter_map(copy).collect();
    copies.sort_by_key(|copy| std::cmp::Reverse(copy.number));
    copies
}
