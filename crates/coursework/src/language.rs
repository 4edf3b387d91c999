//! The languages that submissions are written in, and what a glance at a source tells.

use std::fs;
use std::path::{Path, PathBuf};

use ourc_source::SavedFile;

use crate::files;

/// In a folder that has several, the earlier is taken for the interpreter's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Language {
    Cpp,
    C,
    Java,
    Python,
}

impl Language {
    /// By the extension. A header has none, since it is not compiled by itself.
    pub(crate) fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?;
        match extension.to_ascii_lowercase().as_str() {
            "c" if extension == "c" => Some(Self::C),
            "c" | "cpp" | "cc" | "cxx" | "c++" => Some(Self::Cpp),
            "java" => Some(Self::Java),
            "py" => Some(Self::Python),
            _ => None,
        }
    }

    /// Whether sources of both go into one program.
    pub(crate) fn links_with(self, other: Self) -> bool {
        self == other || (self.is_native() && other.is_native())
    }

    pub(crate) fn is_native(self) -> bool {
        matches!(self, Self::Cpp | Self::C)
    }

    /// Whether a program starts in this source.
    pub(crate) fn has_main(self, source: &Path) -> bool {
        let text = text(source);
        if self == Self::Python {
            return text.contains("__main__");
        }
        let declares_main = |line: &str| {
            let code = line.split("//").next().unwrap_or_default();
            let words: Vec<_> =
                code.split('(').next().unwrap_or_default().split_whitespace().collect();
            code.contains('(')
                && matches!(words[..], ["main"] | [.., "int" | "void" | "signed" | "auto", "main"])
        };
        text.lines().any(declares_main)
    }
}

/// Whether a file's name is that of a source which can be graded.
pub fn is_source(path: &Path) -> bool {
    Language::of(path).is_some()
}

pub(crate) fn is_header(path: &Path) -> bool {
    files::has_extension(path, &["h", "hh", "hpp", "hxx"])
}

/// The files that `source` may use. Java and Python find those beside it by themselves.
pub(crate) fn dependencies(source: &Path) -> Vec<PathBuf> {
    match Language::of(source) {
        Some(language) if !language.is_native() => {
            let text = text(source);
            let is_named = |file: &Path| {
                file.file_stem().is_some_and(|stem| text.contains(&*stem.to_string_lossy()))
            };
            let siblings = files::entries(files::folder_of(source), 1).unwrap_or_default();
            siblings
                .into_iter()
                .filter(|file| Language::of(file) == Some(language) && is_named(file))
                .collect()
        }
        None if !is_header(source) => Vec::new(),
        _ => includes(source),
    }
}

/// The files that a C or C++ source names in `#include "..."`.
pub(crate) fn includes(source: &Path) -> Vec<PathBuf> {
    let included = |line: &str| {
        let rest = line.trim_start().strip_prefix('#')?.trim_start().strip_prefix("include")?;
        let (name, _) = rest.trim_start().strip_prefix('"')?.split_once('"')?;
        source.with_file_name(name).canonicalize().ok()
    };
    text(source).lines().filter_map(included).collect()
}

/// Good enough for finding ASCII words, in whatever encoding the source was saved.
pub(crate) fn text(source: &Path) -> String {
    let saved = if source.is_file() { fs::read(source).unwrap_or_default() } else { Vec::new() };
    String::from_utf8_lossy(&SavedFile::new(&saved, None).decoded()).into_owned()
}
