//! Fixes a whole script in one pass. After each fix, the run goes back to the start of the edited
//! command, so the next error is met with the right variables, and time stays linear.

use std::ops::Range;

use ourc_checker::Unassigned;
use ourc_dialect::Spec;
use ourc_eval::Value;
use ourc_lexer::TokenKind;
use ourc_parser::{NodeKind, Role};
use ourc_session::{Depth, Ending, Event, Session};
use ourc_source::Edit;

use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::draft::Draft;
use crate::fix::Fix;
use crate::memory::{Memory, vocabulary};
use crate::site::{REACH, Site, Window};
use crate::wake::{goes_on, last_token};
use crate::{masked, search};

/// How often the run may go back without getting further than before.
const MOST_RETRIES: usize = 64;

/// Which fixes are applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Caution {
    /// Only those that every reader would mean.
    SureOnly,
    /// The best guess too.
    Guess,
}

/// A fix that was applied.
#[derive(Clone, Debug)]
pub struct Applied {
    /// The line of its error, before any edit.
    pub line: usize,
    /// What it did.
    pub message: String,
    /// Whether it was more than a guess.
    pub is_sure: bool,
}

struct Pass<'a> {
    caution: Caution,
    original: &'a str,
    code_start: usize,
    /// The script up to a little past the run. An edit then moves only a little text.
    draft: Draft,
    /// How much of `original` the draft has taken.
    loaded: usize,
    session: Session,
    memory: Memory,
    /// Each fix, and where its error was in `original`.
    applied: Vec<(usize, Fix)>,
}

/// What became of a piece of the script.
enum Progress {
    Next,
    /// Its command has an error that stays.
    Failed,
    /// The text has changed, and the run goes back to this offset.
    Retry(usize),
    Quit,
}

/// The edits that fix `text`, whose commands start at `code_start`, and what each fix did.
pub(crate) fn fix(
    text: &str,
    code_start: usize,
    spec: &'static Spec,
    caution: Caution,
) -> (Vec<Edit>, Vec<Applied>) {
    let session = Session::for_trial(spec, Depth::Evaluate);
    let mut pass = Pass {
        caution,
        original: text,
        code_start,

        draft: Draft::default(),
        loaded: 0,
        session,
        memory: Memory::default(),
        applied: Vec::new(),
    };
    pass.memory.has_written_assign = Some(text.contains(":="));
    pass.run();
    pass.applied.sort_by_key(|&(offset, _)| offset);
    let (mut line, mut counted) = (1, 0);
    let applied = pass.applied.into_iter().map(|(offset, Fix { message, is_sure, .. })| {
        line += text.as_bytes()[counted..offset].iter().filter(|&&byte| byte == b'\n').count();
        counted = offset;
        Applied { line, message, is_sure }
    });
    (pass.draft.edits(), applied.collect())
}

