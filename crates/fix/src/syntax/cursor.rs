//! A place among the tokens of a command, from which a rule looks at its neighbours.

use std::ops::Deref;
use std::sync::LazyLock;

use super::token::{Kind, Token};
use super::words::{LIST_FUNCTIONS, PRINTERS};

static EDGE: LazyLock<Token> = LazyLock::new(Token::default);

/// It stands for the token at its place. Past either end, that is an edge.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub(crate) tokens: &'a [Token],
    pub(crate) index: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) fn next(self) -> Self {
        self.skip(1)
    }

    pub(crate) fn skip(self, count: usize) -> Self {
        Self { index: self.index.wrapping_add(count), ..self }
    }

    pub(crate) fn previous(self) -> Self {
        Self { index: self.index.wrapping_sub(1), ..self }
    }

    /// This place, and each later one.
    pub(crate) fn onward(self) -> impl Iterator<Item = Self> + Clone {
        (self.index..self.tokens.len()).map(move |index| Self { index, ..self })
    }

    /// Each earlier place, from the nearest.
    pub(crate) fn backward(self) -> impl Iterator<Item = Self> + Clone {
        (0..self.index.min(self.tokens.len())).rev().map(move |index| Self { index, ..self })
    }

    /// This token, and all after it.
    pub(crate) fn rest(self) -> &'a [Token] {
        self.tokens.get(self.index..).unwrap_or_default()
    }

    pub(crate) fn is_first(self) -> bool {
        self.index == 0
    }

    pub(crate) fn is_last(self) -> bool {
        self.next().is_edge()
    }

    pub(crate) fn touches_next(self) -> bool {
        self.touches(&self.next())
    }

    /// One token for the place of the `count` from this one on.
    pub(crate) fn joined(self, count: usize, kind: Kind, text: &str) -> Token {
        let range = self.range.start..self.skip(count - 1).range.end.max(self.range.end);
        Token { range, ..self.respelt(kind, text) }
    }

    /// Whether a number stands straight before it, and another straight after it.
    pub(crate) fn is_between_digits(self) -> bool {
        let (before, after) = (self.previous(), self.next());
        before.is_number() && after.is_number() && before.touches(&self) && self.touches(&after)
    }

    pub(crate) fn is_joining_comma(self) -> bool {
        self.is(",") && self.is_between_digits()
    }

    /// Whether a comma at this place may set the items of a list apart.
    pub(crate) fn is_in_list(self) -> bool {
        let first = Self { index: 0, ..self };
        first.is_word_of(PRINTERS)
            || self.enclosing().is_some_and(|open| open.previous().is_word_of(LIST_FUNCTIONS))
            || first.onward().any(|comma| comma.is(",") && !comma.is_joining_comma())
    }

    /// The bracket that closes this one.
    pub(crate) fn closing(self) -> Option<Self> {
        unmatched(self.next().onward(), -1)
    }

    /// The innermost bracket that is open before this token.
    pub(crate) fn enclosing(self) -> Option<Self> {
        unmatched(self.backward(), 1)
    }
}

/// The first place at which the nesting comes to `wanted`.
fn unmatched<'a>(
    mut places: impl Iterator<Item = Cursor<'a>>,
    wanted: isize,
) -> Option<Cursor<'a>> {
    let mut depth = 0;
    places.find(|place| {
        depth += place.nesting();
        depth == wanted
    })
}

impl Deref for Cursor<'_> {
    type Target = Token;

    fn deref(&self) -> &Token {
        self.tokens.get(self.index).unwrap_or_else(|| &EDGE)
    }
}
