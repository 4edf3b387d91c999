//! Steps through the tokens of a command, and stops the productions at a line's end or an error.

use ourc_lexer::{Lexicon, Token, TokenKind, TokenStream};
use ourc_source::Span;

use crate::grammar::Initials;
use crate::{Expected, Grammar, Layout, Sign, SyntaxErrorKind, Word};

/// What the end of the input does to a command that lacks only its `;`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It is unfinished, as in a script.
    Strict,
    /// It is complete, as in a one-liner.
    Lenient,
}

/// Where to go on after a line's end: each is a place in the grammar at which a token was due.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Resume {
    Command,
    AfterName,
    Operand,
    AfterSign(Sign),
    Operator,
}

/// Why the productions return without a command.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Stop {
    Blank,
    Pause(Resume),
    /// The cursor's token is in error.
    Error(SyntaxErrorKind),
}

/// Says that the cursor holds a [`Stop`]. It is empty so that results stay in one register.
pub(crate) struct Stopped;

/// It holds no text, so that it can wait for the next line.
#[derive(Debug)]
pub(crate) struct Cursor {
    pub(crate) grammar: &'static Grammar,
    pub(crate) stop: Stop,
    pub(crate) token: Token,
    /// The token before, which is never a comment or a line's end.
    pub(crate) previous: Span,
    /// The answer of [`Grammar::has_plain_names`]. Looking each name up would break the budget of
    /// instructions for a command.
    pub(crate) has_plain_names: bool,
    ending: Ending,
    tokens: TokenStream,
    initials: Initials,
}

impl Cursor {
    pub(crate) fn new(lexicon: Lexicon, grammar: &'static Grammar) -> Self {
        Self {
            grammar,
            stop: Stop::Blank,
            token: Token::default(),
            previous: Span::default(),
            has_plain_names: grammar.has_plain_names(),
            ending: Ending::Strict,
            tokens: TokenStream::new(lexicon),
            initials: Initials::of(grammar),
        }
    }

    /// Makes the next step go to the first token at or after `offset`.
    pub(crate) fn seek(&mut self, text: &[u8], offset: usize, ending: Ending) {
        self.tokens.seek(text, offset);
        self.ending = ending;
    }

    pub(crate) fn at(&self, kind: TokenKind) -> bool {
        self.token.kind == kind
    }

    pub(crate) fn at_terminator(&self) -> bool {
        self.grammar.is_terminator(self.token.kind)
    }

    /// What the name at `span` spells.
    pub(crate) fn word(&self, span: Span, text: &[u8]) -> Word {
        if self.initials.may_start(text[span.start()]) {
            self.grammar.word(span.of(text))
        } else {
            Word::Variable
        }
    }

    /// Moves to a command's first token, on whichever line.
    pub(crate) fn start(&mut self, text: &[u8]) -> Result<(), Stopped> {
        self.read(text);
        if self.token.kind.is_layout() || self.at(TokenKind::Semicolon) {
            self.skip_blanks(text)
        } else {
            Ok(())
        }
    }

    /// Moves to the next token. If the line ends and the command does not, pauses until `resume`.
    #[inline(always)]
    pub(crate) fn bump(&mut self, resume: Resume, text: &[u8]) -> Result<(), Stopped> {
        self.previous = self.token.span;
        self.read(text);
        if self.token.kind.is_layout() && !self.at_terminator() {
            self.end_line(resume, text)
        } else {
            Ok(())
        }
    }

    /// Stops because the token is not what the grammar calls for.
    pub(crate) fn expected(&mut self, expected: Expected) -> Stopped {
        self.stop(Stop::Error(SyntaxErrorKind::Expected(expected)))
    }

    pub(crate) fn stop(&mut self, stop: Stop) -> Stopped {
        self.stop = stop;
        Stopped
    }

    fn read(&mut self, text: &[u8]) {
        self.token = self.tokens.next_token(text);
    }

    fn skip_blanks(&mut self, text: &[u8]) -> Result<(), Stopped> {
        while self.at(TokenKind::Comment) || self.at(TokenKind::Newline) {
            self.tokens.seek(text, self.token.span.end());
            self.read(text);
        }
        let is_empty_statement =
            self.at(TokenKind::Semicolon) && self.grammar.layout == Layout::Lines;
        if is_empty_statement || self.at(TokenKind::End) {
            Err(self.stop(Stop::Blank))
        } else {
            Ok(())
        }
    }

    /// The token is a comment, or the end of a line or of the text, inside a command.
    #[cold]
    fn end_line(&mut self, resume: Resume, text: &[u8]) -> Result<(), Stopped> {
        if self.at(TokenKind::Comment) {
            self.read(text);
        }
        match self.token.kind {
            TokenKind::Newline if self.grammar.layout == Layout::Free => {
                return Err(self.stop(Stop::Pause(resume)));
            }
            TokenKind::End if self.ending == Ending::Lenient => {
                self.token.kind = TokenKind::Semicolon
            }
            _ => {}
        }
        Ok(())
    }
}
