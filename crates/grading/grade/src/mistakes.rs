//! Names a program's mistakes by predicting its answers. Does no I/O.
//!
//! The `table` lists the mistakes, and the `misinterpreter` can make any of them. A `Fit` looks
//! for the few under which it prints what the program printed.

mod diagnosis;
mod fit;
mod misinterpreter;
mod proposals;
mod sample;
mod support;
mod switch;
mod table;

pub use self::diagnosis::{Diagnosis, Limitation};
pub(crate) use self::fit::Fit;
pub(crate) use self::misinterpreter::{FOREIGN_WORDS, NUMBER_WORDS, predict};
pub(crate) use self::sample::Sample;
pub use self::switch::Place;
pub(crate) use self::switch::Switch;
pub use self::table::Mistake;
pub(crate) use self::table::Sort;
