//! One run of the whole script, and what is kept of each command.
//!
//! Trees and reports are not kept. Running is so quick that they are made by running again.

use std::ops::Range;

use ourc_checker::CheckWarning;
use ourc_dialect::{Dialect, Spec};
use ourc_lexer::TokenKind;
use ourc_session::{CommandView, Depth, Ending, Event, Session, TestNumber, Warning};
use ourc_source::{Encoding, InputError, Span};
use ourc_view::{Fidelity, Run, Transcript};
use serde::Serialize;

use crate::file::is_source;
use crate::text::{Text, clipped};

/// Many `list` commands with many variables could print more than a page can hold.
const LONGEST_TRANSCRIPT: usize = 32 << 20;
const LONGEST_RESULT: usize = 80;

/// All ranges count the bytes of `text`, unless they say otherwise.
pub(crate) struct Script {
    pub(crate) text: Text,
    pub(crate) dialect: Dialect,
    pub(crate) transcript: Vec<u8>,
    pub(crate) commands: Vec<Command>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) has_quit: bool,
    /// Why the run was cut short.
    pub(crate) refusal: Option<Refusal>,
    /// Whether the text is a program's source. Its many errors would only mislead, and are not kept.
    pub(crate) is_source: bool,
}

pub(crate) struct Command {
    /// From its first token to its last, the skipped ones included.
    pub(crate) range: Range<usize>,
    pub(crate) skipped: Option<Range<usize>>,
    /// The lines of the transcript that answer it, from 0.
    pub(crate) rows: Range<usize>,
    /// Its answer in one short line.
    pub(crate) result: String,
    pub(crate) has_failed: bool,
}

/// An error or a warning.
pub(crate) struct Diagnostic {
    pub(crate) range: Range<usize>,
    /// The index of its command.
    pub(crate) command: usize,
    pub(crate) is_warning: bool,
}

/// Why a text cannot be run or opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) enum Refusal {
    Binary,
    TooLarge,
}

impl From<InputError> for Refusal {
    fn from(error: InputError) -> Self {
        if error == InputError::Binary { Self::Binary } else { Self::TooLarge }
    }
}

impl Script {
    pub(crate) fn new(text: Text, dialect: Dialect) -> Self {
        let mut log = Log::new(Spec::of(dialect));
        let refusal = log.follow(start(&text, dialect, Depth::Evaluate)).err();
        let Log { out: transcript, commands, mut diagnostics, has_quit, .. } = log;
        let is_source = !diagnostics.is_empty() && is_source(&text.bytes, Spec::of(dialect));
        if is_source {
            diagnostics.clear();
        }
        Self { text, dialect, transcript, commands, diagnostics, has_quit, refusal, is_source }
    }

    pub(crate) fn spec(&self) -> &'static Spec {
        Spec::of(self.dialect)
    }

    /// A new run, in which the first `commands` commands have been answered.
    pub(crate) fn run_past(&self, commands: usize, depth: Depth) -> Run<'_> {
        let mut run = start(&self.text, self.dialect, depth);
        for _ in 0..commands {
            next_answer(&mut run);
        }
        run
    }

    /// The index of the command at `byte`, or else of the one before, or else of the first.
    pub(crate) fn command_at(&self, byte: usize) -> Option<usize> {
        let line = self.text.line(byte);
        let indent = self.text.bytes[line.clone()].iter().take_while(|c| c.is_ascii_whitespace());
        let byte = byte.max(line.start + indent.count());
        let later = self.commands.partition_point(|command| command.range.start <= byte);
        (!self.commands.is_empty()).then(|| later.saturating_sub(1))
    }

    /// The index of the diagnostic to show for the cursor `byte` in the command at `command`: that
    /// command's own, or else the next one, or else the last.
    pub(crate) fn diagnostic_near(&self, command: usize, byte: usize) -> Option<usize> {
        let first = self.diagnostics.partition_point(|diagnostic| diagnostic.command < command);
        let end = self.diagnostics.partition_point(|diagnostic| diagnostic.command <= command);
        let starts_here = |&index: &usize| self.diagnostics[index].range.start == byte;
        // A command's error comes after its warnings.
        let own = (first..end).rev().find(starts_here).or((first..end).next_back());
        own.or(Some(first.min(self.diagnostics.len().checked_sub(1)?)))
    }

    /// Where a `#!` line ends, which the session does not read.
    pub(crate) fn code_start(&self) -> usize {
        if self.text.bytes.starts_with(b"#!") { self.text.line(0).end } else { 0 }
    }

    /// The text without that line.
    pub(crate) fn code(&self) -> &[u8] {
        &self.text.bytes[self.code_start()..]
    }

    /// The integer that the session passed over before the first command.
    pub(crate) fn test_number(&self) -> Option<Range<usize>> {
        let end = self.commands.first().map_or(self.text.bytes.len(), |first| first.range.start);
        let start = self.code_start();
        let mut tokens = self.spec().tokens(self.text.bytes.get(start..end)?);
        let number = tokens.find(|token| token.kind == TokenKind::Int)?.span;
        self.refusal.is_none().then(|| start + number.start()..start + number.end())
    }
}

