//! The file that keeps one dialect's entries. The prompt works without it.
//!
//! Its first line is `#V2`. Each later one is an entry, in which `\n` stands for a line's end and
//! `\\` for a backslash. A damaged line is passed over, and stays in the file.

use std::fs::{File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::Result;
use ourc_console::Console;
use ourc_dialect::Dialect;
use ourc_source::Printable;

use crate::data;

pub(super) const CAPACITY: usize = 10_000;
const HEADER: &[u8] = b"#V2";

pub(super) struct HistoryFile {
    path: Option<PathBuf>,
}

/// A control character would act on the terminal when its entry is recalled.
pub(super) fn is_worth_keeping(entry: &str) -> bool {
    !entry.trim().is_empty() && !entry.contains(|c: char| c.is_control() && !"\n\t".contains(c))
}

impl HistoryFile {
    pub(super) fn of(dialect: Dialect, is_wanted: bool) -> Self {
        let folder = data::folder().filter(|_| is_wanted);
        Self { path: folder.map(|folder| folder.join(format!("history-{dialect}"))) }
    }

    /// The good entries, oldest first. A file that cannot be read has none, and `append` says why.
    pub(super) fn entries(&self) -> Vec<String> {
        let file = self.path.as_ref().and_then(|path| File::open(path).ok());
        let bytes =
            file.and_then(|mut file| file.lock_shared().and_then(|()| read(&mut file)).ok());
        let lines = lines(&bytes.unwrap_or_default());
        lines
            .into_iter()
            .filter_map(|line| Some(unescape(str::from_utf8(&line).ok()?)))
            .filter(|entry| is_worth_keeping(entry))
            .collect()
    }

    pub(super) fn append(&mut self, entry: &str, console: &mut Console) -> Result<()> {
        let Some(path) = &self.path else { return Ok(()) };
        if let Err(error) = append(path, entry) {
            let path = Printable(path.as_os_str().as_encoded_bytes());
            console.eprint(&format!("note: history will not be saved: {path}: {error}\n"))?;
            self.path = None;
        }
        Ok(())
    }
}

fn append(path: &Path, entry: &str) -> io::Result<()> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    data::create_folder(path.parent().unwrap_or(path))?;
    let mut file = options.read(true).write(true).create(true).truncate(false).open(path)?;
    file.lock()?;
    let old = read(&mut file)?;
    let mut lines = lines(&old);
    lines.push(entry.replace('\\', r"\\").replace('\n', r"\n").into());
    let kept = &lines[lines.len().saturating_sub(CAPACITY)..];
    let new = [HEADER, b"\n", &kept.join(&b'\n'), b"\n"].concat();
    // Usually the entry is only added at the end, and then a failed write loses nothing.
    match new.strip_prefix(&old[..]) {
        Some(added) => file.write_all(added),
        None => io::Seek::rewind(&mut file)
            .and_then(|()| file.write_all(&new))
            .and_then(|()| file.set_len(new.len() as u64)),
    }
}

fn read(file: &mut File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes).map(|_| bytes)
}

/// The escaped entries of a file. One without the header has no escapes yet.
fn lines(bytes: &[u8]) -> Vec<Vec<u8>> {
    let mut lines = bytes
        .split(|&byte| byte == b'\n')
        .map(|line| line.strip_suffix(b"\r").unwrap_or(line))
        .peekable();
    let is_escaped = lines.next_if_eq(&HEADER).is_some();
    let escaped = |line: &[u8]| {
        if is_escaped {
            line.to_vec()
        } else {
            line.split(|&byte| byte == b'\\').collect::<Vec<_>>().join(&br"\\"[..])
        }
    };
    lines.filter(|line| !line.is_empty()).map(escaped).collect()
}

fn unescape(line: &str) -> String {
    line.split(r"\\").map(|part| part.replace(r"\n", "\n")).collect::<Vec<_>>().join("\\")
}
