//! Reads numbers, and computes with them.

use ourc_eval::{Number, TOLERANCE};

use crate::answer::Kind;
use crate::mistakes::Mistake::*;
use crate::mistakes::{Spot, Switchboard};

/// A number with its type. A mistake can leave a fraction in one that has the type int.
#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    pub(super) number: Number,
    pub(super) is_float: bool,
    /// Whether it stands in the command as a number, with at most a sign.
    pub(super) is_literal: bool,
    /// Its digits, if it has not been computed with since they were typed.
    pub(super) typed: Option<&'a [u8]>,
}

/// Why an operation has no result.
pub(super) enum Fault {
    ZeroDivisor,
    Overflow,
}

impl Value<'_> {
    pub(super) const ZERO: Self = Self::new(Number::Int(0), false);
    pub(super) const ONE: Self = Self::new(Number::Int(1), false);

    const fn new(number: Number, is_float: bool) -> Self {
        Self { number, is_float, is_literal: false, typed: None }
    }

    pub(super) fn float(self) -> f64 {
        self.number.to_float()
    }

    pub(super) fn kind(self) -> Kind {
        if self.is_float { Kind::Float } else { Kind::Int }
    }

    pub(super) fn has_fraction(self) -> bool {
        self.float().fract() != 0.0
    }

    /// Another number of the same type.
    pub(super) fn with(self, float: f64) -> Self {
        Self::new(Number::Float(float), self.is_float)
    }

    pub(super) fn negated(self) -> Self {
        match self.number {
            Number::Int(int) => Self::new(Number::Int(int.wrapping_neg()), self.is_float),
            Number::Float(float) => self.with(-float),
        }
    }

    pub(super) fn rounded(self, decimals: i32) -> Self {
        let scale = 10f64.powi(decimals);
        self.with((self.float() * scale).round() / scale)
    }

    /// What is left of it in the program's own types.
    fn narrowed(self, board: &Switchboard<'_>) -> Self {
        let single = f64::from(self.float() as f32);
        if single != self.float() && board.makes(SinglePrecision) {
            return Self { number: Number::Float(single), ..self };
        }
        match self.number {
            Number::Int(int)
                if i32::try_from(int).is_err() && board.way(WrappingInts) == Some(0) =>
            {
                Self { number: Number::Int((int as i32).into()), ..self }
            }
            _ => self,
        }
    }
}

/// Reads as much of `text` as is a number, as `atof` does. `None` if that is too large.
pub(super) fn read_number<'a>(
    text: &[u8],
    is_negative: bool,
    board: &Switchboard<'_>,
) -> Option<Value<'a>> {
    let text = str::from_utf8(text).unwrap_or_default();
    let (is_negative, text) = match text.strip_prefix('-') {
        Some(unsigned) => (!is_negative, unsigned),
        None => (is_negative, text.trim_start_matches('+')),
    };
    let sign = if is_negative { -1 } else { 1 };
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let (whole, rest) = text.split_at(digits(text));
    let value = match rest.strip_prefix('.') {
        Some(decimals) => {
            let float: f64 = text[..whole.len() + 1 + digits(decimals)].parse().unwrap_or(0.0);
            let is_int = decimals.is_empty() && board.makes(TrailingPointIsInt);
            let float = Some(float * sign as f64).filter(|float| float.is_finite())?;
            Value::new(Number::Float(float), !is_int)
        }
        None if whole.is_empty() => {
            Value::new(Number::Float(text.parse().unwrap_or(0.0) * sign as f64), true)
        }
        None => {
            let is_octal = whole.len() > 1 && whole.starts_with('0') && board.makes(Octal);
            let octal = is_octal.then(|| i128::from_str_radix(whole, 8).ok()).flatten();
            let int = sign * octal.or_else(|| whole.parse().ok())?;
            let wrapped = || board.makes(WrappingInts).then_some(int as i64);
            Value::new(Number::Int(i64::try_from(int).ok().or_else(wrapped)?), false)
        }
    };
    Some(Value { is_literal: true, ..value.narrowed(board) })
}

