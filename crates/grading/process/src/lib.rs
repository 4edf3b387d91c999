//! Runs a program that may crash, hang or run wild, and leaves none of it behind. Knows no language.
//!
//! A [`Program`] runs in a [`Room`], which holds its input and its folder, under a time limit and
//! [`Caps`]. All that differs between systems is here. Where there are no processes, as in a
//! browser, the crate still builds, and every run fails.

mod caps;
mod clock;
mod crash;
#[cfg_attr(unix, path = "family/unix.rs")]
#[cfg_attr(windows, path = "family/windows.rs")]
#[cfg_attr(not(any(unix, windows)), path = "family/unsupported.rs")]
mod family;
#[cfg(any(unix, windows))]
#[cfg_attr(target_os = "linux", path = "meter/linux.rs")]
#[cfg_attr(not(target_os = "linux"), path = "meter/other.rs")]
mod meter;
#[cfg(unix)]
mod orphans;
#[cfg(unix)]
mod procfs;
mod program;
mod room;
mod streams;
mod supervisor;
mod temporary;

pub use caps::Caps;
pub use crash::{crash, was_killed};
pub use program::{End, Program, Run, RunError};
pub use room::{Folder, Room};
pub use supervisor::{Interrupt, supervise};
pub use temporary::TemporaryFolder;
