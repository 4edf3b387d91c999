//! Turns wrong answers into a few failures, each on its smallest input and beside one that passes.
//!
//! | Module | The failures that it explains |
//! |---|---|
//! | `named` | Those that a mistake of the table predicts |
//! | `unnamed` | Other wrong answers, crashes and hangs. Only what was seen is said of them |
//! | `size_limits` | Inputs that are too large for the program |
//! | `frame_flaws` | A wrong banner, prompt, line end or the like |
//! | `own_output` | Cases that bring their own expected output |
//!
//! The other modules serve several of those.

pub(crate) mod frame_flaws;
mod from_run;
pub(crate) mod named;
mod neighbours;
pub(crate) mod own_output;
mod repetition;
mod size_limits;
mod unnamed;

pub(crate) use self::from_run::cannot_start_and_quit;
pub(crate) use self::named::update_fit;
pub(crate) use self::size_limits::SizeLimits;
pub(crate) use self::unnamed::{Clusters, HangTraces, unshrunk_failure};
