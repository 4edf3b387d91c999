//! Reads lines without an editor, from a pipe or a terminal that cannot have one.

use std::io::{self, BufRead, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};

/// How soon a Ctrl-C is noticed.
const POLL: Duration = Duration::from_millis(50);

pub(super) enum Line {
    Bytes(Vec<u8>),
    Interrupted,
    End,
}

/// A signal does not end a read, so a thread reads while this one watches for Ctrl-C.
pub(super) struct PlainReader {
    lines: Receiver<io::Result<Vec<u8>>>,
    interrupted: Arc<AtomicBool>,
    /// A line that came after a Ctrl-C which had not been noticed yet.
    waiting: Option<Vec<u8>>,
}

impl PlainReader {
    pub(super) fn start() -> Result<Self> {
        let (interrupted, (sender, lines)) = (Arc::default(), sync_channel(0));
        if io::stdin().is_terminal() {
            signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&interrupted))?;
        }
        thread::Builder::new().spawn(move || {
            io::stdin().lock().split(b'\n').try_for_each(|line| sender.send(line))
        })?;
        Ok(Self { lines, interrupted, waiting: None })
    }

    pub(super) fn read(&mut self, prompt: &str) -> Result<Line> {
        show(prompt);
        loop {
            if self.interrupted.swap(false, Ordering::Relaxed) {
                show("\n");
                return Ok(Line::Interrupted);
            }
            if let Some(mut line) = self.waiting.take() {
                line.pop_if(|last| *last == b'\r');
                return Ok(Line::Bytes(line));
            }
            match self.lines.recv_timeout(POLL) {
                Ok(line) => self.waiting = Some(line.context("cannot read from standard input")?),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    show("\n");
                    return Ok(Line::End);
                }
            }
        }
    }
}

/// A prompt is for a person. So a piped input gets none, and a piped output stays free of them.
fn show(text: &str) {
    if io::stdin().is_terminal() {
        let mut stream: Box<dyn Write> = if io::stdout().is_terminal() {
            Box::new(io::stdout())
        } else {
            Box::new(io::stderr())
        };
        let _ = stream.write_all(text.as_bytes()).and_then(|()| stream.flush());
    }
}
