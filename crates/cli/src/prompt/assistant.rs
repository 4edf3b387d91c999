//! Colours, completions and previews for the line that is being typed.

use std::borrow::Cow;
use std::cell::Cell;
use std::fmt::Write;
use std::time::{Duration, Instant};

use ourc_console::palette::{BOLD, DIM, Palette, RESERVED};
use ourc_console::terminal::LINE_END;
use ourc_session::Session;
use ourc_view::{Completion, TokenClass, complete, preview};
use rustyline::completion::{Completer, FilenameCompleter};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::calculator::ANS;
use super::history::is_worth_keeping;
use super::request;
use super::resize::Width;
use crate::output::tokens::token_style;

/// A longer result would wrap, and make the line jump.
const LONGEST_PREVIEW: usize = 40;
const FASTEST_TYPING: Duration = Duration::from_millis(15);
const TAKE_OFFER: &str = "(right arrow takes this fix)";
const OPEN_COMMAND: &str = "(go on, end with ; or drop with Ctrl-C)";

/// Highlights, completes and previews the line that is being typed.
pub(super) struct Assistant {
    session: Session,
    palette: Palette,
    /// A fixed command, which the right arrow takes while the line is empty.
    offer: Option<String>,
    width: Width,
    last_key: Cell<Instant>,
}

/// Dim text after the line: its value, advice, or a fix on offer.
pub(super) struct Preview {
    shown: String,
    /// What the right arrow inserts.
    taken: Option<String>,
}

impl Helper for Assistant {}

impl Validator for Assistant {}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _cursor: usize) -> Cow<'l, str> {
        let (code, request) = request::split(line, &self.session);
        let mut painted = self.paint_code(code);
        if let Some(request) = request {
            let (name, argument) = request::name_and_argument(request);
            let _ = write!(
                painted,
                "{}{}",
                self.palette.paint(RESERVED, name),
                self.paint_code(argument)
            );
        }
        painted.into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(
        &'s self,
        prompt: &'p str,
        _default: bool,
    ) -> Cow<'b, str> {
        self.palette.paint(BOLD, prompt).to_string().into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        self.palette.paint(DIM, hint).to_string().into()
    }

    /// Any key may change how the rest of the line is read.
    fn highlight_char(&self, _line: &str, _cursor: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

impl Hinter for Assistant {
    type Hint = Preview;

    fn hint(&self, line: &str, cursor: usize, _context: &Context<'_>) -> Option<Preview> {
        self.last_key.set(Instant::now());
        let preview = self.preview(line);
        self.width
            .before_redraw(&[line, preview.as_ref().map_or("", Hint::display)].concat(), cursor);
        preview
    }
}

impl Hint for Preview {
    fn display(&self) -> &str {
        &self.shown
    }

    fn completion(&self) -> Option<&str> {
        self.taken.as_deref()
    }
}

impl Completer for Assistant {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _context: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let typed = &line[..cursor];
        let Completion { start, words } = match request::split(typed, &self.session)
            .1
            .filter(|request| request.starts_with(':'))
        {
            Some(request) if request.starts_with(":load ") => {
                let (start, files) = FilenameCompleter::new().complete_path(line, cursor)?;
                return Ok((start, files.into_iter().map(|file| file.replacement).collect()));
            }
            Some(request) if !request.contains(' ') => {
                Completion::among(request::NAMES.map(String::from), typed, cursor - request.len())
            }
            _ => complete(typed, &self.session),
        };
        // Windows does not mark a paste, but nobody types this fast.
        let is_pasted = cfg!(windows) && self.last_key.get().elapsed() < FASTEST_TYPING;
        let has_nothing_to_add =
            start == cursor || words.iter().all(|word| *word == typed[start..]);
        Ok(if is_pasted || has_nothing_to_add {
            (cursor, vec![" ".into()])
        } else {
            (start, words)
        })
    }
}

impl Assistant {
    pub(super) fn new(session: Session, palette: Palette) -> Self {
        Self {
            session,
            palette,
            offer: None,
            width: Width::default(),
            last_key: Cell::new(Instant::now()),
        }
    }

    /// Swaps its session for `session`, before an entry is read and again after.
    pub(super) fn exchange(&mut self, session: &mut Session, offer: Option<String>) {
        std::mem::swap(&mut self.session, session);
        self.offer = offer.filter(|offer| is_worth_keeping(offer));
        self.width.forget();
    }

    fn preview(&self, line: &str) -> Option<Preview> {
        let advice = |shown| Preview { shown, taken: None };
        if line.is_empty() && !self.session.pending().is_empty() {
            return Some(advice(OPEN_COMMAND.into()));
        }
        if line.is_empty() {
            let offer = self.offer.as_ref()?;
            return Some(Preview {
                shown: format!("{}  {TAKE_OFFER}", offer.replace('\n', &format!(" {LINE_END} "))),
                taken: Some(offer.clone()),
            });
        }
        // A preview runs without the prompt, which is what moves `ans` on after each command.
        let later_commands = line.split_once([';', '\n']).map_or("", |(_, rest)| rest);
        let text = preview(line, &self.session).filter(|_| !later_commands.contains(ANS))?;
        (text.len() <= LONGEST_PREVIEW).then(|| advice(format!("  → {text}")))
    }

    fn paint_code(&self, code: &str) -> String {
        let (spec, mut painted, mut end) = (self.session.spec(), String::new(), 0);
        for token in spec.tokens(code.as_bytes()) {
            let text = &code[token.span.range()];
            let style = token_style(TokenClass::of(spec, token.kind, text.as_bytes()));
            let _ = write!(
                painted,
                "{}{}",
                &code[end..token.span.start()],
                self.palette.paint(style, text)
            );
            end = token.span.end();
        }
        painted + &code[end..]
    }
}
