//! What is handed in for grading, and how it becomes a program that runs.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use ourc_process::{Interrupt, Program};
use ourc_source::SavedFile;
use tempfile::TempDir;

use crate::error::BuildError;
use crate::language::{self, Language};
use crate::project::{self, Project};
use crate::trial::{self, Slip};
use crate::{compile, files, java, launch};

/// One interpreter: sources, a folder that holds them, an executable, or a command.
#[derive(Clone, Debug)]
pub struct Submission {
    path: PathBuf,
    /// The other sources that were named with it.
    companions: Vec<PathBuf>,
    arguments: Vec<OsString>,
    /// Whether it is someone else's, among those of others.
    is_in_class: bool,
}

/// A submission that is ready to run.
#[derive(Debug)]
pub struct Built {
    /// It lasts as long as this value.
    pub program: Program,
    /// What a first run showed.
    pub slip: Option<Slip>,
    _workspace: Option<TempDir>,
}

impl Submission {
    /// Takes the words of a command line. Those that are not further sources go to the program.
    pub fn from_words(first: &OsStr, rest: &[OsString]) -> Self {
        let language =
            Language::of(first.as_ref()).filter(|&language| language != Language::Python);
        let is_companion = |word: &&OsString| {
            let languages = language.zip(Language::of(word.as_ref()));
            languages.is_some_and(|(a, b)| a.links_with(b))
                || (language.is_some() && language::is_header(word.as_ref()))
        };
        let (companions, arguments) = rest.split_at(rest.iter().take_while(is_companion).count());
        let companions =
            companions.iter().map(PathBuf::from).filter(|path| !language::is_header(path));
        Self {
            path: first.into(),
            companions: companions.collect(),
            arguments: arguments.into(),
            is_in_class: false,
        }
    }

    pub(crate) fn in_class(path: PathBuf) -> Self {
        Self { path, companions: Vec::new(), arguments: Vec::new(), is_in_class: true }
    }

    /// The name of its file or folder.
    pub fn file_name(&self) -> &OsStr {
        self.path.file_name().unwrap_or(self.path.as_os_str())
    }

    /// Compiles it if that is needed, and tries it once. `timeout` is the limit of one run.
    pub fn build(&self, timeout: Duration, interrupt: &Interrupt) -> Result<Built, BuildError> {
        let base = Program {
            path: self.path.clone().into(),
            arguments: Vec::new(),
            environment: Vec::new(),
            folder: None,
            timeout,
            interrupt: interrupt.clone(),
        };
        let (mut program, workspace) = match self.project()? {
            Project::Sources(sources) => {
                let workspace = workspace()?;
                (self.compile(&sources, workspace.path(), &base)?, Some(workspace))
            }
            Project::Executable(path) => self.prepare(&path, base)?,
        };
        program.arguments.extend_from_slice(&self.arguments);
        let slip = trial::run(&program, &self.path.to_string_lossy())?;
        Ok(Built { program, slip, _workspace: workspace })
    }

    /// The files whose saving can change the program. One may be missing for the moment.
    pub fn watched_files(&self) -> Vec<PathBuf> {
        let mut watched = if self.is_folder() {
            let mut all = project::own_files(&self.path).unwrap_or_default();
            all.retain(|file| {
                language::is_source(file) || language::is_header(file) || files::is_program(file)
            });
            all
        } else {
            let program = launch::find_command(self.path.as_os_str()).unwrap_or(self.path.clone());
            let arguments = self.arguments.iter().map(PathBuf::from).filter(|path| path.is_file());
            [program].into_iter().chain(self.companions.clone()).chain(arguments).collect()
        };
        let mut next = 0;
        while let Some(file) = watched.get(next) {
            let mut used = language::dependencies(file);
            used.retain(|file| !watched.contains(file));
            watched.extend(used);
            next += 1;
        }
        watched
    }

    /// `java Main` still means the command where there is a folder called `java`.
    fn is_folder(&self) -> bool {
        self.path.is_dir()
            && (self.is_in_class || launch::find_command(self.path.as_os_str()).is_none())
    }

    fn project(&self) -> Result<Project, BuildError> {
        if self.is_folder() {
            return project::find(&self.path);
        }
        let is_script = cfg!(unix) && launch::is_sound_script(&self.path);
        if !language::is_source(&self.path) || !self.path.is_file() {
            Ok(Project::Executable(self.path.clone()))
        } else if is_script {
            Ok(Project::Executable(std::path::absolute(&self.path)?))
        } else {
            Ok(Project::Sources(
                [&self.path].into_iter().chain(&self.companions).cloned().collect(),
            ))
        }
    }

    fn compile(
        &self,
        sources: &[PathBuf],
        workspace: &Path,
        base: &Program,
    ) -> Result<Program, BuildError> {
        let start = &sources[0];
        // A compiler would bury these two causes in its output.
        fs::File::open(start).map_err(|error| BuildError::start(start.display(), error))?;
        let language = Language::of(start);
        let is_utf16 = |source: &&PathBuf| SavedFile::new(&files::head(source), None).is_utf16();
        if let Some(source) =
            sources.iter().find(is_utf16).filter(|_| language != Some(Language::Java))
        {
            let cause = "it is saved as UTF-16, which compilers cannot read; save it as UTF-8";
            return Err(BuildError::start(source.display(), cause));
        }
        let program = match language {
            Some(Language::Python) => compile::python(start, workspace, base),
            Some(Language::Java) => {
                let library = (!self.is_in_class).then(|| files::folder_of(start));
                java::build(sources, library, workspace, base)
            }
            _ => compile::native(sources, workspace, base),
        };
        // The files that a class's programs write are no use to the assistant.
        Ok(Program { folder: self.is_in_class.then(|| workspace.into()), ..program? })
    }

    fn prepare(
        &self,
        path: &Path,
        base: Program,
    ) -> Result<(Program, Option<TempDir>), BuildError> {
        if files::has_extension(path, &["jar"])
            && path.is_file()
            && !files::head(path).starts_with(b"#!")
        {
            return Ok((java::run(["-jar".into(), path.into()], &base)?, None));
        }
        if !self.is_in_class && !self.is_folder() {
            let found = launch::find_command(path.as_os_str()).filter(|_| cfg!(windows));
            return Ok((Program { path: found.unwrap_or(path.into()).into(), ..base }, None));
        }
        // A wrapper script expects to run beside its files.
        let path = std::path::absolute(path)?;
        let program = Program {
            folder: Some(files::folder_of(&path).into()),
            path: path.clone().into(),
            ..base
        };
        if files::may_execute(&path) {
            return Ok((program, None));
        }
        // A download has lost its permissions, and the original is not ours to change.
        let workspace = workspace()?;
        let copy = workspace.path().join(path.file_name().unwrap_or_default());
        files::copy_as_executable(&path, &copy)
            .map_err(|error| BuildError::start(self.path.display(), error))?;
        Ok((Program { path: copy.into(), ..program }, Some(workspace)))
    }
}

fn workspace() -> std::io::Result<TempDir> {
    tempfile::Builder::new().prefix("ourc-").tempdir()
}
