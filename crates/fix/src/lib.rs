//! Finds fixes for errors and warnings, and keeps their meaning by construction.
//!
//! A failing command is read into a tree that knows other languages' ways. Rules rewrite that tree,
//! and one printer writes it in the dialect. The interpreter then runs each reading in a trial. A fix
//! is sure only if all readings come to the same values.
//!
//! Each folder is a stage, and uses only those before it:
//!
//! - `syntax` reads and prints, and `foreign` recognises files of other kinds.
//! - `context` is what a rule may know, and `rules` has each [`Rule`] with its examples.
//! - `engine` makes the readings of one command, tries them, and compares them.
//! - `advise` does that for each error of a run, as a [`Reporter`], and `apply` for a file, as [`fix_file`].

mod advise;
mod apply;
mod context;
mod engine;
mod fix;
mod foreign;
#[cfg(test)]
mod repetition;
mod rules;
mod syntax;
mod wording;

pub use advise::Reporter;
pub use apply::{Caution, FileError, FixedFile, Options, fix_file};
pub use fix::{Fix, Step};
pub use foreign::{ForeignFile, Origin, is_test};
pub use rules::{RULES, Rule};
pub use wording::sentence;
