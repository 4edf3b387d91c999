//! Takes a formula's text through the parser and the checker, and refuses what only a script may hold.

use std::ops::Range;

use ourc_checker::{CheckedBuf, Checker, Stop};
use ourc_dialect::Spec;
use ourc_lexer::{Token, TokenKind};
use ourc_parser::Word;
use ourc_report::{Refusal, Report};
use ourc_session::{CommandView, Depth, Event, Session};
use ourc_source::{InputError, Span};

use super::compiled::{Compiled, FILE, Input};
use crate::Error;
use crate::feed::Feed;

/// Why a text is no formula.
pub(super) enum Fault {
    Refused(Error),
    /// It would fail in a script too, even with a value for each of these names.
    Wrong {
        names: Vec<String>,
    },
}

pub(super) fn read(spec: &'static Spec, text: &str) -> Result<Compiled, Fault> {
    let mut session = Session::of(spec, Depth::Parse);
    let mut feed = Feed::new(&mut session, text);
    let Some(event) = feed.next_event().map_err(Fault::Refused)? else {
        return Err(refuse(Refusal::Empty, &feed));
    };

    // Only what comes up to an error of syntax is looked at, since that error was found first.
    let command = feed.session.command();
    let last_read = match &event {
        Event::Error(error) => error.last_read,
        _ => command.last_token(),
    };
    let mut tokens = spec.tokens(&command.text()[..last_read.end()]);
    if let Some(refusal) = tokens.find_map(|token| refusal(token, command)) {
        return Err(refuse(refusal, &feed));
    }
    if matches!(event, Event::Error(_)) {
        return Err(wrong(command));
    }

    let compiled = check(&feed, text)?;
    if feed.next_event().map_err(Fault::Refused)?.is_some() {
        return Err(refuse(Refusal::SecondCommand(feed.session.command().first_token()), &feed));
    }
    Ok(compiled)
}

/// Gives each name of the command that was just parsed a slot, and checks its tree.
fn check(feed: &Feed<'_>, text: &str) -> Result<Compiled, Fault> {
    let command = feed.session.command();
    let (spec, source) = (command.spec(), command.source());
    let out_of_memory = || {
        let line = source.position(command.first_token().start()).line;
        Fault::Refused(Error::from_input(InputError::OutOfMemory(line), text))
    };

    let mut checker = Checker::new(spec.rules);
    let mut inputs = Vec::new();
    for token in spec.tokens(command.text()) {
        let Some(name) = input_name(token, command) else { continue };
        if checker.names().get(name.as_bytes()).is_none() {
            checker.define(name, false).ok_or_else(out_of_memory)?;
            let span = feed.locate(offsets(token.span, command));
            inputs.push(Input {
                name: name.to_owned(),
                span,
                start: source.position(token.span.start()),
            });
        }
    }
    let mut constants = Vec::new();
    for &(name, value) in spec.predefined.values {
        constants.push((checker.define(name, true).ok_or_else(out_of_memory)?, value));
    }

    let mut tree = match checker.check(command.tree(), source.text(), None) {
        Ok(tree) => CheckedBuf::from(tree),
        Err(Stop::Error(_)) => return Err(wrong(command)),
        Err(Stop::OutOfMemory) => return Err(out_of_memory()),
    };
    for (slot, value) in constants {
        tree.replace_name(slot, value);
    }
    Ok(Compiled { spec, text: text.to_owned(), tree, inputs })
}

/// Why no formula may hold `token`, if none may.
fn refusal(token: Token, command: CommandView<'_>) -> Option<Refusal> {
    let word = || command.spec().grammar.word(token.span.of(command.text()));
    match token.kind {
        TokenKind::Assign => Some(Refusal::Assignment(token.span)),
        TokenKind::Name if matches!(word(), Word::Keyword(_)) => Some(Refusal::Keyword(token.span)),
        _ => None,
    }
}

/// The name that `token` spells, if it is one whose value the caller gives.
fn input_name<'a>(token: Token, command: CommandView<'a>) -> Option<&'a str> {
    let spec = command.spec();
    let name = str::from_utf8(token.span.of(command.text())).ok()?;
    let is_input = token.kind == TokenKind::Name
        && spec.grammar.word(name.as_bytes()) == Word::Variable
        && spec.predefined.values.iter().all(|&(constant, _)| constant != name);
    is_input.then_some(name)
}

fn wrong(command: CommandView<'_>) -> Fault {
    let spec = command.spec();
    // In `sqr(x)`, the report should tell of a missing function, and so `sqr` must stay unknown.
    let is_called = |name: Token| {
        !spec.grammar.functions.is_empty()
            && command.text()[name.span.end()..].trim_ascii_start().starts_with(b"(")
    };
    let tokens = spec.tokens(command.text());
    let names =
        tokens.filter(|&token| !is_called(token)).filter_map(|token| input_name(token, command));
    Fault::Wrong { names: names.map(str::to_owned).collect() }
}

fn refuse(refusal: Refusal, feed: &Feed<'_>) -> Fault {
    Fault::Refused(feed.error(Report::of_refusal(refusal, feed.session.command(), FILE)))
}

/// Where `span` lies in the whole decoded text.
fn offsets(span: Span, command: CommandView<'_>) -> Range<u64> {
    let base = command.source().offset();
    base + span.start() as u64..base + span.end() as u64
}
