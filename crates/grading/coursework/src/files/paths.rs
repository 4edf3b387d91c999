//! Names paths for reports, and compares them.

use std::ffi::{OsStr, OsString};
use std::path::{Component, Path, PathBuf};

use ourc_source::Printable;

use crate::text;

/// The flags of a compiler that a path is joined to.
const PATH_FLAGS: [&str; 3] = ["", "-I", "-L"];

/// What reports call `path`: its way from `folder`, with `/` on every system, and safe to print.
pub(crate) fn name_in(folder: &Path, path: &Path) -> String {
    let parts = path.strip_prefix(folder).unwrap_or(path).iter();
    let parts = parts.map(|part| printable(&text::decode_name(part.as_encoded_bytes())));
    parts.collect::<Vec<_>>().join("/")
}

/// The same for its last name alone.
pub(crate) fn name(path: &Path) -> String {
    name_in(path.parent().unwrap_or(path), path)
}

pub(crate) fn printable(text: &str) -> String {
    Printable(text.as_bytes()).to_string()
}

/// The folder that holds `path`, which for a bare name is the current one.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != "").unwrap_or(Path::new("."))
}

/// An absolute path without `.` and `..`, by which a file can be compared. Links are not followed,
/// since a compiler looks for headers beside the link.
pub(crate) fn normal(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in std::path::absolute(path).as_deref().unwrap_or(path).components() {
        if part == Component::ParentDir {
            normal.pop();
        } else {
            normal.push(part);
        }
    }
    normal
}

/// How many folders one must climb from the file `from` to have `to` below, and then go down.
pub(crate) fn distance(from: &Path, to: &Path) -> (usize, usize) {
    let (from, to) = (folder_of(from), folder_of(to));
    let shared = from.iter().zip(to).take_while(|(a, b)| a == b).count();
    (from.iter().count() - shared, to.iter().count() - shared)
}

/// Of equally near ones, the first.
pub(crate) fn nearest<'a>(
    from: &Path,
    files: impl Iterator<Item = &'a PathBuf>,
) -> Option<&'a PathBuf> {
    files.min_by_key(|file| distance(from, file))
}

/// An argument that means the same in another folder: a path in it is made absolute.
pub(crate) fn anchored(word: &OsStr) -> OsString {
    let with_flag = |flag: &str| {
        let path = Path::new(word.to_str()?.strip_prefix(flag)?);
        let is_here = path.is_relative() && path.exists();
        is_here.then(|| OsString::from_iter([flag.as_ref(), normal(path).as_os_str()]))
    };
    PATH_FLAGS.into_iter().find_map(with_flag).unwrap_or_else(|| word.into())
}
