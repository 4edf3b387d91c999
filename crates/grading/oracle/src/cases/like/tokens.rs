//! Gives the text of one command other numbers, operators and relations.

use std::collections::HashMap;

use ourc_lexer::TokenKind;

use crate::cases::random::Random;
use crate::script::tokens;

/// They are few, so that the two sides of a relation are often equal, or all but equal.
const EDGE_INTS: &[&str] = &["0", "0", "1", "1", "2", "2", "3", "10", "100", "999", "4096"];
const EDGE_FRACTIONS: &[&str] =
    &["0", "0", "000", "5", "001", "0004", "9996", "99999", "00005", "00008", "00012", "0002"];
/// A fraction of so many places most likely tests the rounding or the tolerance.
const FINE_PLACES: usize = 4;

/// Which numbers are drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Values {
    /// Any of about the same length.
    Ordinary,
    /// Zeros, ones, and fractions that lie near a tie or the tolerance.
    Edge,
}

/// `None` if two of the new tokens run together, as `/` and `/` would.
pub(super) fn redrawn(text: &[u8], values: Values, random: &mut Random) -> Option<Vec<u8>> {
    let keeps_likeness = random.below(2) == 0;
    let mut numbers = Numbers { values, keeps_likeness, wholes: HashMap::new() };
    let mut new_text = Vec::new();
    let mut copied = 0;
    let mut follows_operand = false;
    for token in tokens(text) {
        let old = str::from_utf8(token.span.of(text)).unwrap_or_default();
        let new = match token.kind {
            TokenKind::Int | TokenKind::Float => Some(numbers.like(old, random)),
            kind => other_symbols(kind, follows_operand).map(|it| random.pick(it).to_owned()),
        };
        if let Some(new) = new {
            new_text.extend(&text[copied..token.span.start()]);
            new_text.extend(new.bytes());
            copied = token.span.end();
        }
        follows_operand =
            token.kind.is_number() || matches!(token.kind, TokenKind::Name | TokenKind::Close);
    }
    new_text.extend(&text[copied..]);
    tokens(text)
        .map(|it| class(it.kind))
        .eq(tokens(&new_text).map(|it| class(it.kind)))
        .then_some(new_text)
}

/// Those that can stand for a token. A sign stays a sign, and a misplaced `*` does not become one.
fn other_symbols(kind: TokenKind, follows_operand: bool) -> Option<&'static [&'static str]> {
    match (class(kind), kind) {
        (TokenKind::Plus, _) if follows_operand => Some(&["+", "-", "*", "/"]),
        (_, TokenKind::Plus | TokenKind::Minus) => Some(&["+", "-", "-"]),
        (_, TokenKind::Star | TokenKind::Slash) => Some(&["*", "/"]),
        (TokenKind::Equal, _) => Some(&["=", "<>", "<", "<=", ">", ">="]),
        _ => None,
    }
}

/// One kind for all operators, and one for all relations.
fn class(kind: TokenKind) -> TokenKind {
    match kind {
        TokenKind::Minus | TokenKind::Star | TokenKind::Slash => TokenKind::Plus,
        _ if kind.relation().is_some() => TokenKind::Equal,
        _ => kind,
    }
}

/// Draws the numbers of one command.
struct Numbers<'a> {
    values: Values,
    /// Whether numbers that are equal, or differ only in a fine fraction, stay so.
    keeps_likeness: bool,
    /// What stands for each whole part so far.
    wholes: HashMap<&'a str, String>,
}

impl<'a> Numbers<'a> {
    /// A number in the form of `old`: an int, or a float such as `3.14`, `.5` or `3.`.
    fn like(&mut self, old: &'a str, random: &mut Random) -> String {
        match old.split_once('.') {
            None => self.whole(old, random),
            Some((whole, fraction)) => {
                format!("{}.{}", self.whole(whole, random), self.fraction(fraction, random))
            }
        }
    }

    fn whole(&mut self, old: &'a str, random: &mut Random) -> String {
        if let Some(new) = self.wholes.get(old).filter(|_| self.keeps_likeness) {
            return new.clone();
        }
        let new = match self.values {
            _ if old.is_empty() => String::new(),
            // A zero is seldom there by chance.
            _ if old == "0" && random.below(2) == 0 => old.into(),
            Values::Edge => random.pick(EDGE_INTS).into(),
            Values::Ordinary => {
                let significant = old.trim_start_matches('0').len();
                let zeros = &old[..old.len() - significant.max(1)];
                let more = random.below(significant.max(2) as u64) as usize;
                format!("{zeros}{}{}", 1 + random.below(9), digits(more, random))
            }
        };
        self.wholes.insert(old, new.clone());
        new
    }

    fn fraction(&self, old: &str, random: &mut Random) -> String {
        match self.values {
            _ if old.is_empty() => String::new(),
            Values::Edge => random.pick(EDGE_FRACTIONS).into(),
            Values::Ordinary if self.keeps_likeness && is_telling(old) => old.into(),
            Values::Ordinary => digits(old.len(), random),
        }
    }
}

fn is_telling(fraction: &str) -> bool {
    fraction.len() >= FINE_PLACES || fraction.bytes().all(|digit| digit == b'0')
}

fn digits(count: usize, random: &mut Random) -> String {
    (0..count).map(|_| random.below(10).to_string()).collect()
}
