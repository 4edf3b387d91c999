//! Reads files, and tells which are programs and for what system.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

pub(super) const WINDOWS_EXTENSIONS: [&str; 4] = ["exe", "com", "bat", "cmd"];
/// How the executables of each system open. Those of Windows are known by their extension.
const MAGIC_NUMBERS: [(&[u8], &str); 3] =
    [(b"\x7fELF", "Linux"), (b"\xcf\xfa\xed\xfe", "macOS"), (b"\xca\xfe\xba\xbe", "macOS")];
const HEAD_SIZE: u64 = 512;
/// No source is larger.
const LARGEST_TEXT: u64 = 16 << 20;

/// The opening bytes of a file, or none if it cannot be read.
pub(crate) fn head(path: &Path) -> Vec<u8> {
    read(path, HEAD_SIZE)
}

/// The bytes of a text file, or none if it cannot be read.
pub(crate) fn contents(path: &Path) -> Vec<u8> {
    read(path, LARGEST_TEXT)
}

/// A pipe is not opened: that would wait.
fn read(path: &Path, most: u64) -> Vec<u8> {
    let mut bytes = Vec::new();
    if path.is_file() {
        let _ = File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes));
    }
    bytes
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|own| extensions.iter().any(|other| own.eq_ignore_ascii_case(other)))
}

/// The one system that a program is for, if it is for only one.
pub(crate) fn system_of(path: &Path) -> Option<&'static str> {
    let head = head(path);
    let by_magic = MAGIC_NUMBERS.iter().find(|(magic, _)| head.starts_with(magic));
    let by_name = has_extension(path, &WINDOWS_EXTENSIONS).then_some("Windows");
    by_magic.map(|&(_, system)| system).or(by_name)
}

/// Whether a file holds machine code for Linux or macOS.
pub(crate) fn is_machine_code(path: &Path) -> bool {
    system_of(path).is_some_and(|system| system != "Windows")
}

/// Whether a program is for another system than this.
pub(crate) fn is_foreign(path: &Path) -> bool {
    match system_of(path) {
        Some("Windows") => !cfg!(windows),
        Some("macOS") => !cfg!(target_os = "macos"),
        Some(_) => cfg!(any(windows, target_os = "macos")),
        None => cfg!(windows) && is_script(path),
    }
}

pub(crate) fn is_script(path: &Path) -> bool {
    let head = head(path);
    head.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&head).starts_with(b"#!")
        || has_extension(path, &["bat", "cmd"])
}

pub(crate) fn is_shared_library(path: &Path) -> bool {
    has_extension(path, &["dll", "so", "dylib"])
}

/// Whether a file is a program for some system, whatever its permissions say. On a drive of
/// Windows, they say so of every file.
pub(crate) fn is_program(path: &Path) -> bool {
    // A Java class opens as one kind of executable does.
    let is_part = has_extension(path, &["o", "class"]) || is_shared_library(path);
    is_script(path) || has_extension(path, &["jar"]) || (system_of(path).is_some() && !is_part)
}

/// Whether this system would try to start a file.
pub(crate) fn may_execute(path: &Path) -> bool {
    #[cfg(unix)]
    let is_allowed = |file: fs::Metadata| {
        std::os::unix::fs::PermissionsExt::mode(&file.permissions()) & 0o111 != 0
    };
    #[cfg(not(unix))]
    let is_allowed = |_: fs::Metadata| has_extension(path, &WINDOWS_EXTENSIONS);
    path.is_file() && path.metadata().is_ok_and(is_allowed)
}