pub(super) fn apply<'a>(
    left: Value<'a>,
    operator: &'static str,
    right: Value<'a>,
    spot: Spot,
    board: &Switchboard<'_>,
) -> Result<Value<'a>, Fault> {
    let makes = |mistake| board.makes_at(mistake, spot, operator);
    let is_float = match (left.is_float, right.is_float) {
        (true, true) => true,
        (true, false) => !makes(RightType),
        (false, true) => !makes(LeftType),
        (false, false) => makes(ResultIsFloat),
    };
    let is_swapped = matches!(operator, "-" | "/") && makes(OperandsSwapped);
    let (a, b) = if is_swapped { (right, left) } else { (left, right) };
    let mut result = match operator {
        _ if makes(OperandIgnored) => Value::new(left.number, is_float),
        "/" => divide(a, b, is_float, spot, board)?,
        _ => Value::new(exactly(a.number, operator, b.number, board)?, is_float),
    };
    if !result.has_fraction() {
        result.is_float &= !(result.is_float && makes(WholeResultIsInt));
    } else if let Some(way) = board.way_at(ResultsRounded, spot, operator) {
        result = result.rounded([3, 4, 6][usize::from(way)]);
    }
    Ok(result.narrowed(board))
}

fn divide<'a>(
    dividend: Value<'a>,
    divisor: Value<'a>,
    is_float: bool,
    spot: Spot,
    board: &Switchboard<'_>,
) -> Result<Value<'a>, Fault> {
    let way = |mistake| board.way_at(mistake, spot, "");
    let size = divisor.float().abs();
    if size == 0.0 {
        let zero = if divisor.is_float { "0.0" } else { "0" };
        return match board.way_at(ZeroDivisorUnchecked, spot, zero) {
            None => Err(Fault::ZeroDivisor),
            Some(0) => Ok(Value::new(Number::Float(dividend.float() / 0.0), is_float)),
            Some(_) => Ok(Value::new(Number::Int(0), is_float)),
        };
    }
    let is_too_small = |way: u8| size < [1.0, TOLERANCE, 1.01 * TOLERANCE][usize::from(way)];
    if size < 1.0 && way(SmallDivisorIsZero).is_some_and(is_too_small) {
        return Err(Fault::ZeroDivisor);
    }
    let mut quotient = Value::new(exactly(dividend.number, "/", divisor.number, board)?, is_float);
    let are_ints = !dividend.is_float && !divisor.is_float;
    let is_inexact = matches!(
        (dividend.number, divisor.number, quotient.number),
        (Number::Int(_), Number::Int(_), Number::Float(_))
    );
    let cut = way(QuotientCut);
    if cut.is_some() || (are_ints && quotient.has_fraction() && way(IntQuotientCut).is_some()) {
        quotient = quotient.with(quotient.float().trunc());
        quotient.is_float &= cut != Some(1);
    } else if is_inexact {
        quotient.is_float |= !board.makes(FractionAsInt);
    }
    // In the second way, a quotient counts as whole within the tolerance, and is then cut.
    let gap = (quotient.float() - quotient.float().round()).abs();
    if quotient.is_float && gap < TOLERANCE {
        match way(WholeQuotientIsInt) {
            Some(way) if way == 1 || gap == 0.0 => {
                quotient = Value::new(Number::Float(quotient.float().trunc()), false)
            }
            _ => {}
        }
    } else if gap == 0.0 {
        quotient.is_float |= way(QuotientIsFloat).is_some();
    }
    // In the second way the test lacks `fabs`, and catches every negative quotient too.
    let is_lost = |way| way == 1 || quotient.float() > 0.0;
    if quotient.float() < TOLERANCE && way(SmallQuotientIsZero).is_some_and(is_lost) {
        quotient = quotient.with(0.0);
    }
    Ok(quotient)
}

/// What the language asks for. A divisor is not zero.
fn exactly(a: Number, operator: &str, b: Number, board: &Switchboard<'_>) -> Result<Number, Fault> {
    if let (Number::Int(a), Number::Int(b)) = (a, b)
        && (operator != "/" || a.wrapping_rem(b) == 0)
    {
        let (int, has_overflowed) = match operator {
            "+" => a.overflowing_add(b),
            "-" => a.overflowing_sub(b),
            "*" => a.overflowing_mul(b),
            _ => a.overflowing_div(b),
        };
        let fits = !has_overflowed || board.makes(WrappingInts);
        return if fits { Ok(Number::Int(int)) } else { Err(Fault::Overflow) };
    }
    let (a, b) = (a.to_float(), b.to_float());
    let float = match operator {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        _ => a / b,
    };
    let has_overflowed = !float.is_finite() && a.is_finite() && b.is_finite();
    if has_overflowed { Err(Fault::Overflow) } else { Ok(Number::Float(float)) }
}
