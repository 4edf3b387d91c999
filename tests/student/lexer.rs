//! Cuts the input into tokens, one at a time.

use crate::bugs::{fill, has, has_at};

#[derive(Clone, PartialEq)]
pub(crate) enum Token {
    Name(String),
    Number(String),
    Keyword(String),
    Symbol(&'static str),
    Unknown(char),
    End,
}

pub(crate) struct Lexer<'a> {
    rest: &'a str,
}

impl Token {
    pub(crate) fn text(&self) -> String {
        match self {
            Self::Name(text) | Self::Number(text) | Self::Keyword(text) => text.clone(),
            Self::Symbol(text) => text.to_string(),
            Self::Unknown(c) => c.to_string(),
            Self::End => String::new(),
        }
    }
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(input: &'a str) -> Self {
        input.lines().for_each(|line| fill("line", line.len()));
        Self { rest: input }
    }

    pub(crate) fn drop_line(&mut self) {
        self.take_while(|c| c != '\n' && !(c == ';' && has("drops-to-semicolon")));
        self.skip(1);
    }

    pub(crate) fn next(&mut self) -> Token {
        self.take_while(|c| c == ' ' || c == '\n' || (c == '\t' && !has("no-tabs")));
        if self.rest.starts_with("//") && !has("no-comments") {
            self.take_while(|c| c != '\n' && !(c == ';' && has("comment-ends-at-semicolon")));
            return self.next();
        }
        let symbols = [":=", "<>", "<=", ">=", "+", "-", "*", "/", "(", ")", ";", "=", "<", ">"];
        let is_next = |it: &&str| self.rest.starts_with(it) && !has_at("no-symbol", &[it]);
        if let Some(symbol) = symbols.into_iter().find(is_next) {
            self.skip(symbol.len() + usize::from(has_at("eats-next", &[symbol])));
            return Token::Symbol(symbol);
        }
        match self.rest.chars().next() {
            None => Token::End,
            Some(c) if starts_name(c) => {
                let name = self.take_while(|c| {
                    let is_other = (c.is_ascii_digit() && !has("no-digits-in-names"))
                        || (c == '_' && !has("no-underscore"));
                    c.is_ascii_alphabetic() || is_other
                });
                fill("name", name.len());
                if has_at("reserves", &[&name]) {
                    return Token::Keyword(name);
                }
                if has("strtod") && name.parse::<f32>().is_ok() {
                    return Token::Number(name);
                }
                Token::Name(name)
            }
            Some(c) if c.is_ascii_digit() || (c == '.' && !has("no-leading-point")) => {
                let mut points = 0;
                let most = 1 + usize::from(has("many-points") || (c == '.' && has("two-points")));
                let mut text = self.take_while(|c| {
                    points += usize::from(c == '.');
                    c.is_ascii_digit() || (c == '.' && points <= most)
                });
                if has("numbers-take-letters") {
                    text += &self.take_while(|c| c.is_ascii_alphabetic());
                }
                Token::Number(text)
            }
            Some(c) => {
                self.skip(c.len_utf8());
                if has_at("skips-junk", &[&c.to_string()]) {
                    self.next()
                } else {
                    Token::Unknown(c)
                }
            }
        }
    }

    fn skip(&mut self, bytes: usize) {
        self.rest = self.rest.get(bytes..).unwrap_or_default();
    }

    fn take_while(&mut self, mut accepts: impl FnMut(char) -> bool) -> String {
        let end = self.rest.find(|c| !accepts(c)).unwrap_or(self.rest.len());
        let taken = self.rest[..end].into();
        self.skip(end);
        taken
    }
}

fn starts_name(c: char) -> bool {
    let is_refused = (c.is_ascii_uppercase() && has("no-capitals")) || (c == 'z' && has("no-z"));
    (c.is_ascii_alphabetic() && !is_refused) || (c == '_' && has("underscore-starts-names"))
}
