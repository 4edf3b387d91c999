//! A correct OurC interpreter that builds a command's whole tree before it computes anything.
//!
//! It shares no code with `ourc`. Each argument makes it take the other side of one chosen rule.

use std::collections::HashMap;
use std::io::{self, Read, Write};

enum Tree {
    Leaf(Number),
    Operation(Box<Tree>, String, Box<Tree>),
}

#[derive(Clone, Copy)]
struct Number {
    value: f64,
    is_float: bool,
}

enum Stop {
    Error(String),
    Quit,
    EndOfInput,
}

struct Reader<'a> {
    rest: &'a str,
    ahead: Option<&'a str>,
    variables: HashMap<&'a str, Number>,
}

const RELATIONS: [&str; 6] = ["<>", "<=", ">=", "=", "<", ">"];
const OPERATORS: [&str; 4] = ["+", "-", "*", "/"];

fn takes(side: &str) -> bool {
    static SIDES: std::sync::LazyLock<Vec<String>> =
        std::sync::LazyLock::new(|| std::env::args().collect());
    SIDES.iter().any(|taken| taken == side)
}

fn main() -> io::Result<()> {
    let mut input = String::new();
    io::stdin().read_to_string(&mut input)?;
    let rest = input.trim_start().trim_start_matches(|c: char| c.is_ascii_digit());
    let mut reader = Reader { rest, ahead: None, variables: HashMap::new() };
    let mut out = io::BufWriter::new(io::stdout());
    writeln!(out, "Program starts...")?;
    loop {
        match reader.command() {
            Ok(answer) => writeln!(out, "> {answer}")?,
            Err(Stop::Error(message)) => {
                writeln!(out, "> {message}")?;
                (reader.ahead, reader.rest) =
                    (None, reader.rest.split_once('\n').map_or("", |it| it.1));
            }
            Err(Stop::EndOfInput) if takes("silent-end") => return Ok(()),
            Err(Stop::Quit | Stop::EndOfInput) => return writeln!(out, "> Program exits..."),
        }
    }
}

