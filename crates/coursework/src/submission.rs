//! What is handed in for grading, and how it becomes a program that runs.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::Duration;

use ourc_process::{Interrupt, Program};
use tempfile::TempDir;

use crate::build::{self, Site};
use crate::error::BuildError;
use crate::project::{Inventory, Project, Tree};
use crate::source::{self, Language, Sources};
use crate::trial::{Slip, Tried};
use crate::{archive, files, jar};

/// One interpreter: sources, a folder or a zip that holds them, an executable, or a command.
#[derive(Clone, Debug)]
pub struct Submission {
    path: PathBuf,
    /// The other sources that were named with it.
    companions: Vec<PathBuf>,
    arguments: Vec<OsString>,
    /// `None` for what a user has named on the command line.
    hand_in: Option<HandIn>,
    /// Those at the top of its class.
    class_jars: Vec<PathBuf>,
}

/// How a submission lies in its class.
#[derive(Clone, Debug)]
pub(crate) enum HandIn {
    /// As one file or folder.
    Whole,
    /// As several, each with the name that the student gave it.
    Pieces(Vec<(PathBuf, String)>),
    /// It is past the limits of what is unpacked, as this says.
    TooLarge(String),
    /// Its part of the class's zip is damaged, as this says.
    Damaged(String),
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
    _workspace: TempDir,
}

impl Submission {
    /// Takes the words of a command line. Those that are not further sources go to the program.
    pub fn from_words(first: &OsStr, rest: &[OsString]) -> Self {
        let language =
            Language::of(first.as_ref()).filter(|&language| language != Language::Python);
        let is_companion = |word: &&OsString| {
            let languages = language.zip(Language::of(word.as_ref()));
            languages.is_some_and(|(a, b)| a.links_with(b))
                || (language.is_some() && source::is_header(word.as_ref()))
        };
        let (companions, arguments) = rest.split_at(rest.iter().take_while(is_companion).count());
        let companions = companions.iter().map(PathBuf::from).filter(|it| !source::is_header(it));
        Self {
            path: first.into(),
            companions: companions.collect(),
            arguments: arguments.into(),
            hand_in: None,
            class_jars: Vec::new(),
        }
    }

    pub(crate) fn in_class(path: &Path, hand_in: HandIn, jars: &[PathBuf]) -> Self {
        let alone = Self::from_words(path.as_os_str(), &[]);
        Self { hand_in: Some(hand_in), class_jars: jars.into(), ..alone }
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
            let Tried { program, slips } = self.build_with(&base, &mut inventory)?;
            Ok(Built { program, slips, _workspace: workspace })
        });
        Build { inventory, result }
    }

    /// The files whose saving can change the program. One may be missing for the moment.
    pub fn watched_files(&self) -> Vec<PathBuf> {
        if self.is_folder() {
            let mut all = files::all_in(&self.path).unwrap_or_default();
            all.retain(|file| {
                source::is_source(file)
                    || source::is_header(file)
                    || files::is_program(file)
                    || archive::is_zip(file)
            });
            return all;
        }
        let program = files::find_command(self.path.as_os_str()).unwrap_or(self.path.clone());
        let arguments = self.arguments.iter().map(PathBuf::from).filter(|path| path.is_file());
        let named: Vec<_> =
            [program].into_iter().chain(self.companions.clone()).chain(arguments).collect();
        let used = named.iter().flat_map(|file| source::used_by(file));
        used.chain(named.iter().cloned()).collect()
    }

    /// `java Main` still means the command where there is a folder called `java`.
    fn is_folder(&self) -> bool {
        self.path.is_dir() && files::find_command(self.path.as_os_str()).is_none()
    }

    fn build_with(&self, base: &Program, inventory: &mut Inventory) -> Result<Tried, BuildError> {
        let name = match self.hand_in {
            Some(_) => files::name(&self.path),
            None => self.path.to_string_lossy().into_owned(),
        };
        let (tree, project) = self.project(&name, &base.scratch)?;
        let jars = self.jars(project.as_ref());
        let site = Site { name: &name, tree: &tree, jars: &jars, arguments: &self.arguments, base };
        match project {
            Some(Project::Sources(sets)) => {
                let (sources, tried) = build::sources(&sets, &site);
                *inventory = Inventory::new(&sources.files().collect::<Vec<_>>(), &tree);
                tried
            }
            Some(Project::Executable(path)) => {
                *inventory = Inventory::new(&[&path], &tree);
                build::executable(&path, &site)
            }
            None => build::command(&self.path, &site),
        }
    }

    /// Its files, and the program among them. A command has none.
    fn project(&self, name: &str, workspace: &Path) -> Result<(Tree, Option<Project>), BuildError> {
        let language = Language::of(&self.path).filter(|_| self.path.is_file());
        let place = match (&self.hand_in, language) {
            (Some(HandIn::TooLarge(cause)), _) => return Err(BuildError::start(name, cause)),
            (Some(HandIn::Damaged(cause)), _) => {
                return Err(BuildError::unreadable("its part of the class's zip", cause));
            }
            (Some(HandIn::Pieces(pieces)), _) => put_together(pieces, workspace)?,
            (Some(HandIn::Whole), Some(language)) => {
                let start = vec![files::normal(&self.path)];
                // The Java files beside it are other students'.
                let sources = Sources::new(language, start, &[]);
                let tree = Tree::empty(files::folder_of(&self.path));
                return Ok((tree, Some(Project::Sources(vec![sources]))));
            }
            (None, Some(language)) => {
                let mut named = [std::slice::from_ref(&self.path), &self.companions].concat();
                // `*.java` names them in the order of the alphabet.
                named.sort_by_cached_key(|file| !source::has_main(file));
                let sources = Sources::named(Language::of(&named[0]).unwrap_or(language), &named);
                return Ok((Tree::empty(".".as_ref()), Some(Project::Sources(vec![sources]))));
            }
            (None, None) if !self.is_folder() && !is_archive(&self.path) => {
                return Ok((Tree::empty(".".as_ref()), None));
            }
            (Some(HandIn::Whole) | None, None) => self.path.clone(),
        };
        let mut tree = Tree::of(&place).map_err(|error| BuildError::unreadable(name, error))?;
        let project = Project::find(&mut tree, name, workspace)?;
        Ok((tree, Some(project)))
    }

    /// The jars outside the submission that may be meant for it. For one that a user has named,
    /// those lie beside it, at the top of its packages or its project, or in the current folder.
    fn jars(&self, project: Option<&Project>) -> Vec<PathBuf> {
        if self.hand_in.is_some() {
            return self.class_jars.clone();
        }
        let mut folders =
            vec![files::normal(files::folder_of(&self.path)), files::normal(".".as_ref())];
        match project {
            Some(Project::Sources(sets)) if sets[0].language != Language::Java => {
                return Vec::new();
            }
            Some(Project::Sources(_)) if source::is_source(&self.path) => {
                folders.extend(source::java_homes(&files::normal(&self.path)));
            }
            _ => {}
        }
        let folders = folders.into_iter().flat_map(|folder| [folder.join("lib"), folder]);
        let files = folders.flat_map(|folder| files::entries(&folder, 1).unwrap_or_default());
        let mut jars: Vec<_> = files.filter(|file| jar::is_jar(file)).collect();
        jars.sort();
        jars.dedup();
        jars
    }
}

fn is_archive(path: &Path) -> bool {
    archive::is_zip(path) || (path.is_file() && archive::is_other_archive(path))
}

/// Copies Moodle's pieces into one folder, under the names by which they refer to each other.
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
