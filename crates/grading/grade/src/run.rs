//! Runs the program: alone or in batches, never twice for nothing, and never for too long.
//!
//! Only this module starts processes and threads. Only its time limits depend on the clock.

mod ending;
mod harness;
mod parallel;
mod probe;
mod runner;

pub(crate) use self::ending::{ending_of, fatal_verdict};
pub(crate) use self::harness::Harness;
pub(crate) use self::parallel::in_parallel;
pub(crate) use self::probe::{Probe, probe};
