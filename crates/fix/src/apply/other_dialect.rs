//! A script that works in another dialect has no mistakes, and is not translated unasked.

use ourc_dialect::{Dialect, Spec};
use ourc_session::{Depth, Ending, Event, Session};

use crate::syntax::Command;

/// The first dialect in which the decoded `text` runs without an error or a warning.
pub(super) fn find(text: &[u8]) -> Option<Dialect> {
    Dialect::ALL.iter().copied().find(|&dialect| runs_cleanly(text, dialect))
}

/// Whether each command of `text` ends with a `;`, which only OurC asks for.
pub(super) fn has_every_semicolon(text: &[u8], spec: &Spec) -> bool {
    let mut commands = Command::all_from(text, 0, spec);
    commands.all(|it| it.semicolon.is_some() || it.code.is_empty() || it.start().is("quit"))
}

pub(super) fn runs_cleanly(text: &[u8], dialect: Dialect) -> bool {
    let mut session = Session::for_trial(Spec::of(dialect), Depth::Evaluate);
    let mut has_value = false;
    for piece in text.chunks(Session::PIECE).map(Some).chain([None]) {
        let fed = match piece {
            Some(piece) => session.push(piece),
            None => session.end(Ending::Strict),
        };
        loop {
            match fed.and_then(|()| session.next_event()) {
                Err(_) | Ok(Some(Event::Error(_) | Event::Warning(_))) => return false,
                Ok(Some(Event::Quit)) => return has_value,
                Ok(Some(_)) => has_value = true,
                Ok(None) => break,
            }
        }
    }
    has_value
}
