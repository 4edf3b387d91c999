//! Decides whether every correct interpreter must agree with the reference on a script.
//!
//! Correct ones differ in the chosen rules, and most keep all their numbers in 32-bit floats.
//! So each number is followed with a bound on how far such an interpreter can be off, and a
//! command is fair only if its answer is the same throughout that bound.

use std::collections::HashMap;

use ourc_checker::CheckErrorKind;
use ourc_dialect::ErrorKind;
use ourc_eval::{EvalErrorKind, TOLERANCE};
use ourc_parser::{NodeId, NodeKind, Operator, Role};

use crate::reference::{Command, Reference, spec};

/// A 32-bit float holds every int up to this.
const LARGEST: f64 = (1 << f32::MANTISSA_DIGITS) as f64;
/// Two roundings' worth, since not every interpreter reads a literal with just one.
const ROUNDING: f64 = f32::EPSILON as f64;
/// How far a value must stay from a rounding tie, and a difference from the tolerance.
const EDGE: f64 = 2e-6;

/// Which rules a program is held to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Only those that the course settles, with numbers that 32-bit floats get right.
    Settled,
    /// Those that `ourc` chose too, with any numbers.
    AllRules,
}

/// Follows a script's variables from command to command.
#[derive(Clone, Debug, Default)]
pub(crate) struct Referee {
    variables: HashMap<Vec<u8>, Estimate>,
}

#[derive(Clone, Copy, Debug)]
struct Estimate {
    value: f64,
    /// How far from `value` an interpreter with 32-bit floats may be.
    error: f64,
    is_int: bool,
    /// Whether it comes from an inexact int quotient, which has no settled way to print.
    is_fraction: bool,
}

impl Scope {
    /// Whether a program may be judged on this script, which must have the judge's form.
    pub(crate) fn allows(self, script: &Reference) -> bool {
        let first_line = script.text.split(|&byte| byte == b'\n').next().unwrap_or_default();
        let has_test_number =
            (1..=4).contains(&first_line.len()) && first_line.iter().all(u8::is_ascii_digit);
        let is_settled = || {
            let mut referee = Referee::default();
            script.quit.is_some()
                && is_plain(&script.text)
                && script.commands.iter().all(|command| referee.allows(command))
        };
        has_test_number && script.text.ends_with(b"\n") && (self == Self::AllRules || is_settled())
    }
}

fn is_plain(text: &[u8]) -> bool {
    text.iter().all(|byte| matches!(byte, b' '..=b'~' | b'\t' | b'\n'))
}

impl Referee {
    /// Whether the next command of the script keeps to the settled rules.
    pub(crate) fn allows(&mut self, command: &Command) -> bool {
        let is_settled = command.failure.is_none_or(|failure| match failure.kind {
            ErrorKind::Check(CheckErrorKind::Unrecognized(_)) => {
                command.bytes(failure.span) != b"."
            }
            ErrorKind::Check(
                CheckErrorKind::Unexpected(..)
                | CheckErrorKind::Undefined
                | CheckErrorKind::ZeroDivisor,
            ) => true,
            fault => fault == ErrorKind::Eval(EvalErrorKind::DivisionByZero),
        });
        is_settled && is_plain(command.bytes(command.span())) && self.follow(command).is_some()
    }

