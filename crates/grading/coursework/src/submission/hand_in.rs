//! A student's submission in a class. What lies around it is other students'.

use std::fs::File;
use std::path::{Path, PathBuf};

use crate::error::BuildError;
use crate::files;
use crate::project::{Project, Tree};
use crate::source::{Language, Sources};

/// How a submission lies in its class.
#[derive(Clone, Debug)]
pub(crate) enum HandIn {
    /// As one file or folder.
    Whole,
    /// As several, each with the name that the student gave it.
    Pieces(Vec<(PathBuf, String)>),
    /// It is past the limits of what is unpacked, as this says.
    TooLarge(String),
    /// Its part of the class's zip could not be unpacked, as this says.
    NotUnpacked(String),
}

impl HandIn {
    /// Its files, and the program among them. `path` is its first file or folder.
    pub(super) fn open(
        &self,
        path: &Path,
        workspace: &Path,
    ) -> Result<(Tree, Project), BuildError> {
        let name = files::name(path);
        match self {
            Self::Whole => match Language::of(path).filter(|_| path.is_file()) {
                Some(language) => {
                    let sources = Sources::new(language, vec![files::normal(path)], &[]);
                    Ok((Tree::empty(files::folder_of(path)), Project::Sources(vec![sources])))
                }
                None => Project::find(path, &name, workspace),
            },
            Self::Pieces(pieces) => {
                Project::find(&put_together(pieces, workspace)?, &name, workspace)
            }
            Self::TooLarge(cause) => Err(BuildError::start(name, cause)),
            Self::NotUnpacked(cause) => {
                Err(BuildError::unreadable("its part of the class's zip", cause))
            }
        }
    }
}

/// Copies a student's pieces into one folder, under the names by which they refer to each other.
fn put_together(pieces: &[(PathBuf, String)], workspace: &Path) -> Result<PathBuf, BuildError> {
    let folder = files::folder_in(workspace)?;
    for (piece, name) in pieces {
        let unreadable = |error| BuildError::unreadable(files::name(piece), error);
        if piece.is_file() {
            File::open(piece).map_err(unreadable)?;
            files::copy(piece, &folder.join(if name.is_empty() { "file" } else { name }))?;
            continue;
        }
        for file in files::all_in(piece).map_err(unreadable)? {
            files::copy(&file, &folder.join(name).join(file.strip_prefix(piece).unwrap_or(&file)))?;
        }
    }
    Ok(folder)
}
