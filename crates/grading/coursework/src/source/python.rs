//! Tells a program in Python from a module, and follows its imports to the student's own.

use std::path::{Path, PathBuf};

use super::tokens::read;
use crate::files;

/// `sources`, and the modules below the first one's folder that they import.
pub(super) fn with_imported(mut sources: Vec<PathBuf>) -> Vec<PathBuf> {
    let top = files::folder_of(&sources[0]).to_owned();
    let mut next = 0;
    while let Some(source) = sources.get(next).cloned() {
        for module in read(&source).lines().flat_map(modules) {
            let folder = if module.starts_with('.') { files::folder_of(&source) } else { &top };
            let file = file_of(folder, &module);
            sources.extend(file.filter(|file| !sources.contains(file)));
        }
        next += 1;
    }
    sources
}

/// Whether a module does more at its top level than define things.
pub(super) fn does_something(code: &str) -> bool {
    code.lines().any(|line| {
        let (word, rest) = line.split_at(line.find([' ', '(', ':', '=']).unwrap_or(line.len()));
        let is_call = word.starts_with(char::is_alphabetic) && rest.starts_with('(');
        is_call || ["if", "while", "for", "try", "with"].contains(&word)
    })
}

/// The dotted names that a line may import. In `from a import b`, `b` may be a module too.
fn modules(line: &str) -> Vec<String> {
    let code = line.split('#').next().unwrap_or_default();
    let words = code.split(|c: char| c.is_whitespace() || ",()".contains(c));
    match &words.filter(|word| !word.is_empty()).collect::<Vec<_>>()[..] {
        ["import", names @ ..] => names.iter().map(|&name| name.into()).collect(),
        ["from", from, "import", names @ ..] => {
            names.iter().map(|name| format!("{from}.{name}")).chain([from.to_string()]).collect()
        }
        _ => Vec::new(),
    }
}

fn file_of(folder: &Path, module: &str) -> Option<PathBuf> {
    let path = folder.join(module.split('.').collect::<PathBuf>());
    [path.with_added_extension("py"), path.join("__init__.py")].into_iter().find(|it| it.is_file())
}
