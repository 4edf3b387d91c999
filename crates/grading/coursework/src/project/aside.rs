//! Recognises the sources that are most likely not the hand-in: tests, old copies and leftovers.

use std::path::Path;

use ourc_source::file_name::words;

use crate::source::{is_source, read, strings, tokens};

/// Words in the name of such a file, or of a folder above it. `temp` is also in the name of the
/// `tempCodeRunnerFile` that VS Code leaves, and `cyice` is the course's library, unpacked.
const WORDS: [&str; 14] = [
    "cyice", "test", "tests", "unittest", "old", "bak", "backup", "backups", "copy", "tmp", "temp",
    "history", "recovery", "scratch",
];
/// Windows calls a copy 複製 or 副本.
const CHINESE_WORDS: [&str; 5] = ["複製", "副本", "備份", "舊", "測試"];
const TEST_LIBRARIES: [&str; 6] = ["junit", "testng", "gtest", "doctest", "unittest", "pytest"];
/// The greeting that an IDE puts into a new project is no longer than this.
const LONGEST_TEMPLATE: usize = 80;

/// How many signs there are that the file at `path`, whose way from the top of the submission is
/// `name`, is no part of the hand-in. They are counted, as all may lie in a folder called `test`.
pub(super) fn signs(name: &str, path: &Path) -> usize {
    let by_name = name.split('/').filter(|name| is_telling(name)).count();
    by_name + usize::from(is_source(path) && is_test_or_template(&read(path)))
}

fn is_telling(name: &str) -> bool {
    name.starts_with(['~', '#'])
        || words(name).iter().any(|word| WORDS.contains(&&**word))
        || CHINESE_WORDS.iter().any(|word| name.contains(word))
}

fn is_test_or_template(code: &str) -> bool {
    let imports_test_library = |line: &str| {
        let words = words(line);
        matches!(words.first().map(String::as_str), Some("import" | "include" | "from"))
            && !line.trim_start().starts_with('/')
            && words.iter().any(|word| TEST_LIBRARIES.contains(&&**word))
    };
    let greets = || strings(code).any(|text| text.to_lowercase().starts_with("hello"));
    code.lines().any(imports_test_library) || (tokens(code).len() <= LONGEST_TEMPLATE && greets())
}
