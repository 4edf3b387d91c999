//! Names a program's mistakes: looks for the few switches under which the misinterpreter prints
//! what the program printed.

mod proposals;
mod sample;
mod search;
mod support;

pub use self::sample::Sample;
pub use self::search::Fit;
pub use self::support::Instance;
