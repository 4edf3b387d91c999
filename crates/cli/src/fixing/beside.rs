//! Looks beside a file for its expected output, which a fix of the file would make wrong.

use std::path::{Path, PathBuf};

use ourc_source::file_name::{OUTPUT_WORDS, is_role, words};

/// These extensions say nothing of a file's role.
const NEUTRAL_WORDS: [&str; 6] = ["txt", "dat", "ourc", "desk", "expr", "rbcalc"];

/// A file of the same folder whose name differs from that of `input` only in saying that it is an
/// output: `a.out` for `a.in` or `a.txt`, and `output1.txt` for `input1.txt`.
pub(super) fn expected_output(input: &Path) -> Option<PathBuf> {
    let own = Name::of(input).filter(|name| !name.is_output)?;
    let folder = input.parent()?;
    let entries = if folder == "" { Path::new(".") } else { folder }.read_dir().ok()?;
    let siblings = entries.flatten().map(|entry| folder.join(entry.file_name()));
    let is_own_output = |path: &PathBuf| {
        Name::of(path).is_some_and(|name| name.is_output && name.words == own.words)
            && path.is_file()
    };
    siblings.filter(is_own_output).min()
}

struct Name {
    /// Those of its words that say nothing of its role.
    words: Vec<String>,
    is_output: bool,
}

impl Name {
    fn of(path: &Path) -> Option<Self> {
        let mut words = words(&path.file_name()?.to_string_lossy());
        let is_output = words.iter().any(|word| OUTPUT_WORDS.contains(&word.as_str()));
        words.retain(|word| !is_role(word) && !NEUTRAL_WORDS.contains(&word.as_str()));
        Some(Self { words, is_output })
    }
}
