//! Recognises a script that is meant for another of the dialects.

use ourc_dialect::{ErrorKind, Spec};
use ourc_parser::Layout;
use ourc_session::{CommandError, CommandView, Depth, Ending, Event, Session};

/// How many bytes of the script's opening are tried in each dialect.
const SAMPLE: usize = 4096;

/// The name of the first dialect that gets past the line of the input's first `error`, and has far
/// fewer errors in all.
pub(super) fn find(
    error: &CommandError,
    command: CommandView<'_>,
    has_fix: bool,
) -> Option<&'static str> {
    let (spec, source) = (command.spec(), command.source());
    let ((held, offset), start) = (source.held(), source.shebang_length());
    // A script with a test number was written for this dialect.
    if offset > 0
        || command.code_start() as usize > start
        || matches!(error.kind, ErrorKind::Eval(_))
    {
        return None;
    }
    let text =
        held.get(start..=held[..held.len().min(SAMPLE)].iter().rposition(|&byte| byte == b'\n')?)?;
    // Whoever ends lines with `;`, or has named the dialect, means this one. A fix serves them better.
    let is_meant = spec.grammar.layout == Layout::Lines || text.windows(2).any(|it| it == b";\n");
    if has_fix && is_meant {
        return None;
    }
    let place = source.offset() as usize + error.span.start() - start;
    let line_end = place + text.get(place..)?.iter().position(|&byte| byte == b'\n')?;
    let ending = command.ending().unwrap_or(Ending::Strict);
    let own = errors(spec, text, ending)?.len();
    let others = Spec::all().filter(|other| other.name != spec.name);
    let scores = others.filter_map(|other| Some((other.name, errors(other, text, ending)?)));
    let better = scores.filter(|(_, errors)| {
        errors.len() * 3 < own && errors.first().is_none_or(|&first| first > line_end)
    });
    better.min_by_key(|(_, errors)| errors.len()).map(|(name, _)| name)
}

/// Where `text` has errors in the dialect `spec`, other than of arithmetic. `None` if it holds no
/// command there.
fn errors(spec: &'static Spec, text: &[u8], ending: Ending) -> Option<Vec<usize>> {
    let mut session = Session::for_trial(spec, Depth::Evaluate);
    session.push(text).and_then(|()| session.end(ending)).ok()?;
    let (mut errors, mut has_command) = (Vec::new(), false);
    while let Some(event) = session.next_event().ok()? {
        has_command = true;
        match event {
            Event::Error(error) if matches!(error.kind, ErrorKind::Check(_)) => {
                errors.push(session.command().source().offset() as usize + error.span.start())
            }
            Event::Quit => break,
            _ => {}
        }
    }
    has_command.then_some(errors)
}
