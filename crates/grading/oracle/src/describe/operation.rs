//! Describes a wrong value, if it comes of one operation on two operands, or of one variable.

use std::cmp::Ordering;

use ourc_eval::Number;
use ourc_parser::{NodeId, NodeKind, Operator};

use super::behaviour::{Behaviour, Fault, Operand, TokenName};
use super::trials::{Outcome, Trials, failing, if_it_matters, lines_before};
use crate::compare::Symptom;
use crate::coordinates::{OPERATORS, RELATIONS, steps};
use crate::fit::Sample;
use crate::mistakes::Place;
use crate::script::{Command, Script};

/// `None` if no one operation is seen to be at fault, or if the wrong answer is not the last.
pub(super) fn describe<E>(
    sample: &Sample,
    trials: &mut Trials<'_, E>,
) -> Result<Option<Behaviour>, E> {
    let script = &sample.script;
    let Some((fault, command)) = fault_of_last(sample).zip(script.commands.last()) else {
        return Ok(None);
    };
    // An inexact quotient of ints has no settled way to print, so shrinking cannot leave it alone.
    if let Some(quotient) = inexact_quotient(command) {
        return describe_quotient(script, command, quotient, trials);
    }
    let Some(root) = innermost(command) else { return Ok(None) };
    match command.tree[root].kind {
        NodeKind::Binary { .. } | NodeKind::Compare { .. } => {
            Operation::new(script, command, root).map_or(Ok(None), |it| it.vary(fault, trials))
        }
        NodeKind::Name { .. } if command.tree.nodes().len() == 1 => {
            Ok(operand(command, root).map(|variable| Behaviour::OnVariable { fault, variable }))
        }
        _ => Ok(None),
    }
}

/// Makes the quotient a float, which can be printed, and describes it if that is wrong.
fn describe_quotient<E>(
    script: &Script,
    command: &Command,
    quotient: NodeId,
    trials: &mut Trials<'_, E>,
) -> Result<Option<Behaviour>, E> {
    let Some(Operation { earlier, text, .. }) = Operation::new(script, command, quotient) else {
        return Ok(None);
    };
    let shown = Script::from_lines(format!("{earlier}{text}*1.0;"));
    let outcomes = trials.run(&[shown], |_, trial| fault_of_last(trial).is_some())?;
    let Some(trial) = trials.alike.last().filter(|_| outcomes == [Outcome::FailsAlike]).cloned()
    else {
        return Ok(None);
    };
    let operation = trial
        .script
        .commands
        .last()
        .and_then(|command| Operation::new(&trial.script, command, inexact_quotient(command)?));
    match operation.zip(fault_of_last(&trial)) {
        Some((operation, fault)) => Operation { tail: "*1.0", ..operation }.vary(fault, trials),
        None => Ok(None),
    }
}

/// An operator or a relation between two plain operands, in the pieces that can be varied.
struct Operation {
    /// The lines before its command.
    earlier: String,
    /// The operation itself.
    text: String,
    symbol: String,
    /// The script up to its symbol, and its command after that.
    around_symbol: [String; 2],
    /// What must follow it for its value to be printed.
    tail: &'static str,
    operands: [Operand; 2],
    /// The symbols that can take the place of its own, which is among them.
    symbols: &'static [&'static str],
}

impl Operation {
    fn new(script: &Script, command: &Command, node: NodeId) -> Option<Self> {
        let (left, right, symbols) = match command.tree[node].kind {
            NodeKind::Binary { left, right, .. } => (left, right, &OPERATORS[..]),
            NodeKind::Compare { left, right, .. } => (left, right, &RELATIONS[..]),
            _ => return None,
        };
        let after_left = command.in_script(command.tree[left].span).end;
        let symbol = steps(command).into_iter().find(|step| step.range.start >= after_left)?;
        let text = |range| String::from_utf8_lossy(&script.text[range]).into_owned();
        Some(Self {
            earlier: lines_before(script, command.range.start),
            text: text(command.in_script(command.tree[node].span)),
            symbol: text(symbol.range.clone()),
            around_symbol: [
                lines_before(script, symbol.range.start),
                text(symbol.range.end..command.range.end),
            ],
            tail: "",
            operands: [operand(command, left)?, operand(command, right)?],
            symbols,
        })
    }

