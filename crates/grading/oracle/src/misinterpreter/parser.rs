//! What all productions share: the next token, the variables, and the ways to stop.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::arithmetic::{Value, read_number};
use super::scanner::{Class, Scanner, Token};
use crate::answer::AnswerKind;
use crate::mistakes::Mistake::*;
use crate::mistakes::{Spot, Switchboard, way};

/// Why a command gives no value.
pub(super) enum Stop {
    Error(Error),
    Quit,
    EndOfInput,
    /// The command nests more deeply than this interpreter's own stack allows.
    TooDeep,
}

/// An error that is to be printed.
pub(super) struct Error {
    pub(super) kind: AnswerKind,
    /// The token that its message quotes.
    pub(super) token: String,
    pub(super) spot: Spot,
}

type Variable<'a> = (Cow<'a, [u8]>, Value<'a>);

pub(super) struct Parser<'a> {
    pub(super) board: &'a Switchboard<'a>,
    pub(super) scanner: Scanner<'a>,
    /// The token that has been read and not yet used.
    pub(super) ahead: Option<Token<'a>>,
    /// Under each name in lower case, the variables that are spelt so.
    pub(super) variables: BTreeMap<Vec<u8>, Vec<Variable<'a>>>,
    pub(super) progress: Progress,
}

/// How far the current command has come.
#[derive(Default)]
pub(super) struct Progress {
    /// Where its first token starts, once that has been read.
    pub(super) start: Option<usize>,
    /// How many tokens have been used.
    pub(super) used: usize,
    /// Whether the last token that was read is a `;`.
    pub(super) is_after_semicolon: bool,
    pub(super) depth: usize,
    pub(super) has_float: bool,
    /// Whether a float of an earlier command still counts.
    pub(super) is_type_stale: bool,
    /// The first error of evaluation, which is only printed if the `;` is reached.
    pub(super) postponed: Option<Error>,
}

impl Error {
    pub(super) fn new(kind: AnswerKind, token: &[u8], spot: Spot) -> Self {
        Self { kind, token: String::from_utf8_lossy(token).into(), spot }
    }
}

impl<'a> Parser<'a> {
    pub(super) fn new(scanner: Scanner<'a>, board: &'a Switchboard<'a>) -> Self {
        Self {
            board,
            scanner,
            ahead: None,
            variables: BTreeMap::new(),
            progress: Progress::default(),
        }
    }

    /// The class of the next token, which is read if it has not been.
    pub(super) fn peek(&mut self, spot: Spot) -> Result<Class, Stop> {
        let token = self.ahead.get_or_insert_with(|| self.scanner.next());
        if token.class == Class::End {
            return Err(Stop::EndOfInput);
        }
        let is_first = *self.progress.start.get_or_insert(token.start) == token.start;
        self.progress.is_after_semicolon = token.class == Class::Symbol(";");
        match token.class {
            Class::Stray => {
                Err(Stop::Error(Error::new(AnswerKind::Unrecognized, &token.text, spot)))
            }
            Class::Name if !is_first && *token.text == *b"quit" => {
                if self.board.makes(QuitAnywhere) {
                    return Err(Stop::Quit);
                }
                Ok(if self.board.makes(QuitUnexpected) { Class::Unexpected } else { Class::Name })
            }
            class => Ok(class),
        }
    }

    /// Uses the token that was peeked at, and gives its text.
    pub(super) fn advance(&mut self) -> Cow<'a, [u8]> {
        self.progress.used += 1;
        self.ahead.take().map(|token| token.text).unwrap_or_default()
    }

    /// The next token, if it is one of `symbols`. It is not used yet.
    pub(super) fn peek_symbol(
        &mut self,
        symbols: &[&str],
        spot: Spot,
    ) -> Result<Option<&'static str>, Stop> {
        Ok(match self.peek(spot)? {
            Class::Symbol(symbol) if symbols.contains(&symbol) => Some(symbol),
            _ => None,
        })
    }

    /// Uses the next token if it is one of the `operators`, and gives it with its exact spot.
    pub(super) fn operator(
        &mut self,
        operators: &[&str],
        spot: Spot,
    ) -> Result<Option<(&'static str, Spot)>, Stop> {
        let spot = self.exact(spot);
        let Some(operator) = self.peek_symbol(operators, spot)? else { return Ok(None) };
        if self.board.at(spot).with(operator).makes(OperatorRefused) {
            return Err(self.unexpected(spot));
        }
        self.advance();
        Ok(Some((operator, spot)))
    }

    /// Tells the token straight after an opening name from the later ones.
    pub(super) fn exact(&self, spot: Spot) -> Spot {
        if spot == Spot::AfterName && self.progress.used == 1 { Spot::NextToName } else { spot }
    }

    /// Refuses the token that was peeked at.
    pub(super) fn unexpected(&mut self, spot: Spot) -> Stop {
        let is_number = self.ahead.as_ref().is_some_and(|token| token.class == Class::Number);
        let text = self.advance();
        let respelt = if is_number { self.respelt(&text) } else { None };
        let text = respelt.as_ref().map_or(&*text, String::as_bytes);
        Stop::Error(Error::new(AnswerKind::Unexpected, text, spot))
    }

    /// A number as the program quotes it, if that is by its value and not as it was typed.
    fn respelt(&self, number: &[u8]) -> Option<String> {
        let how = self.board.way()?;
        let value = read_number(number, false, self.board)?;
        Some(match how {
            way::TokenRespelt::ThreeDecimals if value.is_float => format!("{:.3}", value.float()),
            _ => value.float().to_string(),
        })
    }

    /// Keeps `error` for the end of the command, and gives a value to go on with.
    pub(super) fn postpone(&mut self, error: Error) -> Value<'a> {
        self.progress.postponed.get_or_insert(error);
        Value::ONE
    }

    /// The value of the variable `name`, if it has one.
    pub(super) fn stored(&self, name: &[u8]) -> Option<Value<'a>> {
        let spellings = self.variables.get(&name.to_ascii_lowercase())?;
        let is_it = |own: &[u8]| own == name || self.board.makes(CaseIgnored);
        spellings.iter().find(|(own, _)| is_it(own)).map(|&(_, value)| value)
    }

    pub(super) fn store(&mut self, name: Cow<'a, [u8]>, value: Value<'a>) {
        let spellings = self.variables.entry(name.to_ascii_lowercase()).or_default();
        spellings.retain(|(own, _)| *own != name && !self.board.makes(CaseIgnored));
        spellings.push((name, value));
    }
}
