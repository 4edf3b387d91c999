//! An OurC interpreter as a student might write it, for testing `ourc grade`.
//!
//! It shares no code with `ourc`. It keeps every number in a 32-bit float, computes while it
//! parses, and decides each chosen rule its own way; so it is correct, and must pass. Each
//! argument switches on one typical bug.

mod lexer;

use std::collections::HashMap;
use std::io::{self, Read, Write};
use std::sync::LazyLock;

use lexer::{Lexer, Token};

#[derive(Clone, Copy)]
struct Number {
    value: f32,
    is_float: bool,
}

enum Stop {
    Error(String),
    Quit,
}

struct Interpreter {
    lexer: Lexer,
    /// The token that has been read and not yet used.
    ahead: Option<Token>,
    variables: HashMap<String, Number>,
}

fn has(bug: &str) -> bool {
    static BUGS: LazyLock<Vec<String>> = LazyLock::new(|| std::env::args().collect());
    BUGS.iter().any(|argument| argument == bug)
}

fn main() -> io::Result<()> {
    let mut input = String::new();
    io::stdin().read_to_string(&mut input)?;
    let mut interpreter =
        Interpreter { lexer: Lexer::new(&input), ahead: None, variables: HashMap::new() };
    if !has("no-test-number") {
        interpreter.lexer.next();
    }
    let mut out = io::BufWriter::new(io::stdout());
    writeln!(out, "Program starts{}", if has("banner") { ".." } else { "..." })?;
    let prompt = if has("prompt") { ">" } else { "> " };
    loop {
        match interpreter.command() {
            Ok(answer) => writeln!(out, "{prompt}{answer}")?,
            Err(Stop::Quit) => return write!(out, "{prompt}Program exits..."),
            Err(Stop::Error(message)) => {
                writeln!(out, "{prompt}{message}")?;
                while has("flood") && message.starts_with("Unrecognized") {
                    writeln!(out, "{prompt}{message}")?;
                }
                interpreter.ahead = None;
                interpreter.variables.retain(|_, _| !has("error-wipes-variables"));
                if !has("keeps-line") {
                    interpreter.lexer.drop_line();
                }
            }
        }
    }
}

impl Interpreter {
    fn peek(&mut self) -> Result<Token, Stop> {
        match self.ahead.get_or_insert_with(|| self.lexer.next()).clone() {
            Token::Unknown(c) => {
                Err(Stop::Error(format!("Unrecognized token with first char : '{c}'")))
            }
            Token::End => Err(Stop::Quit),
            token => Ok(token),
        }
    }

