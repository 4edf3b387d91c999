//! Recognises a script that is meant for another of the dialects.

use ourc_checker::CheckErrorKind;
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
    if offset > 0 || command.code_start() as usize > start || is_of_arithmetic(error) {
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
    let own = errors(spec, text, ending)?.count;
    let others = Spec::all().filter(|other| other.name != spec.name);
    let scores = others.filter_map(|other| Some((other.name, errors(other, text, ending)?)));
    let better = scores.filter(|(_, errors)| {
        errors.count * 3 < own && errors.first.is_none_or(|first| first > line_end)
    });
    better.min_by_key(|(_, errors)| errors.count).map(|(name, _)| name)
}

/// Such an error says nothing of the language that a script is written in.
fn is_of_arithmetic(error: &CommandError) -> bool {
    matches!(error.kind, ErrorKind::Eval(_) | ErrorKind::Check(CheckErrorKind::ZeroDivisor))
}

/// What goes wrong when a text is run in some dialect.
#[derive(Default)]
struct Errors {
    /// Where the first error of any kind is.
    first: Option<usize>,
    /// How many there are, other than of arithmetic.
    count: usize,
}

/// `None` if `text` holds no command in the dialect `spec`.
fn errors(spec: &'static Spec, text: &[u8], ending: Ending) -> Option<Errors> {
    let mut session = Session::for_trial(spec, Depth::Evaluate);
    session.push(text).and_then(|()| session.end(ending)).ok()?;
    let mut errors = Errors::default();
    let mut has_command = false;
    while let Some(event) = session.next_event().ok()? {
        has_command = true;
        match event {
            Event::Error(error) => {
                let place = session.command().source().offset() as usize + error.span.start();
                errors.first.get_or_insert(place);
                errors.count += usize::from(!is_of_arithmetic(&error));
            }
            Event::Quit => break,
            _ => {}
        }
    }
    has_command.then_some(errors)
}
