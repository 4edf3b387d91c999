//! Features of what a command computes, and of the variables that it uses.

use ourc_eval::{Number, TOLERANCE};
use ourc_lexer::{Token, TokenKind};
use ourc_parser::{NodeId, NodeKind, Operator};

use crate::feature::{Feature, Features, present};
use crate::reference::Command;

/// No program takes numbers that are further apart than this for equal.
const WIDEST_TOLERANCE: f64 = 0.02;
/// From here on, C++ streams print an exponent, and a `short` has long overflowed.
const LARGE: f64 = 30_000.0;

pub(super) fn features(command: &Command, tokens: &[Token], earlier: &[Command]) -> Features {
    let mut features = Features::new();
    for (index, token) in tokens.iter().enumerate().filter(|(_, it)| it.kind == TokenKind::Name) {
        let name = Some(command.bytes(token.span));
        let assignments = || earlier.iter().filter(|earlier| earlier.target() == name);
        let successes = assignments().filter(|assignment| assignment.failure.is_none()).count();
        let is_target = index == 0 && command.target() == name;
        let last_assignment = earlier.iter().rposition(|earlier| earlier.target() == name);
        let is_at_risk =
            last_assignment.is_some_and(|at| earlier[at..].iter().any(|it| it.failure.is_some()));
        // In C++, merely looking a name up in a `map` with `[]` defines it.
        let was_missed = earlier.iter().any(|earlier| earlier.undefined_name() == name);
        features.extend(present([
            (Feature::AfterFailure, (is_at_risk || was_missed) && !is_target),
            (Feature::Variable, successes > 0 && !is_target),
            (Feature::Reassigned, successes + usize::from(is_target) > 1),
        ]));
    }
    for index in 0..command.tree.nodes().len() {
        features.extend(of_node(command, NodeId::at(index)));
    }
    let is_rounded = |value: f64| (value * 1e3 - (value * 1e3).round()).abs() > 1e-6;
    features.extend(command.value().filter(|&value| is_rounded(value)).map(|_| Feature::Rounded));
    features
}

fn of_node(command: &Command, id: NodeId) -> Features {
    let kind = command.tree[id].kind;
    let number = |id: NodeId| match command.tree[id].kind {
        NodeKind::Name { role: ourc_parser::Role::Assigned, .. } => None,
        _ => command.numbers.get(id.index()).copied(),
    };
    let value = |id: NodeId| number(id).map(Number::to_float);
    let is_float = |id: NodeId| matches!(number(id), Some(Number::Float(_)));
    let takes_float = kind.children().any(is_float);
    let mut features: Features = present([
        (Feature::Float, is_float(id)),
        (Feature::Int, matches!(number(id), Some(Number::Int(_)))),
        (Feature::Negative, value(id).is_some_and(|value| value < 0.0)),
        (Feature::Zero, value(id) == Some(0.0)),
        (Feature::Large, value(id).is_some_and(|value| value.abs() > LARGE)),
    ])
    .collect();
    match kind {
        NodeKind::Compare { left, right, .. } => {
            let Some(gap) = value(left).zip(value(right)).map(|(left, right)| left - right) else {
                return features;
            };
            features.extend(present([
                (Feature::Equal, gap.abs() <= TOLERANCE),
                (Feature::Less, gap < -TOLERANCE),
                (Feature::Greater, gap > TOLERANCE),
                (Feature::WithinTolerance, gap != 0.0 && gap.abs() <= TOLERANCE),
                (Feature::NearTolerance, gap.abs() > TOLERANCE && gap.abs() < WIDEST_TOLERANCE),
            ]));
        }
        NodeKind::Binary { operator, right, .. } => {
            let divides = operator == Operator::Divide;
            let is_fraction = divides && !takes_float && is_float(id);
            let is_small = |divisor: f64| divisor != 0.0 && divisor.abs() < 1.0;
            features.extend(present([
                (Feature::FloatOperand, takes_float),
                (Feature::Fraction, is_fraction),
                (Feature::PrintedFraction, is_fraction && command.value().is_some()),
                (Feature::Quotient, divides && matches!(number(id), Some(Number::Int(_)))),
                (Feature::SmallDivisor, divides && value(right).is_some_and(is_small)),
            ]));
            let children = kind.children().zip([true, false]);
            features
                .extend(children.flat_map(|(it, is_left)| order(command, operator, it, is_left)));
        }
        _ => {}
    }
    features
}

/// What decides that `child` is computed before the `outer` operator.
fn order(command: &Command, outer: Operator, child: NodeId, is_left: bool) -> Vec<Feature> {
    let level = |operator| u8::from(matches!(operator, Operator::Multiply | Operator::Divide));
    match command.tree[child].kind {
        NodeKind::Binary { operator, .. } if level(operator) == level(outer) => {
            vec![Feature::Grouping, Feature::Chain]
        }
        NodeKind::Binary { .. } => vec![Feature::Precedence, Feature::Chain],
        NodeKind::Group { inner } => match command.tree[inner].kind {
            NodeKind::Binary { operator, .. }
                if level(operator) + u8::from(is_left) <= level(outer) =>
            {
                vec![Feature::Regrouped]
            }
            _ => Vec::new(),
        },
        _ => Vec::new(),
    }
}
