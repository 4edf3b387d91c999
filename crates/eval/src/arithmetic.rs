use ourc_parser::{Function, Operator};

use crate::Number;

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
pub enum MathError {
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
    #[inline(always)]
    pub(crate) fn apply(
        &self,
        operator: Operator,
        left: Number,
        right: Number,
    ) -> Result<Number, MathError> {
        if let (Number::Int(left), Number::Int(right)) = (left, right) {
            let exact = |result: Option<i64>| result.map(Number::Int).ok_or(MathError::Overflow);
            match operator {
                Operator::Add => return exact(left.checked_add(right)),
                Operator::Subtract => return exact(left.checked_sub(right)),
                Operator::Multiply => return exact(left.checked_mul(right)),
                Operator::Divide if right != 0 && left.wrapping_rem(right) == 0 => {
                    return exact(left.checked_div(right));
                }
                // An inexact quotient keeps its fraction.
                _ => {}
            }
        }
        let result = self.apply_to_floats(operator, left.to_float(), right.to_float())?;
        if !result.is_finite() && self.has_ints {
            return Err(MathError::Overflow);
        }
        Ok(Number::Float(result))
    }

    pub(crate) fn negate(number: Number) -> Result<Number, MathError> {
        match number {
            Number::Int(int) => int.checked_neg().map(Number::Int).ok_or(MathError::Overflow),
            Number::Float(float) => Ok(Number::Float(-float)),
        }
    }

    pub(crate) fn call(&self, function: Function, x: f64) -> Result<f64, MathError> {
        let outside_domain = match function {
            Function::Sqrt => x < 0.0,
            Function::Log | Function::Log10 => x < 0.0 || (x == 0.0 && self.poles_fail),
            Function::Asin | Function::Acos => x.abs() > 1.0,
            _ => false,
        };
        if outside_domain {
            return Err(MathError::Domain(function, x));
        }
        Ok(match function {
            Function::Sin => x.sin(),
            Function::Cos => x.cos(),
            Function::Tan => x.tan(),
            Function::Asin => x.asin(),
            Function::Acos => x.acos(),
            Function::Atan => x.atan(),
            Function::Log => x.ln(),
            Function::Exp => x.exp(),
            Function::Log10 => x.log10(),
            Function::Exp10 => 10f64.powf(x),
            Function::Sqrt if self.root_is_positive => x.sqrt().abs(),
            Function::Sqrt => x.sqrt(),
            Function::Int => x.trunc(),
        })
    }

    #[inline(always)]
    fn apply_to_floats(&self, operator: Operator, left: f64, right: f64) -> Result<f64, MathError> {
        Ok(match operator {
            Operator::Add => left + right,
            Operator::Subtract => left - right,
            Operator::Multiply => left * right,
            Operator::Divide | Operator::Remainder if right == 0.0 && self.poles_fail => {
                return Err(MathError::DivisionByZero);
            }
            Operator::Divide => left / right,
            Operator::Remainder => left % right,
            Operator::Power if left == 0.0 && right < 0.0 && self.poles_fail => {
                return Err(MathError::DivisionByZero);
            }
            Operator::Power if left < 0.0 && right.is_finite() && right.fract() != 0.0 => {
                return Err(MathError::NegativeBase(left));
            }
            Operator::Power => left.powf(right),
        })
    }
}
