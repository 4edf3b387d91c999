//! The coordinates of a token: the place in the grammar where it is read, the token before it, and
//! the gap between the two. The suite has every combination, and a failure is described by them.

use std::ops::Range;

use ourc_lexer::TokenKind;

use crate::mistakes::Place;
use crate::script::{Command, tokens};

pub(crate) const OPERATORS: [&str; 4] = ["+", "-", "*", "/"];
pub(crate) const RELATIONS: [&str; 6] = ["=", "<>", "<", "<=", ">", ">="];

/// What stands between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Gap {
    /// The tokens touch.
    Nothing,
    /// Blanks on one line.
    Space,
    /// A line end, and perhaps blanks.
    LineEnd,
    /// A comment, and the line end after it.
    Comment,
}

/// One token of a command, as the reference comes to it.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub(crate) kind: TokenKind,
    /// Where it is in the script.
    pub(crate) range: Range<usize>,
    /// The gap before it.
    pub(crate) gap: Gap,
    /// The copy of the productions that is at work just before it.
    pub(crate) place: Place,
}

impl Gap {
    pub(crate) const ALL: [Self; 4] = [Self::Nothing, Self::Space, Self::LineEnd, Self::Comment];

    /// A gap of this kind that can follow `previous`. The comment holds a `;`, which a program that
    /// splits its input at each `;` would trip over.
    pub(crate) fn text_after(self, previous: &str) -> &'static str {
        match self {
            Self::Nothing => "",
            Self::Space => " ",
            Self::LineEnd => "\n",
            // Without the space, the comment would start one character early.
            Self::Comment if previous.ends_with('/') => " //;\n",
            Self::Comment => "//;\n",
        }
    }

    fn of(text: &[u8]) -> Self {
        if text.contains(&b'/') {
            Self::Comment
        } else if text.contains(&b'\n') {
            Self::LineEnd
        } else if text.is_empty() {
            Self::Nothing
        } else {
            Self::Space
        }
    }
}

/// Every token of `command`, those that are dropped after its error too.
pub(crate) fn steps(command: &Command) -> Vec<Step> {
    let mut steps: Vec<Step> = Vec::new();
    let mut outside_parentheses = Place::OtherOpening;
    let mut depth = 0usize;
    let mut end_of_previous = 0;
    for token in tokens(&command.text) {
        steps.push(Step {
            kind: token.kind,
            range: command.in_script(token.span),
            gap: Gap::of(&command.text[end_of_previous..token.span.start()]),
            place: if depth > 0 { Place::InParentheses } else { outside_parentheses },
        });
        end_of_previous = token.span.end();
        match token.kind {
            TokenKind::Name if steps.len() == 1 => outside_parentheses = Place::NameOpening,
            TokenKind::Assign => outside_parentheses = Place::InAssignment,
            TokenKind::Open => depth += 1,
            TokenKind::Close => depth = depth.saturating_sub(1),
            kind if kind.relation().is_some() => outside_parentheses = Place::RightOfRelation,
            _ => {}
        }
    }
    steps
}

/// Whether `previous` is still a token of its own when `next` touches it, as `<` is not before `=`.
pub(crate) fn stay_apart(previous: &str, next: &str) -> bool {
    let text = format!("{previous}{next}");
    let first = tokens(text.as_bytes()).next();
    previous.is_empty() || first.is_some_and(|token| token.span.end() == previous.len())
}

/// What would make a whole command of `start`, if the grammar allowed each of its tokens.
pub(crate) fn completion(start: &str) -> String {
    let kinds: Vec<_> = tokens(start.as_bytes()).map(|token| token.kind).collect();
    let operand = match kinds.last() {
        Some(TokenKind::Semicolon) => return String::new(),
        Some(TokenKind::Int | TokenKind::Float | TokenKind::Name | TokenKind::Close) => "",
        _ => " 1",
    };
    let count = |wanted| kinds.iter().filter(|&&kind| kind == wanted).count();
    let unclosed = count(TokenKind::Open).saturating_sub(count(TokenKind::Close));
    format!("{operand}{} ;", " )".repeat(unclosed))
}
