//! Writes files so that a crash leaves either the old text or the new.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Puts a finished copy in the file's place.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A symbolic link stays, and what it points to changes.
    let path = fs::canonicalize(path)?;
    check_writable(&path)?;
    let mut copy =
        tempfile::Builder::new().prefix(".ourc-fix").tempfile_in(path.parent().unwrap_or(&path))?;
    copy.write_all(bytes)?;
    // On Windows, the copy has the rights that its folder gives.
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let (old, file) = (path.metadata()?, copy.as_file());
        // Only root may give a file away, and anyone else may still be in its group.
        let _ = fchown(file, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(file, None, Some(old.gid())));
        file.set_permissions(old.permissions())?;
    }
    copy.as_file().sync_all()?;
    copy.persist(&path).map(drop).map_err(|error| error.error)
}

/// A file that may not be written is not replaced either.
pub(crate) fn check_writable(path: &Path) -> io::Result<()> {
    OpenOptions::new().write(true).open(path).map(drop)
}

/// Writes `bytes` to a new file beside `path`, named like it with `.orig` or `.2.orig` and so on.
pub(crate) fn copy_beside(path: &Path, bytes: &[u8]) -> io::Result<PathBuf> {
    let mut number = 1;
    loop {
        let ending = if number == 1 { "orig".to_owned() } else { format!("{number}.orig") };
        let copy = path.with_added_extension(ending);
        match create(&copy, bytes) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
            created => return created.map(|()| copy),
        }
    }
}

/// Writes a file that does not exist yet, which only its owner may read.
pub(super) fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.write(true).create_new(true).open(path)?;
    file.write_all(bytes)?;
    file.sync_all()
}
