//! Imports of packages that only JDK 8 shows. An IDE adds one when it completes a name such as
//! `Token`, and the import stays when the name has gone.

use crate::source::{JavaFile, tokens};

/// How the names start of the packages that later JDKs have hidden or dropped. Some that start so
/// are still there, so this is asked only of a package that the compiler has missed.
const PREFIXES: [&str; 16] = [
    "com.oracle.",
    "com.sun.",
    "java.security.acl.",
    "javafx.",
    "javax.activation.",
    "javax.activity.",
    "javax.annotation.",
    "javax.jws.",
    "javax.rmi.",
    "javax.transaction.",
    "javax.xml.",
    "jdk.",
    "netscape.",
    "oracle.jrockit.",
    "org.omg.",
    "sun.",
];

pub(super) fn is_old(package: &str) -> bool {
    PREFIXES.iter().any(|prefix| format!("{package}.").starts_with(prefix))
}

/// The imports of `file` from the `missing` packages of JDK 8, and whether `code` surely uses each.
pub(super) fn find<'a>(file: &'a JavaFile, code: &str, missing: &[String]) -> Vec<(&'a str, bool)> {
    let tokens = tokens(code);
    let is_used = |import: &str| {
        let name = import.rsplit('.').next().unwrap_or_default();
        // One mention is the import's own.
        name != "*" && tokens.iter().filter(|&&token| token == name).count() > 1
    };
    let is_missing = |import: &&String| {
        missing.iter().any(|package| is_old(package) && import.starts_with(&format!("{package}.")))
    };
    file.imports.iter().filter(is_missing).map(|import| (&**import, is_used(import))).collect()
}

/// `code` without the import of `name`. Every other line keeps its number.
pub(super) fn without(code: &str, name: &str) -> String {
    let statements = code.split_inclusive(';').map(|statement| {
        let is_import = |start: &usize| {
            let words: String = statement[*start..].split_whitespace().collect();
            [format!("import{name};"), format!("importstatic{name};")].contains(&words)
        };
        match statement.match_indices("import").map(|(start, _)| start).find(is_import) {
            Some(start) => {
                let line_ends = statement[start..].matches('\n').count();
                format!("{}{}", &statement[..start], "\n".repeat(line_ends))
            }
            None => statement.to_owned(),
        }
    });
    statements.collect()
}
