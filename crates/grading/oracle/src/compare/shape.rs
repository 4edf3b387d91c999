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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Part {
    /// An int that is nothing special. It stands for any operand.
    Plain,
    Zero,
    Float,
    /// A number with a leading zero, or with a point at one end.
    OddNumber,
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
                Part::Zero | Part::Float | Part::OddNumber => Part::Plain,
                Part::Name { .. } | Part::Word => Part::Word,
                other => other,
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
    fn of(token: Token, command: &Command) -> Self {
        let text = command.bytes(token.span);
        match token.kind {
            kind if kind.is_number() && Self::is_odd_number(text) => Self::OddNumber,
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

    fn is_odd_number(text: &[u8]) -> bool {
        matches!(text, [b'.', ..] | [.., b'.'] | [b'0', b'0'..=b'9', ..])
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
