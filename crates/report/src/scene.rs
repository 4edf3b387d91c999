//! The place that a report is about, with helpers to quote and label it.

use std::cell::OnceCell;

use ourc_dialect::Spec;
use ourc_lexer::{Lexer, Token, TokenKind};
use ourc_parser::Layout;
use ourc_session::CommandView;
use ourc_source::{Printable, Span};

use crate::report::Label;
use crate::{Code, Report};

/// How many bytes of a token a message quotes.
const LONGEST_QUOTE: usize = 60;

/// A span, and the tokens around it.
pub(crate) struct Scene<'a> {
    pub(crate) command: CommandView<'a>,
    pub(crate) spec: &'static Spec,
    pub(crate) span: Span,
    /// The span's first token. If the span is empty, what follows it.
    pub(crate) token: Token,
    /// The token after that.
    pub(crate) next: Token,
    text: &'a [u8],
    previous: OnceCell<Option<Token>>,
}

impl<'a> Scene<'a> {
    pub(crate) fn new(command: CommandView<'a>, span: Span) -> Self {
        let (spec, text) = (command.spec(), command.source().text());
        let mut rest = Lexer::new(spec.lexicon, text, span.start());
        let (token, next) = (rest.next_token(), rest.next_token());
        Self { command, spec, span, token, next, text, previous: OnceCell::new() }
    }

    /// The command's last token before the span, on whichever line. Finding it takes a pass over
    /// the command, which its one error can afford and its many warnings cannot.
    pub(crate) fn previous(&self) -> Option<Token> {
        let before = self.spec.tokens(&self.text[..self.span.start()]);
        *self.previous.get_or_init(|| before.filter(|token| !token.kind.is_layout()).last())
    }

    pub(crate) fn label(&self, span: Span, text: impl Into<String>) -> Label {
        Label { place: self.command.source().excerpt(span), text: text.into() }
    }

    /// A report whose primary label is on the scene's span.
    pub(crate) fn report(&self, code: Code, label: impl Into<String>) -> Report {
        Report::new(code, self.label(self.span, label))
    }

    /// Points to the command's start if that is on an earlier line: a forgotten `;` may be why.
    pub(crate) fn earlier_start(&self) -> Option<Label> {
        let first = self.command.first_token();
        self.is_on_earlier_line(first)
            .then(|| self.label(first, "the command starts here, and has had no `;` yet"))
    }

    pub(crate) fn bytes(&self, span: Span) -> &'a [u8] {
        span.of(self.text)
    }

    /// The input from the start of `span` on.
    pub(crate) fn from(&self, span: Span) -> &'a [u8] {
        &self.text[span.start()..]
    }

    /// The text of `span`, clipped and made harmless.
    pub(crate) fn quote(&self, span: Span) -> String {
        match self.bytes(span).split_at_checked(LONGEST_QUOTE) {
            Some((head, [_, ..])) => format!("{}…", Printable(head)),
            _ => Printable(self.bytes(span)).to_string(),
        }
    }

    /// The first token after `span` that is not a comment or a line's end.
    pub(crate) fn token_after(&self, span: Span) -> Span {
        let mut tokens = Lexer::new(self.spec.lexicon, self.text, span.end());
        tokens.find(|token| !token.kind.is_layout()).map_or(span.after(), |token| token.span)
    }

    /// The previous token, if it is of this kind.
    pub(crate) fn after(&self, kind: TokenKind) -> Option<Span> {
        self.previous().filter(|token| token.kind == kind).map(|token| token.span)
    }

    pub(crate) fn is_on_earlier_line(&self, span: Span) -> bool {
        self.text.get(span.end()..self.span.start()).is_some_and(|between| between.contains(&b'\n'))
    }

    /// What ends a command, in words.
    pub(crate) fn terminator(&self) -> &'static str {
        match (self.spec.grammar.layout, self.spec.kind_of(b";")) {
            (Layout::Free, _) => "`;`",
            (Layout::Lines, Some(_)) => "the end of the statement",
            (Layout::Lines, None) => "the end of the line",
        }
    }
}
