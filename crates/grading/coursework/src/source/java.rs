//! Reads what a Java file declares and mentions, and so finds the files that a program needs.
//!
//! `javac` could look for them itself, but only in UTF-8, and only under their classes' names.
//! Compiling all would take in tests, old versions and `module-info.java`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::language::Language;
use super::tokens::{is_word, read, tokens};
use crate::files;

/// For a file that has no public class. One whose `main` lies in no class is a class of this name.
const ANY_STEM: &str = "OurcSource";

/// What one file declares and mentions.
#[derive(Default)]
pub(crate) struct JavaFile {
    /// Empty for the default package.
    pub(crate) package: String,
    /// The class that the file must be named after, if any.
    pub(crate) public_class: Option<String>,
    pub(crate) main: Option<Main>,
    /// Such as `a.b.C` and `a.b.*`.
    pub(crate) imports: Vec<String>,
    outermost_classes: Vec<String>,
    words: BTreeSet<String>,
    /// Every start of any dotted name. The packages that the file uses are among these.
    qualifiers: BTreeSet<String>,
}

/// Where a program can start.
pub(crate) struct Main {
    /// As `java` wants it named, such as `pl.Main`.
    pub(crate) class: String,
    /// Whether it has one of Java 25's forms, such as `void main()`.
    pub(crate) is_short: bool,
}

impl JavaFile {
    pub(crate) fn read(source: &Path) -> Self {
        Self::parse(&read(source))
    }

    /// What the file must be called, without `.java`.
    pub(crate) fn stem(&self) -> &str {
        self.public_class.as_deref().unwrap_or(ANY_STEM)
    }

    /// Every start of a name that is imported: `a` and `a.b` for `a.b.C`.
    pub(crate) fn imported_packages(&self) -> impl Iterator<Item = &str> {
        self.imports.iter().flat_map(|name| name.match_indices('.').map(|(dot, _)| &name[..dot]))
    }

    fn parse(code: &str) -> Self {
        let (mut file, tokens) = (Self::default(), tokens(code));
        file.find_names(&tokens);
        file.find_classes(&tokens);
        file
    }

    fn find_names(&mut self, tokens: &[&str]) {
        let mut keyword = "";
        for name in tokens.chunk_by(|&a, &b| a == "." || b == ".") {
            self.words.extend(name.iter().filter(|it| is_word(it)).map(|&word| word.into()));
            let dots = (0..name.len()).filter(|&index| name[index] == ".");
            self.qualifiers.extend(dots.map(|dot| name[..dot].concat()));
            match (keyword, name) {
                (_, [word @ ("package" | "import")]) => keyword = word,
                (_, [";"]) => keyword = "",
                ("package", _) => self.package = name.concat(),
                ("import", _) => self.imports.push(name.concat()),
                _ => {}
            }
        }
    }

    fn find_classes(&mut self, tokens: &[&str]) {
        // Each open brace, with the class whose body it opens.
        let mut braces: Vec<Option<&str>> = Vec::new();
        let (mut declared, mut is_public, mut mains) = (None, false, Vec::new());
        for index in 0..tokens.len() {
            let is_member = index > 0 && tokens[index - 1] == ".";
            match tokens[index..] {
                ["{", ..] => braces.push(declared.take()),
                ["}", ..] => (is_public, _) = (false, braces.pop()),
                ["public", ..] => is_public = true,
                ["class" | "interface" | "enum", name, ..] | ["record", name, "(" | "<", ..]
                    if is_word(name) && !is_member =>
                {
                    declared = Some(name);
                    if braces.is_empty() {
                        self.outermost_classes.push(name.into());
                        self.public_class =
                            self.public_class.take().or(is_public.then(|| name.into()));
                    }
                }
                ["void", "main", "(", ref rest @ ..] => {
                    let before = tokens[..index].iter().rev();
                    let modifiers: Vec<_> =
                        before.take_while(|it| ![";", "{", "}"].contains(it)).copied().collect();
                    let takes_strings =
                        rest.iter().take_while(|&&it| it != ")").any(|&it| it == "String");
                    if (takes_strings || rest.first() == Some(&")"))
                        && !modifiers.contains(&"private")
                    {
                        mains.push(Main {
                            class: braces.iter().flatten().copied().collect::<Vec<_>>().join("$"),
                            is_short: !(takes_strings && modifiers.contains(&"static")),
                        });
                    }
                }
                _ => {}
            }
        }
        let rank = |Main { class, is_short }: &Main| {
            (*is_short, Some(class) != self.public_class.as_ref(), class != "Main")
        };
        self.main = mains.into_iter().min_by_key(rank);
        let Some(main) = &mut self.main else { return };
        if main.class.is_empty() {
            // The whole file is the body of a class.
            (main.class, main.is_short, self.public_class) = (ANY_STEM.into(), true, None);
        } else if !self.package.is_empty() {
            main.class = format!("{}.{}", self.package, main.class);
        }
    }

    /// One that imports `java.util.Stack` has no use for a `Stack.java` beside it.
    fn may_use(&self, package: &str, class: &String) -> bool {
        let is_rival = |import: &String| {
            import.rsplit_once('.').is_some_and(|(from, name)| name == class && from != package)
        };
        let is_visible = if self.package == package {
            !self.imports.iter().any(is_rival)
        } else {
            self.qualifiers.contains(package)
        };
        is_visible && self.words.contains(class)
    }

