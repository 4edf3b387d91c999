//! Finds the part of a line that is meant for the prompt, and not for the language.

use ourc_parser::Word;
use ourc_session::Session;

pub(super) const NAMES: [&str; 8] =
    [":ast", ":explain", ":help", ":load", ":quit", ":reset", ":tokens", ":vars"];

/// Cuts `line` before a `:` that stands where a command could start, and is not half of a `:=`.
/// A known command at the line's start can continue nothing, so it counts inside a command too.
pub(super) fn split<'a>(line: &'a str, session: &Session) -> (&'a str, Option<&'a str>) {
    let spec = session.spec();
    let is_known = NAMES.contains(&name_and_argument(line.trim_start()).0);
    let mut at_start = session.pending().is_empty() || is_known;
    if at_start && is_bare_word(line, session) {
        return ("", Some(line));
    }
    for token in spec.tokens(line.as_bytes()) {
        let (code, rest) = line.split_at(token.span.start());
        if at_start && rest.starts_with(':') && !rest.starts_with(":=") {
            return (code, Some(rest));
        }
        at_start = spec.grammar.is_terminator(token.kind);
    }
    (line, None)
}

/// `help`, `exit` or `quit` alone, where it means nothing else.
fn is_bare_word(line: &str, session: &Session) -> bool {
    let word = line.trim().trim_end_matches(';').trim_end().trim_end_matches("()");
    let is_free = session.get(word.as_bytes()).is_none()
        && session.spec().grammar.word(word.as_bytes()) == Word::Variable;
    is_free && ["help", "exit", "quit"].iter().any(|known| word.eq_ignore_ascii_case(known))
}

pub(super) fn name_and_argument(request: &str) -> (&str, &str) {
    request.split_at(request.find([' ', '\t', ';', '(']).unwrap_or(request.len()))
}

/// The command that a misspelt or shortened `name` is nearest to.
pub(super) fn nearest(name: &str) -> Option<&'static str> {
    let name = name.to_ascii_lowercase();
    let distance = |known: &&str| {
        if name.len() > 1 && (known.starts_with(&name) || name.starts_with(known)) {
            0
        } else {
            strsim::osa_distance(&name, known)
        }
    };
    NAMES.into_iter().min_by_key(distance).filter(|known| distance(known) <= known.len() / 4)
}
