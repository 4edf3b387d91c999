//! The steps of one command, from its first token to the last that was read.

use ourc_checker::CheckErrorKind;
use ourc_dialect::ErrorKind;
use ourc_lexer::{Token, TokenKind};
use ourc_parser::{KeywordRule, NodeKind, Role};
use ourc_report::{Outranked, outranked};
use ourc_session::{CommandView, Event};
use ourc_source::Span;

use super::answer::Answer;
use super::verdict::Verdict;
use crate::tokens::kind_name;

/// How a command was read. Spans count as the command's own do.
#[derive(Debug)]
pub struct Walk {
    /// A step for each token that was read. There is at least one.
    pub steps: Vec<Step>,
    /// Why the last step is the last.
    pub verdict: Verdict,
    /// A name that was never looked up, because the token that it waited for failed first.
    pub unjudged: Option<Span>,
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

/// A variable, in one place.
#[derive(Clone, Copy)]
struct Name {
    span: Span,
    /// The token at which it is judged: itself, or the next.
    settled_by: Span,
    role: Role,
}

/// What the session found in one command.
struct Findings<'a> {
    command: CommandView<'a>,
    verdict: Verdict,
    /// In reading order.
    names: Vec<Name>,
}

impl Walk {
    /// The walk of the command that ended in `event`.
    pub fn new(event: &Event, command: CommandView<'_>) -> Self {
        let (error, last_read) = match event {
            Event::Error(error) => (Some(error.kind), error.last_read),
            _ => (None, command.last_token()),
        };
        let (earlier, last, skipped) = tokens_around(last_read, command);
        let verdict = Verdict::of(event);
        let findings = Findings { command, verdict, names: names(command) };
        let mut steps: Vec<_> = earlier.iter().map(|&token| findings.step(token, None)).collect();
        let waiting = steps.last().filter(|step| step.answers[2] == Answer::Waits);
        let unjudged = waiting.and_then(|step| step.name).filter(|_| verdict.is_syntax());
        let check_error = if let Some(ErrorKind::Check(kind)) = error { Some(kind) } else { None };
        steps.push(findings.step(last, check_error));
        let outranked = match event {
            Event::Error(error) => outranked(error, command),
            _ => Vec::new(),
        };
        Self { steps, verdict, unjudged, skipped, outranked }
    }
}

/// The tokens before the one that `last_read` ends with, that one, and those after it. A line's
/// end counts only where it was read as the end of the command.
fn tokens_around(last_read: Span, command: CommandView<'_>) -> (Vec<Token>, Token, Vec<Token>) {
    let (mut earlier, mut skipped) = (Vec::new(), Vec::new());
    let mut last = Token { kind: TokenKind::End, span: last_read };
    for token in command.spec().tokens(command.text()) {
        if token.span.end() == last_read.end() && token.span.start() >= last_read.start() {
            last = token;
        } else if !token.kind.is_layout() {
            let is_earlier = token.span.start() < last_read.end();
            if is_earlier { &mut earlier } else { &mut skipped }.push(token);
        }
    }
    (earlier, last, skipped)
}

fn names(command: CommandView<'_>) -> Vec<Name> {
    let names = command.tree().nodes().iter().filter_map(|node| match node.kind {
        NodeKind::Name { role, settled_by } => Some(Name { span: node.span, settled_by, role }),
        _ => None,
    });
    names.collect()
}

impl Findings<'_> {
    /// `error` is given if it was found at this token.
    fn step(&self, token: Token, error: Option<CheckErrorKind>) -> Step {
        use Answer::*;
        let signs = self.command.spec().grammar.signs;
        let recognized = if token.kind == TokenKind::End { EndOfInput } else { Recognized };
        let (answers, name) = match error.and_then(|error| Answer::refusal(error, signs)) {
            _ if token.kind.is_unrecognized() => ([Unrecognized, NotAsked, NotAsked], None),
            Some(refusal) => ([recognized, refusal, NotAsked], None),
            None => {
                let (defined, name) = self.lookup(token, error);
                ([recognized, Allowed, defined], name)
            }
        };
        Step { token, kind: self.kind(token), answers, name }
    }

    /// A keyword that is not reserved is a name, unless it has ended the run.
    fn kind(&self, token: Token) -> &'static str {
        let spec = self.command.spec();
        let has_keywords =
            spec.grammar.keyword_rule == KeywordRule::Reserved || self.verdict == Verdict::Quit;
        match kind_name(spec, token.kind, token.span.of(self.command.text())) {
            "keyword" if !has_keywords => TokenKind::Name.name(),
            kind => kind,
        }
    }

    /// The third answer for a token that is allowed, and the name that it is about.
    fn lookup(&self, token: Token, error: Option<CheckErrorKind>) -> (Answer, Option<Span>) {
        use CheckErrorKind::{NothingToClear, Undefined};
        let next = self.names.partition_point(|name| name.settled_by.start() < token.span.start());
        match self.names.get(next) {
            Some(name) if name.settled_by == token.span => {
                let answer = match name.role {
                    Role::Assigned => Answer::Assigned,
                    _ if matches!(error, Some(Undefined | NothingToClear)) => Answer::Undefined,
                    _ if self.command.reads_unassigned(name.span) => Answer::ReadAsZero,
                    _ => Answer::Defined,
                };
                (answer, Some(name.span))
            }
            Some(name) if name.span == token.span => (Answer::Waits, Some(name.span)),
            _ if token.kind == TokenKind::Name => (Answer::Reserved, Some(token.span)),
            _ => (Answer::NoName, None),
        }
    }
}
