//! Describes a wrong value, if the command is one operation on two operands, or one variable.

use std::cmp::Ordering;

use ourc_eval::Number;
use ourc_parser::{NodeId, NodeKind};

use super::behaviour::{Behaviour, Fault, Operand, TokenName};
use super::trials::{Outcome, Trials, failing, if_it_matters, lines_before};
use crate::compare::Symptom;
use crate::coordinates::steps;
use crate::fit::Sample;
use crate::mistakes::Place;
use crate::script::{Command, Script};

/// `None` if the command is anything more, or if the wrong answer is not the last.
pub(super) fn describe<E>(
    sample: &Sample,
    trials: &mut Trials<'_, E>,
) -> Result<Option<Behaviour>, E> {
    let script = &sample.script;
    let Some((fault, command)) = fault_of_last(sample).zip(script.commands.last()) else {
        return Ok(None);
    };
    let Some(root) = innermost(command) else { return Ok(None) };
    let (left, right, all_symbols) = match command.tree[root].kind {
        NodeKind::Binary { left, right, .. } => (left, right, &["+", "-", "*", "/"][..]),
        NodeKind::Compare { left, right, .. } => {
            (left, right, &["=", "<>", "<", "<=", ">", ">="][..])
        }
        NodeKind::Name { .. } if command.tree.nodes().len() == 1 => {
            return Ok(
                operand(command, root).map(|variable| Behaviour::OnVariable { fault, variable })
            );
        }
        _ => return Ok(None),
    };
    let Some(operands) = operand(command, left).zip(operand(command, right)) else {
        return Ok(None);
    };
    let after_left = command.in_script(command.tree[left].span).end;
    let Some(symbol) = steps(command).into_iter().find(|step| step.range.start >= after_left)
    else {
        return Ok(None);
    };
    let text = |range| String::from_utf8_lossy(&script.text[range]);

    let before = lines_before(script, symbol.range.start);
    let after = text(symbol.range.end..command.range.end);
    let with_symbols = all_symbols.iter().map(|symbol| format!("{before}{symbol}{after}"));

    // Only in these places is the operation's own value printed.
    let earlier = lines_before(script, command.range.start);
    let operation = text(command.in_script(command.tree[root].span));
    let top_level = if operands.0.is_variable { Place::NameOpening } else { Place::OtherOpening };
    let places = [top_level, Place::InParentheses, Place::InAssignment];
    let in_places = [
        format!("{earlier}{operation};"),
        format!("{earlier}({operation});"),
        format!("{earlier}{}:={operation};", trials.undefined),
    ];

    let scripts: Vec<_> = with_symbols.chain(in_places).map(Script::from_lines).collect();
    let mut outcomes = trials.run(&scripts, |_, trial| fault_of_last(trial) == Some(fault))?;
    for (outcome, script) in outcomes.iter_mut().zip(&scripts) {
        // A comparison cannot stand in the other places.
        if script.error_count() > 0 {
            *outcome = Outcome::Unknown;
        }
    }
    let (of_symbols, of_places) = outcomes.split_at(all_symbols.len());
    let names = all_symbols.iter().map(|&symbol| TokenName::Exactly(symbol.into()));
    let symbols = failing(&names.zip(of_symbols.iter().copied()).collect::<Vec<_>>());
    let places =
        if_it_matters(&places.into_iter().zip(of_places.iter().copied()).collect::<Vec<_>>());
    if symbols.is_empty() {
        return Ok(None);
    }
    Ok(Some(Behaviour::OnOperation { fault, symbols, operands: operands.into(), places }))
}

/// What is wrong with the value of the last command, if nothing else is wrong.
fn fault_of_last(sample: &Sample) -> Option<Fault> {
    let [difference] = sample.differences[..] else { return None };
    let command = sample.script.commands.last().filter(|last| last.range.start == difference.at)?;
    let line = sample.observation.lines.get(difference.actual?)?;
    match sample.symptom(&difference) {
        Symptom::Type if line.text.parse::<f64>() == command.answer.parse() => {
            Some(Fault::Type(line.kind?))
        }
        Symptom::Type | Symptom::Value | Symptom::Truth => Some(Fault::Value),
        _ => None,
    }
}

/// The command's tree without an assignment or parentheses around it.
fn innermost(command: &Command) -> Option<NodeId> {
    let mut id = command.tree.root()?;
    while let NodeKind::Assign { value: inner, .. } | NodeKind::Group { inner } =
        command.tree[id].kind
    {
        id = inner;
    }
    Some(id)
}

/// `None` unless the node is a number or a variable.
fn operand(command: &Command, id: NodeId) -> Option<Operand> {
    let kind = command.tree[id].kind;
    let is_variable = matches!(kind, NodeKind::Name { .. });
    if !is_variable && !kind.is_literal() {
        return None;
    }
    let number = *command.numbers.get(id.index())?;
    let is_float = matches!(number, Number::Float(_));
    let sign = match number.to_float().partial_cmp(&0.0)? {
        // Shrinking makes a float zero whenever it can, so that says nothing.
        Ordering::Equal if is_float => Ordering::Greater,
        sign => sign,
    };
    Some(Operand { is_variable, is_float, sign })
}
