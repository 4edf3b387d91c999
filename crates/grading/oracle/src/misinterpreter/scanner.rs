//! Cuts the text into tokens, one at a time.

use std::borrow::Cow;

use crate::mistakes::Mistake::*;
use crate::mistakes::{Switchboard, way};

/// Names that other languages, or the course's later projects, keep for themselves.
pub(crate) const FOREIGN_WORDS: [&str; 16] = [
    "true", "false", "int", "float", "bool", "char", "string", "void", "if", "else", "while", "do",
    "return", "cin", "cout", "null",
];
/// Names that the libraries of C or Java read as numbers.
pub(crate) const NUMBER_WORDS: [&str; 5] = ["inf", "nan", "infinity", "NaN", "Infinity"];

const SYMBOLS: [&str; 14] =
    [":=", "<>", "<=", ">=", "+", "-", "*", "/", "(", ")", ";", "=", "<", ">"];
const STRAYS: &str = "!\"#$%&',.:?@[\\]^_`{|}~";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Name,
    Number,
    Symbol(&'static str),
    /// What no production takes, although the scanner made a token of it.
    Unexpected,
    /// A character that starts no token.
    Stray,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub(super) class: Class,
    pub(super) text: Cow<'a, [u8]>,
    pub(super) start: usize,
}

impl Token<'_> {
    /// Keeps only the character at `index`, which the message for an unrecognized token quotes.
    fn unrecognized_at(&mut self, index: usize) -> Class {
        self.text = vec![self.text[index]].into();
        Class::Stray
    }
}

