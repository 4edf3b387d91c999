//! Finds the readings of one command: `rewrite` makes one, `trial` runs it, and `search` compares all.

mod doubt;
mod rewrite;
mod search;
pub(crate) mod trial;

pub(crate) use search::{Reading, readings};
