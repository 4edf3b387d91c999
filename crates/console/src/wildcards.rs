//! Expands `*` and `?` in the names of files on Windows, whose shells leave that to each program.

use std::ffi::OsStr;
use std::path::PathBuf;

/// Puts the files that each pattern matches in its place. One that matches none stays as it is.
pub fn expand<T: AsRef<OsStr> + From<PathBuf>>(names: &[T]) -> Vec<T> {
    let expanded = |name: &T| matches(name.as_ref()).unwrap_or_else(|| vec![name.as_ref().into()]);
    names.iter().flat_map(expanded).map(T::from).collect()
}

#[cfg(windows)]
fn matches(name: &OsStr) -> Option<Vec<PathBuf>> {
    // Brackets are ordinary in a name on Windows, and `**` is no more than `*`.
    let mut pattern = name.to_str().filter(|name| name.contains(['*', '?']))?.replace('[', "[[]");
    while pattern.contains("**") {
        pattern = pattern.replace("**", "*");
    }
    let options = glob::MatchOptions {
        case_sensitive: false,
        require_literal_separator: true,
        require_literal_leading_dot: true,
    };
    let files: Vec<_> =
        glob::glob_with(&pattern, options).ok()?.flatten().filter(|path| path.is_file()).collect();
    (!files.is_empty()).then_some(files)
}

#[cfg(not(windows))]
fn matches(_: &OsStr) -> Option<Vec<PathBuf>> {
    None
}
