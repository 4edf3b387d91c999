//! Where Java looks for classes: the student's own, the jars around them, and `CLASSPATH`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, io};

use super::site::Site;
use crate::{files, jar};

/// Its relative entries start from the folder of the build.
pub(super) struct ClassPath(Vec<PathBuf>);

impl ClassPath {
    /// A jar that is a program may be another student's or an old build, so it is taken only if it
    /// has one of the `wanted` packages. Jars are copied into `folder`, since Java cannot open every
    /// path that the system can.
    pub(super) fn new(
        own: PathBuf,
        wanted: &[&str],
        folder: &Path,
        site: &Site<'_>,
    ) -> io::Result<Self> {
        let mut entries = vec![own];
        for jar in site.tree.files.iter().chain(site.jars).filter(|file| jar::is_jar(file)) {
            if jar::is_library(jar) || wanted.iter().any(|package| jar::has_package(jar, package)) {
                let copy = PathBuf::from(format!("library-{}.jar", entries.len()));
                files::copy(jar, &folder.join(&copy))?;
                entries.push(copy);
            }
        }
        let named = env::var_os("CLASSPATH").filter(|value| !value.is_empty());
        // An empty entry means the current folder.
        let absolute = |entry| files::normal(&Path::new(".").join(entry));
        entries.extend(named.iter().flat_map(env::split_paths).map(absolute));
        Ok(Self(entries))
    }

    /// Adds those of `folders` in which a library with a `wanted` package lies unpacked.
    pub(super) fn add_unpacked(&mut self, folders: impl Iterator<Item = PathBuf>, wanted: &[&str]) {
        let has_classes = |folder: PathBuf| {
            let entries = files::entries(&folder, 1).unwrap_or_default();
            entries.iter().any(|file| files::has_extension(file, &["class"]))
        };
        self.0.extend(folders.filter(|folder| {
            wanted.iter().any(|package| has_classes(folder.join(package.replace('.', "/"))))
        }));
    }

    /// As `-cp` takes it, with `folder` before each relative entry.
    pub(super) fn below(&self, folder: &Path) -> io::Result<OsString> {
        env::join_paths(self.0.iter().map(|entry| folder.join(entry))).map_err(io::Error::other)
    }
}
