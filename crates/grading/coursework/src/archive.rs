//! Unpacks zips. No name in one leads out of the folder that it goes to, and no link is made.

use std::fs::{self, File};
use std::io::{self, BufReader, ErrorKind, Read};
use std::path::{Path, PathBuf};

use zip::ZipArchive;
use zip::result::ZipError;

use crate::{files, text};

/// Those that cannot be unpacked here, and are only named.
const OTHER_ARCHIVES: [&str; 9] = ["rar", "7z", "tar", "gz", "tgz", "bz2", "xz", "zst", "zipx"];
/// In bytes.
const LONGEST_NAME: usize = 255;
const WINDOWS_DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];

/// Why a zip was not unpacked.
#[derive(Debug, thiserror::Error)]
pub enum ArchiveError {
    /// It is past the limit on size, which is given in bytes.
    #[error("it unpacks to more than {} MB", .0 >> 20)]
    TooLarge(u64),
    /// It is past this limit on files.
    #[error("it holds more than {0} files")]
    TooManyFiles(usize),
    /// It is encrypted.
    #[error("it needs a password")]
    Locked,
    /// It is compressed by the method with this number, which is none of the usual ones.
    #[error("it is compressed with {}, which ourc cannot unpack; unpack it yourself", method_name(*.0))]
    Method(u16),
    /// It cannot be read as a zip, for this reason.
    #[error("it is damaged, or no zip that ourc can read ({0})")]
    Damaged(String),
    /// This machine could not take its files.
    #[error("cannot write to the temporary folder")]
    Disk(#[source] io::Error),
}

impl From<ZipError> for ArchiveError {
    fn from(error: ZipError) -> Self {
        match error {
            ZipError::CompressionMethodNotSupported(method) => Self::Method(method),
            error => Self::Damaged(error.to_string()),
        }
    }
}

/// 7-Zip and WinZip offer these.
fn method_name(method: u16) -> String {
    match method {
        12 => "BZip2".into(),
        14 => "LZMA".into(),
        93 => "Zstandard".into(),
        95 => "XZ".into(),
        98 => "PPMd".into(),
        _ => format!("method {method}"),
    }
}

/// How much may be unpacked, and how much has been.
pub(crate) struct Allowance {
    most_bytes: u64,
    most_files: usize,
    bytes: u64,
    files: usize,
}

impl Allowance {
    /// For all of one student's zips together.
    pub(crate) fn of_student() -> Self {
        Self { most_bytes: 256 << 20, most_files: 10_000, bytes: 0, files: 0 }
    }

    pub(crate) fn of_class() -> Self {
        Self { most_bytes: 4 << 30, most_files: 500_000, bytes: 0, files: 0 }
    }

    /// Takes `members` out of it, if they fit.
    pub(crate) fn spend(&mut self, members: &[Member]) -> Result<(), ArchiveError> {
        let bytes = members.iter().filter_map(|it| it.size).fold(self.bytes, u64::saturating_add);
        let files = self.files + members.len();
        if bytes > self.most_bytes {
            return Err(ArchiveError::TooLarge(self.most_bytes));
        }
        if files > self.most_files {
            return Err(ArchiveError::TooManyFiles(self.most_files));
        }
        (self.bytes, self.files) = (bytes, files);
        Ok(())
    }
}

/// A file or a folder in a zip.
pub(crate) struct Member {
    /// Relative, and made of plain names only.
    pub(crate) path: PathBuf,
    /// What the zip claims, and is held to. A folder has none.
    pub(crate) size: Option<u64>,
    index: usize,
}

pub(crate) struct Zip(ZipArchive<BufReader<File>>);

impl Zip {
    pub(crate) fn open(path: &Path) -> Result<Self, ArchiveError> {
        let file = File::open(path).map_err(|error| ArchiveError::Damaged(error.to_string()))?;
        Ok(Self(ZipArchive::new(BufReader::new(file))?))
    }