    /// Goes through the tree as an interpreter would that computes while it parses. So this also
    /// covers the part of a failed command that comes before its error.
    fn follow(&mut self, command: &Command) -> Option<()> {
        let mut estimates: Vec<Estimate> = Vec::new();
        for node in command.tree.nodes() {
            let of = |id: NodeId| estimates[id.index()];
            let estimate = match node.kind {
                NodeKind::Int(0) if command.bytes(node.span).starts_with(b"-") => return None,
                NodeKind::Int(int) => Estimate::new(int as f64, 0.0, true, false)?,
                NodeKind::Float(float) => Estimate::new(float, 0.0, false, false)?,
                NodeKind::Name { role: Role::Read, .. } => {
                    match self.variables.get(command.bytes(node.span)) {
                        Some(&estimate) => estimate,
                        None => return Some(()),
                    }
                }
                NodeKind::Name { .. } => Estimate::new(0.0, 0.0, true, false)?,
                NodeKind::Group { inner } | NodeKind::Assign { value: inner, .. } => of(inner),
                NodeKind::Binary { operator: Operator::Divide, right, .. }
                    if of(right).value == 0.0 =>
                {
                    // With `;` straight after it, it does not matter when an interpreter notices.
                    let is_clear =
                        of(right).error == 0.0 && command.ends_after(command.tree[right].span);
                    return (is_clear && command.answer == "Error").then_some(());
                }
                NodeKind::Binary { operator, left, right } => {
                    of(left).combine(operator, of(right))?
                }
                NodeKind::Compare { left, right, .. } => {
                    return of(left).compares_clearly(of(right)).then_some(());
                }
                NodeKind::HugeInt | NodeKind::Signed { .. } | NodeKind::Call { .. } => return None,
            };
            estimates.push(estimate);
        }
        let Some(&result) = estimates.last().filter(|_| command.failure.is_none()) else {
            return Some(());
        };
        self.variables.extend(command.target().map(|name| (name.to_vec(), result)));
        result.prints_clearly().then_some(())
    }
}

impl Estimate {
    /// Adds the error of storing `value`. `None` if it is out of range, or is a negative zero.
    fn new(value: f64, error: f64, is_int: bool, is_fraction: bool) -> Option<Self> {
        let is_exact = error == 0.0 && f64::from(value as f32) == value;
        let error = if is_exact { 0.0 } else { error + (value.abs() + error) * ROUNDING };
        let is_negative_zero = value == 0.0 && value.is_sign_negative();
        let is_tiny = value != 0.0 && value.abs() < 1e-20;
        (value.abs() <= LARGEST && !is_negative_zero && !is_tiny).then_some(Self {
            value,
            error,
            is_int,
            is_fraction,
        })
    }

    fn combine(self, operator: Operator, other: Self) -> Option<Self> {
        let (a, b) = (self.value, other.value);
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
        let are_ints = self.is_int && other.is_int;
        let is_inexact = are_ints && value.fract() != 0.0;
        Self::new(
            value,
            error,
            are_ints && !is_inexact,
            is_inexact || self.is_fraction || other.is_fraction,
        )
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
        !self.is_fraction && (self.is_int || (low == high && low != "-0.000"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_fair(commands: &str) -> bool {
        Scope::Settled.allows(&Reference::of(format!("1\n{commands}\nquit\n").as_bytes()))
    }

    #[test]
    fn settled_rules_are_allowed() {
        let fair = [
            "6/3;",
            "1/100 > 1/1000;",
            "3/0; 4;",
            "z := 0; 3/(z) ;",
            "2/3.0;",
            "0.0;",
            "1 = 1.00005;",
            "4096*4096;",
            "x + .",
        ];
        assert_eq!(fair.iter().find(|commands| !is_fair(commands)), None);
    }

    #[test]
    fn what_correct_interpreters_may_differ_on_is_refused() {
        let unfair = [
            "7/2;",
            "1/2*2.0;",
            "3/0",
            "3/0 + 1;",
            "3/0\n;",
            "1/(0) $",
            "1/(0) + x",
            "1/(0.1 - 0.1);",
            ".",
            "＋",
            "// 中",
            "0*-1;",
            "-0;",
            "-0.0001;",
            "31.0625;",
            "0.0005;",
            "0.0001 = 0;",
            "5000.00005 = 5000;",
            "12345.678;",
            "4097*4096/4096;",
            "9223372036854775808",
            "a := 0.1; a * 100000;",
        ];
        assert_eq!(unfair.iter().find(|commands| is_fair(commands)), None);
    }

    #[test]
    fn a_script_needs_the_judges_form() {
        for script in ["1;\nquit\n", "1 2;\nquit\n", "1\n2;\n", "1\nquit"] {
            assert!(!Scope::Settled.allows(&Reference::of(script.as_bytes())), "{script}");
        }
    }
}
