//! Runs the program: alone or in batches, never twice for nothing, and never for too long.
//!
//! Only this module starts processes and threads. Nothing here depends on a clock but whether a run
//! has passed its limit: every budget counts runs, so a report does not change with the machine's load.

mod lab;
mod probe;
mod runner;

pub(crate) use self::lab::{Lab, ending_of};
pub(crate) use self::probe::{Probe, probe};
pub(crate) use self::runner::in_parallel;
