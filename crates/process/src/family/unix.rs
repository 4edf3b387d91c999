//! A program and all that it starts, as a Unix process group.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus};

use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};

use crate::orphans;

/// All are killed when this is dropped.
pub(crate) struct Family {
    leader: Child,
    status: Option<ExitStatus>,
}

impl Family {
    pub(crate) fn spawn(mut command: Command) -> io::Result<Self> {
        Ok(Self { leader: orphans::spawn(command.process_group(0))?, status: None })
    }

    pub(crate) fn pipes(&mut self) -> Option<(ChildStdin, ChildStdout, ChildStderr)> {
        let Child { stdin, stdout, stderr, .. } = &mut self.leader;
        Some((stdin.take()?, stdout.take()?, stderr.take()?))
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
