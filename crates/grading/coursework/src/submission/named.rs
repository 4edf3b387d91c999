//! A program that a user has named on the command line. What lies around it is the user's own.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use crate::error::BuildError;
use crate::project::{Project, Tree};
use crate::source::{self, Language, Sources};
use crate::{archive, files, jar};

#[derive(Clone, Debug)]
pub(super) struct Named {
    path: PathBuf,
    /// The other sources that were named with it.
    companions: Vec<PathBuf>,
    pub(super) arguments: Vec<OsString>,
}

impl Named {
    pub(super) fn new(first: &OsStr, rest: &[OsString]) -> Self {
        let language =
            Language::of(first.as_ref()).filter(|&language| language != Language::Python);
        let is_companion = |word: &&OsString| {
            let languages = language.zip(Language::of(word.as_ref()));
            languages.is_some_and(|(a, b)| a.links_with(b))
                || (language.is_some() && source::is_header(word.as_ref()))
        };
        let (companions, arguments) = rest.split_at(rest.iter().take_while(is_companion).count());
        let companions = companions.iter().map(PathBuf::from).filter(|it| !source::is_header(it));
        Self { path: first.into(), companions: companions.collect(), arguments: arguments.into() }
    }

    /// Its files, and the program among them.
    pub(super) fn open(&self, workspace: &Path) -> Result<(Tree, Project), BuildError> {
        let path = &self.path;
        if self.is_folder() || archive::is_zip(path) || archive::is_other_archive(path) {
            return Project::find(path, &path.to_string_lossy(), workspace);
        }
        let project = match Language::of(path).filter(|_| path.is_file()) {
            Some(language) => {
                let mut named = [std::slice::from_ref(path), &self.companions].concat();
                // `*.java` names them in the order of the alphabet.
                named.sort_by_cached_key(|file| !source::has_main(file));
                Project::Sources(vec![Sources::named(language, &named)])
            }
            None => Project::Command,
        };
        Ok((Tree::empty(".".as_ref()), project))
    }

    /// The jars that may be meant for it: beside it, at the top of its packages or its project, or
    /// in the current folder, and in a `lib` there.
    pub(super) fn jars(&self) -> Vec<PathBuf> {
        let path = files::normal(&self.path);
        let mut folders = vec![files::folder_of(&path).to_owned(), files::normal(".".as_ref())];
        if Language::of(&path) == Some(Language::Java) {
            folders.extend(source::java_homes(&path));
        }
        let folders = folders.into_iter().flat_map(|folder| [folder.join("lib"), folder]);
        let mut jars: Vec<_> = folders.flat_map(|folder| jar::all_at(&folder)).collect();
        jars.sort();
        jars.dedup();
        jars
    }

    pub(super) fn watched_files(&self) -> Vec<PathBuf> {
        if self.is_folder() {
            let kinds = [source::is_source, source::is_header, files::is_program, archive::is_zip];
            let mut all = files::all_in(&self.path).unwrap_or_default();
            all.retain(|file| kinds.iter().any(|is_kind| is_kind(file)));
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
}
