//! A program and all that it starts, as a Windows job object.

use std::io;
use std::process::{ChildStderr, ChildStdout, Command, ExitStatus};

use process_wrap::std::{ChildWrapper, CommandWrap, JobObject, KillOnDrop};

use crate::caps::Usage;
use crate::meter;

/// All are killed when this is dropped, and also if this process is killed.
pub(crate) struct Family(Box<dyn ChildWrapper>);

impl Family {
    pub(crate) fn spawn(command: Command) -> io::Result<Self> {
        CommandWrap::from(command).wrap(KillOnDrop).wrap(JobObject).spawn().map(Self)
    }

    pub(crate) fn pipes(&mut self) -> Option<(ChildStdout, ChildStderr)> {
        Some((self.0.stdout().take()?, self.0.stderr().take()?))
    }

    pub(crate) fn usage(&self) -> Usage {
        meter::usage(self.0.id())
    }

    /// The program's status, once it has ended. The job's own `try_wait` would wait for strays too.
    pub(crate) fn try_wait(&mut self) -> io::Result<Option<ExitStatus>> {
        self.0.inner_mut().try_wait()
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        if self.0.start_kill().is_ok() {
            let _ = self.0.wait();
        }
    }
}
