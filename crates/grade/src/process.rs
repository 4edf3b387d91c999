//! Runs the program under test. It may crash, hang, print for ever, or leave its input unread.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

/// How much more a program may print than it was given to read, on each stream.
const OUTPUT_ALLOWANCE: usize = 1 << 20;
/// No answer is this many times as long as its command.
const OUTPUT_PER_INPUT_BYTE: usize = 32;
const LONGEST_NAP: Duration = Duration::from_millis(10);
/// How long to wait for the output of a program that has ended. Only a stray child delays it.
const GRACE: Duration = Duration::from_millis(500);

/// The interpreter under test.
#[derive(Debug)]
pub struct Program {
    /// The executable.
    pub path: OsString,
    /// Its arguments.
    pub arguments: Vec<OsString>,
    /// How long one run may take.
    pub timeout: Duration,
    /// Setting this kills every run, and ends the grading.
    pub interrupt: Arc<AtomicBool>,
}

/// Why grading could not go on.
#[derive(Debug, thiserror::Error)]
pub enum RunError {
    /// The program could not be started or watched.
    #[error("cannot run {}", .0.display())]
    Io(OsString, #[source] io::Error),
    /// [`Program::interrupt`] was set.
    #[error("interrupted")]
    Interrupted,
}

#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: Vec<u8>,
    pub(crate) end: End,
    pub(crate) time: Duration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Exited(ExitStatus),
    TimedOut,
    Flooded,
}

/// A piece of output, and the index of its stream.
type Chunk = (usize, Vec<u8>);

/// A running program, which is killed with all its children when this is dropped.
struct Running(Child);

impl Program {
    pub(crate) fn run(&self, input: &[u8], limit: Duration) -> Result<Run, RunError> {
        let run =
            self.watch(input, limit).map_err(|error| RunError::Io(self.path.clone(), error))?;
        if self.is_interrupted() { Err(RunError::Interrupted) } else { Ok(run) }
    }

    fn is_interrupted(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
    }

    fn watch(&self, input: &[u8], limit: Duration) -> io::Result<Run> {
        let (sender, chunks) = mpsc::sync_channel(16);
        let mut running = self.start(input, sender)?;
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
            if let Some(status) = running.0.try_wait()? {
                break End::Exited(status);
            }
            if start.elapsed() > limit || self.is_interrupted() {
                break End::TimedOut;
            }
        };
        let time = start.elapsed();
        drop(running);
        while start.elapsed() < time + 2 * GRACE && chunks.recv_timeout(GRACE).is_ok_and(&mut keep)
        {
        }
        let [stdout, stderr] = streams;
        Ok(Run { stdout, stderr, end, time })
    }

    /// The threads are never joined, since a stray child could hold their pipes open.
    fn start(&self, input: &[u8], sender: SyncSender<Chunk>) -> io::Result<Running> {
        let mut command = Command::new(&self.path);
        command
            .args(&self.arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut running = Running(command.spawn()?);
        let (stdin, input) = (running.0.stdin.take(), input.to_vec());
        thread::Builder::new().spawn(move || stdin.map(|mut stdin| stdin.write_all(&input)))?;
        forward(running.0.stdout.take(), 0, sender.clone())?;
        forward(running.0.stderr.take(), 1, sender)?;
        Ok(running)
    }
}

fn forward(
    pipe: Option<impl Read + Send + 'static>,
    stream: usize,
    sender: SyncSender<Chunk>,
) -> io::Result<()> {
    let Some(mut pipe) = pipe else { return Ok(()) };
    let read_all = move || {
        let mut buffer = [0; 8192];
        while let Ok(length @ 1..) = pipe.read(&mut buffer)
            && sender.send((stream, buffer[..length].to_vec())).is_ok()
        {}
    };
    thread::Builder::new().spawn(read_all).map(drop)
}

impl Drop for Running {
    fn drop(&mut self) {
        #[cfg(unix)]
        let _ = rustix::process::kill_process_group(
            rustix::process::Pid::from_child(&self.0),
            rustix::process::Signal::KILL,
        );
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}