#[derive(Clone)]
pub(super) struct Scanner<'a> {
    text: &'a [u8],
    pub(super) position: usize,
    board: &'a Switchboard<'a>,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a [u8], position: usize, board: &'a Switchboard<'a>) -> Self {
        Self { text, position, board }
    }

    pub(super) fn rest_of_line(&self) -> &'a [u8] {
        self.rest().split(|&byte| byte == b'\n').next().unwrap_or_default()
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.rest().is_empty()
    }

    pub(super) fn drop_line(&mut self) {
        self.skip(self.rest_of_line().len() + 1);
    }

    pub(super) fn skip(&mut self, bytes: usize) {
        self.position = self.text.len().min(self.position + bytes);
    }

    pub(super) fn next(&mut self) -> Token<'a> {
        loop {
            self.skip_layout();
            let mut token =
                Token { class: Class::End, text: Cow::Borrowed(&[]), start: self.position };
            let class = match self.rest() {
                [] => Some(Class::End),
                [b'a'..=b'z' | b'A'..=b'Z', ..] => Some(self.name(&mut token)),
                [b'_', ..] if self.board.makes(UnderscoreStartsName) => Some(self.name(&mut token)),
                [b'0'..=b'9', ..] => Some(self.number(&mut token)),
                [b'.', b'0'..=b'9', ..] if !self.board.makes(LeadingPointRefused) => {
                    Some(self.number(&mut token))
                }
                _ => self.symbol(&mut token).or_else(|| self.stray(&mut token)),
            };
            if let Some(class) = class {
                return Token { class, ..token };
            }
        }
    }

    fn rest(&self) -> &'a [u8] {
        &self.text[self.position..]
    }

    fn skip_layout(&mut self) {
        loop {
            match self.rest() {
                [b'\t', ..] if self.board.makes(BlankUnrecognized) => return,
                [b' ' | b'\t'..=b'\r', ..] => self.skip(1),
                [b'/', b'/', ..] if !self.board.makes(NoComments) => {
                    let comment = self.rest_of_line();
                    match comment.iter().position(|&byte| byte == b';') {
                        Some(semicolon) if self.board.makes(CommentEndsAtSemicolon) => {
                            self.skip(semicolon)
                        }
                        _ => self.skip(comment.len()),
                    }
                }
                _ => return,
            }
        }
    }

    /// Adds the next byte to `token` if it `fits`.
    fn take(&mut self, token: &mut Token<'a>, fits: impl Fn(u8) -> bool) -> bool {
        let rest = self.rest();
        let gap = rest.iter().take_while(|byte| b" \t\n".contains(byte)).count();
        let is_deleted = |blank: &u8| {
            let symbol = match blank {
                b' ' => "' '",
                b'\t' => "'\\t'",
                _ => "'\\n'",
            };
            self.board.with(symbol).makes(BlankDeleted)
        };
        let Some(&byte) = rest.get(gap).filter(|&&byte| fits(byte)) else { return false };
        if !rest[..gap].iter().all(is_deleted) {
            return false;
        }
        self.skip(gap + 1);
        match &mut token.text {
            Cow::Borrowed(text) if gap == 0 => *text = &self.text[token.start..self.position],
            text => text.to_mut().push(byte),
        }
        true
    }

    fn take_all(&mut self, token: &mut Token<'a>, fits: impl Fn(u8) -> bool) {
        while self.take(token, &fits) {}
    }

    fn name(&mut self, token: &mut Token<'a>) -> Class {
        let board = self.board;
        self.take(token, |_| true);
        self.take_all(token, |byte| match byte {
            b'_' => !board.makes(UnderscoreEndsName),
            b'0'..=b'9' => !board.makes(DigitEndsName),
            _ => byte.is_ascii_alphabetic(),
        });
        if matches!(self.rest(), [b'.', b'0'..=b'9', ..]) && board.makes(NameTakesPoint) {
            token.text = Cow::Borrowed(b".");
            return Class::Stray;
        }
        let text = &*token.text;
        let is_number = NUMBER_WORDS.iter().any(|word| word.as_bytes().eq_ignore_ascii_case(text))
            && match board.way() {
                Some(way::NameAsNumber::AsInC) => true,
                Some(way::NameAsNumber::AsInJava) => text == b"NaN" || text == b"Infinity",
                None => false,
            };
        if is_number {
            return Class::Number;
        }
        let foreign = FOREIGN_WORDS.into_iter().find(|word| word.as_bytes() == text);
        match foreign.and_then(|word| board.with(word).way()) {
            Some(way::ReservedWord::Keyword) => Class::Unexpected,
            Some(way::ReservedWord::Constant) => Class::Number,
            None => Class::Name,
        }
    }

    fn number(&mut self, token: &mut Token<'a>) -> Class {
        let is_digit = |byte: u8| byte.is_ascii_digit();
        self.take_all(token, is_digit);
        let is_bare_point = matches!(self.rest(), [b'.', next, ..] if !is_digit(*next));
        if is_bare_point && self.board.makes(TrailingPointRefused) {
            return Class::Number;
        }
        if self.take(token, |byte| byte == b'.') {
            self.take_all(token, is_digit);
        }
        match self.rest() {
            [b'.', ..] => self.more_points(token),
            [next, ..] if next.is_ascii_alphabetic() => self.letters_after_number(token),
            _ => Class::Number,
        }
    }

    fn more_points(&mut self, token: &mut Token<'a>) -> Class {
        let Some(how) = self.board.way() else { return Class::Number };
        self.take_all(token, |byte| byte.is_ascii_digit() || byte == b'.');
        match how {
            way::ManyPoints::Accepted => Class::Number,
            way::ManyPoints::Unexpected => Class::Unexpected,
            way::ManyPoints::Unrecognized => token.unrecognized_at(0),
        }
    }

    fn letters_after_number(&mut self, token: &mut Token<'a>) -> Class {
        let Some(how) = self.board.way() else { return Class::Number };
        let first_letter = token.text.len();
        self.take_all(token, |byte| byte.is_ascii_alphanumeric());
        match how {
            way::NumberTakesLetters::Accepted => Class::Number,
            way::NumberTakesLetters::Unexpected => Class::Unexpected,
            way::NumberTakesLetters::UnrecognizedAtStart => token.unrecognized_at(0),
            way::NumberTakesLetters::UnrecognizedAtLetter => token.unrecognized_at(first_letter),
        }
    }

    fn symbol(&mut self, token: &mut Token<'a>) -> Option<Class> {
        let board = self.board;
        let first = *self.rest().first()?;
        let symbol = |text: &[u8]| SYMBOLS.into_iter().find(|symbol| symbol.as_bytes() == text);
        if first != b':' {
            symbol(&[first])?;
        }
        let before = self.position;
        self.take(token, |_| true);
        self.take(token, |second| {
            symbol(&[first, second]).is_some_and(|pair| !board.with(pair).makes(SymbolSplit))
        });
        let Some(symbol) = symbol(&token.text) else {
            self.position = before;
            token.text = Cow::default();
            return None;
        };
        let next = self.rest().first().copied().unwrap_or_default();
        let is_sign = symbol == "+" || symbol == "-";
        if is_sign && next.is_ascii_digit() && board.with(symbol).makes(SignInNumber) {
            return Some(self.number(token));
        }
        const OPERATOR_CHARACTERS: &[u8] = b"<>=:+-*/";
        let touches = |set: &[u8]| set.contains(&first) && set.contains(&next);
        if touches(OPERATOR_CHARACTERS)
            && let Some(set) = board.way().map(|how| match how {
                way::SymbolsGlued::Relations => &b"<>=:"[..],
                way::SymbolsGlued::AllOperators => OPERATOR_CHARACTERS,
            })
            && touches(set)
        {
            self.take_all(token, |byte| set.contains(&byte));
            return Some(Class::Unexpected);
        }
        if !next.is_ascii_whitespace() && board.with(symbol).makes(CharacterLost) {
            self.skip(1);
        }
        Some(Class::Symbol(symbol))
    }

    /// `None` if the character is passed over.
    fn stray(&mut self, token: &mut Token<'a>) -> Option<Class> {
        let rest = self.rest();
        let chunk = rest[..rest.len().min(4)].utf8_chunks().next()?;
        let length = chunk.valid().chars().next().map_or(1, char::len_utf8);
        let length = if length > 1 && self.board.makes(FirstByte) { 1 } else { length };
        token.text = Cow::Borrowed(&rest[..length]);
        self.skip(length);
        let index = STRAYS.bytes().position(|stray| stray == rest[0]);
        let symbol = index.map_or("", |index| &STRAYS[index..=index]);
        if symbol == "." {
            match self.board.way() {
                Some(way::LonePoint::ReadAsZero) => return Some(Class::Number),
                Some(way::LonePoint::Unexpected) => return Some(Class::Unexpected),
                None => {}
            }
        }
        // Only a `:` makes the scanner read on, to see whether `=` follows.
        if symbol == ":" && self.board.with(symbol).makes(CharacterLost) {
            self.skip(1);
        }
        if self.board.with(symbol).makes(StraySkipped) {
            return None;
        }
        if self.board.with(symbol).makes(StrayUnexpected) {
            return Some(Class::Unexpected);
        }
        let is_in_word = |byte: u8| byte.is_ascii_alphanumeric() || STRAYS.contains(byte as char);
        if rest.get(length).is_some_and(|&it| is_in_word(it)) && self.board.makes(StrayQuotedWhole)
        {
            self.take_all(token, is_in_word);
        }
        Some(Class::Stray)
    }
}
