//! The languages that submissions are written in.

use std::path::Path;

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
}

/// Whether a file's name is that of a source which can be graded.
pub fn is_source(path: &Path) -> bool {
    Language::of(path).is_some()
}

pub(crate) fn is_header(path: &Path) -> bool {
    files::has_extension(path, &["h", "hh", "hpp", "hxx"])
}
