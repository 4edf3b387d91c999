//! Finds the real cause when the system will not start a file.
//!
//! The system's own words mislead: a script with a CRLF `#!` line is "not found", and a source is
//! "permission denied".

use std::io;
use std::path::{Path, PathBuf};

use crate::files::{self, find_command};
use crate::source::Language;

/// Whether the system can start `path` through its `#!` line.
pub(crate) fn is_sound_script(path: &Path) -> bool {
    files::may_execute(path) && files::head(path).starts_with(b"#!") && script_fault(path).is_none()
}

/// Why starting `path` gave `error`, and what to do about it.
pub(super) fn cause(path: &Path, error: &io::Error) -> String {
    let name = path.display().to_string();
    if !path.is_file() {
        return absence(path).unwrap_or_else(|| error.to_string());
    }
    if !files::is_program(path) {
        let script = if cfg!(unix) { "; a script needs a #! line" } else { "" };
        format!("it is no executable, and no source that ends in .cpp, .c, .java or .py{script}")
    } else if files::is_foreign(path) {
        let system = files::system_of(path).unwrap_or("Linux or macOS");
        format!("it is a program for {system}; grade its source instead")
    } else if cfg!(unix) && !name.contains('/') {
        format!("it is not on the PATH; did you mean ./{name}?")
    } else if error.kind() == io::ErrorKind::PermissionDenied && !files::may_execute(path) {
        "it is not marked as executable; run `chmod +x` on it".into()
    } else {
        script_fault(path).unwrap_or_else(|| error.to_string())
    }
}

/// What may have been meant by a name that is no file.
fn absence(path: &Path) -> Option<String> {
    let name = path.to_string_lossy();
    if let Some((first, _)) = name.trim().split_once(char::is_whitespace)
        && find_command(first.as_ref()).is_some()
    {
        return Some(format!("the quotes make it one name; leave them out: ourc grade -- {name}"));
    }
    let siblings = files::entries(files::folder_of(path), 1).ok()?;
    let is_meant = |file: &&PathBuf| {
        let stems = file.file_stem().zip(path.file_stem());
        Language::of(file).is_some() && stems.is_some_and(|(a, b)| a.eq_ignore_ascii_case(b))
    };
    let meant = path.with_file_name(siblings.iter().find(is_meant)?.file_name()?);
    Some(format!("there is no such file; did you mean {}?", meant.display()))
}

/// What is wrong with the `#!` line of `path`, if it has one.
pub(super) fn script_fault(path: &Path) -> Option<String> {
    let head = files::head(path);
    if head.starts_with("\u{feff}#!".as_bytes()) {
        return Some("a byte-order mark hides its #! line; save it without one".into());
    }
    let line = head.strip_prefix(b"#!")?.split(|&byte| byte == b'\n').next()?;
    if line.ends_with(b"\r") {
        return Some(
            "its #! line ends with CRLF, as saved on Windows; save it with LF line ends".into(),
        );
    }
    let mut words = str::from_utf8(line).ok()?.split_whitespace();
    let first = words.next()?;
    let through_env = words
        .next()
        .filter(|word| first.ends_with("/env") && !word.starts_with('-') && !word.contains('='));
    let interpreter = through_env.unwrap_or(first);
    let is_missing = find_command(interpreter.as_ref()).is_none();
    is_missing.then(|| format!("its #! line names {interpreter}, which is not installed"))
}
