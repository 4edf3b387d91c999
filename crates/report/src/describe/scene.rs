//! The place that a report is about, with helpers to quote and label it.

use std::cell::OnceCell;

use ourc_dialect::Spec;
use ourc_eval::Number;
use ourc_lexer::{Lexer, Token, TokenKind};
use ourc_number::FloatFormat;
use ourc_parser::{Assignment, Layout, Word};
use ourc_session::CommandView;
use ourc_source::{Printable, Span};

use crate::advice::Advice;
use crate::code::Code;
use crate::report::{Label, Report};

/// How many bytes of a token a message quotes.
const LONGEST_QUOTE: usize = 60;
/// A value that prints longer than this is shown with an exponent.
const LONGEST_VALUE: usize = 24;

/// A span, and the tokens around it.
pub(super) struct Scene<'a> {
    pub(super) command: CommandView<'a>,
    pub(super) spec: &'static Spec,
    pub(super) span: Span,
    pub(super) advice: &'a Advice,
    /// The span's first token. If the span is empty, what follows it.
    pub(super) token: Token,
    /// The token after that.
    pub(super) next: Token,
    text: &'a [u8],
    previous: OnceCell<Option<Token>>,
}

impl<'a> Scene<'a> {
    pub(super) fn new(command: CommandView<'a>, span: Span, advice: &'a Advice) -> Self {
        let (spec, text) = (command.spec(), command.source().text());
        let mut rest = Lexer::new(spec.lexicon, text, span.start());
        let (token, next) = (rest.next_token(), rest.next_token());
        Self { command, spec, span, advice, token, next, text, previous: OnceCell::new() }
    }

    /// The command's last token before the span, on whichever line. Finding it takes a pass over
    /// the command, which its one error can afford and its many warnings cannot.
    pub(super) fn previous(&self) -> Option<Token> {
        let before = self.spec.tokens(&self.text[..self.span.start()]);
        *self.previous.get_or_init(|| before.filter(|token| !token.kind.is_layout()).last())
    }

    pub(super) fn label(&self, span: Span, text: impl Into<String>) -> Label {
        Label { place: self.command.source().excerpt(span), text: text.into() }
    }

    /// A report whose primary label is on the scene's span.
    pub(super) fn report(&self, code: Code, label: impl Into<String>) -> Report {
        Report::new(code, self.label(self.span, label))
    }

    /// Points to the command's start if that is on an earlier line: a forgotten `;` may be why.
    pub(super) fn earlier_start(&self) -> Option<Label> {
        let first = self.command.first_token();
        self.is_on_earlier_line(first)
            .then(|| self.label(first, "the command starts here, and has had no `;` yet"))
    }

    pub(super) fn bytes(&self, span: Span) -> &'a [u8] {
        span.of(self.text)
    }

    /// The input from the start of `span` on.
    pub(super) fn from(&self, span: Span) -> &'a [u8] {
        &self.text[span.start()..]
    }

    /// The text of `span`, clipped and made harmless.
    pub(super) fn quote(&self, span: Span) -> String {
        match self.bytes(span).split_at_checked(LONGEST_QUOTE) {
            Some((head, [_, ..])) => format!("{}…", Printable(head)),
            _ => Printable(self.bytes(span)).to_string(),
        }
    }

    /// The first token after `span` that is not a comment or a line's end.
    pub(super) fn token_after(&self, span: Span) -> Span {
        let mut tokens = Lexer::new(self.spec.lexicon, self.text, span.end());
        tokens.find(|token| !token.kind.is_layout()).map_or(span.after(), |token| token.span)
    }

    /// The previous token, if it is of this kind.
    pub(super) fn after(&self, kind: TokenKind) -> Option<Span> {
        self.previous().filter(|token| token.kind == kind).map(|token| token.span)
    }

    /// The previous token, if it is a number that the span clings to.
    pub(super) fn number_before(&self) -> Option<Span> {
        let previous = self.previous()?;
        (previous.kind.is_number() && previous.span.touches(self.span)).then_some(previous.span)
    }

    pub(super) fn is_on_earlier_line(&self, span: Span) -> bool {
        self.text.get(span.end()..self.span.start()).is_some_and(|between| between.contains(&b'\n'))
    }

    /// The text at the span, in words.
    pub(super) fn found(&self) -> String {
        match self.bytes(self.span) {
            [] if self.is_free_form() => "the end of the input".into(),
            [] => "the end of the line".into(),
            _ => format!("`{}`", self.quote(self.span)),
        }
    }

    /// `number` as the dialect prints it, unless that is very long or has rounded it to zero.
    pub(super) fn number(&self, number: Number) -> String {
        let (text, float) = (self.spec.value_text(number.into()), number.to_float());
        let is_useless = text.len() > LONGEST_VALUE || (float != 0.0 && text.parse() == Ok(0.0));
        if is_useless { FloatFormat::General(6).text(float) } else { text }
    }

    /// Whether `name` is neither reserved nor a variable with a value.
    pub(super) fn is_unknown(&self, name: Span) -> bool {
        let name = self.bytes(name);
        self.spec.grammar.word(name) == Word::Variable && self.command.session().get(name).is_none()
    }

    /// The unknown name that is followed by a `(`, if the span is at either of the two.
    pub(super) fn called_name(&self) -> Option<Span> {
        let name = match (self.token.kind, self.next.kind) {
            (TokenKind::Name, TokenKind::Open) if self.command.reads_unassigned(self.span) => {
                self.span
            }
            (TokenKind::Open, _) => self.after(TokenKind::Name)?,
            _ => return None,
        };
        (self.is_unknown(name) && !self.is_on_earlier_line(name)).then_some(name)
    }

    /// The same, unless an earlier command has shown that the name is meant as a variable.
    pub(super) fn missing_function(&self) -> Option<Span> {
        self.called_name().filter(|_| self.advice.loss.is_none())
    }

    /// Whether only `;` ends a command.
    pub(super) fn is_free_form(&self) -> bool {
        self.spec.grammar.layout == Layout::Free
    }

    /// Whether an assignment may stand inside an expression.
    pub(super) fn nests_assignments(&self) -> bool {
        self.spec.grammar.assignment == Assignment::Expression
    }

    /// What the dialect's manual calls a command.
    pub(super) fn unit(&self) -> &'static str {
        if self.is_free_form() { "command" } else { "statement" }
    }

    /// What ends a command, in words.
    pub(super) fn terminator(&self) -> &'static str {
        match (self.spec.grammar.layout, self.spec.kind_of(b";")) {
            (Layout::Free, _) => "`;`",
            (Layout::Lines, Some(_)) => "the end of the statement",
            (Layout::Lines, None) => "the end of the line",
        }
    }
}
