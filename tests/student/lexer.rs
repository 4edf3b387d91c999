use crate::has;

#[derive(Clone, PartialEq)]
pub(crate) enum Token {
    Name(String),
    Number(String),
    Symbol(&'static str),
    Unknown(char),
    End,
}

pub(crate) struct Lexer {
    rest: String,
}

impl Lexer {
    pub(crate) fn new(input: &str) -> Self {
        Self { rest: input.into() }
    }

    pub(crate) fn drop_line(&mut self) {
        self.take_while(|c| c != '\n');
    }

    pub(crate) fn next(&mut self) -> Token {
        self.take_while(|c| c == ' ' || c == '\n' || (c == '\t' && !has("no-tabs")));
        if self.rest.starts_with("//") {
            self.take_while(|c| c != '\n' && !(c == ';' && has("comment-ends-at-semicolon")));
            return self.next();
        }
        let symbols = [":=", "<>", "<=", ">=", "+", "-", "*", "/", "(", ")", ";", "=", "<", ">"];
        if let Some(symbol) = symbols.into_iter().find(|symbol| self.rest.starts_with(symbol)) {
            self.rest.drain(..symbol.len());
            return Token::Symbol(symbol);
        }
        match self.rest.chars().next() {
            None => Token::End,
            Some(c) if c.is_ascii_alphabetic() => {
                Token::Name(self.take_while(|c| {
                    c.is_ascii_alphanumeric() || (c == '_' && !has("no-underscore"))
                }))
            }
            Some(c) if c.is_ascii_digit() || (c == '.' && !has("no-leading-point")) => {
                let mut points = 0;
                Token::Number(self.take_while(|c| {
                    points += usize::from(c == '.');
                    c.is_ascii_digit() || (c == '.' && (points == 1 || has("many-points")))
                }))
            }
            Some(_) => Token::Unknown(self.rest.remove(0)),
        }
    }

    fn take_while(&mut self, mut accepts: impl FnMut(char) -> bool) -> String {
        let end = self.rest.find(|c| !accepts(c)).unwrap_or(self.rest.len());
        self.rest.drain(..end).collect()
    }
}
