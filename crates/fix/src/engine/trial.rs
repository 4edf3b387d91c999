//! Runs a text in the real interpreter, without touching the real session.
//!
//! A trial copies only the variables that its text names. So its cost depends neither on the number
//! of variables nor on the length of the script.

use ourc_dialect::Spec;
use ourc_eval::Value;
use ourc_lexer::TokenKind;
use ourc_parser::NodeKind;
use ourc_session::{CommandError, CommandView, Depth, Ending, Event, Session};

use crate::context::Scope;

/// Two floats are the same if only rounding sets them apart.
const TOLERANCE: f64 = 1e-12;

/// What came of a text that has run without an error or a warning.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outcome {
    /// Each command's value. A comparison gives its two sides too.
    values: Vec<Value>,
    /// Whether the text holds more than comments.
    pub(crate) has_command: bool,
    /// Each variable of the text, in order, with the value that it is left with.
    pub(crate) variables: Vec<(String, Option<Value>)>,
}

impl Outcome {
    /// Whether two texts mean the same: they compute the same values, with the same names.
    pub(crate) fn agrees_with(&self, other: &Self) -> bool {
        let is_same = |pair| match pair {
            (&Value::Float(a), &Value::Float(b)) => a == b || (a - b).abs() <= TOLERANCE * a.abs(),
            (a, b) => a == b,
        };
        self.values.len() == other.values.len()
            && self.values.iter().zip(&other.values).all(is_same)
            && self.variables.iter().map(|it| &it.0).eq(other.variables.iter().map(|it| &it.0))
    }

    fn record(&mut self, value: Value, command: CommandView<'_>) {
        self.values.push(value);
        if let Some(NodeKind::Compare { left, right, .. }) =
            command.tree().nodes().last().map(|it| it.kind)
        {
            let sides = [left, right].map(|side| command.numbers().get(side.index()));
            self.values.extend(sides.into_iter().flatten().map(|&number| Value::from(number)));
        }
    }
}

/// `None` if `text` has an error or a warning.
pub(crate) fn run(
    text: &[u8],
    spec: &'static Spec,
    scope: &Scope<'_>,
    ending: Ending,
) -> Option<Outcome> {
    let mut session = session(text, spec, scope, Depth::Trace)?;
    session.end(ending).ok()?;
    let mut outcome = Outcome::default();
    while let Some(event) = session.next_event().ok()? {
        outcome.has_command = true;
        match event {
            Event::Error(_) | Event::Warning(_) => return None,
            Event::Value(value) => outcome.record(value, session.command()),
            Event::Quit => break,
            _ => {}
        }
    }
    let variable = |name: &str| (name.to_owned(), session.get(name.as_bytes()));
    outcome.variables =
        names(text, spec).map(variable).filter(|(_, value)| value.is_some()).collect();
    Some(outcome)
}

/// The error of the first command of `text`, if it has one that is found without evaluating.
pub(crate) fn check(text: &[u8], spec: &'static Spec, scope: &Scope<'_>) -> Option<CommandError> {
    match session(text, spec, scope, Depth::Check)?.next_event() {
        Ok(Some(Event::Error(error))) => Some(*error),
        _ => None,
    }
}

/// Whether `text` opens with a command that the grammar allows.
pub(crate) fn parses(text: &[u8], spec: &'static Spec) -> bool {
    let mut session = Session::for_trial(spec, Depth::Parse);
    let fed = session.push(text).and_then(|()| session.end(Ending::Strict));
    matches!(fed.and_then(|()| session.next_event()), Ok(Some(Event::Passed)))
}

/// The names in `text`, as the dialect reads it.
pub(crate) fn names<'a>(text: &'a [u8], spec: &Spec) -> impl Iterator<Item = &'a str> + use<'a> {
    let names = spec.tokens(text).filter(|token| token.kind == TokenKind::Name);
    names.filter_map(|token| str::from_utf8(token.span.of(text)).ok())
}

/// A session that has been given `text`, and the variables that it names.
fn session(text: &[u8], spec: &'static Spec, scope: &Scope<'_>, depth: Depth) -> Option<Session> {
    let mut session = Session::for_trial(spec, depth);
    for (name, value) in names(text, spec).filter_map(|name| Some((name, scope.value(name)?))) {
        // A constant cannot be set, and has its value already.
        let _ = session.set(name, value);
    }
    session.push(text).ok()?;
    Some(session)
}
