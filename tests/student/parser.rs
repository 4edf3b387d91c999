//! Parses and computes in one, with a function for each production of the handout's grammar:
//!
//! ```text
//! Command = IDENT ( ":=" ArithExp | IDlessArithExpOrBexp ) ";" | NotIDStartArithExpOrBexp ";" | QUIT
//! ```
//!
//! There, the rules for a sum stand three times: after a name, for any other start, and within.
//! Here one set of functions is told which copy it plays, so that a bug can be in just one.

use std::collections::HashMap;

use crate::bugs::{INNER, NAME, OTHER, fill, has, has_at, setting};
use crate::lexer::{Lexer, Token};
use crate::number::{Number, ZERO, apply, compare, read, show, to_three_decimals};

const RELATIONS: [&str; 6] = ["=", "<>", "<", "<=", ">", ">="];

pub(crate) enum Stop {
    Error(String),
    Quit,
}

pub(crate) struct Parser<'a> {
    lexer: Lexer<'a>,
    /// The token that has been read and not yet used.
    ahead: Option<Token>,
    variables: HashMap<String, Number>,
    depth: usize,
    /// The part of the command that is being read, outside any parentheses.
    part: &'static str,
    /// The kind of the last token that was read.
    previous: &'static str,
    /// Whether a float has been read since the last valid command.
    has_read_float: bool,
    /// The first undefined name, for a program that reports it only at the `;`.
    late_error: Option<Stop>,
    /// The tokens of this command, for a program that echoes them.
    pub(crate) read: Vec<String>,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(lexer: Lexer<'a>) -> Self {
        Self {
            lexer,
            ahead: None,
            variables: HashMap::new(),
            depth: 0,
            part: OTHER,
            previous: "start",
            has_read_float: false,
            late_error: None,
            read: Vec::new(),
        }
    }

    /// Gets ready for the next command, and gives the message to print.
    pub(crate) fn recover(&mut self, mut message: String) -> String {
        if has("scans-line-first")
            && !message.starts_with("Unrecognized")
            && let Some(junk) = self.lexer.junk_on_line()
        {
            message = unrecognized(&junk);
        }
        self.late_error = None;
        let keeps_line = self.depth > 0 && has("keeps-line-in-parentheses");
        let kind = [message.split(' ').next().unwrap_or_default()];
        self.ahead = None;
        self.depth *= usize::from(has("keeps-depth"));
        self.variables.retain(|_, _| !has_at("error-wipes-variables", &kind));
        if has_at("swallows-token", &kind) {
            self.lexer.next();
        }
        if !keeps_line && !has_at("keeps-line", &kind) {
            self.lexer.drop_line();
        }
        if has_at("drops-next-line", &kind) {
            self.lexer.drop_line();
        }
        message
    }

    pub(crate) fn command(&mut self) -> Result<String, Stop> {
        self.part = OTHER;
        self.previous = "start";
        let answer = self.any_command()?;
        self.has_read_float = false;
        if has("one-per-line") {
            self.lexer.drop_line();
        }
        Ok(answer)
    }

    fn any_command(&mut self) -> Result<String, Stop> {
        while has("empty-command") && self.eat(&[";"])?.is_some() {}
        let Token::Name(name) = self.peek()? else { return self.sum_or_comparison(None, OTHER) };
        if name == "quit"
            || (has("quit-prefix") && name.starts_with("quit"))
            || (has("quit-in-any-case") && name.eq_ignore_ascii_case("quit"))
        {
            return Err(Stop::Quit);
        }
        self.ahead = None;
        self.part = NAME;
        let after_name = self.lexer.clone();
        if self.eat(&[":="])?.is_some() {
            return self.assignment(&name);
        }
        let may_follow = matches!(self.peek()?, Token::Symbol(it) if it != "(" && it != ")");
        let multiplies = has_at("implied-product", &[NAME])
            && self.peek()? == Token::Symbol("(")
            && self.variables.contains_key(&key(&name));
        if !may_follow && !multiplies && !has("eager-undefined") {
            return Err(self.unexpected());
        }
        if !self.variables.contains_key(&key(&name)) {
            let next = self.peek()?.text();
            if has_at("undefined-refuses", &[&next]) {
                return Err(self.unexpected());
            }
            if next == ";" && has("lone-name-unchecked") {
                return self.sum_or_comparison(Some(ZERO), NAME);
            }
            if has("drops-line-of-name") || (has("drops-line-if-refused") && !may_follow) {
                self.lexer = after_name;
            }
        }
        let mut first = self.variable(&name, NAME)?;
        if has("loses-left-side")
            && RELATIONS.iter().any(|it| self.ahead == Some(Token::Symbol(it)))
        {
            first.value = 0.0;
        }
        self.sum_or_comparison(Some(first), NAME)
    }

    fn assignment(&mut self, name: &str) -> Result<String, Stop> {
        self.part = "assignment";
        if has("declares-target") {
            self.variables.entry(key(name)).or_insert(ZERO);
        }
        let mut number = self.sum(None, INNER).inspect_err(|_| {
            if has("failure-clears-target") {
                self.variables.entry(key(name)).and_modify(|old| *old = ZERO);
            }
        })?;
        if has("early-assignment") {
            self.variables.insert(key(name), number);
        }
        self.end("assignment")?;
        number.is_float |= self.has_read_float && has("float-flag");
        let old = self.variables.get(&key(name)).copied();
        number.is_float |= has("sticky-type") && old.is_some_and(|old| old.is_float);
        let mut stored = old.filter(|_| has("keeps-first-value")).unwrap_or(number);
        stored.value = if has("stores-ints") { stored.value.trunc() } else { stored.value };
        if has("stores-text") {
            stored.value = to_three_decimals(stored.value);
        }
        self.variables.insert(key(name), stored);
        fill("variables", self.variables.len());
        Ok(show(number))
    }

    fn sum_or_comparison(&mut self, first: Option<Number>, copy: &str) -> Result<String, Stop> {
        let mut left = self.sum(first, copy)?;
        let Some(relation) = self.operator(&RELATIONS, copy)? else {
            left.is_float |= self.has_read_float && has("float-flag");
            return self.end(copy).map(|()| show(left));
        };
        self.part = "right";
        let right = self.sum(None, INNER)?;
        while has_at("chained-comparison", &[copy]) && self.eat(&RELATIONS)?.is_some() {
            self.sum(None, INNER)?;
        }
        self.end("comparison")?;
        let truth = compare(left.value, relation, right.value, copy);
        Ok(if has_at("no-boolalpha", &[copy]) {
            u8::from(truth).to_string()
        } else {
            truth.to_string()
        })
    }

    fn end(&mut self, site: &str) -> Result<(), Stop> {
        if has_at("any-end", &[site]) {
            self.peek()?;
            self.ahead = Some(Token::Symbol(";"));
        }
        self.expect(";")?;
        if let Some(error) = self.late_error.take() {
            return Err(error);
        }
        if self.depth > 0 { Err(Stop::Error("Unexpected token : ';'".into())) } else { Ok(()) }
    }

    fn sum(&mut self, first: Option<Number>, copy: &str) -> Result<Number, Stop> {
        let is_product = matches!(self.ahead, Some(Token::Symbol("*" | "/")));
        let mut left = self.term(first, copy)?;
        if is_product && copy == NAME && has("no-sum-after-product") {
            return Ok(left);
        }
        while let Some(operator) = self.operator(&["+", "-"], copy)? {
            let has = |bug| has_at(bug, &[operator, copy]);
            let right = match () {
                () if has("right-grouping") => self.sum(None, copy)?,
                () if has("no-precedence") => self.factor(INNER)?,
                () => self.term(None, INNER)?,
            };
            let loses_type =
                has("int-plus-float-is-int") && self.depth > 0 && operator == "+" && !left.is_float;
            left = apply(left, operator, right, copy).ok_or_else(division_by_zero)?;
            left.is_float &= !(loses_type && left.value.fract() == 0.0);
            if has("one-operator") {
                break;
            }
            if has("no-precedence") {
                left = self.term(Some(left), copy)?;
            }
        }
        Ok(left)
    }

    fn term(&mut self, first: Option<Number>, copy: &str) -> Result<Number, Stop> {
        let mut left = first.map_or_else(|| self.factor(copy), Ok)?;
        while let Some(operator) = self.product_sign(copy)? {
            let has = |bug| has_at(bug, &[operator, copy]);
            let right = match () {
                () if has("right-product") => self.term(None, copy)?,
                () if has("product-reads-sum") => self.sum(None, INNER)?,
                () => self.factor(INNER)?,
            };
            left = apply(left, operator, right, copy).ok_or_else(division_by_zero)?;
        }
        Ok(left)
    }

    fn product_sign(&mut self, copy: &str) -> Result<Option<&'static str>, Stop> {
        if has_at("implied-product", &[copy]) && self.peek()? == Token::Symbol("(") {
            return Ok(Some("*"));
        }
        self.operator(&["*", "/"], copy)
    }

    fn factor(&mut self, copy: &str) -> Result<Number, Stop> {
        let has = |bug| has_at(bug, &[copy]);
        let sign = self.eat(if has("no-plus-sign") { &["-"] } else { &["+", "-"] })?;
        let number = match self.peek()? {
            Token::Number(text)
                if sign.is_some() && text.starts_with('.') && has("no-signed-point") =>
            {
                return Err(self.unexpected());
            }
            Token::Symbol("+" | "-") if sign.is_some() && has("many-signs") => self.factor(copy)?,
            Token::Number(text) => {
                self.ahead = None;
                read(&text)
            }
            Token::Name(name) if name == "quit" && has("quit-is-keyword") => {
                return Err(self.unexpected());
            }
            Token::Name(name) if sign.is_none() || has("signed-names") => {
                self.ahead = None;
                self.variable(&name, INNER)?
            }
            Token::Symbol("(") if sign.is_none() || has("signed-parentheses") => {
                (self.ahead, self.depth) = (None, self.depth + 1);
                fill("depth", self.depth);
                let mut inner = self.sum(None, INNER)?;
                if has("compares-in-parentheses") && self.eat(&RELATIONS)?.is_some() {
                    self.sum(None, INNER)?;
                }
                while has("hang") && self.peek()? == Token::Symbol(";") {}
                if !has("optional-close") || self.peek()? == Token::Symbol(")") {
                    self.expect(")")?;
                }
                self.depth -= 1;
                inner.is_float &= !has("parentheses-lose-type");
                inner
            }
            _ if sign.is_none() && has("no-last-else") => {
                self.ahead = None;
                ZERO
            }
            _ => return Err(self.unexpected()),
        };
        self.has_read_float |= number.is_float;
        let is_negative = sign == Some("-") && !(number.is_float && has("unsigned-floats"));
        Ok(if is_negative { Number { value: -number.value, ..number } } else { number })
    }

    fn variable(&mut self, name: &str, copy: &str) -> Result<Number, Stop> {
        if has("reads-past-name") {
            self.peek()?;
        }
        let Some(mut number) = self.variables.get(&key(name)).copied() else {
            return self.undefined(name, copy);
        };
        number.is_literal = false;
        number.is_float |= has_at("variables-are-floats", &[copy]);
        number.is_float &= !has_at("variables-are-ints", &[copy]);
        self.has_read_float |= number.is_float;
        number.value /=
            if number.value < 0.0 && has("halves-negative-variables") { 2.0 } else { 1.0 };
        Ok(number)
    }

    fn undefined(&mut self, name: &str, copy: &str) -> Result<Number, Stop> {
        if has("lookup-defines") {
            self.variables.insert(key(name), ZERO);
        }
        if has_at("undefined-is-zero", &[copy]) {
            return Ok(ZERO);
        }
        let is_misnamed = has_at("undefined-is-unexpected", &[copy]);
        let words = if is_misnamed { "Unexpected token" } else { "Undefined identifier" };
        let error = Stop::Error(format!("{words} : '{name}'"));
        if has("looks-up-late") {
            self.late_error.get_or_insert(error);
            return Ok(Number { value: 1.0, ..ZERO });
        }
        Err(error)
    }

    /// A switch such as `trips=parentheses,int,line-end,*` gives the program a bug with just one
    /// token, after one other, with one gap, in one place. It calls that token unrecognized, or
    /// unexpected if it is junk. `trips-on=.` does so with every token that starts with `.`, and
    /// `by-crashing` or `by-hanging` makes either worse.
    fn read_token(&mut self) -> Token {
        let token = self.lexer.next();
        let place = if self.depth > 0 { "parentheses" } else { self.part };
        let site = [place, self.previous, self.lexer.gap, token.kind()];
        self.previous = token.kind();
        let trips = setting("trips").is_some_and(|bug| bug.split(',').eq(site))
            || setting("trips-on").is_some_and(|start| token.text().starts_with(start));
        if !trips {
            return token;
        }
        if has("by-crashing") {
            std::process::abort();
        }
        while has("by-hanging") {
            std::thread::park();
        }
        match token {
            Token::Unknown(junk) => Token::Keyword(junk),
            _ => Token::Unknown(token.text()[..1].into()),
        }
    }

    fn peek(&mut self) -> Result<Token, Stop> {
        if self.ahead.is_none() {
            self.ahead = Some(self.read_token());
            self.read.extend(self.ahead.as_ref().map(Token::text));
        }
        match self.ahead.clone().unwrap_or(Token::End) {
            Token::Unknown(junk) => Err(Stop::Error(unrecognized(&junk))),
            Token::Name(name) if name == "quit" && has("scanner-quits") => Err(Stop::Quit),
            Token::End => {
                while has("swallows-token") || has("loops-at-end") {}
                Err(Stop::Quit)
            }
            token => Ok(token),
        }
    }

    fn eat(&mut self, symbols: &[&'static str]) -> Result<Option<&'static str>, Stop> {
        let token = self.peek()?;
        let found = symbols.iter().copied().find(|&symbol| token == Token::Symbol(symbol));
        self.ahead.take_if(|_| found.is_some());
        Ok(found)
    }

    fn operator(&mut self, all: &[&'static str], copy: &str) -> Result<Option<&'static str>, Stop> {
        let is_known = |operator: &&str| !has_at("forgotten", &[operator, copy]);
        self.eat(&all.iter().copied().filter(is_known).collect::<Vec<_>>())
    }

    fn expect(&mut self, symbol: &'static str) -> Result<(), Stop> {
        self.eat(&[symbol])?.map(drop).ok_or_else(|| self.unexpected())
    }

    fn unexpected(&mut self) -> Stop {
        if has("looks-two-tokens-ahead")
            && matches!(self.ahead, Some(Token::Number(_)))
            && let next @ Token::Number(_) = self.lexer.clone().next()
        {
            self.ahead = Some(next);
        }
        let text = match self.ahead.take().unwrap_or(Token::End) {
            Token::Number(text) if has("retypes-token") => read(&text).value.to_string(),
            token => token.text(),
        };
        let word = if has("reworded") { "symbol" } else { "token" };
        Stop::Error(format!("Unexpected {word}{}: '{text}'", if has("message") { "" } else { " " }))
    }
}

fn key(name: &str) -> String {
    let length = setting("significant").and_then(|it| it.parse().ok()).unwrap_or(usize::MAX);
    let name: String = name.chars().take(length).collect();
    if has("ignores-case") { name.to_lowercase() } else { name }
}

fn unrecognized(junk: &str) -> String {
    format!("Unrecognized token with first char : '{junk}'")
}

fn division_by_zero() -> Stop {
    Stop::Error("Error".into())
}