impl Pass<'_> {
    fn run(&mut self) {
        let (mut next, mut start) = (self.code_start, self.code_start);
        let (mut furthest, mut retries) = (0, 0);
        loop {
            if self.session.pending().is_empty() {
                start = next;
            }
            let piece = self.piece_at(next);
            let reached = self.draft.to_old(start);
            if reached > furthest {
                (furthest, retries) = (reached, 0);
            }
            match self.feed(piece.clone(), start, retries < MOST_RETRIES) {
                Progress::Retry(offset) => {
                    self.session.abandon();
                    (next, retries) = (offset, retries + 1);
                }
                Progress::Next if !piece.is_empty() => next = piece.end,
                Progress::Failed if !piece.is_empty() => {
                    self.session.abandon();
                    next = self.end_of_failed(piece);
                }
                _ => return,
            }
        }
    }

    /// The text from `offset` through the next `;` or line end. The run takes one such piece at a
    /// time, so that an error drops no other command, and going back never rereads a long line.
    fn piece_at(&mut self, offset: usize) -> Range<usize> {
        let mut wanted = offset + 2 * REACH;
        loop {
            self.load(wanted);
            let rest = &self.draft.text().as_bytes()[offset..];
            let mut tokens = self.session.spec().tokens(rest);
            let end = tokens
                .find(|token| matches!(token.kind, TokenKind::Semicolon | TokenKind::Newline));
            if end.is_some() || self.loaded == self.original.len() {
                let end = offset + end.map_or(rest.len(), |token| token.span.end());
                self.load(end + 2 * REACH);
                return offset..end;
            }
            wanted += wanted - offset;
        }
    }

    fn load(&mut self, length: usize) {
        let missing = length.saturating_sub(self.draft.text().len());
        let end = self.original.ceil_char_boundary(self.loaded + missing);
        self.draft.extend(&self.original[self.loaded..end]);
        self.loaded = end;
    }

    /// Runs `piece`, which belongs to the command at `start`. An empty one ends the input.
    fn feed(&mut self, piece: Range<usize>, start: usize, may_retry: bool) -> Progress {
        let text = &self.draft.text().as_bytes()[piece];
        let fed = match text {
            [] => self.session.end(Ending::Strict),
            [.., b'\n'] => self.session.push(text),
            _ => self.session.push(text).and_then(|()| self.session.push(b"\n")),
        };
        while let Ok(Some(event)) = fed.and_then(|()| self.session.next_event()) {
            if matches!(event, Event::Quit) {
                return Progress::Quit;
            }
            let diagnostic =
                Diagnostic::of(&event, start).or_else(|| self.habitual_comparison(&event, start));
            if let Some(offset) = diagnostic
                .filter(|_| may_retry)
                .and_then(|diagnostic| self.treat(diagnostic, start))
            {
                return Progress::Retry(offset);
            }
            if matches!(event, Event::Error(_)) {
                return Progress::Failed;
            }
        }
        Progress::Next
    }

    /// Once `x = 1;` is fixed, a later `x = 2;` runs as a comparison, though it is the same mistake.
    fn habitual_comparison(&self, event: &Event, start: usize) -> Option<Diagnostic> {
        let command = self.session.command();
        let first = command
            .tree()
            .nodes()
            .first()
            .filter(|_| matches!(event, Event::Value(Value::Bool(_))))?;
        let NodeKind::Name { role: Role::Read, settled_by: sign } = first.kind else { return None };
        let range = start + sign.start()..start + sign.end();
        let name = str::from_utf8(first.span.of(command.text())).ok()?;
        (self.memory.has_written_assign == Some(false)
            && sign.of(command.text()) == b"="
            && self.memory.assigned_with_equals.contains(name)
            && !self.draft.has_changed(&range))
        .then_some(Diagnostic { kind: DiagnosticKind::Comparison, range })
    }

    /// Applies a fix for `diagnostic`, or for an error that it hides, and says where to go on from.
    fn treat(&mut self, diagnostic: Diagnostic, start: usize) -> Option<usize> {
        self.memory.vocabulary.get_or_insert_with(|| vocabulary(self.original));
        let (fix, restart) = match self.find_fix(&diagnostic, start) {
            Ok(found) => found,
            Err(lost) => {
                // Later commands are tried as if this one had run.
                lost.into_iter().for_each(|name| self.memory.lose(name, 0));
                return None;
            }
        };
        self.note_habit(&fix);
        let place = self.draft.to_old(diagnostic.range.start).min(self.original.len());
        self.draft.apply(&fix.edits);
        self.applied.push((place, fix));
        Some(restart)
    }

    /// A fix and the start of the first command that it edits, or else the names that stay unassigned.
    fn find_fix(&self, diagnostic: &Diagnostic, start: usize) -> Result<(Fix, usize), Vec<String>> {
        let first_token = start + self.session.command().first_token().start();
        let ending = (self.loaded == self.original.len()).then_some(Ending::Strict);
        let window = Window {
            text: self.draft.text().as_bytes(),
            offset: 0,
            code_start: self.code_start,
            ending,
        };
        let mut site = Site::new(&window, first_token, diagnostic, &self.session, &self.memory)
            .ok_or(Vec::new())?;
        // Where a name without a value is no error of its own, the real run reads past it.
        let reads_past = site.spec.rules.unassigned == Unassigned::IsZero
            || site.is_lost(&site.text[site.diagnostic.range.clone()]);
        let masked = if reads_past { masked::errors(&site, site.start) } else { Vec::new() };
        let masked = masked.into_iter().map(|error| error.diagnostic);
        let mut lost = Vec::new();
        for diagnostic in [site.diagnostic.clone()].into_iter().chain(masked) {
            site.diagnostic = diagnostic;
            let Some(best) = search::chains(&site).into_iter().next() else { continue };
            let fix = match self.caution {
                Caution::SureOnly if !best.is_sure() => best.sure_part(&site),
                _ => Some(best.to_fix(&site)),
            };
            if let Some(fix) = fix {
                let first_edit =
                    fix.edits.first().map_or(site.start, |edit| edit.range.start - site.offset);
                return Ok((fix, start.min(site.offset + site.command_at(first_edit))));
            }
            lost.extend(best.outcome.assigned);
        }
        let mut tokens = site.spec.tokens(&site.text.as_bytes()[site.start..]);
        if let (name, TokenKind::Assign) = (tokens.next_token(), tokens.next_token().kind) {
            lost.push(site.text[site.start..][name.span.range()].to_owned());
        }
        Err(lost)
    }

    /// Where the command ends that has failed in `piece`. Its later lines are no commands of their own.
    fn end_of_failed(&mut self, mut piece: Range<usize>) -> usize {
        let spec = self.session.spec();
        loop {
            let next = self.piece_at(piece.end);
            let text = self.draft.text().as_bytes();
            let last = last_token(spec, &text[piece.clone()]);
            if next.is_empty() || !last.is_some_and(|last| goes_on(spec, last, &text[next.clone()]))
            {
                return piece.end;
            }
            piece = next;
        }
    }

    /// Remembers each name after which `fix` turns `=` into `:=`.
    fn note_habit(&mut self, fix: &Fix) {
        let text = self.draft.text();
        for edit in fix
            .edits
            .iter()
            .filter(|edit| edit.text == ":" && text[edit.range.end..].starts_with('='))
        {
            let before = text[..edit.range.start].trim_end();
            let name = before.rsplit(|c: char| !c.is_ascii_alphanumeric() && c != '_').next();
            self.memory.assigned_with_equals.extend(name.map(str::to_owned));
        }
    }
}
