//! Tokens as they are listed and coloured.

use ourc_dialect::Spec;
use ourc_lexer::{Token, TokenKind};
use ourc_parser::Word;
use ourc_source::{Printable, Source, Span};
use serde::Serialize;

use crate::json::Extent;

/// The tokens of one class have one colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum TokenClass {
    /// An int or a float.
    Number,
    /// An operator, or the sign of assignment.
    Operator,
    /// A function or a keyword.
    Reserved,
    /// A comment.
    Comment,
    /// Text that is no token of the dialect.
    Unrecognized,
    /// A variable or punctuation.
    Plain,
}

impl TokenClass {
    /// The class of a token of this kind, which is spelt `text`.
    pub fn of(spec: &Spec, kind: TokenKind, text: &[u8]) -> Self {
        match kind {
            TokenKind::Name if spec.grammar.word(text) != Word::Variable => Self::Reserved,
            TokenKind::Comment => Self::Comment,
            _ if kind.is_number() => Self::Number,
            _ if kind.is_operator() || kind == TokenKind::Assign => Self::Operator,
            _ if kind.is_unrecognized() => Self::Unrecognized,
            _ => Self::Plain,
        }
    }
}

/// A row of a token list. It serializes as the `token` event.
#[derive(Debug, Serialize)]
#[serde(tag = "event", rename = "token")]
pub struct ListedToken {
    /// Where it stands.
    #[serde(flatten)]
    pub extent: Extent,
    /// What it is, such as `int` or `keyword`.
    pub kind: &'static str,
    /// Its text, safe to print. A line end has none.
    pub text: String,
    /// Its colour.
    #[serde(skip)]
    pub class: TokenClass,
}

/// The tokens of the source's text, without comments and the line ends that end no statement.
pub fn list_tokens(spec: &Spec, source: &Source) -> impl Iterator<Item = ListedToken> {
    let mut in_statement = false;
    let is_listed = move |token: &Token| {
        let is_terminator = spec.grammar.is_terminator(token.kind);
        let is_listed = !token.kind.is_layout() || (is_terminator && in_statement);
        if is_listed {
            in_statement = !is_terminator;
        }
        is_listed
    };
    spec.tokens(source.text()).filter(is_listed).map(|token| ListedToken::new(token, spec, source))
}

impl ListedToken {
    fn new(token: Token, spec: &Spec, source: &Source) -> Self {
        let bytes = token.span.of(source.text());
        let start = token.span.start();
        let span =
            if token.kind == TokenKind::Newline { Span::new(start, start) } else { token.span };
        Self {
            extent: (source.position(start)..source.position(span.end())).into(),
            kind: kind_name(spec, token.kind, bytes),
            text: Printable(span.of(source.text())).to_string(),
            class: TokenClass::of(spec, token.kind, bytes),
        }
    }
}

/// What a token of this kind is called, if it is spelt `text`.
pub(crate) fn kind_name(spec: &Spec, kind: TokenKind, text: &[u8]) -> &'static str {
    match (kind, spec.grammar.word(text)) {
        (TokenKind::Name, Word::Function(_)) => "function",
        (TokenKind::Name, Word::Keyword(_)) => "keyword",
        _ => kind.name(),
    }
}
