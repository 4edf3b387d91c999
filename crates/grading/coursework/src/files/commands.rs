//! Finds the file that a command names.

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::kinds::{WINDOWS_EXTENSIONS, may_execute};

/// Where a shell would find `name`. That of Windows looks in the current folder
/// first, and adds extensions.
pub(crate) fn find_command(name: &OsStr) -> Option<PathBuf> {
    let is_bare = is_bare(name.as_ref());
    let path = env::var_os("PATH").unwrap_or_default();
    let here = (cfg!(windows) || !is_bare).then(PathBuf::new);
    let folders = here.into_iter().chain(env::split_paths(&path).filter(|_| is_bare));
    let extensions = if cfg!(windows) { &WINDOWS_EXTENSIONS[..] } else { &[] };
    let files = folders.map(|folder| folder.join(name)).flat_map(|file| {
        let extended: Vec<_> =
            extensions.iter().map(|extension| file.with_added_extension(extension)).collect();
        [file].into_iter().chain(extended)
    });
    files.filter(|file| may_execute(file)).find_map(|file| std::path::absolute(file).ok())
}

/// Whether a name has no folder before it.
pub(crate) fn is_bare(name: &Path) -> bool {
    name.parent() == Some(Path::new(""))
}
