//! Lists all that lies at the top of a class, which may be zipped, or wrapped in a folder.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use ourc_process::TemporaryFolder;

use super::label::Label;
use crate::archive::{self, Allowance, ArchiveError, Member, Zip};
use crate::files;

/// So many folders or zips may lie around a download.
const DEEPEST: usize = 3;

/// Why a class could not be loaded.
#[derive(Debug, thiserror::Error)]
pub enum ClassError {
    /// A folder could not be read.
    #[error("cannot read {}", .0.display())]
    Read(PathBuf, #[source] io::Error),
    /// A zip of the whole class could not be unpacked.
    #[error("cannot unpack {}", .0.display())]
    Archive(PathBuf, #[source] ArchiveError),
    /// It is an archive of another kind.
    #[error("cannot unpack {}, which is no zip; unpack it, and name the folder", .0.display())]
    OtherArchive(PathBuf),
}

/// The files and folders at the top of a class.
#[derive(Debug, Default)]
pub(super) struct Gathered {
    pub(super) paths: Vec<PathBuf>,
    /// Why some were not unpacked. An empty folder stands in the place of each.
    pub(super) faults: BTreeMap<PathBuf, ArchiveError>,
    /// What was unpacked lasts as long as these.
    pub(super) folders: Vec<TemporaryFolder>,
}

impl Gathered {
    /// `except` has the canonical paths of what is to be left out.
    pub(super) fn of(class: &Path, except: &[PathBuf]) -> Result<Self, ClassError> {
        if archive::is_other_archive(class) {
            return Err(ClassError::OtherArchive(class.into()));
        }
        let mut gathered = Self::default();
        gathered.add(class, except, DEEPEST).map(|()| gathered)
    }

    fn add(&mut self, class: &Path, except: &[PathBuf], depth: usize) -> Result<(), ClassError> {
        let (folder, wrapper) = if archive::is_zip(class) {
            self.unpack(class).map_err(|error| ClassError::Archive(class.into(), error))?
        } else {
            (class.into(), None)
        };
        let paths = files::entries(&folder, 1).map_err(|it| ClassError::Read(class.into(), it))?;
        for path in paths {
            if path.canonicalize().is_ok_and(|path| except.contains(&path)) {
                continue;
            }
            if depth > 0 && (wrapper.as_ref() == Some(&path) || is_download(&path)) {
                self.add(&path, except, depth - 1)?;
            } else {
                self.paths.push(path);
            }
        }
        Ok(())
    }

    /// Each student's part is unpacked by itself, so that a bad one spoils no other. Returns the
    /// folder, and the one inside it that holds all, if there is such.
    fn unpack(&mut self, class: &Path) -> Result<(PathBuf, Option<PathBuf>), ArchiveError> {
        let mut zip = Zip::open(class)?;
        let members = zip.members()?;
        let wrapper = wrapper(&members);
        let mut parts: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for member in members {
            parts.entry(owner(&member.path, wrapper.as_deref())).or_default().push(member);
        }
        let folder = files::temporary_folder().map_err(ArchiveError::Disk)?;
        let root = folder.path().to_owned();
        self.folders.push(folder);
        let mut allowance = Allowance::of_class();
        for (owner, members) in parts {
            let mut unpacked = Allowance::of_student().spend(&members);
            if unpacked.is_ok() {
                allowance.spend(&members)?;
                unpacked = zip.unpack(&members, &root);
            }
            match unpacked {
                Ok(()) => {}
                Err(error @ (ArchiveError::Disk(_) | ArchiveError::Locked)) => return Err(error),
                Err(fault) => self.set_aside(root.join(owner), fault)?,
            }
        }
        Ok((root.clone(), wrapper.map(|wrapper| root.join(wrapper))))
    }

    fn set_aside(&mut self, path: PathBuf, fault: ArchiveError) -> Result<(), ArchiveError> {
        if !path.exists() {
            // If even this name cannot be made, the student would go without a row.
            fs::create_dir_all(&path).map_err(|it| ArchiveError::Damaged(it.to_string()))?;
        }
        self.faults.insert(path, fault);
        Ok(())
    }
}

/// Whether a file's name is that of an assistant's notes or marks.
pub(super) fn is_assistants(path: &Path) -> bool {
    files::has_extension(path, &["csv", "xls", "xlsx", "ods"])
        || path.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("readme"))
}

/// The one folder at the top of a zip, as zipping a class's folder makes it. Jars and papers of the
/// assistant's may lie beside it.
fn wrapper(members: &[Member]) -> Option<PathBuf> {
    let is_loose = |member: &Member| member.size.is_some() && member.path.iter().count() == 1;
    let may_lie_beside = |path: &Path| files::has_extension(path, &["jar"]) || is_assistants(path);
    let others = || members.iter().filter(|it| !(is_loose(it) && may_lie_beside(&it.path)));
    let mut tops: BTreeSet<_> = others().filter_map(|member| member.path.iter().next()).collect();
    let top = PathBuf::from(tops.pop_first()?);
    (tops.is_empty() && !others().any(is_loose) && !Label::is_moodles(&top)).then_some(top)
}

/// The start of `path` that names one student's file or folder.
fn owner(path: &Path, wrapper: Option<&Path>) -> PathBuf {
    let labelled = path.iter().position(|name| Label::is_moodles(name.as_ref()));
    let is_wrapped = wrapper.is_some_and(|wrapper| path.starts_with(wrapper));
    path.iter().take(1 + labelled.unwrap_or(is_wrapped.into())).collect()
}

/// Whether a folder or a zip is a download of Moodle's or Canvas's, and not one student's.
fn is_download(path: &Path) -> bool {
    if Label::of(path).is_some() {
        return false;
    }
    let inside: Vec<PathBuf> = if archive::is_zip(path) {
        let members = Zip::open(path).and_then(|zip| zip.members()).unwrap_or_default();
        members.iter().flat_map(|member| member.path.iter().take(2)).map(PathBuf::from).collect()
    } else {
        files::entries(path, 2).unwrap_or_default()
    };
    // A student's own `backup_12_24_main.cpp` has the form of Canvas's names, so more must agree.
    let labels: Vec<_> = inside.iter().filter_map(|path| Label::of(path)).collect();
    let is_canvas = 2 * labels.len() > inside.len()
        && labels.iter().any(|label| label.student != labels[0].student);
    is_canvas || inside.iter().any(|path| Label::is_moodles(path))
}
