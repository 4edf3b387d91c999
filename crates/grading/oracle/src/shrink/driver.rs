//! Takes the simplest candidate that still fails, until there is none.

use std::collections::HashSet;

use super::edit::{Edit, apply};
use super::order::simplicity;
use super::passes::{LONGEST_TO_REFINE, groups};
use crate::script::Script;

/// Candidates are judged together, so that they can share a run: about this many bytes of them.
const BYTES_AT_A_TIME: usize = 2500;

/// Which of some candidates is to replace the script.
pub enum Choice {
    /// The one with this index, which still fails.
    Take(usize),
    /// None of them fails.
    Neither,
    /// No more can be tried.
    GiveUp,
}

/// The simplest script that was found to fail.
pub struct Shrunk {
    /// That script.
    pub script: Script,
    /// Whether every simpler candidate was tried.
    pub is_minimal: bool,
}

/// Simplifies `script` for as long as `choose` takes a candidate. It is given the simplest first.
pub fn shrink<E>(
    mut script: Script,
    mut choose: impl FnMut(&[Script]) -> Result<Choice, E>,
) -> Result<Shrunk, E> {
    let mut tried = HashSet::new();
    'simpler: loop {
        let bound = simplicity(&script.text);
        let is_short = script.text.len() <= LONGEST_TO_REFINE;
        let mut edits = Vec::new();
        for passes in groups(&script) {
            let mut group: Vec<_> = passes.iter().flat_map(|pass| pass(&script)).collect();
            if is_short {
                group.sort_by_cached_key(|edit| simplicity(&apply(edit, &script.text)));
            }
            edits.extend(group);
        }
        let texts = edits.iter().map(|edit: &Edit| apply(edit, &script.text));
        let mut texts = texts.filter(|text| simplicity(text) < bound).peekable();
        while texts.peek().is_some() {
            let mut candidates = Vec::new();
            let mut bytes = 0;
            while bytes < BYTES_AT_A_TIME
                && let Some(text) = texts.next()
            {
                if !tried.contains(&text)
                    && candidates.last().is_none_or(|it: &Script| *it.text != *text)
                {
                    bytes += text.len();
                    candidates.push(Script::of(&text));
                }
            }
            match choose(&candidates)? {
                Choice::Take(index) => {
                    script = candidates.swap_remove(index);
                    continue 'simpler;
                }
                Choice::Neither => tried.extend(candidates.iter().map(|it| it.text.to_vec())),
                Choice::GiveUp => return Ok(Shrunk { script, is_minimal: false }),
            }
        }
        return Ok(Shrunk { script, is_minimal: is_short });
    }
}

/// The least size above `passes`, and up to `fails`, that fails.
pub fn bisect<E>(
    mut passes: usize,
    mut fails: usize,
    mut is_failing: impl FnMut(usize) -> Result<bool, E>,
) -> Result<usize, E> {
    while passes + 1 < fails {
        let middle = passes.midpoint(fails);
        if is_failing(middle)? {
            fails = middle;
        } else {
            passes = middle;
        }
    }
    Ok(fails)
}
