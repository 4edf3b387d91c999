//! Takes the simplest proposal that still fails, until there is none.

use std::collections::HashSet;

use super::edit::{Edit, apply};
use super::order::simplicity;
use super::passes::{LONGEST_TO_REFINE, groups};
use crate::script::Script;

/// Proposals are judged together, so that they can share a run: about this many bytes of them.
const BYTES_AT_A_TIME: usize = 2500;

/// Which of some proposals is to replace the script.
pub enum Choice {
    Take(usize),
    Neither,
    /// No more can be tried.
    GiveUp,
}

/// Simplifies `script`, and says whether nothing more can go. `choose` gets the simplest first.
pub fn shrink<E>(
    mut script: Script,
    mut choose: impl FnMut(&[Script]) -> Result<Choice, E>,
) -> Result<(Script, bool), E> {
    let mut tried = HashSet::new();
    'simpler: loop {
        let (bound, is_short) = (simplicity(&script.text), script.text.len() <= LONGEST_TO_REFINE);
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
            let (mut proposals, mut bytes) = (Vec::new(), 0);
            while bytes < BYTES_AT_A_TIME
                && let Some(text) = texts.next()
            {
                if !tried.contains(&text)
                    && proposals.last().is_none_or(|it: &Script| *it.text != *text)
                {
                    bytes += text.len();
                    proposals.push(Script::of(&text));
                }
            }
            match choose(&proposals)? {
                Choice::Take(index) => {
                    script = proposals.swap_remove(index);
                    continue 'simpler;
                }
                Choice::Neither => tried.extend(proposals.iter().map(|it| it.text.to_vec())),
                Choice::GiveUp => return Ok((script, false)),
            }
        }
        return Ok((script, is_short));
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
        *(if is_failing(middle)? { &mut fails } else { &mut passes }) = middle;
    }
    Ok(fails)
}
