//! Ints, floats and truth values, and how numbers compare.

use std::cmp::Ordering;

use ourc_lexer::Relation;

/// Numbers that are not both ints are equal if they differ by no more than this.
pub const TOLERANCE: f64 = 0.0001;

/// The result of a command.
#[derive(Clone, Copy, Debug, PartialEq)]
// With a whole word for the tag, a value is copied as two words and not byte by byte. The
// budget of instructions for a command has no room for that.
#[repr(u64)]
pub enum Value {
    /// A whole number.
    Int(i64),
    /// Any other number, and every number of a dialect without ints.
    Float(f64),
    /// The result of a comparison.
    Bool(bool),
}

/// What an operator takes and a variable holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    /// See [`Value::Int`].
    Int(i64),
    /// See [`Value::Float`].
    Float(f64),
}

impl Value {
    /// `int`, `float` or `bool`.
    pub fn type_name(self) -> &'static str {
        match self {
            Self::Int(_) => "int",
            Self::Float(_) => "float",
            Self::Bool(_) => "bool",
        }
    }

    /// `None` for a bool.
    pub fn to_number(self) -> Option<Number> {
        match self {
            Self::Int(int) => Some(Number::Int(int)),
            Self::Float(float) => Some(Number::Float(float)),
            Self::Bool(_) => None,
        }
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        match number {
            Number::Int(int) => Self::Int(int),
            Number::Float(float) => Self::Float(float),
        }
    }
}

impl Number {
    /// The nearest float.
    pub fn to_float(self) -> f64 {
        match self {
            Self::Int(int) => int as f64,
            Self::Float(float) => float,
        }
    }

    pub(crate) fn satisfies(self, relation: Relation, other: Self) -> bool {
        let ordering = match (self, other) {
            (Self::Int(left), Self::Int(right)) => left.cmp(&right),
            _ => match self.to_float() - other.to_float() {
                difference if difference < -TOLERANCE => Ordering::Less,
                difference if difference > TOLERANCE => Ordering::Greater,
                _ => Ordering::Equal,
            },
        };
        match relation {
            Relation::Equal => ordering.is_eq(),
            Relation::NotEqual => ordering.is_ne(),
            Relation::Less => ordering.is_lt(),
            Relation::LessOrEqual => ordering.is_le(),
            Relation::Greater => ordering.is_gt(),
            Relation::GreaterOrEqual => ordering.is_ge(),
        }
    }
}