/// Reads the text as `ourc FILE` would, had it been saved as UTF-8.
fn start(text: &Text, dialect: Dialect, depth: Depth) -> Run<'_> {
    let mut session = Session::new(dialect, depth);
    session.open(Encoding::for_label("utf-8"), TestNumber::Auto);
    Run::new(session, &text.bytes, Ending::Strict)
}

/// The event that ends the next command, after any warnings.
pub(crate) fn next_answer(run: &mut Run<'_>) -> Option<Event> {
    std::iter::from_fn(|| run.next_event().ok()?).find(|event| !matches!(event, Event::Warning(_)))
}

/// Where a span of `command` lies in the whole text.
pub(crate) fn in_text(span: Span, command: CommandView<'_>) -> Range<usize> {
    let offset = command.source().offset() as usize;
    offset + span.start()..offset + span.end()
}

/// Writes the transcript of a run, and notes which command each of its lines answers.
struct Log {
    transcript: Transcript,
    out: Vec<u8>,
    /// How many lines of `out` have ended.
    rows: usize,
    commands: Vec<Command>,
    diagnostics: Vec<Diagnostic>,
    has_quit: bool,
}

impl Log {
    fn new(spec: &'static Spec) -> Self {
        let (mut transcript, mut out) = (Transcript::new(spec, Fidelity::Transcript), Vec::new());
        transcript.start(&mut out);
        let (rows, commands, diagnostics) = (line_ends(&out), Vec::new(), Vec::new());
        Self { transcript, out, rows, commands, diagnostics, has_quit: false }
    }

    fn follow(&mut self, mut run: Run<'_>) -> Result<(), Refusal> {
        while let Some(event) = run.next_event()? {
            self.note_diagnostic(&event, run.command());
            if !matches!(event, Event::Warning(_)) {
                self.note_command(&event, run.command());
            }
            if self.out.len() > LONGEST_TRANSCRIPT {
                return Err(Refusal::TooLarge);
            }
        }
        self.has_quit = run.has_quit();
        if !self.has_quit {
            self.transcript.finish(false, &mut self.out);
        }
        Ok(())
    }

    fn note_diagnostic(&mut self, event: &Event, command: CommandView<'_>) {
        let range = match event {
            Event::Error(error) => in_text(error.span, command),
            Event::Warning(warning) => match &**warning {
                Warning::Check(CheckWarning { span, .. }) => in_text(*span, command),
                Warning::DoubtfulTestNumber { number, .. } => {
                    number.start.offset as usize..number.end.offset as usize
                }
            },
            _ => return,
        };
        let is_warning = matches!(event, Event::Warning(_));
        self.diagnostics.push(Diagnostic { range, command: self.commands.len(), is_warning });
    }

    fn note_command(&mut self, event: &Event, command: CommandView<'_>) {
        let (start, first_row) = (self.out.len(), self.rows);
        if !self.transcript.answer(event, command, &mut self.out) {
            self.transcript.finish(true, &mut self.out);
        }
        let answer = &self.out[start..];
        self.rows += line_ends(answer);
        let (result, skipped) = match event {
            Event::Error(error) => (command.classic_line(error), error.skipped),
            _ => (String::from_utf8_lossy(answer.trim_ascii_end()).replace('\n', ", "), None),
        };
        if !matches!(event, Event::Quit) {
            self.out.extend(self.transcript.prompt().bytes());
        }
        let tokens = command.spec().tokens(command.text()).filter(|token| !token.kind.is_layout());
        let span = tokens.map(|token| token.span).reduce(Span::to).unwrap_or_default();
        self.commands.push(Command {
            range: in_text(span, command),
            skipped: skipped.map(|span| in_text(span, command)),
            rows: first_row..self.rows,
            result: clipped(result, LONGEST_RESULT),
            has_failed: matches!(event, Event::Error(_)),
        });
    }
}

fn line_ends(text: &[u8]) -> usize {
    memchr::memchr_iter(b'\n', text).count()
}
