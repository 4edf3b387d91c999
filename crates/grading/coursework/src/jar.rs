//! Looks into jars, to tell a library from a student's program.

use std::path::{Path, PathBuf};

use crate::archive::Zip;
use crate::files;

/// The package of the course's library.
pub(crate) const COURSE_PACKAGE: &str = "CYICE";
/// Where `ourc` finds a library.
pub(crate) const WHERE_TO_PUT: &str =
    "put it beside the source or at the top of the class folder, or name it in CLASSPATH";
/// The course's jar can be started too, as the client of its judge.
const COURSE_CLIENT: &str = "cal.Login";
const LARGEST_MANIFEST: u64 = 1 << 20;

/// A script may carry a jar behind it, and is started as a script.
pub(crate) fn is_jar(path: &Path) -> bool {
    files::has_extension(path, &["jar"]) && path.is_file() && !files::head(path).starts_with(b"#!")
}

/// The jars at the top of `folder`.
pub(crate) fn all_at(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    let mut jars: Vec<_> = paths.filter(|path| is_jar(path)).collect();
    jars.sort();
    jars
}

/// Whether a file is a sound jar that holds nobody's interpreter.
pub(crate) fn is_library(path: &Path) -> bool {
    is_jar(path)
        && Zip::open(path).is_ok()
        && main_class(path).is_none_or(|class| class == COURSE_CLIENT)
}

/// The class that `java -jar` would start.
pub(crate) fn main_class(jar: &Path) -> Option<String> {
    let manifest = Zip::open(jar).ok()?.read("META-INF/MANIFEST.MF", LARGEST_MANIFEST)?;
    // A long line goes on after a line end and a space.
    let manifest = String::from_utf8_lossy(&manifest).replace('\r', "").replace("\n ", "");
    manifest.lines().find_map(|line| Some(line.strip_prefix("Main-Class:")?.trim().into()))
}

pub(crate) fn has_package(jar: &Path, package: &str) -> bool {
    let folder = package.replace('.', "/");
    let members = Zip::open(jar).and_then(|zip| zip.members()).unwrap_or_default();
    members.iter().any(|member| member.path.parent() == Some(folder.as_ref()))
}
