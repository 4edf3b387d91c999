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
use crate::answer::AnswerKind;
use crate::mistakes::Mistake::*;
use crate::mistakes::{Spot, way};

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
            let ranks_alike = self.board.at(here).with(operator).makes(NoPrecedence);
            let right = match self.board.at(here).with(level(&SIGNS)).makes(RightGrouping) {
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
                && self.board.at(spot).makes(ImplicitProduct);
            let found =
                if is_implied { Some(("*", spot)) } else { self.operator(&PRODUCTS, spot)? };
            let Some((operator, here)) = found else { return Ok(left) };
            let right = match self.board.at(here).with(level(&PRODUCTS)).makes(RightGrouping) {
                true => self.nested(|parser| parser.term(None, spot))?,
                _ if self.board.at(here).with(operator).makes(ProductTakesSum) => {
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
        if is_repeated && self.board.at(spot).with(level(operators)).makes(OneOperator) {
            return Err(self.unexpected(spot));
        }
        Ok(())
    }

    fn factor(&mut self, spot: Spot) -> Result<Value<'a>, Stop> {
        let board = self.board;
        let Some(sign) = self.peek_symbol(&SIGNS, spot)? else { return self.unsigned(spot) };
        if board.at(spot).with(sign).makes(SignRefused) {
            return Err(self.unexpected(spot));
        }
        self.advance();
        let here = board.at(spot);
        // `None` if no sign may stand before the next token.
        let is_applied = match self.peek(spot)? {
            Class::Number => return self.signed_number(sign, spot),
            Class::Name => here.with(sign).way().map(|how| way::SignedName::SignApplied == how),
            Class::Symbol("(") => {
                here.with(sign).way().map(|how| way::SignedParenthesis::SignApplied == how)
            }
            Class::Symbol("+" | "-") if here.makes(RepeatedSign) => Some(true),
            _ => None,
        };
        let Some(is_applied) = is_applied else { return Err(self.unexpected(spot)) };
        let value = self.nested(|parser| parser.factor(spot))?;
        Ok(if sign == "-" && is_applied { value.negated() } else { value })
    }

    fn signed_number(&mut self, sign: &'static str, spot: Spot) -> Result<Value<'a>, Stop> {
        let text = self.ahead.as_ref().map_or(&[][..], |token| &token.text);
        let is_float = text.contains(&b'.');
        if text.starts_with(b".") && self.board.at(spot).makes(SignedPointRefused) {
            return Err(self.unexpected(spot));
        }
        let kind = if is_float { AnswerKind::Float } else { AnswerKind::Int };
        let is_ignored = sign == "-" && self.board.at(spot).with(kind.name()).makes(SignIgnored);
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
                self.close_parenthesis(spot)?;
                inner.is_float &= !self.board.at(spot).makes(ParenthesesLoseType);
                Ok(Value { is_literal: false, ..inner })
            }
            _ => {
                let Some(how) = self.board.at(spot).way::<way::OperandUnchecked>() else {
                    return Err(self.unexpected(spot));
                };
                // The first token of a command has to go, or it would be met for ever.
                if how == way::OperandUnchecked::TokenUsed || self.progress.used == 0 {
                    self.advance();
                }
                Ok(Value::ZERO)
            }
        }
    }

    /// `spot` is where the `(` was read.
    fn close_parenthesis(&mut self, spot: Spot) -> Result<(), Stop> {
        if self.peek(Spot::Parentheses)? != Class::Symbol(")") {
            match self.board.at(spot).way() {
                Some(way::CloseOptional::TokenKept) => return Ok(()),
                Some(way::CloseOptional::TokenUsed) => {}
                None => return Err(self.unexpected(Spot::Parentheses)),
            }
        }
        self.advance();
        Ok(())
    }

    fn number(&mut self, is_negative: bool, spot: Spot) -> Result<Value<'a>, Stop> {
        let text = self.advance();
        let too_large = || Stop::Error(Error::new(AnswerKind::Error, b"", spot));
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
        value.is_float ^= self.board.at(spot).makes(mistake);
        self.progress.has_float |= value.is_float;
        Ok(Value { is_literal: false, ..value })
    }

    fn undefined(&mut self, name: Cow<'a, [u8]>, spot: Spot) -> Result<Value<'a>, Stop> {
        let board = self.board;
        if board.at(spot).makes(UndefinedIsZero) {
            return Ok(Value::ZERO);
        }
        let is_misnamed = board.at(spot).makes(UndefinedUnexpected);
        let kind = if is_misnamed { AnswerKind::Unexpected } else { AnswerKind::Undefined };
        let error = Error::new(kind, &name, spot);
        if board.at(spot).makes(LateLookup) {
            return Ok(self.postpone(error));
        }
        if self.ahead.is_none()
            && let Some(how) = board.way::<way::LookupAfterNextToken>()
        {
            let before = self.scanner.position;
            let next = self.peek(spot);
            if how == way::LookupAfterNextToken::DropsLineOfName && next.is_ok() {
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
        let error = || Error::new(AnswerKind::Error, b"", spot);
        match apply(left, operator, right, spot, self.board) {
            Ok(value) => return Ok(value),
            Err(Fault::Overflow) => return Ok(self.postpone(error())),
            Err(Fault::ZeroDivisor) => {}
        }
        let is_at_once = match self.board.way() {
            Some(way::EarlyZeroDivisor::AtOnce) => true,
            Some(way::EarlyZeroDivisor::AfterNextToken) => {
                self.peek(spot)?;
                true
            }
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
