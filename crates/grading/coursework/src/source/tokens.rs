//! Reads a source, and cuts C, C++ or Java into tokens, well enough to find names in it.

use std::path::Path;

use ourc_source::SavedFile;

use crate::{files, text};

/// The text of a source, in whatever encoding it was saved. It is empty if there is none.
pub(crate) fn read(source: &Path) -> String {
    text::decode(&SavedFile::new(&files::contents(source), None).decoded())
}

/// Words, literals with their quotes, and single marks. Comments are left out.
pub(crate) fn tokens(code: &str) -> Vec<&str> {
    let (mut tokens, mut rest) = (Vec::new(), code.trim_start());
    while let Some(first) = rest.chars().next() {
        let through = |end: &str, from: usize| {
            rest[from..].find(end).map_or(rest.len(), |at| from + at + end.len())
        };
        let (length, is_comment) = match first {
            '/' if rest.starts_with("//") => (through("\n", 2), true),
            '/' if rest.starts_with("/*") => (through("*/", 2), true),
            '"' if rest.starts_with(r#"""""#) => (through(r#"""""#, 3), false),
            '"' | '\'' => (literal_length(rest, first), false),
            _ if is_in_word(first) => (rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()), false),
            _ => (first.len_utf8(), false),
        };
        if !is_comment {
            tokens.push(&rest[..length]);
        }
        rest = rest[length..].trim_start();
    }
    tokens
}

/// What stands between the quotes of each literal.
pub(crate) fn strings(code: &str) -> impl Iterator<Item = &str> {
    let literals = tokens(code).into_iter().filter(|token| token.starts_with(['"', '\'']));
    literals.map(|literal| literal.trim_matches(['"', '\'']))
}

pub(super) fn is_word(token: &str) -> bool {
    token.starts_with(is_in_word)
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

/// One that is not closed ends with its line, so that it hides no more.
fn literal_length(text: &str, quote: char) -> usize {
    let mut characters = text.char_indices().skip(1);
    while let Some((at, c)) = characters.next() {
        if c == quote || c == '\n' {
            return at + 1;
        }
        if c == '\\' {
            characters.next();
        }
    }
    text.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_go_and_literals_stay_whole() {
        let code = "a.b /* \"x */ '\"' \"//\\\"\" // c\n名字 'open\nz /*/";
        assert_eq!(tokens(code), ["a", ".", "b", "'\"'", "\"//\\\"\"", "名字", "'open\n", "z"]);
    }
}
