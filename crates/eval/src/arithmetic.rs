//! The operators and functions, and when they have no result.

use ourc_parser::{Function, Operator};

use crate::Number::{self, Int};
use crate::math;

/// The points on which the dialects' arithmetic differs from IEEE 754's.
#[derive(Clone, Copy, Debug)]
pub struct Arithmetic {
    /// Whether there are ints. If so, they never wrap and a float never becomes infinite.
    pub has_ints: bool,
    /// Whether `1/0`, `1%0`, `0^-1` and `log(0)` fail, where IEEE 754 gives infinity or NaN.
    pub poles_fail: bool,
    /// Whether the square root of `-0` is `0`.
    pub root_is_positive: bool,
}

/// An operation that has no result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum EvalErrorKind {
    /// A divisor is zero, or zero is raised to a negative power.
    DivisionByZero,
    /// The result is too large for its type.
    Overflow,
    /// The function is not defined for this argument.
    Domain(Function, f64),
    /// This negative base has a fractional exponent.
    NegativeBase(f64),
}

impl Arithmetic {
    /// `number` as this arithmetic computes with it, or `None` if it has no such number. Where
    /// there are no ints, one becomes a float.
    pub fn operand(&self, number: Number) -> Option<Number> {
        match number {
            Int(int) if !self.has_ints => Some(Number::Float(int as f64)),
            Number::Float(float) if self.has_ints && !float.is_finite() => None,
            _ => Some(number),
        }
    }

    #[inline(always)]
    pub(crate) fn apply(
        &self,
        operator: Operator,
        left: Number,
        right: Number,
    ) -> Result<Number, EvalErrorKind> {
        if let (Int(a), Int(b)) = (left, right) {
            let exact = |result: Option<i64>| result.map(Int).ok_or(EvalErrorKind::Overflow);
            match operator {
                Operator::Add => return exact(a.checked_add(b)),
                Operator::Subtract => return exact(a.checked_sub(b)),
                Operator::Multiply => return exact(a.checked_mul(b)),
                Operator::Divide if b != 0 && a.wrapping_rem(b) == 0 => {
                    return exact(a.checked_div(b));
                }
                // An inexact quotient keeps its fraction, as a float.
                _ => {}
            }
        }
        let (a, b) = (left.to_float(), right.to_float());
        let result = match operator {
            Operator::Add => a + b,
            Operator::Subtract => a - b,
            Operator::Multiply => a * b,
            Operator::Divide => a / b,
            Operator::Remainder => a % b,
            Operator::Power if a < 0.0 && b.is_finite() && b.fract() != 0.0 => {
                return Err(EvalErrorKind::NegativeBase(a));
            }
            Operator::Power => math::powf(a, b),
        };
        // Only infinity and NaN give NaN here. `is_finite` takes twice the instructions.
        if (result * 0.0).is_nan() {
            self.allow_non_finite(operator, a, b)?;
        }
        Ok(Number::Float(result))
    }

    pub(crate) fn negate(number: Number) -> Result<Number, EvalErrorKind> {
        match number {
            Int(int) => int.checked_neg().map(Int).ok_or(EvalErrorKind::Overflow),
            Number::Float(float) => Ok(Number::Float(-float)),
        }
    }

    pub(crate) fn call(&self, function: Function, x: f64) -> Result<f64, EvalErrorKind> {
        let outside_domain = match function {
            Function::Sqrt => x < 0.0,
            Function::Log | Function::Log10 => x < 0.0 || (x == 0.0 && self.poles_fail),
            Function::Asin | Function::Acos => x.abs() > 1.0,
            _ => false,
        };
        if outside_domain {
            return Err(EvalErrorKind::Domain(function, x));
        }
        Ok(match function {
            Function::Sin => math::sin(x),
            Function::Cos => math::cos(x),
            Function::Tan => math::tan(x),
            Function::Asin => math::asin(x),
            Function::Acos => math::acos(x),
            Function::Atan => math::atan(x),
            Function::Log => math::ln(x),
            Function::Exp => math::exp(x),
            Function::Log10 => x.log10(),
            Function::Exp10 => math::powf(10.0, x),
            Function::Sqrt if self.root_is_positive => x.sqrt().abs(),
            Function::Sqrt => x.sqrt(),
            Function::Int => x.trunc(),
        })
    }

    /// Every pole and every overflow gives infinity or NaN, so they are looked for only then.
    fn allow_non_finite(
        &self,
        operator: Operator,
        left: f64,
        right: f64,
    ) -> Result<(), EvalErrorKind> {
        let is_pole = match operator {
            Operator::Divide | Operator::Remainder => right == 0.0,
            Operator::Power => left == 0.0 && right < 0.0,
            _ => false,
        };
        if is_pole && self.poles_fail {
            Err(EvalErrorKind::DivisionByZero)
        } else if self.has_ints {
            Err(EvalErrorKind::Overflow)
        } else {
            Ok(())
        }
    }
}
