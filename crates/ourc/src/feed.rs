//! Feeds a text to a session, and leads from the session's offsets back to that text.

use std::cell::OnceCell;
use std::ops::Range;
use std::slice::Chunks;

use ourc_report::Report;
use ourc_session::{Ending, Event, Session, TestNumber};
use ourc_source::{Encoding, InputError};

use crate::Error;

/// A text on its way through a session. It is complete in itself, so its last `;` is optional.
pub(crate) struct Feed<'a> {
    pub(crate) session: &'a mut Session,
    text: &'a str,
    /// `None` once all are pushed, and the input is ended.
    pieces: Option<Chunks<'a, u8>>,
    /// The offsets in the decoded text at which a CRLF became one byte.
    joined_line_ends: OnceCell<Vec<usize>>,
}

impl<'a> Feed<'a> {
    pub(crate) fn new(session: &'a mut Session, text: &'a str) -> Self {
        session.open(Some(Encoding::UTF_8), TestNumber::No);
        let pieces = Some(text.as_bytes().chunks(Session::PIECE));
        Self { session, text, pieces, joined_line_ends: OnceCell::new() }
    }

    /// The next event, or `None` at the end of the text.
    pub(crate) fn next_event(&mut self) -> Result<Option<Event>, Error> {
        self.push_until_event().map_err(|error| Error::from_input(error, self.text))
    }

    /// The error that `report` tells of, with its spans in the text as it was given.
    pub(crate) fn error(&self, report: Report) -> Error {
        Error::from_report(report, |offsets| self.locate(offsets))
    }

    /// Turns offsets in the decoded text into offsets in the text as it was given.
    pub(crate) fn locate(&self, offsets: Range<u64>) -> Range<usize> {
        self.undecoded(offsets.start)..self.undecoded(offsets.end)
    }

    fn push_until_event(&mut self) -> Result<Option<Event>, InputError> {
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
