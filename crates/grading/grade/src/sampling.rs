//! Picks a few of many scripts, where to take them all would be slow.

use ourc_oracle::script::Script;

/// Whether `script` is as long as the cases that are derived from the grammar.
pub(crate) fn is_long(script: &Script) -> bool {
    script.commands.len() > 55
}

/// At most `count` of `items`, taken at even steps.
pub(crate) fn evenly_spaced<T>(items: Vec<T>, count: usize) -> Vec<T> {
    let step = items.len().div_ceil(count).max(1);
    items.into_iter().step_by(step).collect()
}
