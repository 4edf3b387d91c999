//! Runs a `logos` automaton over a command's tokens in one go. Each pattern emits its token and
//! lets the automaton go on, which is a third cheaper than returning and being called again.

use std::slice::IterMut;

use logos::{Filter, Lexer, Logos};
use ourc_source::{Span, first_char};

use crate::{Token, TokenKind};

/// The room for more tokens.
pub(crate) type Batch<'a> = IterMut<'a, Token>;

/// Stops when `tokens` is full, or after a token that may end a command.
#[inline]
pub(crate) fn scan<'a, Patterns>(text: &'a [u8], offset: usize, tokens: &'a mut [Token])
where
    Patterns: Logos<'a, Source = [u8], Extras = Batch<'a>>,
{
    let mut lexer = Patterns::lexer_with_extras(text, tokens.iter_mut());
    lexer.bump(offset);
    let result = lexer.next();
    let start = lexer.span().start;
    match result {
        Some(Ok(_)) => {}
        // `logos` would give an error for each byte of a character.
        Some(Err(_)) => {
            let length = first_char(&text[start..]).map_or(1, char::len_utf8);
            push(&mut lexer.extras, TokenKind::Unknown, Span::new(start, start + length));
        }
        None => push(&mut lexer.extras, TokenKind::End, Span::new(start, start)),
    }
}

/// Adds the token that a pattern has matched to the batch.
#[inline(always)]
pub(crate) fn emit<'a, Patterns>(lexer: &mut Lexer<'a, Patterns>, kind: TokenKind) -> Filter<()>
where
    Patterns: Logos<'a, Source = [u8], Extras = Batch<'a>>,
{
    let span = lexer.span();
    // A token that finds the batch full is read again, as the first of the next.
    let Some(place) = lexer.extras.next() else { return Filter::Emit(()) };
    *place = Token { kind, span: Span::new(span.start, span.end) };
    if matches!(kind, TokenKind::Semicolon | TokenKind::Newline) {
        return Filter::Emit(());
    }
    // The usual single space is not worth a pass through the automaton.
    if lexer.remainder().first() == Some(&b' ') {
        lexer.bump(1);
    }
    Filter::Skip
}

#[inline]
fn push(batch: &mut Batch<'_>, kind: TokenKind, span: Span) {
    if let Some(place) = batch.next() {
        *place = Token { kind, span };
    }
}
