//! The names that could go on from what has been typed.

use ourc_lexer::TokenKind;
use ourc_session::Session;

/// Words to put in place of the end of a text.
#[derive(Debug, PartialEq, Eq)]
pub struct Completion {
    /// The offset from which a word replaces the text.
    pub start: usize,
    /// The words, in order. A function comes with its `(`.
    pub words: Vec<String>,
}

impl Completion {
    /// Those of `words` that begin with `typed[start..]`.
    pub fn among(words: impl IntoIterator<Item = String>, typed: &str, start: usize) -> Self {
        let mut words: Vec<_> =
            words.into_iter().filter(|word| word.starts_with(&typed[start..])).collect();
        words.sort();
        Self { start, words }
    }
}

/// The variables, functions and keywords that fit at the end of the line `typed`.
pub fn complete(typed: &str, session: &Session) -> Completion {
    let spec = session.spec();
    // A comment counts as a word, so that nothing fits inside one.
    let word = spec.tokens(typed.as_bytes()).last().filter(|token| {
        matches!(token.kind, TokenKind::Name | TokenKind::Comment)
            && token.span.end() == typed.len()
    });
    let variables = session.variables().map(|(name, _)| name.to_owned());
    let functions = spec.grammar.functions.iter().map(|function| format!("{}(", function.name()));
    let keywords = spec.grammar.keywords.iter().map(|&(keyword, _)| keyword.to_owned());
    let start = word.map_or(typed.len(), |token| token.span.start());
    Completion::among(variables.chain(functions).chain(keywords), typed, start)
}
