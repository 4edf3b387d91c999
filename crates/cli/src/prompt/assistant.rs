//! Colours, completions and previews for the line that is being typed.

use std::borrow::Cow;
use std::fmt::Write;

use ourc_session::Session;
use ourc_view::{Completion, TokenClass, complete, preview};
use rustyline::completion::Completer;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::meta;
use crate::output::palette::{BOLD, DIM, Palette, RESERVED, token_style};

/// A longer result would wrap, and make the line jump.
const LONGEST_PREVIEW: usize = 40;
const OPEN_COMMAND: &str = "(go on, end with ; or drop with Ctrl-C)";

pub(super) type Editor = rustyline::Editor<Assistant, rustyline::history::FileHistory>;

/// Highlights, completes and previews the line that is being typed.
pub(super) struct Assistant {
    pub(super) session: Session,
    pub(super) palette: Palette,
}

/// The value that the line would give, or advice. Unlike other hints, no key inserts it.
pub(super) struct Preview(String);

impl Helper for Assistant {}

impl Validator for Assistant {}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _cursor: usize) -> Cow<'l, str> {
        let (code, request) = meta::split(line, &self.session);
        let mut painted = self.paint_code(code);
        if let Some(request) = request {
            let (name, argument) = meta::name_and_argument(request);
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

    fn hint(&self, line: &str, _cursor: usize, _context: &Context<'_>) -> Option<Preview> {
        if line.is_empty() {
            return (!self.session.pending().is_empty()).then(|| Preview(OPEN_COMMAND.into()));
        }
        let text = preview(line, &self.session)?;
        (text.len() <= LONGEST_PREVIEW).then(|| Preview(format!("  → {text}")))
    }
}

impl Hint for Preview {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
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
        let request = meta::split(typed, &self.session).1.filter(|request| !request.contains(' '));
        let Completion { start, words } = match request {
            Some(request) => {
                Completion::among(meta::NAMES.map(String::from), typed, cursor - request.len())
            }
            None => complete(typed, &self.session),
        };
        Ok((start, words))
    }
}

impl Assistant {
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