    /// Finds the symbols and the places that have this `fault`.
    fn vary<E>(self, fault: Fault, trials: &mut Trials<'_, E>) -> Result<Option<Behaviour>, E> {
        let [before, after] = &self.around_symbol;
        let with_symbols = self.symbols.iter().map(|symbol| format!("{before}{symbol}{after}"));
        let outcomes = run(with_symbols, fault, trials)?;
        let names = self.symbols.iter().map(|&symbol| TokenName::Exactly(symbol.into()));
        let symbols = failing(&names.zip(outcomes).collect::<Vec<_>>());
        if symbols.is_empty() {
            return Ok(None);
        }

        let operands = self.operands;
        let top_level =
            if operands[0].is_variable { Place::NameOpening } else { Place::OtherOpening };
        let places = [top_level, Place::InParentheses, Place::InAssignment];
        let in_places = self.in_each_place(&self.earlier, &self.text, trials.undefined);
        let outcomes = run(in_places, fault, trials)?;
        let places = if_it_matters(&places.into_iter().zip(outcomes).collect::<Vec<_>>());

        // The title names only the kinds of the operands, so plain ones must fail too.
        let (first, left) = plain(operands[0], 7, "p");
        let (second, right) = plain(operands[1], 2, "q");
        let text = format!("{left}{}{right}", self.symbol);
        let in_places = self.in_each_place(&(first + &second), &text, trials.undefined);
        let needs_more = !run(in_places, fault, trials)?.contains(&Outcome::FailsAlike);
        Ok(Some(Behaviour::OnOperation { fault, symbols, operands, places, needs_more }))
    }

    /// The operation `text` after the `earlier` lines: alone, in parentheses, and assigned to
    /// `target`. Only in these places is its own value printed.
    fn in_each_place(&self, earlier: &str, text: &str, target: &str) -> [String; 3] {
        let tail = self.tail;
        [
            format!("{earlier}{text}{tail};"),
            format!("{earlier}({text}){tail};"),
            format!("{earlier}{target}:={text}{tail};"),
        ]
    }
}

/// Runs each of `texts`, and tells which have this `fault` in their last answer.
fn run<E>(
    texts: impl IntoIterator<Item = String>,
    fault: Fault,
    trials: &mut Trials<'_, E>,
) -> Result<Vec<Outcome>, E> {
    let scripts: Vec<_> = texts.into_iter().map(Script::from_lines).collect();
    let mut outcomes = trials.run(&scripts, |_, trial| fault_of_last(trial) == Some(fault))?;
    for (outcome, script) in outcomes.iter_mut().zip(&scripts) {
        // A comparison cannot stand in every place.
        if script.error_count() > 0 {
            *outcome = Outcome::Unknown;
        }
    }
    Ok(outcomes)
}

/// An operand of the same kind, of about this `size`: the line that it needs, and its own text.
fn plain(operand: Operand, size: u8, name: &str) -> (String, String) {
    let fraction = if operand.is_float { ".5" } else { "" };
    let number = match operand.sign {
        Ordering::Less => format!("-{size}{fraction}"),
        Ordering::Equal => "0".into(),
        Ordering::Greater => format!("{size}{fraction}"),
    };
    if operand.is_variable {
        (format!("{name}:={number};\n"), name.into())
    } else {
        (String::new(), number)
    }
}

/// The first quotient of two ints in `command` that is no int.
fn inexact_quotient(command: &Command) -> Option<NodeId> {
    let is_int = |id: NodeId| matches!(command.numbers.get(id.index()), Some(Number::Int(_)));
    let operands = command.tree.nodes().iter().flat_map(|node| match node.kind {
        NodeKind::Binary { left, right, .. } | NodeKind::Compare { left, right, .. } => {
            vec![left, right]
        }
        NodeKind::Group { inner } => vec![inner],
        _ => Vec::new(),
    });
    operands.into_iter().find(|&id| match command.tree[id].kind {
        NodeKind::Binary { operator: Operator::Divide, left, right } => {
            is_int(left) && is_int(right) && !is_int(id)
        }
        _ => false,
    })
}

/// What is wrong with the value of the last command, if nothing else is wrong.
fn fault_of_last(sample: &Sample) -> Option<Fault> {
    let [difference] = sample.differences[..] else { return None };
    let command = sample.script.commands.last().filter(|last| last.range.start == difference.at)?;
    let line = sample.observation.lines.get(difference.actual?)?;
    let [printed, expected] = [&line.text, &command.answer].map(|it| it.parse::<f64>().ok());
    match sample.symptom(&difference) {
        Symptom::Type if printed == expected => Some(Fault::Type(line.kind?)),
        // Zero may come of any fault, so it counts only for a quotient.
        Symptom::Type | Symptom::Value
            if printed.is_some()
                && printed == expected.map(f64::trunc)
                && (printed != Some(0.0) || command.text.contains(&b'/')) =>
        {
            Some(Fault::Cut)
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
