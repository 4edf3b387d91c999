use ourc_lexer::{Lexer, Token, TokenKind};
use ourc_source::Span;

use crate::grammar::Initials;
use crate::{Ending, Expected, Grammar, Keyword, Layout, Problem, Sign, Word};

/// The token before the lexer's latest batch, that batch, and an `End` that stands in for
/// whatever follows. With an entry for every `u8`, no index needs a bounds check.
pub(crate) type Window = [Token; 256];
const LONGEST_BATCH: usize = 32;

/// Where to go on after a line's end: each is a production that was about to read a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Resume {
    Command,
    AfterName,
    Operand,
    AfterSign(Sign),
    Operator,
}

/// Why the productions return without an expression.
#[derive(Clone, Copy)]
pub(crate) enum Stop {
    Blank,
    Keyword(Keyword),
    Pause(Resume),
    /// The cursor's token is refused.
    Error(Problem),
}

/// Says that the cursor holds a [`Stop`]. It is empty so that results stay in one register.
pub(crate) struct Stopped;

/// Steps through the tokens of a command, and over its comments.
pub(crate) struct Cursor<'a> {
    pub(crate) grammar: &'static Grammar,
    pub(crate) stop: Stop,
    lexer: Lexer<'a>,
    initials: Initials,
    ending: Ending,
    window: &'a mut Window,
    index: u8,
    /// The index of the window's last token.
    last: u8,
}

impl<'a> Cursor<'a> {
    /// A cursor that stands on `taken`, the last token of an earlier line.
    pub(crate) fn new(
        lexer: Lexer<'a>,
        window: &'a mut Window,
        grammar: &'static Grammar,
        initials: Initials,
        taken: Span,
        ending: Ending,
    ) -> Self {
        (window[0].span, window[1].kind) = (taken, TokenKind::End);
        Self { grammar, stop: Stop::Blank, lexer, initials, ending, window, index: 0, last: 0 }
    }

    pub(crate) fn kind(&self) -> TokenKind {
        self.window[usize::from(self.index)].kind
    }

    pub(crate) fn span(&self) -> Span {
        self.window[usize::from(self.index)].span
    }

    pub(crate) fn previous(&self) -> Span {
        self.window[usize::from(self.index - 1)].span
    }

    /// What the name at `span` spells.
    #[inline(always)]
    pub(crate) fn word(&self, span: Span) -> Word {
        if self.initials.may_start(self.lexer.text()[span.start()]) {
            self.grammar.word(self.text(span))
        } else {
            Word::Variable
        }
    }

    pub(crate) fn text(&self, span: Span) -> &'a [u8] {
        span.of(self.lexer.text())
    }

    pub(crate) fn at(&self, kind: TokenKind) -> bool {
        self.kind() == kind
    }

    pub(crate) fn at_terminator(&self) -> bool {
        self.grammar.is_terminator(self.kind())
    }

    /// Moves to a command's first token, on whichever line.
    #[inline(always)]
    pub(crate) fn start(&mut self) -> Result<(), Stopped> {
        loop {
            self.advance();
            let kind = self.kind();
            if kind == TokenKind::End
                || (kind == TokenKind::Semicolon && self.grammar.layout == Layout::Lines)
            {
                return Err(self.stop(Stop::Blank));
            }
            if !kind.is_layout() {
                return Ok(());
            }
        }
    }

    /// Moves to the next token. If the line ends and the command does not, pauses until `resume`.
    #[inline(always)]
    pub(crate) fn bump(&mut self, resume: Resume) -> Result<(), Stopped> {
        self.index += 1;
        if self.kind().is_layout() { self.line_end(resume) } else { Ok(()) }
    }

    /// Refuses the token.
    #[cold]
    pub(crate) fn expected(&mut self, expected: Expected) -> Stopped {
        self.stop(Stop::Error(Problem::Expected(expected)))
    }

    pub(crate) fn stop(&mut self, stop: Stop) -> Stopped {
        self.stop = stop;
        Stopped
    }

    /// Steps again, with care: this may be a comment, a line's end or the batch's end.
    #[inline(never)]
    fn line_end(&mut self, resume: Resume) -> Result<(), Stopped> {
        self.index -= 1;
        self.advance();
        if self.at(TokenKind::Comment) {
            // A comment is nobody's previous token.
            self.window[usize::from(self.index)].span = self.previous();
            self.advance();
        }
        match self.kind() {
            TokenKind::Newline if self.grammar.layout == Layout::Free => {
                return Err(self.stop(Stop::Pause(resume)));
            }
            TokenKind::End if self.ending == Ending::Lenient => {
                self.window[usize::from(self.index)].kind = TokenKind::Semicolon;
            }
            _ => {}
        }
        Ok(())
    }

    #[inline(always)]
    fn advance(&mut self) {
        if self.index == self.last {
            self.window[0].span = self.span();
            (self.index, self.last) =
                (0, self.lexer.fill(&mut self.window[1..=LONGEST_BATCH]) as u8);
            self.window[usize::from(self.last + 1)].kind = TokenKind::End;
        }
        self.index += 1;
    }
}
