//! Names the rule that one wrong line breaks, where no experiment is needed to be sure of it.

use ourc_eval::Number;
use ourc_parser::{NodeId, NodeKind, Operator};

use crate::answer::{Kind, Symptom, is_reworded};
use crate::feature::Feature;
use crate::inspect::features;
use crate::reference::{Command, Reference};
use crate::rule::Rule;

/// A larger tree is not walked, since the walk is recursive.
const MOST_NODES: usize = 40;

/// `actual` is the bare line that stands in the place of the answer with this index.
pub(crate) fn rule_of_line(
    script: &Reference,
    index: usize,
    actual: &str,
    follows_wrong_answer: bool,
) -> Option<Rule> {
    let command = script.commands.get(index)?;
    let due = Kind::of(&command.answer)?;
    if actual == command.answer {
        return Some(Rule::Transcript);
    } else if is_reworded(&command.answer, actual) {
        return Rule::of(due).or(Some(Rule::Comparison));
    } else if follows_wrong_answer {
        // Its variables may be wrong already, or the lines out of step.
        return None;
    }
    let features = features(script, index);
    let has = |feature| features.contains(&feature);
    let is_plain = !has(Feature::Computes);
    match Symptom::of(&command.answer, actual) {
        _ if has(Feature::DroppedText) || Kind::of(actual).is_none() => None,
        Symptom::Respelt => Some(Rule::Unexpected),
        symptom if due.is_error() => {
            let is_about_error =
                |it: &&Feature| (Feature::ZeroDivisor..=Feature::Fails).contains(it);
            let is_another_error = symptom != Symptom::Accepted;
            let mut about = features.iter().filter(is_about_error);
            let order = [Feature::OpeningName, Feature::SecondError];
            about.find(|it| order.contains(it) == is_another_error)?.rule(Some(due), symptom)
        }
        Symptom::Reported(_) | Symptom::Glued => Some(Rule::ValidCommand),
        Symptom::Digits if is_plain || actual.parse::<f64>() == command.answer.parse() => {
            Some(Rule::FloatFormat)
        }
        Symptom::Type if due == Kind::Float && has(Feature::Fraction) => {
            misreading(command, actual.parse().ok()?, true)
        }
        Symptom::Type if has(Feature::Variable) => None,
        Symptom::Type if due == Kind::Float && has(Feature::FloatOperand) => {
            Some(Rule::FloatOperand)
        }
        Symptom::Type if due == Kind::Int && has(Feature::Quotient) => Some(Rule::Quotient),
        Symptom::Truth(_) if is_plain => {
            let is_near = has(Feature::WithinTolerance) || has(Feature::NearTolerance);
            Some(if is_near { Rule::Tolerance } else { Rule::Comparison })
        }
        Symptom::Value => misreading(command, actual.parse().ok()?, has(Feature::Fraction)),
        _ => None,
    }
}

/// The rule that gives `actual` if it is broken: by another bracketing, or by cutting a quotient.
fn misreading(command: &Command, actual: f64, has_fraction: bool) -> Option<Rule> {
    let root = command.tree.root()?;
    let sum = match command.tree[root].kind {
        NodeKind::Assign { value, .. } => value,
        _ => root,
    };
    let (mut operands, mut operators) = (Vec::new(), Vec::new());
    flatten(command, sum, &mut operands, &mut operators)?;
    let is_it = |value: &f64| (value - actual).abs() < 0.0006;
    if has_fraction && operators == [Operator::Divide] {
        return is_it(&(operands[0] / operands[1]).trunc()).then_some(Rule::Fraction);
    }
    let is_product = |it: &Operator| matches!(it, Operator::Multiply | Operator::Divide);
    let is_mixed = operators.iter().any(is_product) && !operators.iter().all(is_product);
    let from_left =
        operators.iter().zip(&operands[1..]).fold(operands[0], |a, (&it, &b)| apply(a, it, b));
    let last = *operands.last()?;
    let from_right = operators.iter().zip(&operands).rfold(last, |b, (&it, &a)| apply(a, it, b));
    match is_mixed {
        true => (is_it(&from_left) || is_it(&from_right)).then_some(Rule::Precedence),
        false => is_it(&from_right).then_some(Rule::Grouping),
    }
}

/// Lists the operands and the operators of a sum as they are written.
fn flatten(
    command: &Command,
    id: NodeId,
    operands: &mut Vec<f64>,
    operators: &mut Vec<Operator>,
) -> Option<()> {
    match command.tree[id].kind {
        NodeKind::Binary { .. } if command.tree.nodes().len() > MOST_NODES => return None,
        NodeKind::Binary { operator, left, right } => {
            flatten(command, left, operands, operators)?;
            operators.push(operator);
            flatten(command, right, operands, operators)?;
        }
        _ => operands.push(command.numbers.get(id.index()).copied().map(Number::to_float)?),
    }
    Some(())
}

fn apply(left: f64, operator: Operator, right: f64) -> f64 {
    match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        _ => left / right,
    }
}
