//! Finds fixes for errors and warnings. Rules propose edits, and the interpreter judges them: no
//! fix leaves this crate unless the edited command has been run in a trial.
//!
//! - `site` copies the text around an error, and `scene` splits it into loose tokens.
//! - `rules` read those tokens, and each proposes the edits for one kind of mistake.
//! - `trial` runs an edited command, on just the variables that it names.
//! - `search` chains proposals until the command runs, and settles which fixes are sure.
//! - [`Fixer`] does that for each error of a run, and [`fix_file`] applies the fixes to a file.

mod better_dialect;
mod diagnostic;
mod draft;
mod file;
mod fix;
mod fixer;
mod foreign;
mod loose;
mod masked;
mod memory;
mod phrase;
mod rules;
mod scene;
mod script;
mod search;
mod site;
mod spelling;
#[expect(dead_code, reason = "only the lexer has a user so far")]
mod syntax;
mod trial;
mod wake;
mod zeros;

pub use better_dialect::BetterDialect;
pub use file::{FileError, FixedFile, fix_file};
pub use fix::Fix;
pub use fixer::{Advice, Cause, Fixer};
pub use foreign::{ForeignFile, Origin};
pub use script::{Applied, Caution};
