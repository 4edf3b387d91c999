//! Stands for a running program on a system that has no processes.

use std::io;
use std::process::{ChildStderr, ChildStdout, Command, ExitStatus};

use crate::caps::Usage;

pub(crate) enum Family {}

impl Family {
    pub(crate) fn spawn(_: Command) -> io::Result<Self> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub(crate) fn pipes(&mut self) -> Option<(ChildStdout, ChildStderr)> {
        match *self {}
    }

    pub(crate) fn usage(&self) -> Usage {
        match *self {}
    }

    pub(crate) fn try_wait(&mut self) -> io::Result<Option<ExitStatus>> {
        match *self {}
    }
}
