//! The text around an error, and the variables that a trial of it may use.
//!
//! The text is of bounded size, so that finding fixes takes the same time wherever an error is.

use ourc_dialect::Spec;
use ourc_lexer::TokenKind;
use ourc_session::{CommandView, Ending, LossKind, Session};
use ourc_source::HISTORY;

use crate::diagnostic::Diagnostic;
use crate::draft::to_text;
use crate::memory::Memory;

/// How many bytes a site holds on each side of its error, at most, not counting earlier commands.
pub(crate) const REACH: usize = 2048;

pub(crate) struct Site<'a> {
    pub(crate) spec: &'static Spec,
    pub(crate) session: &'a Session,
    pub(crate) memory: &'a Memory,
    /// A few earlier lines, the command, and what has arrived after it. It ends with a line's end.
    pub(crate) text: String,
    /// Where `text` starts in the input.
    pub(crate) offset: usize,
    /// Where the command starts in `text`.
    pub(crate) start: usize,
    pub(crate) diagnostic: Diagnostic,
    /// Whether no command comes before `text`.
    pub(crate) opens_input: bool,
    pub(crate) has_test_number: bool,
    /// What the end of `text` does to an open command. `None` if the input is known to go on.
    pub(crate) ending: Option<Ending>,
}

/// The part of an input that is at hand.
pub(crate) struct Window<'a> {
    pub(crate) text: &'a [u8],
    /// Where `text` starts in the input.
    pub(crate) offset: usize,
    /// Where the commands start in the input, after any test number.
    pub(crate) code_start: usize,
    /// As for a [`Site`].
    pub(crate) ending: Option<Ending>,
}

impl<'a> Window<'a> {
    /// What has arrived of the input of `command`. It is taken for all, since nothing may wait for more.
    pub(crate) fn of(command: CommandView<'a>) -> Self {
        let (text, offset) = command.source().held();
        let ending = Some(command.ending().unwrap_or(Ending::Strict));
        Self { text, offset: offset as usize, code_start: command.code_start() as usize, ending }
    }
}

impl<'a> Site<'a> {
    /// The site of the command whose first token is at `start`. That and `diagnostic` count from the
    /// start of the input. `None` if the command is too long.
    pub(crate) fn new(
        window: &Window<'_>,
        start: usize,
        diagnostic: &Diagnostic,
        session: &'a Session,
        memory: &'a Memory,
    ) -> Option<Self> {
        let (all, start) = (window.text, start - window.offset);
        let last = diagnostic.range.end - window.offset;
        if last.saturating_sub(start) > REACH {
            return None;
        }
        let floor = window.code_start.checked_sub(window.offset);
        let first = match floor {
            Some(floor) if start - floor <= HISTORY => floor,
            _ => {
                let oldest = start.saturating_sub(HISTORY);
                let line_end = all[oldest..start].iter().position(|&byte| byte == b'\n');
                line_end.map_or(start, |line_end| oldest + line_end + 1)
            }
        };
        let ahead = &all[last..all.len().min(last + REACH)];
        let cut_after =
            |wanted| ahead.iter().rposition(|&byte| byte == wanted).map(|at| last + at + 1);
        let end =
            if ahead.is_empty() { last } else { cut_after(b'\n').or_else(|| cut_after(b';'))? };
        let mut text = to_text(&all[first..end]);
        if !text.ends_with('\n') {
            text.push('\n');
        }
        let offset = window.offset + first;
        Some(Self {
            spec: session.spec(),
            session,
            memory,
            text,
            offset,
            start: start - first,
            diagnostic: Diagnostic {
                kind: diagnostic.kind,
                range: diagnostic.range.start.checked_sub(offset)?..diagnostic.range.end - offset,
            },
            has_test_number: floor.is_some_and(|floor| floor > 0 && !all.starts_with(b"#!")),
            opens_input: floor == Some(first),
            ending: window.ending.filter(|_| end == all.len()),
        })
    }

    /// Whether `name` would have a value, had an earlier command not failed.
    pub(crate) fn is_lost(&self, name: &str) -> bool {
        let is_cause = |loss: &&ourc_session::Loss| {
            (loss.place.start.offset as usize) < self.offset + self.start
        };
        self.session.get(name.as_bytes()).is_none()
            && match self.session.loss(name.as_bytes()).filter(is_cause) {
                Some(loss) => loss.kind != LossKind::Cleared,
                None => self.memory.line_of_loss(name).is_some(),
            }
    }

    /// Where the command starts that an edit at `offset` belongs to.
    pub(crate) fn command_at(&self, offset: usize) -> usize {
        if offset >= self.start {
            return self.start;
        }
        let ends = self.spec.tokens(&self.text.as_bytes()[..offset]);
        ends.filter(|token| self.spec.grammar.is_terminator(token.kind))
            .last()
            .map_or(0, |end| end.span.end())
    }

    /// Whether the author has written a `:=`, and so knows how it differs from `=`.
    pub(crate) fn has_written_assign(&self) -> bool {
        self.memory.has_written_assign.unwrap_or_else(|| self.text.contains(":="))
    }

    /// Whether the dialect has this operator or sign.
    pub(crate) fn has(&self, symbol: &str) -> bool {
        self.spec.kind_of(symbol.as_bytes()).is_some()
    }

    pub(crate) fn is_name(&self, text: &str) -> bool {
        self.spec.kind_of(text.as_bytes()) == Some(TokenKind::Name)
    }
}
