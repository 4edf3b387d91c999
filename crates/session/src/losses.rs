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
const FOREIGN_SIGNS: [&str; 7] = ["=", ":", "<- ", "＝", "：", "←", "≔"];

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
        let (mut kind, mut room) = (LossKind::Failed, MOST_PER_FAILURE);
        // Whether the statement has had only words and signs, as before the `=` of `const x = 1`.
        let mut is_head = true;
        for token in spec.tokens(text) {
            match token.kind {
                TokenKind::Semicolon => (kind, is_head) = (LossKind::Skipped, true),
                TokenKind::Newline => is_head = true,
                // A `>` may be a pasted prompt.
                TokenKind::Name | TokenKind::Assign | TokenKind::Equal | TokenKind::Greater => {}
                other => is_head &= other.is_unrecognized(),
            }
            // If the error is this name's lack of a value, its first loss explains that too, and stays.
            let is_culprit = token.span == error.span;
            if token.kind != TokenKind::Name
                || (is_culprit && self.get(token.span.of(text)).is_some())
            {
                continue;
            }
            let after = text[token.span.end()..].trim_ascii_start();
            let follows = |sign: &str| after.starts_with(sign.as_bytes());
            let is_own = follows(spec.assign_sign());
            if room > 0 && (is_own || (is_head && FOREIGN_SIGNS.into_iter().any(follows))) {
                let is_compared = is_culprit && !is_own && follows("=");
                self.record(
                    if is_compared { LossKind::Compared } else { kind },
                    token.span,
                    source,
                );
                room -= 1;
            }
        }
    }
}
