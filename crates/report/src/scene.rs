use std::cell::OnceCell;

use ourc_dialect::Spec;
use ourc_lexer::{Lexer, Token, TokenKind};
use ourc_parser::Layout;
use ourc_session::CommandView;
use ourc_source::{Printable, Span};

use crate::report::Label;
use crate::spelling::Speller;

/// How many bytes of a token a message quotes.
const LONGEST_QUOTE: usize = 60;

/// The place that a report is about, and the tokens around it.
pub(crate) struct Scene<'a> {
    pub(crate) command: CommandView<'a>,
    pub(crate) spec: &'static Spec,
    pub(crate) speller: &'a Speller,
    pub(crate) span: Span,
    /// The span's first token. If the span is empty, what follows it.
    pub(crate) token: Token,
    /// The token after that.
    pub(crate) next: Token,
    text: &'a [u8],
    previous: OnceCell<Option<Token>>,
}

impl<'a> Scene<'a> {
    pub(crate) fn new(command: CommandView<'a>, span: Span, speller: &'a Speller) -> Self {
        let (spec, text) = (command.spec(), command.source().text());
        let mut rest = Lexer::new(spec.lexicon, text, span.start());
        let (token, next) = (rest.next_token(), rest.next_token());
        Self { command, spec, speller, span, token, next, text, previous: OnceCell::new() }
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

    /// The scene's token, or all of the short parenthesis that it opens.
    pub(crate) fn quote_operand(&self) -> String {
        if self.token.kind != TokenKind::Open {
            return self.quote(self.token.span);
        }
        let mut depth = 0;
        let close = self.rest_of_line(self.token.span).find(|token| {
            depth += i32::from(token.kind == TokenKind::Open)
                - i32::from(token.kind == TokenKind::Close);
            depth == 0
        });
        close.map_or("(…)".into(), |close| self.quote(self.token.span.to(close.span)))
    }

    /// The tokens from `span` on that are on its line, and near enough to quote.
    pub(crate) fn rest_of_line(&self, span: Span) -> impl Iterator<Item = Token> {
        Lexer::new(self.spec.lexicon, self.text, span.start()).take_while(move |token| {
            !token.kind.is_layout() && token.span.end() <= span.start() + LONGEST_QUOTE
        })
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

    /// The previous token, if nothing stands between it and this one.
    pub(crate) fn joined(&self) -> Option<Token> {
        self.previous().filter(|token| token.span.touches(self.token.span))
    }

    /// Whether `symbol` is written here. Its first half may have passed as the previous token.
    pub(crate) fn spells(&self, symbol: &str) -> bool {
        let starts_at = |span| self.from(span).starts_with(symbol.as_bytes());
        let straddles =
            |token: Token| self.bytes(token.span).len() < symbol.len() && starts_at(token.span);
        starts_at(self.token.span) || self.joined().is_some_and(straddles)
    }

    pub(crate) fn is_on_earlier_line(&self, span: Span) -> bool {
        self.text.get(span.end()..self.span.start()).is_some_and(|between| between.contains(&b'\n'))
    }

    /// How this dialect writes a power or a semicolon, if it has it.
    pub(crate) fn symbol(&self, kind: TokenKind) -> Option<&'static str> {
        ["^", "**", ";"]
            .into_iter()
            .find(|symbol| self.spec.kind_of(symbol.as_bytes()) == Some(kind))
    }

    /// What ends a command, in words.
    pub(crate) fn terminator(&self) -> &'static str {
        match (self.spec.grammar.layout, self.symbol(TokenKind::Semicolon)) {
            (Layout::Free, _) => "`;`",
            (Layout::Lines, Some(_)) => "the end of the statement",
            (Layout::Lines, None) => "the end of the line",
        }
    }
}
