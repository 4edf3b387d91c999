//! The words in a file's name, and those of them that say whether it is an input or an output.
//! `ourc fix` and `ourc grade` must agree on which output belongs to which input.

/// The words that mark an input.
pub const INPUT_WORDS: [&str; 4] = ["in", "input", "inputs", "stdin"];
/// The words that mark an expected output, the surest first.
pub const OUTPUT_WORDS: [&str; 11] = [
    "out", "ans", "expected", "expect", "exp", "answer", "answers", "sol", "output", "outputs",
    "stdout",
];
/// Chinese has no spaces to cut at.
const TRANSLATIONS: [(&str, &str); 5] =
    [("輸入", " in "), ("输入", " in "), ("輸出", " out "), ("输出", " out "), ("答案", " ans ")];

/// Cuts a name at punctuation, around numbers, and before the capital of `testInput`. The words are
/// in lower case, and a Chinese one for an input or an output is given in English.
pub fn words(name: &str) -> Vec<String> {
    let name = TRANSLATIONS.iter().fold(name.to_owned(), |name, (from, to)| name.replace(from, to));
    let characters: Vec<_> = name.chars().collect();
    let continues = |a: &char, b: &char| {
        (a.is_ascii_digit() && b.is_ascii_digit())
            || (a.is_alphabetic()
                && b.is_alphabetic()
                && a.is_ascii() == b.is_ascii()
                && !(a.is_lowercase() && b.is_uppercase()))
    };
    let runs = characters.chunk_by(continues).filter(|run| run[0].is_alphanumeric());
    runs.map(|run| String::from_iter(run).to_lowercase()).collect()
}

/// Whether `word` says no more than that its file is an input or an output.
pub fn is_role(word: &str) -> bool {
    INPUT_WORDS.contains(&word) || OUTPUT_WORDS.contains(&word)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_cut_wherever_a_reader_would() {
        assert_eq!(words("testInput_01.TXT"), ["test", "input", "01", "txt"]);
        assert_eq!(words("第3題輸出.txt"), ["第", "3", "題", "out", "txt"]);
    }
}
