//! An error or a warning, as far as advice needs to know it.

use std::ops::Range;

use ourc_checker::{CheckErrorKind, CheckWarning, CheckWarningKind};
use ourc_dialect::ErrorKind;
use ourc_lexer::TokenKind;
use ourc_session::{CommandView, Event, Warning};

/// An error gets no advice if it lies more bytes than this into its command's text.
pub(super) const REACH: usize = 4096;

/// Its offsets count in the text that the source still holds.
pub(super) struct Problem<'a> {
    pub(super) kind: ProblemKind<'a>,
    pub(super) is_error: bool,
    pub(super) range: Range<usize>,
    /// The command as the dialect has read it: from its first token, through what was dropped with it.
    pub(super) command: Range<usize>,
    /// Where the held text starts in the input.
    pub(super) base: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ProblemKind<'a> {
    Unrecognized,
    /// A token in the wrong place, or one that is missing.
    Unexpected,
    /// This name has no value, whether that is an error or a warning.
    Undefined(&'a str),
    /// Arithmetic that has failed in a well-formed command.
    NoResult,
    Other,
}

impl<'a> Problem<'a> {
    pub(super) fn of(event: &Event, command: CommandView<'a>) -> Option<Self> {
        use CheckErrorKind::{NothingToClear, Undefined, Unexpected, Unfinished, Unrecognized};
        let (kind, span) = match event {
            Event::Error(error) => (Some(error.kind), error.span),
            Event::Warning(warning)
                if let Warning::Check(CheckWarning { kind, span }) = **warning =>
            {
                (
                    (kind == CheckWarningKind::Unassigned).then_some(ErrorKind::Check(Undefined)),
                    span,
                )
            }
            _ => return None,
        };
        let is_error = matches!(event, Event::Error(_));
        // Finding the first token takes a pass over the comments before it, which many warnings cannot afford.
        let first = if is_error || span.end() <= REACH { command.first_token().start() } else { 0 };
        if span.end().saturating_sub(first) > REACH {
            return None;
        }
        let base = command.source().held().1 as usize;
        let origin = command.source().offset() as usize - base;
        let text = str::from_utf8(span.of(command.source().text())).unwrap_or_default();
        let kind = match kind {
            Some(ErrorKind::Check(Unrecognized(_))) => ProblemKind::Unrecognized,
            Some(ErrorKind::Check(Unexpected(..) | Unfinished(_))) => ProblemKind::Unexpected,
            Some(ErrorKind::Check(Undefined | NothingToClear)) => ProblemKind::Undefined(text),
            Some(ErrorKind::Eval(_)) => ProblemKind::NoResult,
            _ => ProblemKind::Other,
        };
        let range = origin + span.start()..origin + span.end();
        Some(Self {
            kind,
            is_error,
            range,
            command: origin + first..origin + command.text().len(),
            base,
        })
    }

    /// The name at the problem, or else the one just before it.
    pub(super) fn name(&self, command: CommandView<'a>) -> Option<&'a str> {
        if let ProblemKind::Undefined(name) = self.kind {
            return Some(name);
        }
        let before = command.source().held().0.get(self.command.start..self.range.start)?;
        let last = command.spec().tokens(before).filter(|token| !token.kind.is_layout()).last()?;
        str::from_utf8(last.span.of(before)).ok().filter(|_| last.kind == TokenKind::Name)
    }

    /// Whether it is about how the command is written, and not about a value.
    pub(super) fn is_about_form(&self) -> bool {
        !matches!(self.kind, ProblemKind::Undefined(_) | ProblemKind::NoResult)
    }

    pub(super) fn line(&self, command: CommandView<'_>) -> usize {
        command.source().position_in_input((self.base + self.range.start) as u64).line
    }
}
