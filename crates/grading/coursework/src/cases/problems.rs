//! The problems of an assignment: each subfolder of a folder of cases is one.

use super::pairing;

/// A case with one of these in its name is hidden, in any capitals.
const HIDDEN_WORDS: [&str; 3] = ["hidden", "隱藏", "隐藏"];

/// Some cases that must all pass.
#[derive(Clone, Debug)]
pub struct Problem {
    /// That of its folder. It is the topic of its cases.
    pub name: &'static str,
    /// The names of its cases.
    pub cases: Vec<String>,
}

/// Whether the case of this name is one that students may not see.
pub fn is_hidden(case: &str) -> bool {
    HIDDEN_WORDS.iter().any(|word| case.to_lowercase().contains(word))
}

/// Lists `case` under the problem in whose folder its `input` lies, and returns that problem's name.
/// A folder such as `in/` only parts inputs from outputs, and is no problem.
pub(super) fn add(problems: &mut Vec<Problem>, case: &str, input: &str) -> Option<&'static str> {
    let (folders, _) = input.rsplit_once('/')?;
    let folder = folders.split('/').find(|folder| !pairing::is_only_a_role(folder))?;
    let place = problems.iter().position(|problem| problem.name == folder).unwrap_or_else(|| {
        // Topics are static, as all built-in ones are. A process loads its few problems only once.
        problems.push(Problem { name: folder.to_owned().leak(), cases: Vec::new() });
        problems.len() - 1
    });
    problems[place].cases.push(case.into());
    Some(problems[place].name)
}
