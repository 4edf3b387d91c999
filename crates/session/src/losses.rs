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
    /// what was dropped with it.
    pub(crate) fn record_error(
        &mut self,
        error: &CommandError,
        length: usize,
        source: &Source,
        spec: &Spec,
    ) {
        let tokens = spec.tokens(&source.text()[..length]).filter(|token| !token.kind.is_layout());
        let mut in_failed_command = true;
        let pairs = tokens.clone().zip(tokens.skip(1)).enumerate();
        let losses = pairs.filter_map(|(index, (token, next))| {
            in_failed_command &= token.kind != TokenKind::Semicolon;
            let kind = match (token.kind, next.kind) {
                (TokenKind::Name, TokenKind::Assign) if in_failed_command => LossKind::Failed,
                (TokenKind::Name, TokenKind::Assign) => LossKind::Skipped,
                (TokenKind::Name, TokenKind::Equal) if index == 0 && token.span == error.span => {
                    LossKind::Compared
                }
                _ => return None,
            };
            Some((kind, token.span))
        });
        for (kind, name) in losses.take(MOST_PER_FAILURE) {
            self.record(kind, name, source);
        }
    }
}
