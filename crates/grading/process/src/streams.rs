//! Collects what a program prints, up to a cap, without ever waiting on it for long.

use std::io::{self, Read};
use std::process::{ChildStderr, ChildStdout};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

/// How much more a program may print than it was given to read, on each stream.
const ALLOWANCE: usize = 1 << 20;
/// No answer is this many times as long as its command.
const OUTPUT_PER_INPUT_BYTE: usize = 32;
const SHORTEST_NAP: Duration = Duration::from_micros(50);
const LONGEST_NAP: Duration = Duration::from_millis(10);
/// How long to wait for the output of a program that has ended. Only a stray child delays it.
const GRACE: Duration = Duration::from_millis(500);

/// A piece of output, and the index of its stream.
type Chunk = (usize, Vec<u8>);

/// Standard output and standard error.
pub(crate) struct Streams {
    chunks: Receiver<Chunk>,
    kept: [Vec<u8>; 2],
    cap: usize,
    total: u64,
    last_print: Instant,
    nap: Duration,
}

impl Streams {
    pub(crate) fn open(
        (stdout, stderr): (ChildStdout, ChildStderr),
        input_length: usize,
    ) -> io::Result<Self> {
        let (sender, chunks) = mpsc::sync_channel(16);
        forward(stdout, 0, sender.clone())?;
        forward(stderr, 1, sender)?;
        let cap = ALLOWANCE + OUTPUT_PER_INPUT_BYTE * input_length;
        Ok(Self {
            chunks,
            kept: Default::default(),
            cap,
            total: 0,
            last_print: Instant::now(),
            nap: SHORTEST_NAP,
        })
    }

    /// Waits a moment for more.
    pub(crate) fn listen(&mut self) {
        match self.chunks.recv_timeout(LONGEST_NAP) {
            Ok(chunk) => self.keep(chunk),
            Err(RecvTimeoutError::Timeout) => {}
            // Both are closed, so the program is most likely just about to exit.
            Err(RecvTimeoutError::Disconnected) => {
                thread::sleep(self.nap);
                self.nap = LONGEST_NAP.min(self.nap * 2);
            }
        }
    }

    pub(crate) fn is_flooded(&self) -> bool {
        self.kept[0].len() > self.cap
    }

    /// How many bytes have come, kept or not.
    pub(crate) fn total(&self) -> u64 {
        self.total
    }

    /// When standard output last grew.
    pub(crate) fn last_print(&self) -> Instant {
        self.last_print
    }

    /// All of both, once the program has ended.
    pub(crate) fn finish(mut self) -> [Vec<u8>; 2] {
        let start = Instant::now();
        while !self.is_flooded()
            && start.elapsed() < 2 * GRACE
            && let Ok(chunk) = self.chunks.recv_timeout(GRACE)
        {
            self.keep(chunk);
        }
        // Windows's libraries write each line end as CRLF, behind the program's back.
        if cfg!(windows) { self.kept.map(without_crlf) } else { self.kept }
    }

    fn keep(&mut self, (stream, bytes): Chunk) {
        self.total += bytes.len() as u64;
        if stream == 0 {
            self.last_print = Instant::now();
        }
        if self.kept[stream].len() <= self.cap {
            self.kept[stream].extend(bytes);
        }
    }
}

/// The thread is never joined, since a stray child could hold its pipe open.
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
