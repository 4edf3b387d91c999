//! Runs an automaton over several tokens in one go. Each pattern's callback records its token and
//! tells `logos` to go on, which costs half as much as returning and being called again.

use logos::{Filter, Lexer, Logos};
use ourc_source::{Span, first_char};

use crate::{Token, TokenKind};

/// The tokens so far, and the room for more.
pub(crate) struct Batch<'a> {
    tokens: &'a mut [Token],
    count: usize,
}

/// See [`crate::Lexer::fill`].
#[inline(always)]
pub(crate) fn fill<'a, Automaton>(text: &'a [u8], offset: usize, tokens: &'a mut [Token]) -> usize
where
    Automaton: Logos<'a, Source = [u8], Extras = Batch<'a>>,
{
    let mut lexer = Automaton::lexer_with_extras(text, Batch { tokens, count: 0 });
    lexer.bump(offset);
    let result = lexer.next();
    let start = lexer.span().start;
    match result {
        Some(Ok(_)) => {}
        // `logos` would give an error for each byte of a character.
        Some(Err(_)) => {
            let length = first_char(&text[start..]).map_or(1, char::len_utf8);
            lexer.extras.push(TokenKind::Unknown, Span::new(start, start + length));
        }
        None => lexer.extras.push(TokenKind::End, Span::new(start, start)),
    }
    lexer.extras.count
}

#[inline(always)]
pub(crate) fn record<'a, Automaton>(lexer: &mut Lexer<'a, Automaton>, kind: TokenKind) -> Filter<()>
where
    Automaton: Logos<'a, Source = [u8], Extras = Batch<'a>>,
{
    let span = lexer.span();
    lexer.extras.push(kind, Span::new(span.start, span.end));
    if lexer.extras.count >= lexer.extras.tokens.len()
        || matches!(kind, TokenKind::Semicolon | TokenKind::Newline)
    {
        return Filter::Emit(());
    }
    // The usual single space is not worth a pass through the automaton.
    if lexer.source().get(span.end) == Some(&b' ') {
        lexer.bump(1);
    }
    Filter::Skip
}

impl Batch<'_> {
    #[inline(always)]
    fn push(&mut self, kind: TokenKind, span: Span) {
        self.tokens[self.count] = Token { kind, span };
        self.count += 1;
    }
}
