//! Cuts the input into tokens, one at a time.

use crate::bugs::{fill, has, has_at};

#[derive(Clone, PartialEq)]
pub(crate) enum Token {
    Name(String),
    Number(String),
    Keyword(String),
    Symbol(&'static str),
    Unknown(String),
    End,
}

#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    rest: &'a str,
    /// What stood before the last token: `touching`, `space`, `line-end` or `comment`.
    pub(crate) gap: &'static str,
}

impl Token {
    /// `name`, `int`, `float`, `junk`, or a symbol itself.
    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Self::Name(_) | Self::Keyword(_) => "name",
            Self::Number(text) if text.contains('.') => "float",
            Self::Number(_) => "int",
            Self::Symbol(symbol) => symbol,
            Self::Unknown(_) => "junk",
            Self::End => "end",
        }
    }

    pub(crate) fn text(&self) -> String {
        match self {
            Self::Name(text) | Self::Number(text) | Self::Keyword(text) | Self::Unknown(text) => {
                text.clone()
            }
            Self::Symbol(text) => text.to_string(),
            Self::End => String::new(),
        }
    }
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(input: &'a str) -> Self {
        input.lines().for_each(|line| fill("line", line.len()));
        Self { rest: input, gap: "touching" }
    }

    pub(crate) fn drop_line(&mut self) {
        self.take_while(|c| c != '\n' && !(c == ';' && has("drops-to-semicolon")));
        self.skip(1);
    }

    /// The first character in the rest of the line that starts no token.
    pub(crate) fn junk_on_line(&self) -> Option<String> {
        let mut line = Self { rest: self.rest.split('\n').next().unwrap_or_default(), ..*self };
        loop {
            match line.next() {
                Token::Unknown(junk) => return Some(junk),
                Token::End => return None,
                _ => {}
            }
        }
    }

    pub(crate) fn next(&mut self) -> Token {
        let blanks = self.take_while(|c| c == ' ' || c == '\n' || (c == '\t' && !has("no-tabs")));
        self.gap = match &*blanks {
            "" => "touching",
            _ if blanks.contains('\n') => "line-end",
            _ => "space",
        };
        if self.rest.starts_with("//") && !has("no-comments") {
            self.take_while(|c| c != '\n' && !(c == ';' && has("comment-ends-at-semicolon")));
            let token = self.next();
            self.gap = "comment";
            return token;
        }
        if self.has_digit_after('-') && has("minus-in-number") {
            self.skip(1);
            return Token::Number(format!("-{}", self.number()));
        }
        if let Some(symbol) = self.symbol() {
            return symbol;
        }
        match self.rest.chars().next() {
            None => Token::End,
            Some(c) if starts_name(c) => self.name(),
            Some(c) if c.is_ascii_digit() || (c == '.' && !has("no-leading-point")) => {
                Token::Number(self.number())
            }
            Some(c) => self.junk(c),
        }
    }

    fn symbol(&mut self) -> Option<Token> {
        let symbols = [":=", "<>", "<=", ">=", "+", "-", "*", "/", "(", ")", ";", "=", "<", ">"];
        let is_next = |it: &&str| self.rest.starts_with(it) && !has_at("no-symbol", &[it]);
        let symbol = symbols.into_iter().find(is_next)?;
        if has("glues-relations") {
            let mut ahead = self.clone();
            let glued = ahead.take_while(|c| "<>=:".contains(c));
            if glued.len() > symbol.len() {
                *self = ahead;
                return Some(Token::Keyword(glued));
            }
        }
        self.skip(symbol.len() + usize::from(has_at("eats-next", &[symbol])));
        Some(Token::Symbol(symbol))
    }

    fn name(&mut self) -> Token {
        let name = self.take_while(|c| {
            let is_other = (c.is_ascii_digit() && !has("no-digits-in-names"))
                || (c == '_' && !has("no-underscore"));
            c.is_ascii_alphabetic() || is_other
        });
        fill("name", name.len());
        if self.has_digit_after('.') && has("point-spoils-name") {
            Token::Unknown(".".into())
        } else if has_at("reserves", &[&name]) {
            Token::Keyword(name)
        } else if has("strtod") && name.parse::<f32>().is_ok() {
            Token::Number(name)
        } else {
            Token::Name(name)
        }
    }

    fn number(&mut self) -> String {
        let start = self.rest;
        let mut points = 0;
        let most =
            1 + usize::from(has("many-points") || (start.starts_with('.') && has("two-points")));
        let mut text = self.take_while(|c| {
            points += usize::from(c == '.');
            c.is_ascii_digit() || (c == '.' && points <= most)
        });
        if has("no-trailing-point") && text.len() > 1 && text.ends_with('.') {
            text.pop();
            self.rest = &start[text.len()..];
        }
        if has("numbers-take-letters") {
            text += &self.take_while(|c| c.is_ascii_alphabetic());
        }
        text
    }

    fn junk(&mut self, first: char) -> Token {
        self.skip(first.len_utf8());
        let mut junk = first.to_string();
        if has_at("skips-junk", &[&junk]) {
            return self.next();
        }
        if has_at("junk-is-token", &[&junk]) {
            return Token::Keyword(junk);
        }
        if has("quotes-all-junk") {
            junk += &self.take_while(|c| !c.is_whitespace() && !"+-*/();<>=".contains(c));
        }
        Token::Unknown(junk)
    }

    fn has_digit_after(&self, first: char) -> bool {
        self.rest.strip_prefix(first).is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()))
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
