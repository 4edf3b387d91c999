//! What `ourc grade` and `ourc diff` take in: sources, classes, folders of cases and saved outputs.

mod archives;
mod cases;
mod class;
pub(crate) mod desk;
mod diff;
mod folders;
mod java;
mod like;
mod machine;
mod marks;
mod merging;
mod problems;
mod processes;
mod runs;
mod slips;
mod sources;
mod tools;
mod watch;
#[cfg(windows)]
mod windows;
