//! Lists, names and recognises files.

use std::fs::{self, File};
use std::io::{self, Read};
#[cfg(unix)]
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use ourc_source::Printable;
use walkdir::{DirEntry, WalkDir};

/// What systems and tools leave in a folder, apart from dot-files.
const LITTER: [&str; 4] = ["__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini"];
/// How the executables of Linux and macOS open. Those of Windows are known by their extension.
const MAGIC_NUMBERS: [&[u8]; 3] = [b"\x7fELF", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe"];
pub(crate) const WINDOWS_EXTENSIONS: [&str; 4] = ["exe", "com", "bat", "cmd"];
const HEAD_SIZE: u64 = 512;

/// The files and folders in `folder`, down to `depth`, without hidden ones, and with 2 before 10.
pub(crate) fn entries(folder: &Path, depth: usize) -> io::Result<Vec<PathBuf>> {
    // The walk would take a file for an empty folder.
    folder.read_dir()?;
    let is_wanted = |entry: &DirEntry| {
        let name = entry.file_name();
        !name.as_encoded_bytes().starts_with(b".") && !LITTER.iter().any(|litter| name == *litter)
    };
    let walk = WalkDir::new(folder).min_depth(1).max_depth(depth).follow_links(true);
    let mut paths = Vec::new();
    for entry in walk.into_iter().filter_entry(is_wanted) {
        match entry {
            Ok(entry) => paths.push(entry.into_path()),
            // A broken link or a locked folder is listed, and fails when it is needed.
            Err(error) => {
                paths.extend(error.path().filter(|path| !is_hidden(path)).map(Into::into))
            }
        }
    }
    paths.sort_by_cached_key(|path| (natural_order(&name_in(folder, path)), path.clone()));
    paths.dedup();
    Ok(paths)
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

/// Runs of digits compare as numbers, and the rest without regard to case.
fn natural_order(name: &str) -> Vec<(usize, Vec<u8>)> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| {
        (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run.to_ascii_lowercase())
    })
    .collect()
}

/// What reports call `path`: its way from `folder`, with `/` on every system, and safe to print.
pub(crate) fn name_in(folder: &Path, path: &Path) -> String {
    let parts = path.strip_prefix(folder).unwrap_or(path).iter();
    parts.map(|part| Printable(part.as_encoded_bytes()).to_string()).collect::<Vec<_>>().join("/")
}

/// The opening bytes of a file, or none if it cannot be read. A pipe is not opened: that would wait.
pub(crate) fn head(path: &Path) -> Vec<u8> {
    let mut head = Vec::new();
    if path.is_file() {
        let _ = File::open(path).and_then(|file| file.take(HEAD_SIZE).read_to_end(&mut head));
    }
    head
}

/// Whether a file holds machine code for Linux or macOS.
pub(crate) fn is_machine_code(path: &Path) -> bool {
    let head = head(path);
    MAGIC_NUMBERS.iter().any(|magic| head.starts_with(magic))
}

/// Whether a file is a program for some system, whatever its permissions say. On a drive of
/// Windows, they say so of every file.
pub(crate) fn is_program(path: &Path) -> bool {
    let head = head(path);
    let is_script = head.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&head).starts_with(b"#!");
    // A Java class opens as one kind of executable does.
    let is_part = has_extension(path, &["o", "so", "dylib", "class"]);
    is_script
        || has_extension(path, &WINDOWS_EXTENSIONS)
        || has_extension(path, &["jar"])
        || (is_machine_code(path) && !is_part)
}

/// Whether this system would try to start a file.
pub(crate) fn may_execute(path: &Path) -> bool {
    #[cfg(unix)]
    let is_allowed = |file: fs::Metadata| file.permissions().mode() & 0o111 != 0;
    #[cfg(not(unix))]
    let is_allowed = |_| has_extension(path, &WINDOWS_EXTENSIONS);
    path.is_file() && path.metadata().is_ok_and(is_allowed)
}

pub(crate) fn copy_as_executable(from: &Path, to: &Path) -> io::Result<()> {
    fs::copy(from, to)?;
    #[cfg(unix)]
    fs::set_permissions(to, fs::Permissions::from_mode(0o700))?;
    Ok(())
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|own| extensions.iter().any(|other| own.eq_ignore_ascii_case(other)))
}

/// The folder that holds `path`, which for a bare name is the current one.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != "").unwrap_or(Path::new("."))
}
