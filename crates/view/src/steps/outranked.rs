//! The other errors of a failed command, which are not reported because reading stopped first.

use ourc_checker::{CheckErrorKind, Unassigned};
use ourc_dialect::ErrorKind;
use ourc_lexer::{Token, TokenKind};
use ourc_parser::Word;
use ourc_session::{CommandView, Depth, Ending, Event, TestNumber};
use ourc_source::{Encoding, Span};
use serde::Serialize;

use super::verdict::Verdict;
use crate::run::Run;

/// A token that would have failed a question, had that been asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outranked {
    /// The token.
    pub span: Span,
    /// The question.
    pub question: Question,
}

/// One of the three questions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Question {
    /// Is it a token?
    Recognized,
    /// Does the grammar allow it here?
    Allowed,
    /// Has the name a value?
    Defined,
}

/// Those of a command that stopped at `last_read`, before it could look up the `unjudged` name or
/// read what was `skipped`. In reading order.
pub(super) fn outranked(
    verdict: Verdict,
    unjudged: Option<Span>,
    last_read: Token,
    skipped: &[Token],
    command: CommandView<'_>,
) -> Vec<Outranked> {
    let (spec, mut found) = (command.spec(), Vec::new());
    let mut add = |question, span: Option<Span>| {
        found.extend(span.map(|span| Outranked { span, question }));
    };
    if verdict.is_syntax() && spec.rules.unassigned == Unassigned::Fails {
        add(Question::Defined, unjudged.filter(|&name| command.reads_unassigned(name)));
        let word = last_read.span.of(command.text());
        let is_undefined = last_read.kind == TokenKind::Name
            && spec.grammar.word(word) == Word::Variable
            && command.session().get(word).is_none();
        add(Question::Defined, is_undefined.then_some(last_read.span));
    }
    // What follows the command's own end belongs to other commands.
    if !spec.grammar.is_terminator(last_read.kind) {
        if !verdict.is_syntax() {
            add(Question::Allowed, first_unexpected(command));
        }
        let mut rest = skipped.iter().take_while(|token| !spec.grammar.is_terminator(token.kind));
        let unrecognized = rest.find(|token| token.kind.is_unrecognized());
        add(Question::Recognized, unrecognized.map(|token| token.span));
    }
    found
}

/// The token that the parser would refuse, if nothing else were judged.
fn first_unexpected(command: CommandView<'_>) -> Option<Span> {
    let start = command.first_token().start();
    let mut parser = command.session().fork(Depth::Parse);
    parser.open(Encoding::for_label("utf-8"), TestNumber::No);
    let mut run = Run::new(parser, &command.text()[start..], Ending::Strict);
    let Event::Error(error) = run.next_event().ok()?? else { return None };
    match error.kind {
        ErrorKind::Check(CheckErrorKind::Unexpected(kind, _)) if !kind.is_layout() => {
            Some(Span::new(start + error.span.start(), start + error.span.end()))
        }
        _ => None,
    }
}
