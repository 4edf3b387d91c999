//! Runs a program that may crash, hang or flood, and leaves none of it behind. Knows no language.
//!
//! All that differs between systems is here. Where there are no processes, as in a browser, the
//! crate still builds, and every run fails.

mod crash;
#[cfg_attr(unix, path = "family/unix.rs")]
#[cfg_attr(windows, path = "family/windows.rs")]
#[cfg_attr(not(any(unix, windows)), path = "family/unsupported.rs")]
mod family;
#[cfg(unix)]
mod orphans;
mod program;
mod supervisor;

pub use crash::crash;
pub use program::{End, Program, Run, RunError};
pub use supervisor::{Interrupt, supervise};
