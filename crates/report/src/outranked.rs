//! The other errors of a failed command, which are not reported because reading stopped first.

use ourc_checker::{CheckErrorKind, Unassigned};
use ourc_dialect::ErrorKind;
use ourc_lexer::{Lexer, Token, TokenKind};
use ourc_parser::{Ending, NodeKind, Parser, Step, Word};
use ourc_session::{CommandError, CommandView};
use ourc_source::Span;

/// A token with an error that loses to the reported one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outranked {
    /// The token.
    pub span: Span,
    /// What is wrong with it, and why that was not found.
    pub rival: Rival,
}

/// The ways in which an error can go unnoticed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rival {
    /// A name without a value was waiting for the next token, and that token failed.
    WaitingName,
    /// A name without a value is not allowed in its place, and so is never looked up.
    RefusedName,
    /// A token that the grammar does not allow is never read.
    LaterUnexpected,
    /// Text that is no token is never read.
    LaterUnrecognized,
}

/// The errors of `command` that lose to `error`, in reading order.
pub fn outranked(error: &CommandError, command: CommandView<'_>) -> Vec<Outranked> {
    use CheckErrorKind::{HugeLiteral, NothingToClear, Undefined, ZeroDivisor};
    let ErrorKind::Check(kind) = error.kind else { return Vec::new() };
    let is_syntax = !matches!(kind, Undefined | NothingToClear | ZeroDivisor | HugeLiteral);
    let spec = command.spec();
    let mut rest = Lexer::new(spec.lexicon, command.text(), error.last_read.start());
    let last_read = rest.next_token();

    let mut found = Vec::new();
    let mut add = |rival, span: Option<Span>| {
        found.extend(span.map(|span| Outranked { span, rival }));
    };
    if is_syntax && spec.rules.unassigned == Unassigned::Fails {
        add(Rival::WaitingName, waiting_name(error.last_read, command));
        add(Rival::RefusedName, refused_name(last_read, command));
    }
    // What follows the command's own end belongs to other commands.
    if !spec.grammar.is_terminator(last_read.kind) {
        if !is_syntax {
            add(Rival::LaterUnexpected, first_unexpected(command));
        }
        let mut unread = rest.take_while(|token| !spec.grammar.is_terminator(token.kind));
        let unrecognized = unread.find(|token| token.kind.is_unrecognized());
        add(Rival::LaterUnrecognized, unrecognized.map(|token| token.span));
    }
    found
}

/// The name without a value that the token at `failed` was to settle.
fn waiting_name(failed: Span, command: CommandView<'_>) -> Option<Span> {
    let node = command.tree().nodes().last()?;
    let NodeKind::Name { settled_by, .. } = node.kind else { return None };
    let was_waiting = settled_by.start() == failed.start() && settled_by != node.span;
    (was_waiting && command.reads_unassigned(node.span)).then_some(node.span)
}

/// The place of `token`, if it is a name that would need a value and has none.
fn refused_name(token: Token, command: CommandView<'_>) -> Option<Span> {
    let (spec, text) = (command.spec(), command.text());
    let word = token.span.of(text);
    let is_variable = token.kind == TokenKind::Name && spec.grammar.word(word) == Word::Variable;
    let next = Lexer::new(spec.lexicon, text, token.span.end()).next_token();
    let is_read = is_variable && next.kind != TokenKind::Assign;
    (is_read && command.session().get(word).is_none()).then_some(token.span)
}

/// The token that the parser would refuse, if nothing else were judged.
fn first_unexpected(command: CommandView<'_>) -> Option<Span> {
    let (spec, text) = (command.spec(), command.text());
    let mut parser = Parser::new(spec.lexicon, &spec.grammar);
    let mut offset = command.first_token().start();
    while let (Step::Open, line_end) = parser.parse(text, offset, Ending::Strict) {
        if line_end == text.len() {
            return None;
        }
        offset = line_end;
    }
    let found = parser.error()?.found;
    (!found.kind.is_layout() && !found.kind.is_unrecognized()).then_some(found.span)
}
