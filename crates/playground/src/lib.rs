//! The interpreter's side of the playground: a WebAssembly module that the page in `web/` runs in a
//! worker. The page sends the script and asks questions about it, and only draws the answers.
//!
//! Answers are JSON, whose TypeScript types are generated from the Rust ones. Their offsets count
//! UTF-16 units, as the editor does.

mod catalog;
mod compare;
mod cursor;
mod exports;
mod file;
mod inside;
mod like;
mod marks;
mod outcome;
mod report;
mod script;
mod text;
#[cfg(feature = "typescript")]
mod typescript;

pub use exports::{Playground, catalog, compare_suite, decode, generate, kind_of_file, suite};
#[cfg(feature = "typescript")]
pub use typescript::typescript;
