//! Runs a program on an input. It may crash, hang, print for ever, or leave its input unread.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use crate::family::Family;
use crate::supervisor::Interrupt;

/// How much more a program may print than it was given to read, on each stream.
const OUTPUT_ALLOWANCE: usize = 1 << 20;
/// No answer is this many times as long as its command.
const OUTPUT_PER_INPUT_BYTE: usize = 32;
const LONGEST_NAP: Duration = Duration::from_millis(10);
const RETRY_AFTER: Duration = Duration::from_millis(50);
/// How long to wait for the output of a program that has ended. Only a stray child delays it.
const GRACE: Duration = Duration::from_millis(500);

/// A program, and how to run it.
#[derive(Clone, Debug)]
pub struct Program {
    /// The executable.
    pub path: OsString,
    /// Its arguments.
    pub arguments: Vec<OsString>,
    /// Variables that it gets on top of ours.
    pub environment: Vec<(OsString, OsString)>,
    /// The folder that it runs in, if not the current one.
    pub folder: Option<PathBuf>,
    /// How long one run may take.
    pub timeout: Duration,
    /// Once this is set, every run is killed.
    pub interrupt: Interrupt,
}

/// Why a run has no result.
#[derive(Debug, thiserror::Error)]
pub enum RunError {
    /// The program could not be started or watched.
    #[error("cannot run {}", .0.display())]
    Io(OsString, #[source] io::Error),
    /// [`Program::interrupt`] was set.
    #[error("interrupted")]
    Interrupted,
}

/// What came of running a program once.
#[derive(Clone, Debug)]
pub struct Run {
    /// Its standard output, with the line ends that it would have on Unix.
    pub stdout: Vec<u8>,
    /// Its standard error, likewise.
    pub stderr: Vec<u8>,
    /// How it ended.
    pub end: End,
    /// How long it ran.
    pub time: Duration,
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// It exited or crashed.
    Exited(ExitStatus),
    /// It was killed at the time limit.
    TimedOut,
    /// It was killed for printing too much.
    Flooded,
    /// It was killed for taking too much memory.
    MemoryLimit,
    /// It was killed for writing too much to files.
    FileLimit,
}

/// A piece of output, and the index of its stream.
type Chunk = (usize, Vec<u8>);

impl Program {
    /// Sends it `input`, and waits for at most `limit`. All that it has started is then killed.
    pub fn run(&self, input: &[u8], limit: Duration) -> Result<Run, RunError> {
        let run =
            self.watch(input, limit).map_err(|error| RunError::Io(self.path.clone(), error))?;
        if self.interrupt.is_set() { Err(RunError::Interrupted) } else { Ok(run) }
    }

    fn watch(&self, input: &[u8], limit: Duration) -> io::Result<Run> {
        let (sender, chunks) = mpsc::sync_channel(16);
        // A virus scanner may hold a new executable for a moment, and so may a child being forked.
        let retry = |_| {
            thread::sleep(RETRY_AFTER);
            self.start(input, sender.clone())
        };
        let mut family = self.start(input, sender.clone()).or_else(retry).or_else(retry)?;
        drop(sender);
        let (start, cap) = (Instant::now(), OUTPUT_ALLOWANCE + OUTPUT_PER_INPUT_BYTE * input.len());
        let mut streams = [Vec::new(), Vec::new()];
        let mut keep = |(stream, bytes): Chunk| {
            if streams[stream].len() <= cap {
                streams[stream].extend(bytes);
            }
            streams[0].len() <= cap
        };
        let mut nap = Duration::from_micros(50);
        let end = loop {
            match chunks.recv_timeout(LONGEST_NAP).map(&mut keep) {
                Ok(false) => break End::Flooded,
                Ok(true) | Err(RecvTimeoutError::Timeout) => {}
                // Its streams are closed, so it is most likely just about to exit.
                Err(RecvTimeoutError::Disconnected) => {
                    thread::sleep(nap);
                    nap = LONGEST_NAP.min(nap * 2);
                }
            }
            if let Some(status) = family.try_wait()? {
                break End::Exited(status);
            }
            if start.elapsed() > limit || self.interrupt.is_set() {
                break End::TimedOut;
            }
        };
        let time = start.elapsed();
        drop(family);
        while start.elapsed() < time + 2 * GRACE && chunks.recv_timeout(GRACE).is_ok_and(&mut keep)
        {
        }
        // Windows's libraries write each line end as CRLF, behind the program's back.
        let [stdout, stderr] = if cfg!(windows) { streams.map(without_crlf) } else { streams };
        Ok(Run { stdout, stderr, end, time })
    }

    /// The threads are never joined, since a stray child could hold their pipes open.
    fn start(&self, input: &[u8], sender: SyncSender<Chunk>) -> io::Result<Family> {
        let mut command = Command::new(&self.path);
        command
            .args(&self.arguments)
            .envs(self.environment.iter().cloned())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        if let Some(folder) = &self.folder {
            command.current_dir(folder);
        }
        let mut family = Family::spawn(command)?;
        let (mut stdin, stdout, stderr) = family.pipes().ok_or(io::ErrorKind::NotConnected)?;
        let input = input.to_vec();
        thread::Builder::new().spawn(move || stdin.write_all(&input))?;
        forward(stdout, 0, sender.clone())?;
        forward(stderr, 1, sender)?;
        Ok(family)
    }
}

fn forward(
    mut pipe: impl Read + Send + 'static,
    stream: usize,
    sender: SyncSender<Chunk>,
) -> io::Result<()> {
    let read_all = move || {
        let mut buffer = [0; 8192];
        while let Ok(length @ 1..) = pipe.read(&mut buffer)
            && sender.send((stream, buffer[..length].to_vec())).is_ok()
        {}
    };
    thread::Builder::new().spawn(read_all).map(drop)
}

/// A CR that the program wrote itself stays, as it would for the judge.
fn without_crlf(bytes: Vec<u8>) -> Vec<u8> {
    let is_added = |index: usize| bytes[index..].starts_with(b"\r\n");
    (0..bytes.len()).filter(|&index| !is_added(index)).map(|index| bytes[index]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_cr_that_windows_adds_is_dropped() {
        assert_eq!(without_crlf(b"a\r\nb\r\r\nc\rd\r".into()), b"a\nb\r\nc\rd\r");
    }
}
