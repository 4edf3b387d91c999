//! A program and all that it starts, as a Unix process group.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Child, ChildStderr, ChildStdout, Command, ExitStatus};

use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};

use crate::caps::Usage;
use crate::{meter, orphans};

/// All are killed when this is dropped.
pub(crate) struct Family {
    leader: Child,
    status: Option<ExitStatus>,
}

impl Family {
    pub(crate) fn spawn(mut command: Command) -> io::Result<Self> {
        Ok(Self { leader: orphans::spawn(command.process_group(0))?, status: None })
    }

    pub(crate) fn pipes(&mut self) -> Option<(ChildStdout, ChildStderr)> {
        let Child { stdout, stderr, .. } = &mut self.leader;
        Some((stdout.take()?, stderr.take()?))
    }

    pub(crate) fn usage(&self) -> Usage {
        meter::usage(self.leader.id())
    }

    /// The program's status, once it has ended.
    pub(crate) fn try_wait(&mut self) -> io::Result<Option<ExitStatus>> {
        let peek = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
        waitid(WaitId::Pid(Pid::from_child(&self.leader)), peek)?.map(|_| self.end()).transpose()
    }

    /// The leader is reaped last, because its number may then go to a stranger.
    fn end(&mut self) -> io::Result<ExitStatus> {
        if let Some(status) = self.status {
            return Ok(status);
        }
        let _ = kill_process_group(Pid::from_child(&self.leader), Signal::KILL);
        let _ = self.leader.kill();
        Ok(*self.status.insert(self.leader.wait()?))
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        let _ = self.end();
        orphans::sweep_after(Pid::from_child(&self.leader));
    }
}
