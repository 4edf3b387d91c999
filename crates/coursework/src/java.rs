//! Compiles Java, whose files and classes must be named alike, and finds the class to start.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use ourc_process::Program;

use crate::error::BuildError;
use crate::tools::{self, JAVA, JAVAC};
use crate::{files, language};

/// Short runs start sooner with these, and a killed one leaves no file behind.
const QUICK_START: [&str; 4] = [
    "-XX:+IgnoreUnrecognizedVMOptions",
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-XX:-UsePerfData",
];
/// How the name and the type of `main` stand among the constants of a class file.
const MAIN_CONSTANTS: [&[u8]; 2] = [b"\x01\x00\x04main", b"([Ljava/lang/String;)V"];

/// Classes that `sources` lack are looked for in `library`. `sources` is not empty.
pub(crate) fn build(
    sources: &[PathBuf],
    library: Option<&Path>,
    workspace: &Path,
    base: &Program,
) -> Result<Program, BuildError> {
    let classes = workspace.join("classes");
    fs::create_dir(&classes)?;
    let copies: Vec<_> = sources
        .iter()
        .enumerate()
        .map(|(index, source)| copy(source, &workspace.join(index.to_string())))
        .collect::<Result<_, _>>()?;
    let mut compiler = JAVAC.find(base)?;
    compiler.arguments.extend(["-encoding", "UTF-8", "-sourcepath"].map(OsString::from));
    compiler.arguments.extend([
        library.unwrap_or(&classes).into(),
        "-d".into(),
        classes.clone().into(),
    ]);
    compiler.arguments.extend(copies.iter().map(OsString::from));
    let mut compiled = tools::compile(compiler, &sources[0], workspace);
    if let Err(BuildError::Compile { output, .. }) = &mut compiled {
        let restore = |text: String, (copy, source): (&PathBuf, &PathBuf)| {
            text.replace(&*copy.to_string_lossy(), &source.to_string_lossy())
        };
        *output =
            copies.iter().zip(sources).fold(String::from_utf8_lossy(output).into(), restore).into();
    }
    compiled?;
    let start = main_class(&classes, &copies[0]).ok_or_else(|| {
        BuildError::start(sources[0].display(), "no class in it has a `main` method")
    })?;
    run(["-cp".into(), classes.into(), start.into()], base)
}

/// `java`, with `arguments` that say what to start.
pub(crate) fn run(
    arguments: impl IntoIterator<Item = OsString>,
    base: &Program,
) -> Result<Program, BuildError> {
    let mut java = JAVA.find(base)?;
    java.arguments.extend(QUICK_START.map(OsString::from).into_iter().chain(arguments));
    Ok(java)
}

/// `javac` refuses `10927101.java` with a public class `Main`, a byte-order mark, and Big5 comments.
fn copy(source: &Path, folder: &Path) -> std::io::Result<PathBuf> {
    let text = language::text(source);
    let own_name = source.file_stem().unwrap_or_default().to_string_lossy();
    let copy = folder.join(format!("{}.java", public_class(&text).unwrap_or(&own_name)));
    fs::create_dir(folder)?;
    fs::write(&copy, &text).map(|()| copy)
}

/// A nested class is indented more than the one around it, and may be public too.
fn public_class(text: &str) -> Option<&str> {
    fn declared(line: &str) -> Option<(usize, bool, &str)> {
        let is_modifier = |word: &&str| ["public", "final", "abstract"].contains(word);
        let mut words = line.split_whitespace().skip_while(is_modifier);
        words.next().filter(|word| ["class", "interface", "enum", "record"].contains(word))?;
        let name =
            words.next()?.split(|c: char| !c.is_alphanumeric() && !"_$".contains(c)).next()?;
        let is_public =
            line.split_whitespace().take_while(is_modifier).any(|word| word == "public");
        Some((line.len() - line.trim_start().len(), is_public, name))
    }
    let outermost = text
        .lines()
        .filter_map(declared)
        .min_by_key(|&(indent, is_public, _)| (indent, !is_public));
    outermost.filter(|&(_, is_public, _)| is_public).map(|(.., name)| name)
}

/// Of several, the one that is named as `source` is, or else `Main`.
fn main_class(classes: &Path, source: &Path) -> Option<String> {
    let has_main = |class: &PathBuf| {
        let bytes = fs::read(class).unwrap_or_default();
        MAIN_CONSTANTS
            .iter()
            .all(|constant| bytes.windows(constant.len()).any(|window| window == *constant))
    };
    let rank =
        |class: &PathBuf| (class.file_stem() != source.file_stem(), !class.ends_with("Main.class"));
    let class =
        files::entries(classes, usize::MAX).ok()?.into_iter().filter(has_main).min_by_key(rank)?;
    Some(files::name_in(classes, &class.with_extension("")).replace('/', "."))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_outermost_public_class_names_its_file() {
        assert_eq!(public_class("class A {}\npublic final class Main{\n"), Some("Main"));
        assert_eq!(public_class("class Main {\n  public class Token {}\n}"), None);
        assert_eq!(public_class("// public class Old\n public class New<T> {"), Some("New"));
    }
}
