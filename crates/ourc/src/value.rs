//! The values that commands give and variables hold.

use ourc_eval::Number;

/// The result of a command.
///
/// [`Session::format`](crate::Session::format) prints it as the dialect does.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A whole number. Only OurC has them.
    Int(i64),
    /// Any other number.
    Float(f64),
    /// The result of an OurC comparison.
    Bool(bool),
}

impl Value {
    /// The number, as the nearest float. `None` for a bool.
    pub fn as_f64(self) -> Option<f64> {
        self.to_number().map(Number::to_float)
    }

    pub(crate) fn to_number(self) -> Option<Number> {
        match self {
            Self::Int(int) => Some(Number::Int(int)),
            Self::Float(float) => Some(Number::Float(float)),
            Self::Bool(_) => None,
        }
    }

    // Not `From`, which would make the inner type part of this crate's interface.
    pub(crate) fn new(value: ourc_eval::Value) -> Self {
        match value {
            ourc_eval::Value::Int(int) => Self::Int(int),
            ourc_eval::Value::Float(float) => Self::Float(float),
            ourc_eval::Value::Bool(bool) => Self::Bool(bool),
        }
    }

    pub(crate) fn into_inner(self) -> ourc_eval::Value {
        match self {
            Self::Int(int) => ourc_eval::Value::Int(int),
            Self::Float(float) => ourc_eval::Value::Float(float),
            Self::Bool(bool) => ourc_eval::Value::Bool(bool),
        }
    }
}

macro_rules! from_primitives {
    ($variant:ident: $($primitive:ty),*) => {
        $(impl From<$primitive> for Value {
            fn from(number: $primitive) -> Self {
                Self::$variant(number.into())
            }
        })*
    };
}

from_primitives!(Int: i8, i16, i32, i64, u8, u16, u32);
from_primitives!(Float: f32, f64);
