//! The kinds of file that are no scripts, and what a file's name says about its kind.

use ourc_dialect::Spec;

use crate::syntax::words;

const SOURCE_EXTENSIONS: &str = "c cc cpp cxx c++ h hh hpp hxx inl java py pyw pyi cs go rs kt \
    kts swift scala js mjs cjs jsx ts tsx rb php pl pm lua r m mm jl hs ml pas pp dpr f f90 for \
    vb bas dart zig nim d ex exs erl clj scm ss rkt lisp el groovy ino cu l y s asm v sv vhd";
const FORMAT_EXTENSIONS: &str = "md markdown rst adoc org tex bib html htm xml svg css scss less \
    vue json jsonl ipynb yaml yml toml ini cfg conf config cnf env properties lock csv tsv sql \
    sh bash zsh fish bat cmd ps1 awk sed vim tcl mk mak cmake gradle bzl nix tf proto diff patch \
    log rtf po pc mod sum dev win layout sln vcxproj csproj cbp iml pro gp plt dot snap";

/// A kind of file that no dialect runs. It displays as the reason why that is no script.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ForeignFile {
    /// The source of a program, such as a student's interpreter.
    #[error("this looks like a program's source, not a script")]
    Source,
    /// Input for one of the course's later projects, whose language is like C.
    #[error("this looks like input for one of the course's later projects")]
    LaterProject,
    /// Scheme, which the course's other track implements.
    #[error("this looks like Scheme, not a script")]
    Scheme,
    /// What an interpreter has printed.
    #[error("this looks like an interpreter's output, not a script")]
    Output,
    /// A file that is named like some format of data, settings or text.
    #[error("this file is named like another format, not like a script")]
    Format,
}

impl ForeignFile {
    /// Why the input called `file` is no script, and what to do with it instead.
    pub(crate) fn advice(self, file: &str, origin: Origin) -> String {
        let source = if origin == Origin::Named(self) { file } else { "main.cpp" };
        let quote = if source.contains(' ') { "\"" } else { "" };
        match self {
            Self::Source => format!(
                "{self}; if it is an interpreter, test it with `ourc grade {quote}{source}{quote}`"
            ),
            Self::Output => {
                format!("{self}; to compare it with the right one, run `ourc diff INPUT OUTPUT`")
            }
            Self::LaterProject | Self::Scheme => format!("{self}; ourc covers OurC's Project 1"),
            Self::Format => format!("{self}; if it is one, name its dialect with `-d`"),
        }
    }
}

/// What is known of a text before it is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    /// It was typed, pasted or piped in.
    #[default]
    Stream,
    /// It is a file for which a flag, an extension or its `#!` line names a dialect.
    Script,
    /// It is a file whose name says nothing.
    File,
    /// It is a file whose name belongs to another language or format.
    Named(ForeignFile),
}

impl Origin {
    /// The origin of the file at `path`.
    pub fn of_file(path: &str, is_dialect_given: bool) -> Self {
        let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
        let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
        let is_own = Spec::all().any(|spec| spec.extension.eq_ignore_ascii_case(extension));
        // As in `.editorconfig`.
        let is_only_extension = name.rfind('.') == Some(0);
        if is_own || is_dialect_given {
            Self::Script
        } else if words::has(SOURCE_EXTENSIONS, extension) {
            Self::Named(ForeignFile::Source)
        } else if extension.eq_ignore_ascii_case("out") {
            Self::Named(ForeignFile::Output)
        } else if words::has(FORMAT_EXTENSIONS, extension) || is_only_extension {
            Self::Named(ForeignFile::Format)
        } else {
            Self::File
        }
    }
}
