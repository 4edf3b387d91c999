//! Tells from their names which files are inputs, and which output belongs to each.
//!
//! A name is cut into words. Some words give the file's role, as `in` and `ans` do. Files whose
//! other words agree belong together: `in1.txt` and `out1.txt`, or `in/a.txt` and `out/a.txt`.

use std::collections::{HashMap, HashSet};

use ourc_source::file_name::{INPUT_WORDS, OUTPUT_WORDS, is_role, words};

/// These say nothing of a file's role.
const TEXT_EXTENSIONS: [&str; 3] = ["txt", "dat", "ourc"];

/// What a file is for, going by its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    /// `a.in` or `a.in.txt`, which can be nothing else.
    SureInput,
    /// `in1.txt`, but also `notes in class.txt`.
    LikelyInput,
    /// `test01.txt`, but also `README.txt`.
    Unmarked,
    /// The number is the word's place in [`OUTPUT_WORDS`]. Of two outputs, the lower is taken.
    Output(usize),
}

/// A file that may be an input. The numbers are places in the list of names.
#[derive(Debug)]
pub(super) struct Pair {
    pub(super) input: usize,
    pub(super) output: Option<usize>,
    pub(super) role: Role,
    /// The input's name, without the extensions that say nothing about it.
    pub(super) stem: String,
}

struct Candidate<'a> {
    index: usize,
    role: Role,
    stem: &'a str,
}

/// Pairs up `names`, which have `/` between their folders. Closer likenesses are matched first.
pub(super) fn pair(names: &[String]) -> Vec<Pair> {
    let candidates = names.iter().enumerate().filter_map(|(index, name)| candidate(index, name));
    let (mut outputs, inputs): (Vec<_>, Vec<_>) =
        candidates.partition(|file| matches!(file.role, Role::Output(_)));
    outputs.sort_by_key(|file| file.role);
    let mut pairs: Vec<_> = inputs
        .iter()
        .map(|file| Pair {
            input: file.index,
            output: None,
            role: file.role,
            stem: file.stem.into(),
        })
        .collect();
    pairs.sort_by_key(|pair| pair.role);
    for key in [str::to_owned, str::to_lowercase, other_words] {
        let mut by_key: HashMap<_, _> =
            outputs.iter().rev().map(|file| (key(file.stem), file.index)).collect();
        for pair in pairs.iter_mut().filter(|pair| pair.output.is_none()) {
            pair.output = by_key.remove(&key(&pair.stem));
        }
        // A spare `a.ans` beside `a.out` must not go to an input with a merely similar name.
        let taken: HashSet<_> =
            pairs.iter().filter(|pair| pair.output.is_some()).map(|pair| key(&pair.stem)).collect();
        outputs.retain(|file| !taken.contains(&key(file.stem)));
    }
    pairs.sort_by_key(|pair| pair.input);
    pairs
}

/// `None` for a file of another kind, such as `input.cpp`.
fn candidate(index: usize, name: &str) -> Option<Candidate<'_>> {
    let is_text =
        |extension: &str| TEXT_EXTENSIONS.iter().any(|text| extension.eq_ignore_ascii_case(text));
    let mut stem = name;
    while let Some((shorter, _)) =
        split_extension(stem).filter(|&(_, extension)| is_text(extension))
    {
        stem = shorter;
    }
    if let Some((shorter, extension)) = split_extension(stem) {
        match role(&extension.to_lowercase()).filter(|_| extension.chars().all(char::is_alphabetic))
        {
            Some(Role::LikelyInput) => {
                return Some(Candidate { index, role: Role::SureInput, stem: shorter });
            }
            Some(role) => return Some(Candidate { index, role, stem: shorter }),
            None if stem == name && !extension.ends_with(|c: char| c.is_ascii_digit()) => {
                return None;
            }
            None => {}
        }
    }
    Some(Candidate { index, role: stem.rsplit('/').find_map(role).unwrap_or(Role::Unmarked), stem })
}

/// Whether a name says no more than `in` or `expected_output` does.
pub(super) fn is_only_a_role(name: &str) -> bool {
    role(name).is_some() && other_words(name).is_empty()
}

fn split_extension(name: &str) -> Option<(&str, &str)> {
    name.rsplit_once('.').filter(|(_, extension)| !extension.contains('/'))
}

/// `Output_input1` is an output: no one names an input after its output.
fn role(part: &str) -> Option<Role> {
    let words = words(part);
    let has = |wanted: &&str| words.iter().any(|word| word == wanted);
    let output = OUTPUT_WORDS.iter().position(has).map(Role::Output);
    output.or(INPUT_WORDS.iter().any(has).then_some(Role::LikelyInput))
}

/// What is left of a name without its role, its punctuation and its numbers' leading zeros.
fn other_words(stem: &str) -> String {
    let spelt = |word: String| word.parse::<u64>().map_or(word, |number| format!("{number},"));
    words(stem).into_iter().filter(|word| !is_role(word)).map(spelt).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn paired(names: &str) -> Vec<String> {
        let names: Vec<_> = names.split(' ').map(String::from).collect();
        let shown = |pair: &Pair| Some(format!("{} {}", names[pair.input], names[pair.output?]));
        pair(&names).iter().filter_map(shown).collect()
    }

    #[test]
    fn the_usual_pairs_are_found_all_in_one_folder() {
        let pairs = [
            "a.in a.OUT",
            "B.IN b.ans",
            "c.in.txt c.out.txt",
            "d.In d.oUt.TXT",
            "in1.txt out1.txt",
            "input02.txt Answer2.txt",
            "test01.txt Output_test01.txt",
            "test10.txt test10_expected.txt",
            "e.txt e.out",
            "in/f.txt out/f.txt",
            "g/input.txt g/output.txt",
            "sub/a.in sub/a.out",
            "myInput3.txt myOutput3.txt",
            "測資輸入1.txt 測資輸出1.txt",
            "1.2.in 1.2.out",
            "12.in 12.out",
            "input.7 output.7",
            "own-output.in own-output.out",
        ];
        assert_eq!(paired(&pairs.join(" ")), pairs);
    }

    #[test]
    fn the_closest_name_wins_and_an_output_is_used_once() {
        assert_eq!(paired("a-1.in a1.in a1.out a1.ans"), ["a1.in a1.out"]);
        assert_eq!(paired("A.in a.in a.out"), ["a.in a.out"]);
        assert_eq!(paired("a.txt a.in a.ans a.out"), ["a.in a.out"]);
        assert_eq!(paired("x/a.in y/a.out input.cpp output.cpp"), [""; 0]);
    }
}
