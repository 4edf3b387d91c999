//! The two output streams, and what it means when the reader of one leaves.

use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};

use anyhow::{Context, Result};
use ourc_source::{Printable, SavedFile};

use crate::palette::Palette;
use crate::terminal;
use crate::terminal::Stream;

/// How much output may wait for one write.
const BUFFER_SIZE: usize = 64 << 10;

const CANNOT_WRITE: &str = "cannot write to standard output";

/// Both output streams. Standard output is buffered, and is flushed before each write to standard
/// error, so that the two stay in order where they meet.
#[derive(Default)]
pub struct Console {
    buffer: Vec<u8>,
    outlives_reader: bool,
    has_lost_reader: bool,
    waits_for_reader: bool,
}

impl Console {
    /// From now on, a closed standard output does not end the run. That is for commands whose exit
    /// status is a verdict, or whose work is more than what they print.
    pub fn outlive_reader(&mut self) {
        self.outlives_reader = true;
    }

    /// From now on, each flush waits for a pipe to pass its text on, as a prompt needs.
    pub fn wait_for_reader(&mut self) {
        self.waits_for_reader = !io::stdout().is_terminal();
    }

    /// Whether standard output was closed after [`Self::outlive_reader`].
    pub fn has_lost_reader(&self) -> bool {
        self.has_lost_reader
    }

    /// What is appended to this goes to standard output.
    #[inline]
    pub fn buffer(&mut self) -> Result<&mut Vec<u8>> {
        if self.buffer.len() >= BUFFER_SIZE {
            self.flush()?;
        }
        Ok(&mut self.buffer)
    }

    /// Prints `text` as it is.
    pub fn print(&mut self, text: &str) -> Result<()> {
        Ok(self.buffer()?.write_all(text.as_bytes())?)
    }

    /// Prints `text` and a line end.
    pub fn line(&mut self, text: impl Display) -> Result<()> {
        Ok(writeln!(self.buffer()?, "{text}")?)
    }

    /// Prints a script's own bytes: exactly, unless a terminal would act on them.
    pub fn print_script(&mut self, bytes: &[u8]) -> Result<()> {
        if !io::stdout().is_terminal() {
            return Ok(self.buffer()?.write_all(bytes)?);
        }
        let text = SavedFile::new(bytes, None).decoded();
        text.split_inclusive(|byte| b"\n\t".contains(byte)).try_for_each(|part| match part {
            [visible @ .., space @ (b'\n' | b'\t')] => {
                self.print(&format!("{}{}", Printable(visible), char::from(*space)))
            }
            _ => self.print(&Printable(part).to_string()),
        })
    }

    /// Prints `object` as one line of JSON.
    pub fn json_line(&mut self, object: &impl serde::Serialize) -> Result<()> {
        serde_json::to_writer(self.buffer()?, object)?;
        self.print("\n")
    }

    /// Writes what waits for standard output.
    #[cold]
    pub fn flush(&mut self) -> Result<()> {
        let mut stdout = io::stdout().lock();
        let written = stdout.write_all(&self.buffer).and_then(|()| stdout.flush());
        if self.waits_for_reader && !self.buffer.is_empty() {
            terminal::let_pipe_drain();
        }
        self.buffer.clear();
        match written {
            Err(error) if error.kind() == ErrorKind::BrokenPipe && self.outlives_reader => {
                self.has_lost_reader = true;
                Ok(())
            }
            written => written.context(CANNOT_WRITE),
        }
    }

    /// A closed standard error only silences what goes there.
    pub fn eprint(&mut self, text: &str) -> Result<()> {
        self.flush()?;
        match io::stderr().write_all(text.as_bytes()) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            written => written.context("cannot write to standard error"),
        }
    }

    /// Says in one line why something could not be done, if there is still a stream to say it on.
    pub fn complain(&mut self, error: &anyhow::Error) {
        let _ = self.flush();
        let _ = writeln!(io::stderr(), "ourc: {}", Printable(format!("{error:#}").as_bytes()));
    }
}

/// Prints help, the version or a mistake. Unlike clap's own `exit`, it notices a failed write.
pub fn print_usage(usage: &clap::Error) -> Result<()> {
    fn print(mut stream: impl Stream + Write, text: &clap::builder::StyledStr) -> io::Result<()> {
        let is_coloured = Palette::for_usage(&stream).enabled;
        let text = if is_coloured { text.ansi().to_string() } else { text.to_string() };
        stream.write_all(text.as_bytes()).and_then(|()| stream.flush())
    }
    if usage.use_stderr() {
        // The status must tell of the mistake, even if nobody reads this.
        let _ = print(io::stderr(), &usage.render());
        return Ok(());
    }
    print(io::stdout(), &usage.render()).context(CANNOT_WRITE)
}

/// Whether the reader of our output has left, as `head` does. That is no failure.
pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
}
