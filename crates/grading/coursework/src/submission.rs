//! What is handed in for grading, and how it becomes a program that runs.

mod hand_in;
mod named;

use std::cell::RefCell;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::time::Duration;

use ourc_process::{Interrupt, Program, TemporaryFolder};

pub(crate) use self::hand_in::HandIn;
use self::named::Named;
use crate::build::{self, Site};
use crate::error::BuildError;
use crate::files;
use crate::project::{Inventory, Project};
use crate::trial::{Slip, Tried};

/// One interpreter: sources, a folder or a zip that holds them, an executable, or a command.
#[derive(Clone, Debug)]
pub struct Submission {
    path: PathBuf,
    origin: Origin,
}

#[derive(Clone, Debug)]
enum Origin {
    CommandLine(Named),
    /// With the jars at the top of the class.
    Class(HandIn, Vec<PathBuf>),
}

/// What came of building a submission.
#[derive(Debug)]
pub struct Build {
    /// Which files went into it, also if they did not compile.
    pub inventory: Inventory,
    /// The program, or why there is none.
    pub result: Result<Built, BuildError>,
}

/// A submission that is ready to run.
#[derive(Debug)]
pub struct Built {
    /// It lasts as long as this value.
    pub program: Program,
    /// What its trial and its source showed.
    pub slips: Vec<Slip>,
    _workspace: TemporaryFolder,
}

impl Submission {
    /// Takes the words of a command line. Those that are not further sources go to the program.
    pub fn from_words(first: &OsStr, rest: &[OsString]) -> Self {
        Self { path: first.into(), origin: Origin::CommandLine(Named::new(first, rest)) }
    }

    pub(crate) fn in_class(path: &Path, hand_in: HandIn, jars: &[PathBuf]) -> Self {
        Self { path: path.into(), origin: Origin::Class(hand_in, jars.into()) }
    }

    /// The name of its file or folder.
    pub fn file_name(&self) -> &OsStr {
        self.path.file_name().unwrap_or(self.path.as_os_str())
    }

    /// Compiles it if that is needed, and tries it. `timeout` is the limit of one run.
    pub fn build(&self, timeout: Duration, interrupt: &Interrupt) -> Build {
        let mut inventory = Inventory::default();
        let result = files::temporary_folder().map_err(BuildError::from).and_then(|workspace| {
            let base = Program::new(&self.path, timeout, interrupt.clone());
            let base = Program { scratch: workspace.path().into(), ..base };
            let Tried { program, slips, .. } = self.build_with(&base, &mut inventory)?;
            Ok(Built { program, slips, _workspace: workspace })
        });
        Build { inventory, result }
    }

    /// The files whose saving can change the program. One may be missing for the moment.
    pub fn watched_files(&self) -> Vec<PathBuf> {
        match &self.origin {
            Origin::CommandLine(named) => named.watched_files(),
            Origin::Class(..) => vec![self.path.clone()],
        }
    }

    fn build_with(&self, base: &Program, inventory: &mut Inventory) -> Result<Tried, BuildError> {
        let (name, (tree, project), jars, arguments) = match &self.origin {
            Origin::CommandLine(named) => {
                let name = self.path.to_string_lossy().into_owned();
                (name, named.open(&base.scratch)?, named.jars(), &named.arguments[..])
            }
            Origin::Class(hand_in, jars) => (
                files::name(&self.path),
                hand_in.open(&self.path, &base.scratch)?,
                jars.clone(),
                &[][..],
            ),
        };
        let notes = RefCell::default();
        let site = Site { name: &name, tree: &tree, jars: &jars, arguments, base, notes: &notes };
        match project {
            Project::Sources(sets) => {
                let (sources, tried) = build::sources(&sets, &site);
                *inventory = Inventory::new(&sources.files().collect::<Vec<_>>(), &tree);
                inventory.notes.extend(notes.take());
                tried
            }
            Project::Executable(path) => {
                *inventory = Inventory::new(&[&path], &tree);
                build::executable(&path, &site)
            }
            Project::Command => build::command(&self.path, &site),
        }
    }
}
