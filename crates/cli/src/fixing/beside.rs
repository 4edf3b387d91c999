//! Looks beside a file for its expected output, which a fix of the file would make wrong.

use std::path::{Path, PathBuf};

const INPUT_WORDS: [&str; 5] = ["in", "input", "inputs", "stdin", "輸入"];
const OUTPUT_WORDS: [&str; 13] = [
    "out", "ans", "expected", "expect", "exp", "answer", "answers", "sol", "output", "outputs",
    "stdout", "輸出", "答案",
];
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
        let name: Vec<char> = path.file_name()?.to_string_lossy().to_lowercase().chars().collect();
        let sort = |c: &char| (c.is_alphabetic(), c.is_numeric(), c.is_ascii());
        let runs = name.chunk_by(|a, b| sort(a) == sort(b)).filter(|run| run[0].is_alphanumeric());
        let mut words: Vec<String> = runs.map(String::from_iter).collect();
        let is_output = words.iter().any(|word| OUTPUT_WORDS.contains(&word.as_str()));
        let roles = [&INPUT_WORDS[..], &OUTPUT_WORDS, &NEUTRAL_WORDS].concat();
        words.retain(|word| !roles.contains(&word.as_str()));
        Some(Self { words, is_output })
    }
}
