//! The productions for a sum, which compute as they read:
//!
//! ```text
//! sum    = term { ( "+" | "-" ) term }
//! term   = factor { ( "*" | "/" ) factor }
//! factor = name | [ "+" | "-" ] number | "(" sum ")"
//! ```
//!
//! `first` is a value that has been read already, as a name that opens a command has.

use std::borrow::Cow;

use super::arithmetic::{Fault, Value, apply, read_number};
use super::parser::{Error, Parser, Stop};
use super::scanner::Class;
use crate::answer::Kind;
use crate::mistakes::Mistake::*;
use crate::mistakes::Spot;

/// Deeper than any case nests, and far from the end of a browser's stack.
const DEEPEST: usize = 300;
const SIGNS: [&str; 2] = ["+", "-"];
const PRODUCTS: [&str; 2] = ["*", "/"];

/// Where the right operand of an operator at `spot` is read.
fn operand_of(spot: Spot) -> Spot {
    match spot {
        Spot::NextToName | Spot::AfterName | Spot::Opening => Spot::Operand,
        inner => inner,
    }
}

/// The symbol for all the `operators` of one precedence.
fn level(operators: &[&str; 2]) -> &'static str {
    if *operators == SIGNS { "+ -" } else { "* /" }
}

impl<'a> Parser<'a> {
    pub(super) fn sum(&mut self, first: Option<Value<'a>>, spot: Spot) -> Result<Value<'a>, Stop> {
        let mut left = self.term(first, spot)?;
        while let Some((operator, here)) = self.operator(&SIGNS, spot)? {
            let ranks_alike = self.board.makes_at(NoPrecedence, here, operator);
            let right = match self.board.makes_at(RightGrouping, here, level(&SIGNS)) {
                true => self.nested(|parser| parser.sum(None, spot))?,
                _ if ranks_alike => self.factor(operand_of(spot))?,
                _ => self.term(None, operand_of(spot))?,
            };
            left = self.compute(left, operator, right, here)?;
            if ranks_alike {
                left = self.term(Some(left), spot)?;
            }
            self.check_repeat(&SIGNS, spot)?;
        }
        Ok(left)
    }

    fn term(&mut self, first: Option<Value<'a>>, spot: Spot) -> Result<Value<'a>, Stop> {
        let mut left = first.map_or_else(|| self.factor(spot), Ok)?;
        loop {
            let is_implied = self.peek(spot)? == Class::Symbol("(")
                && self.board.makes_at(ImplicitProduct, spot, "");
            let found =
                if is_implied { Some(("*", spot)) } else { self.operator(&PRODUCTS, spot)? };
            let Some((operator, here)) = found else { return Ok(left) };
            let right = match self.board.makes_at(RightGrouping, here, level(&PRODUCTS)) {
                true => self.nested(|parser| parser.term(None, spot))?,
                _ if self.board.makes_at(ProductTakesSum, here, operator) => {
                    self.nested(|parser| parser.sum(None, operand_of(spot)))?
                }
                _ => self.factor(operand_of(spot))?,
            };
            left = self.compute(left, operator, right, here)?;
            self.check_repeat(&PRODUCTS, spot)?;
        }
    }

    fn check_repeat(&mut self, operators: &[&'static str; 2], spot: Spot) -> Result<(), Stop> {
        let is_repeated = self.peek_symbol(operators, spot)?.is_some();
        if is_repeated && self.board.makes_at(OneOperator, spot, level(operators)) {
            return Err(self.unexpected(spot));
        }
        Ok(())
    }

    fn factor(&mut self, spot: Spot) -> Result<Value<'a>, Stop> {
        let board = self.board;
        let Some(sign) = self.peek_symbol(&SIGNS, spot)? else { return self.unsigned(spot) };
        if board.makes_at(SignRefused, spot, sign) {
            return Err(self.unexpected(spot));
        }
        self.advance();
        let way = match self.peek(spot)? {
            Class::Number => return self.signed_number(sign, spot),
            Class::Name => board.way_at(SignedName, spot, sign),
            Class::Symbol("(") => board.way_at(SignedParenthesis, spot, sign),
            Class::Symbol("+" | "-") => board.way_at(RepeatedSign, spot, ""),
            _ => None,
        };
        let Some(way) = way else { return Err(self.unexpected(spot)) };
        let value = self.nested(|parser| parser.factor(spot))?;
        // In the second way the sign is allowed, and then forgotten.
        Ok(if sign == "-" && way == 0 { value.negated() } else { value })
    }

    fn signed_number(&mut self, sign: &'static str, spot: Spot) -> Result<Value<'a>, Stop> {
        let text = self.ahead.as_ref().map_or(&[][..], |token| &token.text);
        let (opens_with_point, is_float) = (text.starts_with(b"."), text.contains(&b'.'));
        if opens_with_point && self.board.makes_at(SignedPointRefused, spot, "") {
            return Err(self.unexpected(spot));
        }
        let kind = if is_float { Kind::Float } else { Kind::Int };
        let is_ignored = sign == "-" && self.board.makes_at(SignIgnored, spot, kind.name());
        self.number(sign == "-" && !is_ignored, spot)
    }

    fn unsigned(&mut self, spot: Spot) -> Result<Value<'a>, Stop> {
        match self.peek(spot)? {
            Class::Number => self.number(false, spot),
            Class::Name => {
                let name = self.advance();
                self.variable(name, spot)
            }
            Class::Symbol("(") => {
                self.advance();
                let mut inner = self.nested(|parser| parser.sum(None, Spot::Parentheses))?;
                let is_closed = self.peek(Spot::Parentheses)? == Class::Symbol(")");
                match (!is_closed).then(|| self.board.way_at(CloseOptional, spot, "")) {
                    Some(None) => return Err(self.unexpected(Spot::Parentheses)),
                    Some(Some(0)) => {}
                    _ => drop(self.advance()),
                }
                inner.is_float &= !self.board.makes_at(ParenthesesLoseType, spot, "");
                Ok(Value { is_literal: false, ..inner })
            }
            _ => match self.board.way_at(OperandUnchecked, spot, "") {
                None => Err(self.unexpected(spot)),
                // The first token of a command has to go, or it would be met for ever.
                Some(way) if way == 0 || self.progress.used == 0 => {
                    self.advance();
                    Ok(Value::ZERO)
                }
                Some(_) => Ok(Value::ZERO),
            },
        }
    }

    fn number(&mut self, is_negative: bool, spot: Spot) -> Result<Value<'a>, Stop> {
        let text = self.advance();
        let too_large = || Stop::Error(Error::new(Kind::Error, b"", spot));
        let mut value = read_number(&text, is_negative, self.board).ok_or_else(too_large)?;
        if let Cow::Borrowed(text) = text {
            value.typed = Some(text);
        }
        self.progress.has_float |= value.is_float;
        Ok(value)
    }

    pub(super) fn variable(&mut self, name: Cow<'a, [u8]>, spot: Spot) -> Result<Value<'a>, Stop> {
        let Some(mut value) = self.stored(&name) else { return self.undefined(name, spot) };
        let mistake = if value.is_float { VariablesAreInts } else { VariablesAreFloats };
        value.is_float ^= self.board.makes_at(mistake, spot, "");
        self.progress.has_float |= value.is_float;
        Ok(Value { is_literal: false, ..value })
    }

    fn undefined(&mut self, name: Cow<'a, [u8]>, spot: Spot) -> Result<Value<'a>, Stop> {
        let board = self.board;
        if board.makes_at(UndefinedIsZero, spot, "") {
            return Ok(Value::ZERO);
        }
        let is_misnamed = board.makes_at(UndefinedUnexpected, spot, "");
        let kind = if is_misnamed { Kind::Unexpected } else { Kind::Undefined };
        let error = Error::new(kind, &name, spot);
        if board.makes_at(LateLookup, spot, "") {
            return Ok(self.postpone(error));
        }
        if self.ahead.is_none()
            && let Some(way) = board.way(LookupAfterNextToken)
        {
            let before = self.scanner.position;
            let next = self.peek(spot);
            // A program that keeps the line of each token still drops the name's.
            if way == 1 && next.is_ok() {
                self.scanner.position = before;
            }
            next?;
        }
        if board.makes(LookupDefines) {
            self.store(name, Value::ZERO);
        }
        Err(Stop::Error(error))
    }

    fn compute(
        &mut self,
        left: Value<'a>,
        operator: &'static str,
        right: Value<'a>,
        spot: Spot,
    ) -> Result<Value<'a>, Stop> {
        let error = || Error::new(Kind::Error, b"", spot);
        match apply(left, operator, right, spot, self.board) {
            Ok(value) => return Ok(value),
            Err(Fault::Overflow) => return Ok(self.postpone(error())),
            Err(Fault::ZeroDivisor) => {}
        }
        let is_at_once = match self.board.way(EarlyZeroDivisor) {
            Some(0) => true,
            Some(_) => self.peek(spot).map(|_| true)?,
            None => right.is_literal && !self.board.makes(LateZeroDivisor),
        };
        if is_at_once { Err(Stop::Error(error())) } else { Ok(self.postpone(error())) }
    }

    fn nested(
        &mut self,
        production: impl FnOnce(&mut Self) -> Result<Value<'a>, Stop>,
    ) -> Result<Value<'a>, Stop> {
        self.progress.depth += 1;
        if self.progress.depth > DEEPEST {
            return Err(Stop::TooDeep);
        }
        production(self).inspect(|_| self.progress.depth -= 1)
    }
}
