//! One input: its text, how far that has been read, and how it ends.

use ourc_dialect::Spec;
use ourc_parser::{Ending, Layout};
use ourc_source::{InputError, SIZE_LIMIT, Source, Span};

use crate::test_number::Preamble;
use crate::{TestNumber, indented_sign};

/// The text that commands are read from. It always starts with the current command.
pub(crate) struct Input {
    spec: &'static Spec,
    pub(crate) source: Source,
    pub(crate) preamble: Preamble,
    /// How much of the source's text the current command has taken.
    pub(crate) read: usize,
    /// Whether the current command is the first.
    pub(crate) is_first: bool,
    /// How the input has ended, until more is pushed.
    pub(crate) ending: Option<Ending>,
    /// The same, until the parser has been told.
    untold_ending: Option<Ending>,
}

impl Input {
    pub(crate) fn new(spec: &'static Spec, source: Source, test_number: TestNumber) -> Self {
        Self {
            spec,
            source,
            preamble: Preamble::new(spec, test_number),
            read: 0,
            is_first: true,
            ending: None,
            untold_ending: None,
        }
    }

    pub(crate) fn push(&mut self, bytes: &[u8]) -> Result<(), InputError> {
        self.ending = None;
        self.source.push(bytes)
    }

    pub(crate) fn end(&mut self, ending: Ending) -> Result<(), InputError> {
        self.ending = Some(ending);
        self.untold_ending = Some(ending);
        self.source.finish()
    }

    /// Whether the parser has something to read, and if so, what the end of the text means there.
    /// The input's own ending applies only once all its lines are read, and is told only once.
    pub(crate) fn next_reading(&mut self) -> Option<Ending> {
        if self.read < self.source.text().len() {
            Some(Ending::Strict)
        } else {
            self.untold_ending.take()
        }
    }

    /// Fails if the current command has taken too much text.
    pub(crate) fn check_length(&self) -> Result<(), InputError> {
        // The comments before a command, and the byte that ends it, do not count toward the limit.
        if self.read > SIZE_LIMIT && self.read - self.first_token().start() > SIZE_LIMIT + 1 {
            return Err(InputError::LongCommand(self.first_line()));
        }
        Ok(())
    }

    /// Gives the current command all the text that there is.
    pub(crate) fn read_all(&mut self) {
        self.read = self.source.text().len();
        self.untold_ending = None;
    }

    /// Drops the text of the current command.
    pub(crate) fn drop_command(&mut self) {
        // Most commands end their line. Dropping that end too saves the parser a round.
        self.source.consume_with_line_end(self.read);
        self.read = 0;
    }

    /// The text of the current command, with the comments before it.
    pub(crate) fn command_text(&self) -> &[u8] {
        &self.source.text()[..self.read]
    }

    /// The first token of the current command.
    pub(crate) fn first_token(&self) -> Span {
        let first = self.spec.tokens(self.command_text()).find(|token| !token.kind.is_layout());
        first.map_or(Span::new(self.read, self.read), |token| token.span)
    }

    /// The sign that opens the current command, if that looks like more of the statement before.
    pub(crate) fn indented_sign(&self) -> Option<Span> {
        // Most commands show at their first byte that no blank or comment comes before them.
        let may_be = self.spec.grammar.layout == Layout::Lines
            && !self.source.text().first().is_some_and(u8::is_ascii_alphanumeric);
        if may_be { indented_sign::find(self.spec, &self.source) } else { None }
    }

    /// The error that ends the input if the current command needs more memory than there is.
    pub(crate) fn out_of_memory(&self) -> InputError {
        InputError::OutOfMemory(self.first_line())
    }

    /// The number of the line on which the current command starts.
    fn first_line(&self) -> usize {
        self.source.position(self.first_token().start()).line
    }
}
