//! What one run has to itself: the file of its input, and the folder that it works in.

use std::fs::{self, File};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use crate::temporary::TemporaryFolder;
use walkdir::WalkDir;

/// Where a program runs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Folder {
    /// All runs share this one.
    Shared(PathBuf),
    /// Each run gets an empty one.
    Fresh,
    /// Each run gets a copy of this one, in which a relative path to the program is looked up.
    CopyOf(PathBuf),
}

/// The files of one run. Those that are its own go when this is dropped.
#[derive(Debug)]
pub struct Room {
    /// The judge redirects a file, and some scanners seek in it.
    input: File,
    input_length: usize,
    folder: PathBuf,
    /// How large the folder was before the run, unless others write there too.
    size_before: Option<u64>,
    _files: TemporaryFolder,
}

impl Room {
    /// Makes it inside `scratch`.
    pub(crate) fn new(scratch: &Path, kind: &Folder, input: &[u8]) -> io::Result<Self> {
        let files = TemporaryFolder::new(scratch, "ourc-run-")?;
        let (input_path, own) = (files.path().join("input"), files.path().join("folder"));
        fs::write(&input_path, input)?;
        let (folder, size_before) = match kind {
            Folder::Shared(folder) => (folder.clone(), None),
            Folder::Fresh => fs::create_dir(&own).map(|()| (own, Some(0)))?,
            Folder::CopyOf(original) => copy(original, &own).map(|size| (own, Some(size)))?,
        };
        let (input_length, input) = (input.len(), File::open(input_path)?);
        Ok(Self { input, input_length, folder, size_before, _files: files })
    }

    /// The folder that the run works in.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// Whether the run has taken anything from its standard input.
    pub fn is_input_read(&self) -> bool {
        (&self.input).stream_position().map_or(true, |position| position > 0)
    }

    /// A handle that shares its position with ours.
    pub(crate) fn input(&self) -> io::Result<File> {
        self.input.try_clone()
    }

    pub(crate) fn input_length(&self) -> usize {
        self.input_length
    }

    pub(crate) fn has_own_folder(&self) -> bool {
        self.size_before.is_some()
    }

    /// How many bytes the run has added to a folder of its own.
    pub(crate) fn growth(&self) -> u64 {
        self.size_before.map_or(0, |before| size(&self.folder).saturating_sub(before))
    }
}

fn size(folder: &Path) -> u64 {
    let files = WalkDir::new(folder).into_iter().flatten().filter(|it| it.file_type().is_file());
    // The listing of a folder on Windows lags behind a file that is open.
    files.filter_map(|file| fs::metadata(file.path()).ok()).map(|file| file.len()).sum()
}

/// Returns the size of the copy.
fn copy(original: &Path, copy: &Path) -> io::Result<u64> {
    for entry in WalkDir::new(original) {
        let entry = entry?;
        let from = entry.path();
        let to = copy.join(from.strip_prefix(original).map_err(io::Error::other)?);
        if entry.file_type().is_dir() {
            fs::create_dir(to)?;
        } else if !is_executable(&entry.metadata()?) || fs::hard_link(from, &to).is_err() {
            fs::copy(from, to)?;
        }
    }
    Ok(size(copy))
}

/// Such a file is linked. Unix would not start a copy that a child being forked still holds open.
#[cfg(unix)]
fn is_executable(file: &fs::Metadata) -> bool {
    std::os::unix::fs::PermissionsExt::mode(&file.permissions()) & 0o100 != 0
}

#[cfg(not(unix))]
fn is_executable(_: &fs::Metadata) -> bool {
    false
}
