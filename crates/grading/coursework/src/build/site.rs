//! What every build of one submission has to work with.

use std::cell::RefCell;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use ourc_process::{Folder, Program};

use crate::files;
use crate::project::Tree;

pub(crate) struct Site<'a> {
    /// What messages call the submission.
    pub(crate) name: &'a str,
    pub(crate) tree: &'a Tree,
    /// The jars that lie around the submission, and may or may not be meant for it.
    pub(crate) jars: &'a [PathBuf],
    /// For the program.
    pub(crate) arguments: &'a [OsString],
    /// Has the limits of a run, and the workspace as its `scratch`.
    pub(crate) base: &'a Program,
    /// What the latest build had to do out of the ordinary, in sentences.
    pub(crate) notes: &'a RefCell<Vec<String>>,
}

impl Site<'_> {
    /// A new folder in the workspace.
    pub(super) fn folder(&self) -> io::Result<PathBuf> {
        files::folder_in(&self.base.scratch)
    }

    pub(super) fn note(&self, note: String) {
        self.notes.borrow_mut().push(note);
    }

    /// `executable`, with a fresh folder for each run.
    pub(super) fn program(&self, executable: &Path) -> Program {
        Program { path: executable.into(), folder: Folder::Fresh, ..self.base.clone() }
    }
}
