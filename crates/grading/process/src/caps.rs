//! How much memory and disk one run may take.
//!
//! A run is watched, and killed once it is past a cap. The system's own limits would not do: they
//! count reserved memory, of which the JVM and the sanitizers take terabytes, and a program that
//! meets one seems merely to crash.

use std::time::Duration;

/// How often a run is measured. Only Linux can tell of one process without listing them all.
pub(crate) const LOOK_EVERY: Duration =
    Duration::from_millis(if cfg!(target_os = "linux") { 15 } else { 100 });

/// The most that a program and all that it starts may use, in bytes.
#[derive(Clone, Copy, Debug)]
pub struct Caps {
    /// Memory that is in use, and not merely reserved.
    pub memory: u64,
    /// What is written to files, in all.
    pub files: u64,
}

impl Default for Caps {
    /// Far above what an interpreter needs, also on the JVM or with a sanitizer.
    fn default() -> Self {
        Self { memory: 512 << 20, files: 64 << 20 }
    }
}

/// What a program and all that it started use.
#[derive(Default)]
pub(crate) struct Usage {
    /// In bytes, now.
    pub(crate) memory: u64,
    /// So far, on all cores.
    pub(crate) cpu: Duration,
    /// Whether a thread runs now, or waits for a core or a disk. Not every system says.
    pub(crate) has_work: Option<bool>,
    /// In bytes so far, to files and perhaps to pipes. It stays 0 where the system does not count it.
    pub(crate) written: u64,
}
