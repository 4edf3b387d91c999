//! What a variable may be set to from outside the language: only what a script could assign.

use ourc_dialect::Spec;
use ourc_eval::{Number, Value};
use ourc_lexer::TokenKind;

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

/// The number to store, if `name` can name a variable and `value` can be its value.
pub(crate) fn admit(spec: &Spec, name: &str, value: Value) -> Result<Number, SetError> {
    let is_name = spec.kind_of(name.as_bytes()) == Some(TokenKind::Name);
    if !is_name || !spec.grammar.is_assignable(name.as_bytes()) {
        return Err(SetError::Name(name.to_owned()));
    }
    value.to_number().and_then(|number| spec.arithmetic.operand(number)).ok_or(SetError::Value)
}
