//! Names a program's mistakes. The *fit* is the few switches under which the misinterpreter prints
//! what the program printed.
//!
//! | File | Job |
//! |---|---|
//! | `sample` | One script, what the program answered, and what the fit predicts |
//! | `proposals` | The switches that would give one unexplained answer |
//! | `support` | Which answers speak for some switches, and which against them |
//! | `search` | Adopts and drops switches. Start here |
//! | `log` | Why each was adopted or dropped |

mod log;
mod proposals;
mod sample;
mod search;
mod support;

pub use self::log::{Decision, Refutation, Tally};
pub use self::sample::Sample;
pub use self::search::Fit;
pub use self::support::AnswerId;