    fn eat(&mut self, symbols: &[&'static str]) -> Result<Option<&'static str>, Stop> {
        let token = self.peek()?;
        let found = symbols.iter().copied().find(|&symbol| token == Token::Symbol(symbol));
        self.ahead.take_if(|_| found.is_some());
        Ok(found)
    }

    fn expect(&mut self, symbol: &'static str) -> Result<(), Stop> {
        self.eat(&[symbol])?.map(drop).ok_or_else(|| self.unexpected())
    }

    fn unexpected(&mut self) -> Stop {
        let text = match self.ahead.take() {
            Some(Token::Number(text)) if has("retypes-token") => {
                text.parse::<f32>().unwrap_or_default().to_string()
            }
            Some(Token::Name(text) | Token::Number(text)) => text,
            Some(Token::Symbol(text)) => text.into(),
            _ => String::new(),
        };
        Stop::Error(format!("Unexpected token{}: '{text}'", if has("message") { "" } else { " " }))
    }

    fn command(&mut self) -> Result<String, Stop> {
        while has("empty-command") && self.eat(&[";"])?.is_some() {}
        let mut first = None;
        if let Token::Name(name) = self.peek()? {
            if name == "quit" || (has("quit-prefix") && name.starts_with("quit")) {
                return Err(Stop::Quit);
            }
            self.ahead = None;
            if self.eat(&[":="])?.is_some() {
                return self.assignment(name);
            }
            let may_follow =
                matches!(self.peek()?, Token::Symbol(symbol) if symbol != "(" && symbol != ")");
            if !may_follow && !has("eager-undefined") {
                return Err(self.unexpected());
            }
            first = Some(self.variable(&name)?);
        }
        let left = self.sum(first)?;
        let relation = self.eat(&["=", "<>", "<", "<=", ">", ">="])?;
        let answer = match relation {
            Some(relation) => compare(left.value, relation, self.sum(None)?.value).to_string(),
            None => show(left),
        };
        self.expect(";").map(|()| answer)
    }

    fn assignment(&mut self, name: String) -> Result<String, Stop> {
        let mut number = self.sum(None)?;
        if has("early-assignment") {
            self.variables.insert(name.clone(), number);
        }
        self.expect(";")?;
        number.is_float |=
            has("sticky-type") && self.variables.get(&name).is_some_and(|old| old.is_float);
        self.variables.insert(if has("ignores-case") { name.to_lowercase() } else { name }, number);
        Ok(show(number))
    }

    fn variable(&self, name: &str) -> Result<Number, Stop> {
        let key = if has("ignores-case") { name.to_lowercase() } else { name.into() };
        let zero = has("undefined-is-zero").then_some(Number { value: 0.0, is_float: false });
        self.variables
            .get(&key)
            .copied()
            .or(zero)
            .ok_or_else(|| Stop::Error(format!("Undefined identifier : '{name}'")))
    }

    fn sum(&mut self, first: Option<Number>) -> Result<Number, Stop> {
        let mut left = self.term(first)?;
        while let Some(operator) = self.eat(&["+", "-"])? {
            let right = if has("right-grouping") { self.sum(None)? } else { self.term(None)? };
            left = apply(left, operator, right)?;
        }
        Ok(left)
    }

    fn term(&mut self, first: Option<Number>) -> Result<Number, Stop> {
        let mut left = first.map_or_else(|| self.factor(), Ok)?;
        let operators: &[_] =
            if has("no-precedence") { &["*", "/", "+", "-"] } else { &["*", "/"] };
        while let Some(operator) = self.eat(operators)? {
            left = apply(left, operator, self.factor()?)?;
        }
        Ok(left)
    }

    fn factor(&mut self) -> Result<Number, Stop> {
        let sign = self.eat(if has("no-plus-sign") { &["-"] } else { &["+", "-"] })?;
        let may_be_any = sign.is_none() || has("signed-names");
        let number = match self.peek()? {
            Token::Number(text) => {
                self.ahead = None;
                let octal = i32::from_str_radix(&text, 8)
                    .ok()
                    .filter(|_| has("octal") && text.starts_with('0'));
                let value =
                    octal.map_or_else(|| text.parse().unwrap_or_default(), |int| int as f32);
                Number { value, is_float: text.contains('.') }
            }
            Token::Name(name) if may_be_any => {
                self.ahead = None;
                self.variable(&name)?
            }
            Token::Symbol("(") if may_be_any => {
                self.ahead = None;
                let inner = self.sum(None)?;
                while has("hang") && self.peek()? == Token::Symbol(";") {}
                self.expect(")").map(|()| inner)?
            }
            _ => return Err(self.unexpected()),
        };
        Ok(if sign == Some("-") { Number { value: -number.value, ..number } } else { number })
    }
}

fn apply(left: Number, operator: &str, right: Number) -> Result<Number, Stop> {
    let is_float = left.is_float || (right.is_float && !has("left-type"));
    let value = match operator {
        "+" => left.value + right.value,
        "-" => left.value - right.value,
        "*" => left.value * right.value,
        _ if right.value == 0.0 && has("crash") => std::process::abort(),
        _ if right.value == 0.0 && !has("no-zero-check") => {
            return Err(Stop::Error("Error".into()));
        }
        _ if !is_float && has("int-division") => (left.value / right.value).trunc(),
        _ => left.value / right.value,
    };
    Ok(Number { value, is_float: is_float || (operator == "/" && has("float-division")) })
}

fn compare(left: f32, relation: &str, right: f32) -> bool {
    let is_exact = has("no-tolerance") || (has("strict-less-equal") && relation == "<=");
    let is_equal = left == right
        || (!is_exact && (left - right).abs() < if has("wide-tolerance") { 0.001 } else { 0.0001 });
    match relation {
        "=" => is_equal,
        "<>" => !is_equal,
        "<" => !is_equal && left < right,
        ">" => !is_equal && left > right,
        "<=" => is_equal || left < right,
        _ => is_equal || left > right,
    }
}

fn show(Number { value, is_float }: Number) -> String {
    match is_float {
        true if has("truncates") => format!(
            "{:.3}",
            (f64::from(value) * 1000.0 + 0.01 * f64::from(value.signum())).trunc() / 1000.0
        ),
        true => format!("{value:.3}"),
        false => format!("{value:.0}"),
    }
}
