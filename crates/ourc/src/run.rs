//! The iterator that runs a text.

use std::cell::OnceCell;
use std::fmt;
use std::iter::FusedIterator;
use std::slice::Chunks;

use ourc_fix::Reporter;
use ourc_session::{Ending, Event, Session, TestNumber};
use ourc_source::{Encoding, InputError};

use crate::{Error, Output, Value};

/// Runs a text, one command for each step. Made by [`Session::run`](crate::Session::run).
#[must_use = "commands run only as the iterator is advanced"]
pub struct Run<'a> {
    session: &'a mut Session,
    reporter: Reporter,
    text: &'a str,
    /// `None` once all are pushed, and the input is ended.
    pieces: Option<Chunks<'a, u8>>,
    stopped: bool,
    /// The offsets in the decoded text at which a CRLF became one byte.
    joined_line_ends: OnceCell<Vec<usize>>,
}

impl<'a> Run<'a> {
    pub(crate) fn new(session: &'a mut Session, name: &str, text: &'a str) -> Self {
        session.open(Some(Encoding::UTF_8), TestNumber::No);
        Self {
            session,
            reporter: Reporter::new(name.as_bytes()),
            text,
            pieces: Some(text.as_bytes().chunks(Session::PIECE)),
            stopped: false,
            joined_line_ends: OnceCell::new(),
        }
    }

    fn next_event(&mut self) -> Result<Option<Event>, InputError> {
        loop {
            if let Some(event) = self.session.next_event()? {
                return Ok(Some(event));
            }
            let Some(pieces) = &mut self.pieces else { return Ok(None) };
            if let Some(piece) = pieces.next() {
                self.session.push(piece)?;
            } else {
                self.pieces = None;
                self.session.end(Ending::Lenient)?;
            }
        }
    }

    fn output(&mut self, event: &Event) -> Result<Output, Error> {
        let command = self.session.command();
        if let Some(report) = self.reporter.describe(event, command) {
            let is_warning = report.is_warning();
            let error = Error::from_report(report, |offsets| {
                self.undecoded(offsets.start)..self.undecoded(offsets.end)
            });
            return if is_warning { Ok(Output::Warning(error)) } else { Err(error) };
        }
        let name = || command.target().map(str::to_owned);
        Ok(match *event {
            Event::Value(value) => Output::Value { value: Value::new(value), name: name() },
            Event::Cleared => Output::Cleared(name().unwrap_or_default()),
            Event::List => Output::List(
                self.session
                    .variables()
                    .map(|(name, value)| (name.into(), Value::new(value)))
                    .collect(),
            ),
            // Errors and warnings have a report, and a session that evaluates lets nothing merely pass.
            Event::Quit | Event::Passed | Event::Error(_) | Event::Warning(_) => Output::Quit,
        })
    }

    /// Undoes what decoding did to an offset: it dropped a byte-order mark, and half of each CRLF.
    fn undecoded(&self, offset: u64) -> usize {
        let (body, offset) =
            (self.text.strip_prefix('\u{feff}').unwrap_or(self.text), offset as usize);
        let joined = self.joined_line_ends.get_or_init(|| {
            body.match_indices("\r\n").enumerate().map(|(earlier, (at, _))| at - earlier).collect()
        });
        self.text.len() - body.len()
            + offset
            + joined.partition_point(|&line_end| line_end < offset)
    }
}

impl Iterator for Run<'_> {
    type Item = Result<Output, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.stopped {
            return None;
        }
        let event = self.next_event().transpose();
        self.stopped = matches!(event, None | Some(Ok(Event::Quit) | Err(_)));
        let event = event?;
        Some(
            event
                .map_err(|error| Error::from_input(error, self.text))
                .and_then(|event| self.output(&event)),
        )
    }
}

impl FusedIterator for Run<'_> {}

impl fmt::Debug for Run<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run")
            .field("dialect", &self.session.spec().name)
            .field("stopped", &self.stopped)
            .finish_non_exhaustive()
    }
}
