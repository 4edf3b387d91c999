//! Lists, names, recognises and copies files.

mod commands;
mod kinds;
mod paths;
mod walk;

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use ourc_process::TemporaryFolder;

pub(crate) use self::commands::{find_command, is_bare};
pub(crate) use self::kinds::{
    contents, has_extension, head, is_foreign, is_machine_code, is_program, is_script,
    is_shared_library, may_execute, system_of,
};
pub(crate) use self::paths::{
    anchored, distance, folder_of, name, name_in, nearest, normal, printable,
};
pub(crate) use self::walk::{all_in, entries, is_litter};

/// It has an absolute path, and goes when it is dropped.
pub(crate) fn temporary_folder() -> io::Result<TemporaryFolder> {
    TemporaryFolder::new(&std::env::temp_dir(), "ourc-")
}

/// A new folder, which goes with `workspace`.
pub(crate) fn folder_in(workspace: &Path) -> io::Result<PathBuf> {
    Ok(normal(&tempfile::Builder::new().prefix("part-").tempdir_in(workspace)?.keep()))
}

/// Makes the folders that the copy needs. Whatever the original's permissions, the copy can be
/// written and removed, and can be started if it is a program.
pub(crate) fn copy(from: &Path, to: &Path) -> io::Result<()> {
    fs::create_dir_all(folder_of(to))?;
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(
        &mut options,
        if is_program(from) { 0o700 } else { 0o600 },
    );
    let mut copy = options.write(true).create(true).truncate(true).open(to)?;
    io::copy(&mut File::open(from)?, &mut copy).map(drop)
}
