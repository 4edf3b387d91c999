//! The interpreter's side of the playground: a WebAssembly module that the page in `web/` runs in a
//! worker. The page sends the script and asks questions about it, and only draws the answers.
//!
//! Answers are JSON, in the shapes of `web/src/protocol.ts`. Their offsets count UTF-16 units, as
//! the editor does.

mod compare;
mod exports;
mod inside;
mod marks;
mod report;
mod script;
mod text;

pub use exports::{Playground, catalog, decode, generate};
