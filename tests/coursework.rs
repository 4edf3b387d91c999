//! What `ourc grade` and `ourc diff` take in: sources, classes, folders of cases and saved outputs.

mod cases;
mod class;
pub(crate) mod desk;
mod diff;
mod processes;
mod slips;
mod sources;
mod watch;
#[cfg(windows)]
mod windows;
