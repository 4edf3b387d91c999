//! A folder that is deleted when it is dropped, even if a program has only just left it.

use std::path::Path;
use std::time::Duration;
use std::{fs, io, thread};

use tempfile::TempDir;

/// Windows holds the file and the folder of a program for a moment after it has ended.
const ATTEMPTS: usize = 40;
const PAUSE: Duration = Duration::from_millis(50);

/// A new, empty folder.
#[derive(Debug)]
pub struct TemporaryFolder(TempDir);

impl TemporaryFolder {
    /// Makes one in `parent`, with a name that starts with `prefix`.
    pub fn new(parent: &Path, prefix: &str) -> io::Result<Self> {
        tempfile::Builder::new().prefix(prefix).tempdir_in(parent).map(Self)
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        self.0.path()
    }
}

/// Elsewhere the one attempt of `TempDir` is enough.
impl Drop for TemporaryFolder {
    fn drop(&mut self) {
        if !cfg!(windows) {
            return;
        }
        for _ in 0..ATTEMPTS {
            if fs::remove_dir_all(self.path()).is_ok() || !self.path().exists() {
                return;
            }
            thread::sleep(PAUSE);
        }
    }
}
