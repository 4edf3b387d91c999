//! Turns wrong answers into a few failures, each on its smallest input and beside one that passes.
//!
//! A failure is *named* if a mistake predicts it, and is otherwise a *puzzle*, of which only what
//! was seen is said. Flaws of the frame, limits of size and cases with an output of their own each
//! have a file too.

mod challenge;
mod claim;
mod failure;
pub(crate) mod flaws;
mod inquiry;
mod limits;
pub(crate) mod named;
mod nearest;
pub(crate) mod own_output;
mod puzzles;
mod smallest;
mod study;

pub(crate) use self::challenge::update_fit;
pub(crate) use self::failure::ruin;
pub(crate) use self::inquiry::{Evidence, Inquiry, spread};
pub(crate) use self::limits::Limits;
pub(crate) use self::puzzles::Puzzles;
