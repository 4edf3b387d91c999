//! Reports of arithmetic that has no result.

use ourc_eval::{EvalError, EvalErrorKind, Number};
use ourc_lexer::TokenKind;
use ourc_parser::{Function, NodeId, NodeKind, Operator};

use super::scene::Scene;
use crate::code::Code;
use crate::report::{Label, Report};

const FLOAT_RANGE: &str = "a float reaches about 1.8e308";

pub(super) fn zero_divisor(scene: &Scene<'_>) -> Report {
    let report = scene.report(Code::DIVISION_BY_ZERO, "a divisor cannot be zero");
    if scene.bytes(scene.token_after(scene.span)) == b";" {
        return report;
    }
    report
        .with_note("a divisor that is written as zero fails as soon as it is read, before any `;`")
}

pub(super) fn huge_literal(scene: &Scene<'_>) -> Report {
    let number = if scene.token.kind.is_number() {
        scene.token.span
    } else {
        scene.token_after(scene.token.span)
    };
    if scene.spec.kind_of(scene.bytes(number)) == Some(TokenKind::Float) {
        return scene
            .report(Code::HUGE_LITERAL, "this does not fit in a float")
            .with_note(FLOAT_RANGE);
    }
    scene.report(Code::HUGE_LITERAL, "this does not fit in an int").with_note(int_range())
}

/// Points to the operator or function that failed, and shows what it was given.
pub(super) fn no_result(scene: &Scene<'_>, error: EvalError) -> Report {
    let tree = scene.command.tree();
    let kind = tree[error.node].kind;
    let operation = match kind {
        NodeKind::Binary { left, .. } => scene.token_after(tree[left].span),
        _ => scene.token.span,
    };
    let report = |code, text: &str| Report::new(code, scene.label(operation, text));
    let operands = kind
        .children()
        .zip(error.operands)
        .filter_map(|(child, value)| operand(scene, child, value));
    match (error.kind, kind) {
        (EvalErrorKind::DivisionByZero, NodeKind::Binary { operator: Operator::Power, .. }) => {
            report(Code::DIVISION_BY_ZERO, "a negative power of zero divides by zero")
                .with_labels(operands)
        }
        (EvalErrorKind::DivisionByZero, _) => {
            let divisor = kind
                .children()
                .last()
                .and_then(|divisor| operand(scene, divisor, error.operands[1]));
            report(Code::DIVISION_BY_ZERO, "this divides by zero").with_labels(divisor)
        }
        (EvalErrorKind::Overflow, _)
            if matches!(error.operands, [Number::Int(_), Number::Int(_)]) =>
        {
            report(Code::OVERFLOW, "the result does not fit in an int")
                .with_labels(operands)
                .with_note(int_range())
        }
        (EvalErrorKind::Overflow, _) => {
            report(Code::OVERFLOW, "the result does not fit in a float")
                .with_labels(operands)
                .with_note(FLOAT_RANGE)
        }
        (EvalErrorKind::Domain(function, _), _) => {
            report(Code::DOMAIN, domain(function, scene)).with_labels(operands)
        }
        (EvalErrorKind::NegativeBase(_), _) => {
            report(Code::DOMAIN, "a negative base takes only a whole exponent")
                .with_labels(operands)
        }
    }
}

/// Says what an operand came to, unless it is a plain number.
fn operand(scene: &Scene<'_>, id: NodeId, value: Number) -> Option<Label> {
    let node = scene.command.tree()[id];
    let text = scene.number(value);
    let verb = if matches!(node.kind, NodeKind::Name { .. }) { "holds" } else { "came out as" };
    let is_plain = scene.quote(node.span).trim_matches(['(', ')']).parse() == Ok(value.to_float());
    let is_plain = node.kind.is_literal() || (is_plain && value.to_float().is_finite());
    (!is_plain).then(|| scene.label(node.span, format!("this {verb} {text}")))
}

fn domain(function: Function, scene: &Scene<'_>) -> &'static str {
    match function {
        Function::Log | Function::Log10 if scene.spec.arithmetic.poles_fail => {
            "this needs a number above 0"
        }
        Function::Sqrt | Function::Log | Function::Log10 => "this takes no negative number",
        Function::Asin | Function::Acos => "this takes a number from -1 to 1",
        _ => "this has no result for its argument",
    }
}

fn int_range() -> String {
    format!("an int runs from {} to {}", i64::MIN, i64::MAX)
}
