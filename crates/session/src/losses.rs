//! Remembers where a name lost its value or failed to get one, to explain a later error.

use std::collections::HashMap;

use ourc_dialect::Spec;
use ourc_lexer::TokenKind;
use ourc_source::{Excerpt, Source, Span};

use crate::CommandError;

/// These bound the memory and the time that a script full of errors can take.
const MOST_NAMES: usize = 1024;
const MOST_PER_FAILURE: usize = 16;
const LONGEST_NAME: usize = 100;

/// What follows a name that another language, or an input method, assigns.
const FOREIGN_SIGNS: [&str; 8] = ["=", ":", ",", "<-", "＝", "：", "←", "≔"];

/// A place where a name was meant to get a value and did not, or lost the one it had.
#[derive(Clone, Debug)]
pub struct Loss {
    /// What happened.
    pub kind: LossKind,
    /// The name, in that place.
    pub place: Excerpt,
}

/// Why a name has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LossKind {
    /// Its assignment failed.
    Failed,
    /// Its assignment was dropped after another command's error.
    Skipped,
    /// It was compared with `=`, which looks like an assignment.
    Compared,
    /// It was cleared.
    Cleared,
}

/// The latest loss of each name, for explaining a later use.
#[derive(Debug, Default)]
pub(crate) struct Losses(HashMap<Box<[u8]>, Loss>);

impl Losses {
    pub(crate) fn get(&self, name: &[u8]) -> Option<&Loss> {
        self.0.get(name)
    }

    pub(crate) fn record(&mut self, kind: LossKind, name: Span, source: &Source) {
        let text = name.of(source.text());
        if self.0.len() == MOST_NAMES {
            self.0.clear();
        }
        if text.len() <= LONGEST_NAME {
            self.0.insert(text.into(), Loss { kind, place: source.excerpt(name) });
        }
    }

    /// Records the assignments in the first `length` bytes of the text: a failed command, and
    /// what was dropped with it. Those count too that are written as in another language.
    pub(crate) fn record_error(
        &mut self,
        error: &CommandError,
        length: usize,
        source: &Source,
        spec: &Spec,
    ) {
        let text = &source.text()[..length];
        let mut tokens =
            spec.tokens(text).filter(|token| token.kind != TokenKind::Comment).peekable();
        let (mut in_failed_command, mut in_head, mut room) = (true, true, MOST_PER_FAILURE);
        while let Some(token) = tokens.next().filter(|_| room > 0) {
            in_failed_command &= token.kind != TokenKind::Semicolon;
            in_head = keeps_head(token.kind, in_head);
            while token.kind == TokenKind::Name
                && tokens.next_if(|next| next.kind == TokenKind::Newline).is_some()
            {
                in_head = true;
            }
            let Some(next) = tokens.peek().filter(|_| token.kind == TokenKind::Name) else {
                continue;
            };
            let is_undefined = token.span == error.span;
            let is_foreign = in_head
                && FOREIGN_SIGNS
                    .iter()
                    .any(|sign| text[next.span.start()..].starts_with(sign.as_bytes()));
            let kind = match next.kind {
                // The first loss explains this error too, and so stays.
                _ if is_undefined && self.get(token.span.of(text)).is_some() => continue,
                TokenKind::Equal if is_undefined && in_head => LossKind::Compared,
                kind if kind != TokenKind::Assign && !is_foreign => continue,
                _ if in_failed_command => LossKind::Failed,
                _ => LossKind::Skipped,
            };
            self.record(kind, token.span, source);
            room -= 1;
        }
    }
}

/// Whether a statement has had only words and signs of assignment, once a token of this kind is read.
fn keeps_head(kind: TokenKind, in_head: bool) -> bool {
    match kind {
        TokenKind::Semicolon | TokenKind::Newline => true,
        TokenKind::Name | TokenKind::Assign | TokenKind::Equal => in_head,
        // The `>` of a pasted prompt.
        TokenKind::Greater => in_head,
        other => in_head && other.is_unrecognized(),
    }
}
