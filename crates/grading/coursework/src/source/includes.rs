//! Follows the `#include` lines of C and C++ to the student's own files.

use std::path::{Component, Path, PathBuf};

use super::tokens::{read, tokens};
use crate::files;

/// All that some sources include, directly or not.
#[derive(Debug, Default)]
pub(crate) struct Includes {
    pub(crate) files: Vec<PathBuf>,
    /// Where the compiler must look for those that do not lie beside the file that names them.
    pub(crate) search: Vec<PathBuf>,
    /// The folders that names such as `../a/b.h` climb to.
    pub(crate) climbed: Vec<PathBuf>,
    /// Each file that is named as only Windows finds it, after the path where it is looked for.
    pub(crate) aliases: Vec<(PathBuf, PathBuf)>,
}

impl Includes {
    /// A file that is not where its name says is looked for in `pool`.
    pub(super) fn of(units: &[PathBuf], pool: &[PathBuf]) -> Self {
        let (mut includes, mut pending) = (Self::default(), units.to_vec());
        while let Some(file) = pending.pop() {
            for name in names(&read(&file)) {
                if let Some(included) = includes.find(&name, &file, pool)
                    && !includes.files.contains(&included)
                {
                    includes.files.push(included.clone());
                    pending.push(included);
                }
            }
        }
        includes.files.sort();
        includes
    }

    fn find(&mut self, name: &Name, from: &Path, pool: &[PathBuf]) -> Option<PathBuf> {
        let folder = files::folder_of(from);
        let beside = files::normal(&folder.join(&name.path));
        if name.is_quoted && beside.is_file() {
            let climbs = name.path.components().filter(|&part| part == Component::ParentDir);
            self.climbed.extend(folder.ancestors().nth(climbs.count()).map(Path::to_owned));
            return Some(beside);
        }
        if let Some(found) = self.search_for(name, from, pool) {
            return Some(found);
        }
        // Windows takes a backslash for a slash, and cares nothing for case.
        let spelling = |path: &Path| path.to_string_lossy().to_lowercase().replace('\\', "/");
        let wanted = format!("/{}", spelling(&name.path).trim_start_matches(['.', '/']));
        let matches =
            pool.iter().filter(|file| name.is_quoted && spelling(file).ends_with(&wanted));
        let found = files::nearest(from, matches)?;
        self.aliases.push((beside, found.clone()));
        Some(found.clone())
    }

    fn search_for(&mut self, name: &Name, from: &Path, pool: &[PathBuf]) -> Option<PathBuf> {
        // `<queue>` must not be taken for a program that happens to be called so.
        name.path.extension()?;
        let found = files::nearest(from, pool.iter().filter(|file| file.ends_with(&name.path)))?;
        let search = found.ancestors().nth(name.path.components().count())?.to_owned();
        if !self.search.contains(&search) {
            self.search.push(search);
        }
        Some(found.clone())
    }
}

/// The files of an `include` folder beside `source`, or beside its folder.
pub(super) fn usual_headers(source: &Path) -> Vec<PathBuf> {
    let folders = source.ancestors().skip(1).take(2).map(|folder| folder.join("include"));
    folders.flat_map(|folder| files::entries(&folder, usize::MAX).unwrap_or_default()).collect()
}

/// What an `#include` names.
struct Name {
    path: PathBuf,
    is_quoted: bool,
}

/// An absolute path needs no help from us.
fn names(code: &str) -> Vec<Name> {
    let tokens = tokens(code);
    let name = |index: usize| match &tokens[index..] {
        ["#", "include", "<", rest @ ..] => {
            let path: String = rest.iter().copied().take_while(|&token| token != ">").collect();
            Some(Name { path: path.into(), is_quoted: false })
        }
        ["#", "include", quoted, ..] => Some(Name {
            path: quoted.strip_prefix('"')?.strip_suffix('"')?.into(),
            is_quoted: true,
        }),
        _ => None,
    };
    (0..tokens.len()).filter_map(name).filter(|name| name.path.is_relative()).collect()
}