    /// Of a link, or of what is hidden or litter, only the folder that holds it is listed.
    pub(crate) fn members(&self) -> Result<Vec<Member>, ArchiveError> {
        let mut members: Vec<Member> = Vec::new();
        for index in 0..self.0.len() {
            let entry = self.0.by_index_data(index)?;
            // The second byte of a Big5 character may be a backslash, so decoding comes first.
            let name = text::decode_name(entry.name_raw());
            let mut parts: Vec<_> = name.split(['/', '\\']).collect();
            parts.retain(|part| !["", ".", ".."].contains(part));
            let link = entry.is_symlink().then(|| parts.len().saturating_sub(1));
            let cut = parts.iter().position(|part| files::is_litter(part.as_ref())).or(link);
            parts.truncate(cut.unwrap_or(usize::MAX));
            let path: PathBuf = parts.into_iter().map(plain_name).collect();
            let is_file = cut.is_none() && !name.ends_with(['/', '\\']);
            let is_known = !is_file && members.last().is_some_and(|it| it.path.starts_with(&path));
            if path != Path::new("") && !is_known {
                members.push(Member { path, size: is_file.then(|| entry.size()), index });
            }
        }
        Ok(members)
    }

    pub(crate) fn unpack(&mut self, members: &[Member], into: &Path) -> Result<(), ArchiveError> {
        for member in members {
            let path = into.join(&member.path);
            let Some(size) = member.size else {
                fs::create_dir_all(path).map_err(refusal)?;
                continue;
            };
            let bytes = self.contents(member.index, size)?;
            fs::create_dir_all(files::folder_of(&path)).map_err(refusal)?;
            fs::write(path, bytes).map_err(refusal)?;
        }
        Ok(())
    }

    /// The file called `name`, if it is there and no larger than `most`.
    pub(crate) fn read(&mut self, name: &str, most: u64) -> Option<Vec<u8>> {
        self.contents(self.0.index_for_name(name)?, most).ok()
    }

    fn contents(&mut self, index: usize, most: u64) -> Result<Vec<u8>, ArchiveError> {
        if self.0.by_index_data(index)?.encrypted() {
            return Err(ArchiveError::Locked);
        }
        let mut bytes = Vec::new();
        let read = self.0.by_index(index)?.take(most.saturating_add(1)).read_to_end(&mut bytes);
        read.map_err(|error| match error.downcast::<ZipError>() {
            Ok(error) => error.into(),
            Err(error) => ArchiveError::Damaged(error.to_string()),
        })?;
        if bytes.len() as u64 > most {
            return Err(ArchiveError::Damaged("a file is larger than it claims".into()));
        }
        Ok(bytes)
    }
}

pub(crate) fn is_zip(path: &Path) -> bool {
    files::has_extension(path, &["zip"]) && path.is_file()
}

pub(crate) fn is_other_archive(path: &Path) -> bool {
    files::has_extension(path, &OTHER_ARCHIVES) && path.is_file()
}

/// A path that is too long, or is a file's and a folder's at once, is the zip's fault.
fn refusal(error: io::Error) -> ArchiveError {
    use ErrorKind::{AlreadyExists, InvalidFilename, IsADirectory, NotADirectory};
    match error.kind() {
        AlreadyExists | InvalidFilename | IsADirectory | NotADirectory => {
            ArchiveError::Damaged(error.to_string())
        }
        _ => ArchiveError::Disk(error),
    }
}

/// A name that this system takes for a file's, and not for a drive, a stream or a device.
fn plain_name(name: &str) -> String {
    let is_special = |c: char| c.is_control() || (cfg!(windows) && r#"<>:"|?*"#.contains(c));
    let spell = |c: char| if is_special(c) { format!("%{:02X}", u32::from(c)) } else { c.into() };
    let mut name: String = name.chars().map(spell).collect();
    if name.len() > LONGEST_NAME {
        // The student's name is at its start, and the extension at its end.
        let end = name.split_off(name.ceil_char_boundary(name.len() - LONGEST_NAME / 4));
        name.truncate(name.floor_char_boundary(LONGEST_NAME / 2));
        name = format!("{name}~{end}");
    }
    if !cfg!(windows) {
        return name;
    }
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_lowercase();
    let is_device = WINDOWS_DEVICES.contains(&stem.trim_end_matches(char::is_numeric));
    let before = if is_device { "_" } else { "" };
    // Windows would drop a last dot or space.
    let after = if name.ends_with(['.', ' ']) { "_" } else { "" };
    format!("{before}{name}{after}")
}