    fn declares(&self, package: &str, class: &String) -> bool {
        self.package == package && self.outermost_classes.contains(class)
    }
}

/// `sources`, and each file of `pool` that declares a class which they need. Of several, the one
/// that lies nearest is taken, and then the one that is named after the class.
pub(super) fn with_used(sources: Vec<PathBuf>, pool: &[PathBuf]) -> Vec<PathBuf> {
    let read = |path: &PathBuf| (path.clone(), JavaFile::read(path));
    let mut used: Vec<_> = sources.iter().map(read).collect();
    used.retain(|(path, _)| *path == sources[0] || !is_descriptor(path));
    let mut spare: Vec<_> = pool.iter().filter(|path| is_java(path)).map(read).collect();
    while let Some(index) = most_needed(&used, &spare) {
        used.push(spare.remove(index));
    }
    used.into_iter().map(|(path, _)| path).collect()
}

fn most_needed(used: &[(PathBuf, JavaFile)], spare: &[(PathBuf, JavaFile)]) -> Option<usize> {
    let rank = |(index, (path, file)): (usize, &(PathBuf, JavaFile))| {
        let is_declared = |class| used.iter().any(|(_, it)| it.declares(&file.package, class));
        let is_named = |class| used.iter().any(|(_, it)| it.may_use(&file.package, class));
        let classes = &file.outermost_classes;
        // A file that declares one of our classes again is another version.
        if classes.iter().any(is_declared) || !classes.iter().any(is_named) {
            return None;
        }
        let is_misnamed = !classes.iter().any(|class| path.file_stem() == Some(class.as_ref()));
        Some((files::distance(&used[0].0, path), is_misnamed, index))
    };
    spare.iter().enumerate().filter_map(rank).min().map(|(.., index)| index)
}

/// The Java files beside `source`, and those in the folders of the packages that they may use.
pub(super) fn neighbours(source: &Path) -> Vec<PathBuf> {
    let (folder, top) = (files::folder_of(source), top_of_packages(source));
    let (mut found, mut pending, mut seen) = (Vec::new(), vec![folder.to_owned()], BTreeSet::new());
    while let Some(folder) = pending.pop() {
        if !seen.insert(folder.clone()) {
            continue;
        }
        for path in files::entries(&folder, 1).unwrap_or_default() {
            if is_java(&path) {
                let qualifiers = JavaFile::read(&path).qualifiers;
                let packages = qualifiers.iter().filter(|name| name.split('.').all(is_word));
                pending.extend(packages.map(|package| top.join(place(package))));
                found.push(path);
            }
        }
    }
    found
}

/// The folder that the packages of `source` start in, and the project's if that is a `src`.
pub(crate) fn homes(source: &Path) -> impl Iterator<Item = PathBuf> {
    let top = top_of_packages(source);
    let src = top.ancestors().take(3).find(|folder| folder.ends_with("src"));
    [Some(top), src.and_then(Path::parent)].into_iter().flatten().map(Path::to_owned)
}

/// A file need not lie in the folder of its package.
fn top_of_packages(source: &Path) -> &Path {
    let (folder, place) = (files::folder_of(source), place(&JavaFile::read(source).package));
    let depth = if folder.ends_with(&place) { place.iter().count() } else { 0 };
    folder.ancestors().nth(depth).unwrap_or(folder)
}

fn place(package: &str) -> PathBuf {
    package.split('.').collect()
}

/// Whether a file only describes a module or a package. The judge knows no modules.
pub(crate) fn is_descriptor(path: &Path) -> bool {
    path.ends_with("module-info.java") || path.ends_with("package-info.java")
}

fn is_java(path: &Path) -> bool {
    Language::of(path) == Some(Language::Java)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_outermost_public_class_names_its_file() {
        let public = |code| JavaFile::parse(code).public_class;
        assert_eq!(public("class A { public int a; }\npublic\nfinal class Main{").unwrap(), "Main");
        assert_eq!(public("class Main {\npublic class Token {}\n} class B {}"), None);
        assert_eq!(public("/*\npublic class Old\n*/ public class New<T> {").unwrap(), "New");
    }

    #[test]
    fn the_main_class_is_named_as_java_wants_it() {
        let main = |code: &str| {
            JavaFile::parse(&code.replace("MAIN", "static public void main(String... a) {}"))
                .main
                .map(|main| main.class)
        };
        assert_eq!(main("package a.b; class A { MAIN } class Main { MAIN }").unwrap(), "a.b.Main");
        assert_eq!(main("class A { Object o = A.class; static class B { MAIN } }").unwrap(), "A$B");
        assert_eq!(main("class A { private void main() {} void main(int a) {} /* MAIN */ }"), None);
        assert_eq!(main("class Main { void main() {} } class B { MAIN }").unwrap(), "B");
        assert_eq!(main("class A { void main() {} }").unwrap(), "A");
        assert_eq!(main("public enum Kind {} void main() {}").unwrap(), ANY_STEM);
    }
}
