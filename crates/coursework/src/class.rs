//! Takes a folder as a class, with a submission for each student.

use std::io;
use std::path::Path;

use crate::files;
use crate::language::is_source;
use crate::submission::Submission;

/// The submissions in a folder.
#[derive(Debug, Default)]
pub struct Class {
    /// Each source file, executable and subfolder, in the order of their names.
    pub submissions: Vec<Submission>,
    /// The other files, such as an archive that nobody has unpacked.
    pub unused: Vec<String>,
}

impl Class {
    /// The folders in `except` are the assistant's own, and may lie among the submissions.
    pub fn load(folder: &Path, except: &[&Path]) -> io::Result<Self> {
        let except: Vec<_> = except.iter().filter_map(|path| path.canonicalize().ok()).collect();
        let mut class = Self::default();
        for path in files::entries(folder, 1)? {
            if path.canonicalize().is_ok_and(|path| except.contains(&path)) {
                continue;
            }
            if path.is_dir() || is_source(&path) || files::is_program(&path) {
                class.submissions.push(Submission::in_class(path));
            } else {
                class.unused.push(files::name_in(folder, &path));
            }
        }
        Ok(class)
    }
}
