//! What a glance at a source tells: its language, whether a program starts in it, and what it uses.

mod big5;
mod includes;
mod java;
mod language;
mod python;
mod tokens;

use std::path::{Path, PathBuf};

pub(crate) use self::big5::{broken_string, swallowed_line};
pub(crate) use self::includes::Includes;
pub(crate) use self::java::{JavaFile, homes as java_homes, is_descriptor as is_java_descriptor};
pub use self::language::is_source;
pub(crate) use self::language::{Language, is_header};
pub(crate) use self::tokens::{read, strings, tokens};
use crate::files;

/// The files of one program, with [normal](files::normal) paths.
#[derive(Debug)]
pub(crate) struct Sources {
    pub(crate) language: Language,
    /// Those that are compiled. The program starts in the first.
    pub(crate) units: Vec<PathBuf>,
    /// What those of C and C++ include.
    pub(crate) includes: Includes,
}

impl Sources {
    /// `units`, which is not empty, and all that they use of `pool`.
    pub(crate) fn new(language: Language, units: Vec<PathBuf>, pool: &[PathBuf]) -> Self {
        let (units, includes) = match language {
            Language::Java => (java::with_used(units, pool), Includes::default()),
            Language::Python => (python::with_imported(units), Includes::default()),
            Language::C | Language::Cpp => {
                let includes = Includes::of(&units, pool);
                // Some students include one source in another, in place of a header.
                let is_unit =
                    |unit: &&PathBuf| **unit == units[0] || !includes.files.contains(unit);
                (units.iter().filter(is_unit).cloned().collect(), includes)
            }
        };
        // C beside C++ is compiled as C++, as Dev-C++ does.
        let language = units.iter().filter_map(|unit| Language::of(unit)).fold(language, Ord::min);
        Self { language, units, includes }
    }

    /// The sources that a user has named, and all that they use from around them.
    pub(crate) fn named(language: Language, sources: &[PathBuf]) -> Self {
        let units: Vec<_> = sources.iter().map(|source| files::normal(source)).collect();
        let pool = match language {
            Language::Java => java::neighbours(&units[0]),
            Language::Python => Vec::new(),
            Language::C | Language::Cpp => includes::usual_headers(&units[0]),
        };
        Self::new(language, units, &pool)
    }

    pub(crate) fn start(&self) -> &Path {
        &self.units[0]
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = &PathBuf> {
        let included = self.includes.files.iter().filter(|file| !self.units.contains(file));
        self.units.iter().chain(included)
    }
}

/// `path`, and the files around it that it uses, if it is a source.
pub(crate) fn used_by(path: &Path) -> Vec<PathBuf> {
    let sources = Language::of(path).map(|language| Sources::named(language, &[path.into()]));
    sources.iter().flat_map(Sources::files).cloned().collect()
}

/// Whether a program can start in a source.
pub(crate) fn has_main(source: &Path) -> bool {
    match Language::of(source) {
        Some(Language::Java) => JavaFile::read(source).main.is_some(),
        Some(Language::Python) => python::does_something(&read(source)),
        Some(language @ (Language::C | Language::Cpp)) => {
            let sources = Sources::new(language, vec![files::normal(source)], &[]);
            let headers = sources.includes.files.iter().filter(|file| !is_source(file));
            sources.units.iter().chain(headers).any(|file| defines_main(&tokens(&read(file))))
        }
        None => false,
    }
}

/// Whether a Java program can start in a source only by a method such as `void main()`, which
/// before Java 25 was a method like any other.
pub(crate) fn has_only_short_main(source: &Path) -> bool {
    Language::of(source) == Some(Language::Java)
        && JavaFile::read(source).main.is_some_and(|main| main.is_short)
}

fn defines_main(tokens: &[&str]) -> bool {
    (0..tokens.len()).any(|index| {
        let is_member = index > 0 && [":", "."].contains(&tokens[index - 1]);
        let after_parameters = || tokens[index..].iter().skip_while(|&&it| it != ")").nth(1);
        tokens[index..].starts_with(&["main", "("])
            && !is_member
            && matches!(after_parameters(), Some(&("{" | "try" | "-" | "noexcept")))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn main_is_found_however_it_is_laid_out_and_only_in_code() {
        for code in
            ["int\nmain\n(void)\n{", "main(){", "auto main() -> int {", "int main() // x\n{"]
        {
            assert!(defines_main(&tokens(code)), "{code}");
        }
        for code in ["/*\nint main() {\n*/", "puts(\"main() {\");", "int main();", "A::main() {"] {
            assert!(!defines_main(&tokens(code)), "{code}");
        }
    }
}
