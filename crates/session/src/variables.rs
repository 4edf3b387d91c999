//! A session's variables, from outside the language.

use ourc_eval::{Number, Value};
use ourc_lexer::TokenKind;

use crate::Session;

/// Why a variable could not be set.
// The `ourc` crate exports this, so it must stay compatible.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SetError {
    /// No script could assign this name: it is reserved, or no name at all.
    #[error("{0:?} cannot name a variable in this dialect")]
    Name(String),
    /// This name is a constant.
    #[error("`{0}` is a constant in this dialect")]
    Constant(String),
    /// The value is a bool, or an infinity or NaN in a dialect that has none.
    #[error("no variable can hold this value in this dialect")]
    Value,
}

impl Session {
    /// The value of a variable.
    pub fn get(&self, name: &[u8]) -> Option<Value> {
        self.checker.names().get(name).map(|slot| self.evaluator.get(slot).into())
    }

    /// Gives a variable a value, between commands. Where there are no ints, one becomes a float.
    pub fn set(&mut self, name: &str, value: Value) -> Result<(), SetError> {
        let spelling = name.as_bytes();
        if self.spec.kind_of(spelling) != Some(TokenKind::Name)
            || !self.spec.grammar.is_assignable(spelling)
        {
            return Err(SetError::Name(name.to_owned()));
        }
        let number = match value.to_number() {
            Some(number) if !self.spec.arithmetic.has_ints => Number::Float(number.to_float()),
            Some(number) if number.to_float().is_finite() => number,
            _ => return Err(SetError::Value),
        };
        let slot =
            self.checker.define(name, false).ok_or_else(|| SetError::Constant(name.to_owned()))?;
        self.evaluator.set(slot, number);
        Ok(())
    }

    /// Takes a variable's value away, between commands.
    pub fn clear(&mut self, name: &str) {
        if let Some(slot) = self.checker.undefine(name) {
            // This is what a dialect reads that allows a name without a value.
            self.evaluator.set(slot, Number::Float(0.0));
        }
    }

    /// Hides a variable from [`variables`](Self::variables), and so from `list`, or shows it again.
    pub fn set_listed(&mut self, name: &str, is_listed: bool) {
        self.checker.set_listed(name, is_listed);
    }

    /// The variables, in order of first assignment.
    pub fn variables(&self) -> impl DoubleEndedIterator<Item = (&str, Value)> {
        self.checker.names().assigned().map(|(name, slot)| (name, self.evaluator.get(slot).into()))
    }

    pub(crate) fn predefine(&mut self) {
        for &(name, value) in self.spec.predefined.values {
            if let Some(slot) = self.checker.define(name, self.spec.predefined.constant) {
                self.evaluator.set(slot, Number::Float(value));
            }
        }
    }
}
