//! All the files of one submission, with those of its zips.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::archive::{self, Allowance, ArchiveError, Zip};
use crate::files;

/// The files of a submission, with [normal](files::normal) paths.
pub(crate) struct Tree {
    pub(crate) files: Vec<PathBuf>,
    /// Why some zips were not unpacked.
    pub(super) faults: BTreeMap<PathBuf, ArchiveError>,
    /// The folders that names start from: the submission's, and those that zips went to.
    tops: Vec<PathBuf>,
    allowance: Allowance,
}

impl Tree {
    /// All that is in a folder, or one file.
    pub(super) fn of(path: &Path) -> io::Result<Self> {
        let path = files::normal(path);
        if path.is_dir() {
            return Ok(Self { files: files::all_in(&path)?, ..Self::empty(&path) });
        }
        // Opening a named pipe would wait for ever.
        if !path.metadata()?.is_file() {
            return Err(io::Error::other("it is no plain file"));
        }
        Ok(Self { files: vec![path.clone()], ..Self::empty(files::folder_of(&path)) })
    }

    /// One that only gives names, from `top`.
    pub(crate) fn empty(top: &Path) -> Self {
        let (files, tops) = (Vec::new(), vec![files::normal(top)]);
        Self { files, faults: BTreeMap::new(), tops, allowance: Allowance::of_student() }
    }

    /// What reports call a file, such as `hw.zip/src/main.cpp`.
    pub(crate) fn name(&self, file: &Path) -> String {
        let top = self.tops.iter().rev().find(|top| file.starts_with(top));
        top.map_or_else(
            || files::printable(&file.to_string_lossy()),
            |top| files::name_in(top, file),
        )
    }

    /// Puts its files in the place of each zip, and says whether any was opened. One that is at
    /// fault stays.
    pub(super) fn open_zips(&mut self, workspace: &Path) -> io::Result<bool> {
        let is_new = |file: &&PathBuf| archive::is_zip(file) && !self.faults.contains_key(*file);
        let zips: Vec<_> = self.files.iter().filter(is_new).cloned().collect();
        for zip in &zips {
            match self.open(zip, workspace) {
                Ok(()) => self.files.retain(|file| file != zip),
                Err(ArchiveError::Disk(error)) => return Err(error),
                Err(fault) => drop(self.faults.insert(zip.clone(), fault)),
            }
        }
        Ok(zips.iter().any(|zip| !self.faults.contains_key(zip)))
    }

    fn open(&mut self, path: &Path, workspace: &Path) -> Result<(), ArchiveError> {
        let mut zip = Zip::open(path)?;
        let members = zip.members()?;
        self.allowance.spend(&members)?;
        let top = files::folder_in(workspace).map_err(ArchiveError::Disk)?;
        let place = self.tops.iter().rev().find_map(|top| path.strip_prefix(top).ok());
        let folder = top.join(place.unwrap_or(Path::new("zip")));
        fs::create_dir_all(&folder).map_err(ArchiveError::Disk)?;
        zip.unpack(&members, &folder)?;
        self.files.extend(files::all_in(&folder).map_err(ArchiveError::Disk)?);
        self.tops.push(top);
        Ok(())
    }
}
