//! What a command is made of, whatever its numbers and names are.

use ourc_eval::Number;
use ourc_lexer::{Token, TokenKind};

use crate::answer::AnswerKind;
use crate::script::{Command, spec};

/// The parts of a command up to its error, and the kind of its answer.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    parts: Vec<Part>,
    answer: Option<AnswerKind>,
}

/// A token, without the details that seldom matter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Part {
    /// An int that is nothing special. It stands for any operand.
    Plain,
    Zero,
    Float,
    LeadingZero,
    LeadingPoint,
    TrailingPoint,
    Name {
        is_float: bool,
    },
    /// A name of more than one lower-case letter.
    Word,
    Stray(u8),
    Symbol(&'static str),
}

impl Shape {
    /// The shape of `command`, without what is dropped after its error.
    pub fn of(command: &Command) -> Self {
        let end = command.error.and_then(|it| it.skipped).map_or(usize::MAX, |it| it.start());
        let first = command.range.start - command.offset;
        // A name that opens a command is only judged after the next token.
        let tokens = spec().tokens(&command.text).filter(|token| token.span.start() >= first);
        let read = tokens.enumerate().take_while(|(index, it)| it.span.start() < end || *index < 2);
        let parts = read.map(|(_, token)| Part::of(token, command));
        let mut parts: Vec<_> = parts.collect();
        parts.pop_if(|last| *last == Part::Symbol(TokenKind::Newline.name()));
        Self { parts, answer: AnswerKind::of(&command.answer) }
    }

    /// The same with all its numbers alike and all its names alike.
    pub(crate) fn outline(mut self) -> Self {
        for part in &mut self.parts {
            *part = match *part {
                Part::Name { .. } | Part::Word => Part::Word,
                Part::Stray(_) | Part::Symbol(_) => *part,
                _ => Part::Plain,
            };
        }
        Self { answer: None, ..self }
    }

    /// Whether `other` could be shrunk to this: it has all these parts in order, and such an answer.
    pub fn is_within(&self, other: &Self) -> bool {
        let mut theirs = other.parts.iter();
        self.answer == other.answer
            && self.parts.iter().all(|own| theirs.any(|it| own.stands_for(*it)))
    }

    pub(crate) fn len(&self) -> usize {
        self.parts.len()
    }
}

impl Part {
    pub(super) fn of(token: Token, command: &Command) -> Self {
        let text = command.bytes(token.span);
        match token.kind {
            TokenKind::Float if text.starts_with(b".") => Self::LeadingPoint,
            TokenKind::Float if text.ends_with(b".") => Self::TrailingPoint,
            kind if kind.is_number() && matches!(text, [b'0', b'0'..=b'9', ..]) => {
                Self::LeadingZero
            }
            kind if kind.is_number() && text.iter().all(|byte| b"0.".contains(byte)) => Self::Zero,
            TokenKind::Int => Self::Plain,
            TokenKind::Float => Self::Float,
            TokenKind::Name if !matches!(text, [b'a'..=b'z']) => Self::Word,
            TokenKind::Name => {
                let node = command.tree.nodes().iter().position(|node| node.span == token.span);
                let value = node.and_then(|index| command.numbers.get(index));
                Self::Name { is_float: matches!(value, Some(Number::Float(_))) }
            }
            TokenKind::Unknown => Self::Stray(text.first().copied().unwrap_or_default()),
            kind => Self::Symbol(kind.name()),
        }
    }

    /// Whether shrinking could turn `other` into this.
    fn stands_for(self, other: Self) -> bool {
        match (self, other) {
            (Self::Plain, other) => !matches!(other, Self::Symbol(_) | Self::Stray(_)),
            (Self::Float, Self::Name { is_float: true }) => true,
            (Self::Name { is_float: false }, Self::Name { .. } | Self::Word) => true,
            (Self::Stray(b'$'), Self::Stray(_)) => true,
            _ => self == other,
        }
    }
}
