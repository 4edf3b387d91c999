//! The steps of one command, from its first token to the last that was read.

use ourc_checker::CheckErrorKind;
use ourc_dialect::ErrorKind;
use ourc_lexer::{Token, TokenKind};
use ourc_parser::{KeywordRule, Role};
use ourc_session::{CommandError, CommandView, Event, Session};
use ourc_source::Span;

use super::answer::Answer;
use super::names::{Name, names};
use super::outranked::{Outranked, outranked};
use super::verdict::Verdict;
use crate::tokens::kind_name;

/// How a command was read. Spans count as the command's own do.
#[derive(Debug)]
pub struct Walk {
    /// A step for each token that was read. There is at least one.
    pub steps: Vec<Step>,
    /// Why the last step is the last.
    pub verdict: Verdict,
    /// The tokens that were dropped unread.
    pub skipped: Vec<Token>,
    /// The errors that lose to the one reported.
    pub outranked: Vec<Outranked>,
}

/// One token, and the three questions.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The token, which may be the end of a line or of the input.
    pub token: Token,
    /// What it is in this place, such as `name` or `keyword`.
    pub kind: &'static str,
    /// Recognized? Allowed here? Defined?
    pub answers: [Answer; 3],
    /// The name that the third answer is about: this token, or the one before.
    pub name: Option<Span>,
}

impl Walk {
    /// The walk of the command that ended in `event`. `before` has the variables as they were.
    pub fn new(event: &Event, command: CommandView<'_>, before: &Session) -> Self {
        let error = if let Event::Error(error) = event { Some(&**error) } else { None };
        let names = names(command, before);
        let mut tokens = tokens(command);
        let last = last_read(&tokens, error, &names, command);
        let mut skipped = tokens.split_off(last + 1);
        skipped.retain(|token| !token.kind.is_layout());
        let verdict = Verdict::of(event, tokens[last].span);
        let steps = tokens.iter().enumerate().map(|(index, &token)| {
            let refusal = error.filter(|_| index == last).and_then(check_kind);
            step(token, refusal, verdict, &names, command)
        });
        Self {
            steps: steps.collect(),
            verdict,
            outranked: match verdict {
                Verdict::Done | Verdict::Quit | Verdict::Evaluation => Vec::new(),
                _ => outranked(verdict, tokens[last], &skipped, &names, command, before),
            },
            skipped,
        }
    }
}

fn check_kind(error: &CommandError) -> Option<CheckErrorKind> {
    if let ErrorKind::Check(kind) = error.kind { Some(kind) } else { None }
}

/// The command's tokens, with the line end that may close it, and then the end of its text.
fn tokens(command: CommandView<'_>) -> Vec<Token> {
    let (spec, text, start) = (command.spec(), command.text(), command.first_token().start());
    let end = Token { kind: TokenKind::End, span: Span::new(text.len(), text.len()) };
    spec.tokens(text)
        .filter(|token| token.span.start() >= start)
        .filter(|token| !token.kind.is_layout() || spec.grammar.is_terminator(token.kind))
        .chain([end])
        .collect()
}

/// The index of the token at which reading stopped.
fn last_read(
    tokens: &[Token],
    error: Option<&CommandError>,
    names: &[Name],
    command: CommandView<'_>,
) -> usize {
    let end = tokens.len() - 1;
    let Some((kind, span)) = error.and_then(|error| Some((check_kind(error)?, error.span))) else {
        let terminator = |token: &Token| command.spec().grammar.is_terminator(token.kind);
        return tokens.iter().position(terminator).unwrap_or(end.saturating_sub(1));
    };
    let place = match (kind, names.iter().find(|name| name.span == span)) {
        (CheckErrorKind::Undefined | CheckErrorKind::Constant, Some(name)) => name.settled_by,
        _ => span,
    };
    // An empty place lies before the line end that was refused. A signed number is two tokens.
    let is_last = |token: &Token| token.span.end() >= place.end().max(place.start() + 1);
    tokens.iter().position(is_last).unwrap_or(end)
}

/// `error` is given if it was found at this token.
fn step(
    token: Token,
    error: Option<CheckErrorKind>,
    verdict: Verdict,
    names: &[Name],
    command: CommandView<'_>,
) -> Step {
    use Answer::*;
    let spec = command.spec();
    let kind = match kind_name(spec, token.kind, token.span.of(command.text())) {
        "keyword"
            if spec.grammar.keyword_rule != KeywordRule::Reserved && verdict != Verdict::Quit =>
        {
            TokenKind::Name.name()
        }
        kind => kind,
    };
    let recognized = if token.kind == TokenKind::End { EndOfInput } else { Recognized };
    let refusal = error.and_then(|error| Answer::refusal(error, spec.grammar.signs));
    let (answers, name) = match refusal {
        _ if token.kind.is_unrecognized() => ([Unrecognized, NotAsked, NotAsked], None),
        Some(refusal) => ([recognized, refusal, NotAsked], None),
        None => {
            let (defined, name) = lookup(token, error, names);
            ([recognized, Allowed, defined], name)
        }
    };
    Step { token, kind, answers, name }
}

/// The third answer for a token that is allowed, and the name that it is about.
fn lookup(token: Token, error: Option<CheckErrorKind>, names: &[Name]) -> (Answer, Option<Span>) {
    let index = names.partition_point(|name| name.settled_by.start() < token.span.start());
    let fails = matches!(error, Some(CheckErrorKind::Undefined | CheckErrorKind::NothingToClear));
    match names.get(index) {
        Some(name) if name.settled_by == token.span => {
            let answer = match name.role {
                Role::Assigned => Answer::Assigned,
                _ if fails => Answer::Undefined,
                _ if name.has_value => Answer::Defined,
                _ => Answer::ReadAsZero,
            };
            (answer, Some(name.span))
        }
        Some(name) if name.span == token.span => (Answer::Waits, Some(name.span)),
        _ if token.kind == TokenKind::Name => (Answer::Reserved, Some(token.span)),
        _ => (Answer::NoName, None),
    }
}
