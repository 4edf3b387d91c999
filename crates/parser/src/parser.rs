//! The parser's interface: it takes text a line at a time, and keeps its place in between.

use ourc_lexer::{Lexicon, Token, TokenKind};
use ourc_source::Span;

use crate::builder::Builder;
use crate::cursor::{Cursor, Resume, Stop, Stopped};
use crate::productions::{self, State};
use crate::{Ending, Grammar, Step, SyntaxError, Tree};

/// Parses one command, a line at a time.
#[derive(Debug)]
pub struct Parser {
    state: State,
    resume: Resume,
    error: Option<SyntaxError>,
}

impl Parser {
    /// A parser at the start of a command.
    pub fn new(lexicon: Lexicon, grammar: &'static Grammar) -> Self {
        Self {
            state: State { cursor: Cursor::new(lexicon, grammar), builder: Builder::default() },
            resume: Resume::Command,
            error: None,
        }
    }

    /// Forgets the command, and keeps its memory for the next.
    pub fn reset(&mut self) {
        self.state.builder.clear();
        self.resume = Resume::Command;
        self.error = None;
    }

    /// The nodes built so far.
    pub fn tree(&self) -> &Tree {
        self.state.builder.tree()
    }

    /// Whether a line has ended inside the command.
    pub fn is_open(&self) -> bool {
        self.resume != Resume::Command
    }

    /// Why the command cannot go on, if it cannot.
    pub fn error(&self) -> Option<&SyntaxError> {
        self.error.as_ref()
    }

    /// The last token of a complete command.
    pub fn last_token(&self) -> Span {
        self.state.cursor.token.span
    }

    /// Reads on from `offset`, to the end of the command or of one of its lines, and says how far
    /// it got.
    ///
    /// `text` must hold whole lines. It runs out inside a command only when no more will come, and
    /// then `ending` applies.
    pub fn parse(&mut self, text: &[u8], offset: usize, ending: Ending) -> (Step, usize) {
        self.state.cursor.seek(text, offset, ending);
        match productions::command(self.resume, &mut self.state, text) {
            Ok(step) => (step, self.last_token().end()),
            Err(Stopped) => self.stopped(),
        }
    }

    /// The step of a parse that has no complete command.
    #[cold]
    fn stopped(&mut self) -> (Step, usize) {
        let Cursor { stop, token, previous, .. } = self.state.cursor;
        let step = match stop {
            Stop::Blank => Step::Blank,
            Stop::Pause(resume) => {
                // The checker must see `3/0` before the next line is in. No dialect whose commands
                // span lines has an operator that binds tighter, so the product is certain.
                if resume == Resume::Operator {
                    self.state.builder.complete_term();
                }
                // The line's end is nobody's previous token.
                (self.resume, self.state.cursor.token.span) = (resume, previous);
                Step::Open
            }
            Stop::Error(kind) => {
                // The `;` that a lenient ending supplies is not in the text.
                let is_supplied = token.span.start() == token.span.end();
                let found =
                    if is_supplied { Token { kind: TokenKind::End, ..token } } else { token };
                self.error = Some(SyntaxError { found, previous, kind });
                Step::Error
            }
        };
        (step, token.span.end())
    }
}
