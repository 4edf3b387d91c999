//! Where the command keeps a user's own things between runs.

use std::fs::DirBuilder;
use std::io;
use std::path::{Path, PathBuf};

/// `ourc` in the user's data folder, if the system names one.
pub(crate) fn folder() -> Option<PathBuf> {
    dirs::data_local_dir().map(|folder| folder.join("ourc"))
}

/// Creates a folder and its parents, for its owner alone.
pub(crate) fn create_folder(path: &Path) -> io::Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(path)
}
