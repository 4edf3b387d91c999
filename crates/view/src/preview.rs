//! What a line would give, found by running it on a copy of the variables.

use ourc_session::{Depth, Ending, Event, Session};
use ourc_source::InputError;

use crate::run::Run;

/// The last value of the open command and `line`, as it would print.
///
/// There is none after an error or a warning, nor if it would only repeat what was typed.
pub fn preview(line: &str, session: &Session) -> Option<String> {
    let text = [session.pending(), line.as_bytes()].concat();
    let mut run = Run::new(session.fork(Depth::Evaluate), &text, Ending::Lenient);
    let mut last_value = None;
    while let Some(event) = run.next_event().ok()? {
        let Event::Value(value) = event else { return None };
        last_value = Some(value);
    }
    let printed = session.spec().value_text(last_value?);
    let typed = line.trim().trim_end_matches(';').trim_end();
    (!typed.is_empty() && printed != typed).then_some(printed)
}

/// How far to run `text` for its trees: to its values, unless it names something undefined.
pub fn tree_depth(text: &[u8], session: &Session) -> Result<Depth, InputError> {
    let mut run = Run::new(session.fork(Depth::Check), text, Ending::Lenient);
    while let Some(event) = run.next_event()? {
        if matches!(event, Event::Error(_)) {
            return Ok(Depth::Parse);
        }
    }
    Ok(Depth::Trace)
}
