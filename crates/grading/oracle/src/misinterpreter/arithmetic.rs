//! Reads numbers, and computes with them.

use ourc_eval::{Number, TOLERANCE};

use crate::answer::AnswerKind;
use crate::mistakes::Mistake::*;
use crate::mistakes::{Spot, Switchboard, way};

/// A number with its type. A mistake can leave a fraction in one that has the type int.
#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    pub(super) number: Number,
    pub(super) is_float: bool,
    /// Whether it stands in the command as a number, with at most a sign.
    pub(super) is_literal: bool,
    /// Its digits, if it has not been computed with since they were typed.
    pub(super) typed: Option<&'a [u8]>,
    /// If it is a zero that would be negative in a `double`: the operator that gave it, or `-0`.
    pub(super) negative_zero_from: Option<&'static str>,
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
        Self { number, is_float, is_literal: false, typed: None, negative_zero_from: None }
    }

    pub(super) fn float(self) -> f64 {
        self.number.to_float()
    }

    /// As a program holds it that keeps ints in a `double` too.
    fn double(self) -> f64 {
        if self.negative_zero_from.is_some() { -0.0 } else { self.float() }
    }

    pub(super) fn kind(self) -> AnswerKind {
        if self.is_float { AnswerKind::Float } else { AnswerKind::Int }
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
                if i32::try_from(int).is_err()
                    && board.way() == Some(way::WrappingInts::At32Bits) =>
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
            let octal = if is_octal { i128::from_str_radix(whole, 8).ok() } else { None };
            let int = sign * octal.or_else(|| whole.parse().ok())?;
            let wrapped = || board.makes(WrappingInts).then_some(int as i64);
            Value::new(Number::Int(i64::try_from(int).ok().or_else(wrapped)?), false)
        }
    };
    let negative_zero_from = (is_negative && value.float() == 0.0).then_some("-0");
    Some(Value { is_literal: true, negative_zero_from, ..value.narrowed(board) })
}

pub(super) fn apply<'a>(
    left: Value<'a>,
    operator: &'static str,
    right: Value<'a>,
    spot: Spot,
    board: &Switchboard<'_>,
) -> Result<Value<'a>, Fault> {
    let here = board.at(spot).with(operator);
    let is_float = match (left.is_float, right.is_float) {
        (true, true) => true,
        (true, false) => !here.makes(RightType),
        (false, true) => !here.makes(LeftType),
        (false, false) => here.makes(ResultIsFloat),
    };
    let is_swapped = matches!(operator, "-" | "/") && here.makes(OperandsSwapped);
    let (a, b) = if is_swapped { (right, left) } else { (left, right) };
    let mut result = match operator {
        _ if here.makes(OperandIgnored) => Value::new(left.number, is_float),
        "/" => divide(a, b, is_float, spot, board)?,
        _ => Value::new(exactly(a.number, operator, b.number, board)?, is_float),
    };
    if result.has_fraction() {
        match here.way() {
            Some(way::ResultsRounded::Thousandths) => result = result.rounded(3),
            Some(way::ResultsRounded::TenThousandths) => result = result.rounded(4),
            Some(way::ResultsRounded::Millionths) => result = result.rounded(6),
            None => {}
        }
    } else if result.is_float && here.makes(WholeResultIsInt) {
        result.is_float = false;
    }
    if result.float() == 0.0 && in_doubles(a.double(), operator, b.double()).is_sign_negative() {
        result.negative_zero_from = Some(operator);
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
    let here = board.at(spot);
    let size = divisor.float().abs();
    if size == 0.0 {
        let zero = if divisor.is_float { "0.0" } else { "0" };
        let number = match here.with(zero).way() {
            Some(way::ZeroDivisorUnchecked::GivesInfinity) => Number::Float(dividend.float() / 0.0),
            Some(way::ZeroDivisorUnchecked::GivesZero) => Number::Int(0),
            None => return Err(Fault::ZeroDivisor),
        };
        return Ok(Value::new(number, is_float));
    }
    let counts_as_zero = size < 1.0
        && match here.way() {
            Some(way::SmallDivisorIsZero::BelowOne) => true,
            Some(way::SmallDivisorIsZero::BelowTolerance) => size < TOLERANCE,
            Some(way::SmallDivisorIsZero::UpToTolerance) => size < 1.01 * TOLERANCE,
            None => false,
        };
    if counts_as_zero {
        return Err(Fault::ZeroDivisor);
    }

    let mut quotient = Value::new(exactly(dividend.number, "/", divisor.number, board)?, is_float);
    let are_ints = !dividend.is_float && !divisor.is_float;
    let is_inexact = matches!(
        (dividend.number, divisor.number, quotient.number),
        (Number::Int(_), Number::Int(_), Number::Float(_))
    );
    let cut = here.way();
    if cut.is_some() || (are_ints && quotient.has_fraction() && here.makes(IntQuotientCut)) {
        quotient = quotient.with(quotient.float().trunc());
        quotient.is_float &= cut != Some(way::QuotientCut::BecomesInt);
    } else if is_inexact {
        quotient.is_float |= !board.makes(FractionAsInt);
    }

    let from_whole = (quotient.float() - quotient.float().round()).abs();
    if quotient.is_float && from_whole < TOLERANCE {
        let becomes_int = match here.way() {
            Some(way::WholeQuotientIsInt::IfExactlyWhole) => from_whole == 0.0,
            Some(way::WholeQuotientIsInt::IfNearlyWhole) => true,
            None => false,
        };
        if becomes_int {
            quotient = Value::new(Number::Float(quotient.float().trunc()), false);
        }
    } else if from_whole == 0.0 {
        quotient.is_float |= here.makes(QuotientIsFloat);
    }

    let becomes_zero = quotient.float() < TOLERANCE
        && match here.way() {
            Some(way::SmallQuotientIsZero::IfPositive) => quotient.float() > 0.0,
            Some(way::SmallQuotientIsZero::AlsoIfNegative) => true,
            None => false,
        };
    Ok(if becomes_zero { quotient.with(0.0) } else { quotient })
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
    let a = a.to_float();
    let b = b.to_float();
    let float = in_doubles(a, operator, b);
    let has_overflowed = !float.is_finite() && a.is_finite() && b.is_finite();
    if has_overflowed { Err(Fault::Overflow) } else { Ok(Number::Float(float)) }
}

fn in_doubles(a: f64, operator: &str, b: f64) -> f64 {
    match operator {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        _ => a / b,
    }
}
