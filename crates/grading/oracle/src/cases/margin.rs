//! Follows each number with a bound on how far an interpreter with 32-bit floats can be off.
//!
//! One run in single precision would show just one way of rounding. The bound covers them all.

use std::collections::HashMap;

use ourc_eval::TOLERANCE;
use ourc_parser::{NodeId, NodeKind, Operator, Role};
use ourc_source::Span;

use crate::script::{Command, spec};

/// A 32-bit float holds every int up to this.
const LARGEST: f64 = (1 << f32::MANTISSA_DIGITS) as f64;
/// Two roundings' worth, since not every interpreter reads a literal with just one.
const ROUNDING: f64 = f32::EPSILON as f64;
/// How far a value must stay from a rounding tie, and a difference from the tolerance.
const EDGE: f64 = 2e-6;

/// How a command's numbers come out, where rounding cannot change that.
pub(super) enum Clear {
    Throughout,
    /// Up to this divisor, which is exactly zero.
    UpToZero(Span),
}

/// Follows a script's variables from command to command.
#[derive(Clone, Debug, Default)]
pub(super) struct Margins {
    variables: HashMap<Vec<u8>, Estimate>,
    /// Whether the last command had an int that is a negative zero when it is kept in a float, such
    /// as `0 * -1`. That is fair, since an int never prints as `-0`.
    pub(super) had_negative_zero: bool,
}

#[derive(Clone, Copy, Debug)]
struct Estimate {
    value: f64,
    /// How far from `value` an interpreter with 32-bit floats may be.
    error: f64,
    is_int: bool,
}

impl Margins {
    /// Goes through the tree as an interpreter would that computes while it parses. So this also
    /// covers the part of a failed command that comes before its error. `None` if rounding matters.
    pub(super) fn follow(&mut self, command: &Command) -> Option<Clear> {
        self.had_negative_zero = false;
        let mut estimates: Vec<Estimate> = Vec::new();
        for node in command.tree.nodes() {
            let of = |id: NodeId| estimates[id.index()];
            let estimate = match node.kind {
                NodeKind::Int(0) if command.bytes(node.span).starts_with(b"-") => {
                    Estimate::new(-0.0, 0.0, true)?
                }
                NodeKind::Int(int) => Estimate::new(int as f64, 0.0, true)?,
                NodeKind::Float(float) => Estimate::new(float, 0.0, false)?,
                NodeKind::Name { role: Role::Read, .. } => {
                    match self.variables.get(command.bytes(node.span)) {
                        Some(&estimate) => estimate,
                        None => return Some(Clear::Throughout),
                    }
                }
                NodeKind::Name { .. } => Estimate::new(0.0, 0.0, true)?,
                NodeKind::Group { inner } | NodeKind::Assign { value: inner, .. } => of(inner),
                NodeKind::Binary { operator: Operator::Divide, right, .. }
                    if of(right).value == 0.0 =>
                {
                    let divisor = Clear::UpToZero(command.tree[right].span);
                    return (of(right).error == 0.0).then_some(divisor);
                }
                NodeKind::Binary { operator, left, right } => {
                    of(left).combine(operator, of(right))?
                }
                NodeKind::Compare { left, right, .. } => {
                    return of(left).compares_clearly(of(right)).then_some(Clear::Throughout);
                }
                NodeKind::HugeInt | NodeKind::Signed { .. } | NodeKind::Call { .. } => return None,
            };
            self.had_negative_zero |= estimate.is_negative_zero();
            estimates.push(estimate);
        }
        let Some(&result) = estimates.last().filter(|_| command.error.is_none()) else {
            return Some(Clear::Throughout);
        };
        self.variables.extend(command.target().map(|name| (name.to_vec(), result)));
        result.prints_clearly().then_some(Clear::Throughout)
    }
}

impl Estimate {
    /// Adds the error of storing `value`. `None` if it is out of range, or is a float that some
    /// interpreters would hold as a negative zero.
    fn new(value: f64, error: f64, is_int: bool) -> Option<Self> {
        let is_exact = error == 0.0 && f64::from(value as f32) == value;
        let error = if is_exact { 0.0 } else { error + (value.abs() + error) * ROUNDING };
        let estimate = Self { value, error, is_int };
        let is_tiny = value != 0.0 && value.abs() < 1e-20;
        let is_unclear =
            value.abs() > LARGEST || is_tiny || (estimate.is_negative_zero() && !is_int);
        (!is_unclear).then_some(estimate)
    }

    fn is_negative_zero(self) -> bool {
        self.value == 0.0 && self.value.is_sign_negative()
    }

    fn combine(self, operator: Operator, other: Self) -> Option<Self> {
        let a = self.value;
        let b = other.value;
        let (value, error) = match operator {
            Operator::Add => (a + b, self.error + other.error),
            Operator::Subtract => (a - b, self.error + other.error),
            Operator::Multiply => {
                (a * b, self.error * (b.abs() + other.error) + other.error * a.abs())
            }
            Operator::Divide if b.abs() > 2.0 * other.error => {
                (a / b, (self.error + other.error * (a / b).abs()) / (b.abs() - other.error))
            }
            _ => return None,
        };
        Self::new(value, error, self.is_int && other.is_int && value.fract() == 0.0)
    }

    fn compares_clearly(self, other: Self) -> bool {
        let doubt =
            self.error + other.error + self.value.abs().max(other.value.abs()) * ROUNDING + EDGE;
        (self.is_int && other.is_int)
            || ((self.value - other.value).abs() - TOLERANCE).abs() > doubt
    }

    fn prints_clearly(self) -> bool {
        let doubt = if self.value == 0.0 {
            self.error
        } else {
            self.error + self.value.abs() * ROUNDING + EDGE
        };
        let [low, high] =
            [self.value - doubt, self.value + doubt].map(|bound| spec().floats.text(bound));
        self.is_int || (low == high && low != "-0.000")
    }
}
