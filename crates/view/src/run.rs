//! Running a text that is all at hand, one event at a time.

use std::slice::Chunks;

use ourc_session::{CommandView, Ending, Event, Session};
use ourc_source::InputError;

/// A session on its way through a text.
pub struct Run<'a> {
    session: Session,
    pieces: Chunks<'a, u8>,
    /// Taken when the last piece is used up.
    ending: Option<Ending>,
    has_quit: bool,
}

impl<'a> Run<'a> {
    /// Runs `text` in `session`. To leave a session's variables alone, pass a fork of it.
    pub fn new(session: Session, text: &'a [u8], ending: Ending) -> Self {
        Self { session, pieces: text.chunks(Session::PIECE), ending: Some(ending), has_quit: false }
    }

    /// The next event, until the text ends or quits.
    pub fn next_event(&mut self) -> Result<Option<Event>, InputError> {
        while !self.has_quit {
            if let Some(event) = self.session.next_event()? {
                self.has_quit = matches!(event, Event::Quit);
                return Ok(Some(event));
            }
            if let Some(piece) = self.pieces.next() {
                self.session.push(piece)?;
            } else if let Some(ending) = self.ending.take() {
                self.session.end(ending)?;
            } else {
                break;
            }
        }
        Ok(None)
    }

    /// The command that the last event came from.
    pub fn command(&self) -> CommandView<'_> {
        self.session.command()
    }

    /// Whether a command has ended the run.
    pub fn has_quit(&self) -> bool {
        self.has_quit
    }
}