impl<'a> Reader<'a> {
    fn peek(&mut self) -> Result<&'a str, Stop> {
        let token = self.ahead.map_or_else(|| self.scan(), Ok)?;
        Ok(self.ahead.insert(token))
    }

    fn scan(&mut self) -> Result<&'a str, Stop> {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with("//") {
            self.rest = self.rest.split_once('\n').map_or("", |it| it.1).trim_start();
        }
        let text = self.rest;
        let run = |from: usize, fits: fn(char) -> bool| {
            text[from..].find(|c| !fits(c)).map_or(text.len(), |it| from + it)
        };
        let first = text.chars().next().ok_or(Stop::EndOfInput)?;
        let digits = run(0, |c| c.is_ascii_digit());
        let number = if text[digits..].starts_with('.') {
            run(digits + 1, |c| c.is_ascii_digit())
        } else {
            digits
        };
        let mut symbols = RELATIONS.iter().chain(&OPERATORS).chain(&[":=", "(", ")", ";"]);
        let length = match symbols.find(|symbol| text.starts_with(**symbol)) {
            Some(symbol) => symbol.len(),
            None if first.is_ascii_alphabetic() => {
                run(0, |c| c.is_ascii_alphanumeric() || c == '_')
            }
            None if &text[..number] == "."
                && !takes("point-is-zero")
                && !takes("point-is-token") =>
            {
                0
            }
            None => number,
        };
        let shown = if first.is_ascii() || !takes("first-byte") { first } else { '?' };
        let token;
        (token, self.rest) = text.split_at(length);
        let unrecognized =
            || Stop::Error(format!("Unrecognized token with first char : '{shown}'"));
        Some(token).filter(|token| !token.is_empty()).ok_or_else(unrecognized)
    }

    fn take(&mut self, tokens: &[&str]) -> Result<Option<&'a str>, Stop> {
        let token = self.peek()?;
        Ok(self.ahead.take_if(|_| tokens.contains(&token)))
    }

    fn expect(&mut self, token: &str) -> Result<(), Stop> {
        self.take(&[token])?.map(drop).ok_or_else(|| self.unexpected())
    }

    fn unexpected(&self) -> Stop {
        Stop::Error(format!("Unexpected token : '{}'", self.ahead.unwrap_or_default()))
    }

    fn variable(&self, name: &str) -> Result<Tree, Stop> {
        let number = self.variables.get(name).copied();
        number
            .map(Tree::Leaf)
            .ok_or_else(|| Stop::Error(format!("Undefined identifier : '{name}'")))
    }

    fn command(&mut self) -> Result<String, Stop> {
        let (name, mut first) = (self.peek()?, None);
        if name == "quit" {
            return Err(Stop::Quit);
        } else if name.starts_with(char::is_alphabetic) {
            self.ahead = None;
            if self.take(&[":="])?.is_some() {
                let tree = self.level(0, None)?;
                self.expect(";")?;
                return Ok(show(*self.variables.entry(name).insert_entry(evaluate(&tree)?).get()));
            }
            if ![&RELATIONS[..], &OPERATORS, &[";"]].concat().contains(&self.peek()?) {
                return Err(self.unexpected());
            }
            first = Some(self.variable(name)?);
        }
        let left = self.level(0, first)?;
        let relation = self.take(&RELATIONS)?;
        let right = relation.map(|_| self.level(0, None)).transpose()?;
        self.expect(";")?;
        let left = evaluate(&left)?;
        let Some((relation, right)) = relation.zip(right) else { return Ok(show(left)) };
        let gap = left.value - evaluate(&right)?.value;
        let is_equal = gap.abs() < 0.0001 || (gap.abs() == 0.0001 && !takes("strict-tolerance"));
        Ok(relation
            .contains(if is_equal {
                '='
            } else if gap < 0.0 {
                '<'
            } else {
                '>'
            })
            .to_string())
    }

    /// Level 0 is a sum, 1 a term, and 2 a factor.
    fn level(&mut self, level: usize, first: Option<Tree>) -> Result<Tree, Stop> {
        let Some(operators) = OPERATORS.chunks(2).nth(level) else {
            return first.map_or_else(|| self.factor(), Ok);
        };
        let mut tree = self.level(level + 1, first)?;
        while let Some(operator) = self.take(operators)? {
            tree =
                Tree::Operation(tree.into(), operator.into(), self.level(level + 1, None)?.into());
        }
        Ok(tree)
    }

    fn factor(&mut self) -> Result<Tree, Stop> {
        if self.take(&["("])?.is_some() {
            let inner = self.level(0, None)?;
            return self.expect(")").map(|()| inner);
        }
        let (sign, token) = (self.take(&["+", "-"])?, self.peek()?);
        if sign.is_none() && token.starts_with(char::is_alphabetic) {
            self.ahead = None;
            return self.variable(token);
        }
        if !token.starts_with(|c: char| c.is_ascii_digit() || c == '.')
            || (token == "." && takes("point-is-token"))
        {
            return Err(self.unexpected());
        }
        self.ahead = None;
        let value = token.parse().unwrap_or(0.0) * if sign == Some("-") { -1.0 } else { 1.0 };
        Ok(Tree::Leaf(stored(value, token.contains('.'))))
    }
}

fn stored(value: f64, is_float: bool) -> Number {
    let wraps = takes("32-bit-ints") && !is_float && value.fract() == 0.0;
    let value = if wraps { f64::from(value as i64 as i32) } else { value };
    Number { value: if takes("32-bit-floats") { f64::from(value as f32) } else { value }, is_float }
}

fn evaluate(tree: &Tree) -> Result<Number, Stop> {
    let (left, operator, right) = match tree {
        Tree::Leaf(number) => return Ok(*number),
        Tree::Operation(left, operator, right) => (evaluate(left)?, operator, evaluate(right)?),
    };
    let value = match &**operator {
        "+" => left.value + right.value,
        "-" => left.value - right.value,
        "*" => left.value * right.value,
        _ if right.value == 0.0 => return Err(Stop::Error("Error".into())),
        _ => left.value / right.value,
    };
    let stays_int = ["fraction-cut", "fraction-rounded", "type-by-value"].into_iter().any(takes);
    Ok(stored(value, left.is_float || right.is_float || (value.fract() != 0.0 && !stays_int)))
}

fn show(Number { value, is_float }: Number) -> String {
    let thousandths = (value * 1000.0).round();
    match is_float || (takes("type-by-value") && value.fract() != 0.0) {
        true if takes("tie-to-even") => format!("{value:.3}"),
        true if takes("unsigned-zero") => format!("{:.3}", thousandths / 1000.0 + 0.0),
        true => format!("{:.3}", thousandths / 1000.0),
        false if takes("fraction-rounded") => format!("{:.0}", value + 0.0),
        false => (value as i64).to_string(),
    }
}
