use ourc_lexer::{Lexer, Lexicon, Token, TokenKind};
use ourc_source::Span;

use crate::grammar::Initials;
use crate::{Ending, Expected, Grammar, Keyword, Layout, Sign, SyntaxErrorKind, Word};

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
#[derive(Clone, Copy, Debug)]
pub(crate) enum Stop {
    Blank,
    Keyword(Keyword),
    Pause(Resume),
    /// The cursor's token is refused.
    Error(SyntaxErrorKind),
}

/// Says that the cursor holds a [`Stop`]. It is empty so that results stay in one register.
pub(crate) struct Stopped;

/// Steps through the tokens of a command, and over its comments.
#[derive(Debug)]
pub(crate) struct Cursor {
    pub(crate) grammar: &'static Grammar,
    pub(crate) stop: Stop,
    lexicon: Lexicon,
    initials: Initials,
    ending: Ending,
    /// The token before the lexer's latest batch, that batch, and an `End` that stands in for
    /// whatever follows. With an entry for every `u8`, no index needs a bounds check.
    window: [Token; 256],
    index: u8,
    /// The index of the batch's last token.
    last: u8,
    /// Where the next batch starts in the text.
    offset: usize,
}

impl Cursor {
    pub(crate) fn new(lexicon: Lexicon, grammar: &'static Grammar) -> Self {
        let (initials, window) = (Initials::of(grammar), [Token::default(); _]);
        Self {
            grammar,
            stop: Stop::Blank,
            lexicon,
            initials,
            ending: Ending::Strict,
            window,
            index: 0,
            last: 0,
            offset: 0,
        }
    }

    /// Makes the next step go to the first token at or after `offset`.
    #[inline(always)]
    pub(crate) fn seek(&mut self, offset: usize, ending: Ending) {
        (self.offset, self.ending, self.last) = (offset, ending, self.index);
        self.window[usize::from(self.index + 1)].kind = TokenKind::End;
    }

    pub(crate) fn token(&self) -> Token {
        self.window[usize::from(self.index)]
    }

    pub(crate) fn kind(&self) -> TokenKind {
        self.token().kind
    }

    pub(crate) fn span(&self) -> Span {
        self.token().span
    }

    pub(crate) fn previous(&self) -> Span {
        self.window[usize::from(self.index - 1)].span
    }

    /// What the name at `span` spells.
    #[inline(always)]
    pub(crate) fn word(&self, span: Span, text: &[u8]) -> Word {
        if self.initials.may_start(text[span.start()]) {
            self.grammar.word(span.of(text))
        } else {
            Word::Variable
        }
    }

    pub(crate) fn at(&self, kind: TokenKind) -> bool {
        self.kind() == kind
    }

    pub(crate) fn at_terminator(&self) -> bool {
        self.grammar.is_terminator(self.kind())
    }

    /// Moves to a command's first token, on whichever line.
    #[inline(always)]
    pub(crate) fn start(&mut self, text: &[u8]) -> Result<(), Stopped> {
        self.refill(text);
        self.index = 1;
        if self.kind().is_layout() || self.at(TokenKind::Semicolon) {
            self.skip_blanks(text)
        } else {
            Ok(())
        }
    }

    /// Moves to the next token. If the line ends and the command does not, pauses until `resume`.
    #[inline(always)]
    pub(crate) fn bump(&mut self, resume: Resume, text: &[u8]) -> Result<(), Stopped> {
        self.index += 1;
        if self.kind().is_layout() && !self.at_terminator() {
            self.line_end(resume, text)
        } else {
            Ok(())
        }
    }

    pub(crate) fn step_back(&mut self) {
        self.index -= 1;
    }

    /// Refuses the token.
    #[cold]
    pub(crate) fn expected(&mut self, expected: Expected) -> Stopped {
        self.stop(Stop::Error(SyntaxErrorKind::Expected(expected)))
    }

    pub(crate) fn stop(&mut self, stop: Stop) -> Stopped {
        self.stop = stop;
        Stopped
    }

    #[inline(never)]
    fn skip_blanks(&mut self, text: &[u8]) -> Result<(), Stopped> {
        while self.at(TokenKind::Comment) || self.at(TokenKind::Newline) {
            self.advance(text);
        }
        let is_empty_statement =
            self.at(TokenKind::Semicolon) && self.grammar.layout == Layout::Lines;
        if is_empty_statement || self.at(TokenKind::End) {
            Err(self.stop(Stop::Blank))
        } else {
            Ok(())
        }
    }

    /// Steps again, with care: this may be a comment, a line's end or the batch's end.
    #[inline(never)]
    fn line_end(&mut self, resume: Resume, text: &[u8]) -> Result<(), Stopped> {
        self.index -= 1;
        self.advance(text);
        if self.at(TokenKind::Comment) {
            // A comment is nobody's previous token.
            self.window[usize::from(self.index)].span = self.previous();
            self.advance(text);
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
    fn advance(&mut self, text: &[u8]) {
        if self.index == self.last {
            self.carry_over(text);
        }
        self.index += 1;
    }

    #[inline(never)]
    fn carry_over(&mut self, text: &[u8]) {
        (self.window[0], self.index) = (self.token(), 0);
        self.refill(text);
    }

    #[inline(always)]
    fn refill(&mut self, text: &[u8]) {
        let mut lexer = Lexer::new(self.lexicon, text, self.offset);
        self.last = lexer.fill(&mut self.window[1..=LONGEST_BATCH]) as u8;
        self.window[usize::from(self.last + 1)].kind = TokenKind::End;
        self.offset = lexer.offset();
    }
}
