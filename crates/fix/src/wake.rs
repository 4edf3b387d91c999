//! The text that an error leaves wrong behind it: the rest of a command that was cut off, or the
//! later lines of a foreign comment. Errors there are the same mistake again.

use std::ops::Range;

use ourc_dialect::Spec;
use ourc_lexer::TokenKind;
use ourc_session::CommandView;

use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::draft::touch;
use crate::search::Chain;
use crate::site::Site;

/// Offsets count in the input.
#[derive(Debug, Default)]
pub(crate) struct Wake {
    /// The line of the error.
    line: usize,
    /// Its best fix leaves no error of syntax here.
    mended: Vec<Range<usize>>,
    /// That fix makes comments of these.
    comments: Vec<Range<usize>>,
    /// Where the failed command's text ends, and its last token.
    dropped: Option<(usize, TokenKind)>,
}

impl Wake {
    pub(crate) fn new(line: usize, command: CommandView<'_>, has_failed: bool) -> Self {
        Self { line, dropped: has_failed.then(|| dropped(command)).flatten(), ..Self::default() }
    }

    pub(crate) fn add_fix(&mut self, fix: &Chain, site: &Site<'_>) {
        // The fix knows better how far the mistake reaches.
        self.dropped = None;
        let (draft, text) = (&fix.draft, fix.draft.text());
        let in_input = |offset| site.offset + draft.to_old(offset);
        let ran = site.offset + site.start
            ..in_input(fix.outcome.ran_to.saturating_sub(1)).saturating_sub(1);
        // An error may show only at the token after the mistake.
        let next_token =
            |end: usize| site.text.len() - site.text[end..].trim_start_matches(' ').len();
        let edits = draft
            .edits()
            .into_iter()
            .map(|edit| site.offset + edit.range.start..site.offset + next_token(edit.range.end));
        self.mended = edits.chain((!ran.is_empty()).then_some(ran)).collect();
        let comments =
            draft.changed().filter(|&new| text[new.clone()].contains(site.spec.lexicon.comment()));
        let line_end = |from: usize| from + text[from..].find('\n').unwrap_or(0);
        self.comments =
            comments.map(|new| in_input(new.start)..in_input(line_end(new.start))).collect();
    }

    /// If `diagnostic` lies in the wake, takes in its command too, and gives the line of the first error.
    pub(crate) fn absorb(
        &mut self,
        diagnostic: &Diagnostic,
        command: CommandView<'_>,
    ) -> Option<usize> {
        let holds =
            |parts: &[Range<usize>]| parts.iter().any(|part| touch(part, &diagnostic.range));
        let is_rest = |(end, last): (usize, _)| {
            let is_next = (end..=end + 1).contains(&(command.source().offset() as usize));
            is_next && goes_on(command.spec(), last, command.text())
        };
        let is_absorbed = match diagnostic.kind {
            DiagnosticKind::Syntax => holds(&self.mended) || self.dropped.is_some_and(is_rest),
            DiagnosticKind::Unrecognized => holds(&self.mended),
            _ => false,
        };
        (is_absorbed || holds(&self.comments)).then(|| {
            self.dropped = self.dropped.and_then(|_| dropped(command));
            self.line
        })
    }
}

fn dropped(command: CommandView<'_>) -> Option<(usize, TokenKind)> {
    let end = command.source().offset() as usize + command.text().len();
    Some((end, last_token(command.spec(), command.text())?))
}

pub(crate) fn last_token(spec: &Spec, text: &[u8]) -> Option<TokenKind> {
    spec.tokens(text).map(|token| token.kind).filter(|kind| !kind.is_layout()).last()
}

/// Whether `rest` is more of a command that spans lines, and whose line ended with a `last` token.
pub(crate) fn goes_on(spec: &Spec, last: TokenKind, rest: &[u8]) -> bool {
    use TokenKind::{Assign, Newline, Open, Semicolon};
    let first = spec.tokens(rest).find(|token| !token.kind.is_layout());
    let needs_operand = last.is_operator() || matches!(last, Open | Assign);
    let follows_operand = first.is_some_and(|first| match rest[first.span.start()..] {
        // These open other languages' comments and statements.
        [b'/', b'*', ..] | [b'-', b'-', ..] | [b'+', b'+', ..] => false,
        [symbol, ..] => b"+-*/);".contains(&symbol),
        [] => false,
    });
    !spec.grammar.is_terminator(Newline) && last != Semicolon && (needs_operand || follows_operand)
}
