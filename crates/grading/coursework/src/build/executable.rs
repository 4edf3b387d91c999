//! Readies a program that was handed in ready-made: an executable, a script or a jar.

use std::path::Path;

use ourc_process::{Folder, Program};

use super::java;
use super::site::Site;
use crate::error::BuildError;
use crate::{files, jar};

/// A download has lost its permissions, and the original is not ours to change, so a copy is run.
pub(super) fn ready(path: &Path, site: &Site<'_>) -> Result<Program, BuildError> {
    if jar::is_jar(path) {
        return java::ready_jar(path, site);
    }
    let (home, copy) = (files::folder_of(path), site.folder()?);
    let is_script = files::is_script(path);
    // A script may need any file beside it, and an executable its libraries.
    let is_needed = |file: &Path| is_script || file == path || files::is_shared_library(file);
    for file in site.tree.files.iter().filter(|file| is_needed(file)) {
        if let Ok(place) = file.strip_prefix(home) {
            files::copy(file, &copy.join(place))?;
        }
    }
    let name = path.file_name().unwrap_or_default();
    if is_script {
        return Ok(Program { folder: Folder::CopyOf(copy), ..site.program(name.as_ref()) });
    }
    Ok(site.program(&copy.join(name)))
}
