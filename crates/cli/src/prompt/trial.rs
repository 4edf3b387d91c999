//! Running text without changing the session.

use anyhow::Result;
use ourc_session::{CommandView, Depth, Ending, Event, Session};

use super::NAME;
use crate::input::{Flow, Listener, Piece, feed};

/// Runs `text` on a copy of the variables, with its last `;` supplied.
pub(super) fn run(
    text: &[u8],
    session: &Session,
    depth: Depth,
    listener: &mut impl Listener,
) -> Result<()> {
    let mut copy = session.fork(depth);
    if feed(Piece::Bytes(text), NAME, &mut copy, listener)? == Flow::Continue {
        feed(Piece::End(Ending::Lenient), NAME, &mut copy, listener)?;
    }
    Ok(())
}

/// The events of a trial.
pub(super) fn events(text: &[u8], session: &Session, depth: Depth) -> Result<Vec<Event>> {
    let mut events = Vec::new();
    run(text, session, depth, &mut events)?;
    Ok(events)
}

impl Listener for Vec<Event> {
    fn event(&mut self, event: Event, _command: CommandView<'_>) -> Result<()> {
        self.push(event);
        Ok(())
    }

    fn before_wait(&mut self) -> Result<()> {
        Ok(())
    }
}
