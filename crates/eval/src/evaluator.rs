use ourc_checker::{Checked, Slot};
use ourc_parser::{NodeId, NodeKind, Role, Sign};

use crate::variables::Variables;
use crate::{Arithmetic, EvalErrorKind, Number, Value};

/// Fills the place of a node that has no value: the target of an assignment.
const NOTHING: Number = Number::Int(0);

/// Evaluates commands, and holds the variables between them.
#[derive(Debug)]
pub struct Evaluator {
    arithmetic: Arithmetic,
    variables: Variables,
    /// Indexed by node. It only grows, and its first `evaluated` entries are the last tree's.
    numbers: Vec<Number>,
    evaluated: usize,
    /// What the inner assignments of the current command replaced.
    overwritten: Vec<(Slot, Number)>,
}

/// The operation at which evaluation stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EvalError {
    /// Why it has no result.
    pub kind: EvalErrorKind,
    /// Its node.
    pub node: NodeId,
}

impl Evaluator {
    /// An evaluator without variables.
    pub fn new(arithmetic: Arithmetic) -> Self {
        Self {
            arithmetic,
            variables: Variables::default(),
            numbers: Vec::new(),
            evaluated: 0,
            overwritten: Vec::new(),
        }
    }

    /// An evaluator with a copy of this one's variables.
    pub fn fork(&self) -> Self {
        Self { variables: self.variables.clone(), ..Self::new(self.arithmetic) }
    }

    /// The value of a variable.
    pub fn get(&self, slot: Slot) -> Number {
        self.variables.get(slot)
    }

    /// Gives a variable a value.
    pub fn set(&mut self, slot: Slot, number: Number) {
        self.variables.set(slot, number);
    }

    /// What each node of the last tree came to, up to one that failed or is a comparison.
    pub fn numbers(&self) -> &[Number] {
        &self.numbers[..self.evaluated]
    }

    /// Walks the tree bottom-up, and returns its root's value. On an error no variable changes.
    #[inline(always)]
    pub fn evaluate(&mut self, tree: Checked<'_>) -> Result<Value, EvalError> {
        match self.walk(tree) {
            Ok(Some(truth)) => Ok(Value::Bool(truth)),
            Ok(None) => Ok(self.numbers().last().copied().unwrap_or(NOTHING).into()),
            Err(kind) => Err(self.fail(kind)),
        }
    }

    /// Gives each node its number, and returns the result of a comparison.
    #[inline(always)]
    fn walk(&mut self, tree: Checked<'_>) -> Result<Option<bool>, EvalErrorKind> {
        let nodes = tree.nodes();
        if self.numbers.len() < nodes.len() {
            self.numbers.resize(nodes.len(), NOTHING);
        }
        self.overwritten.clear();
        let numbers = &mut self.numbers[..nodes.len()];
        for (index, node) in nodes.iter().enumerate() {
            self.evaluated = index;
            let of = |child: NodeId| numbers[child.index()];
            numbers[index] = match node.kind {
                NodeKind::Int(int) => Number::Int(int),
                NodeKind::Float(float) => Number::Float(float),
                NodeKind::HugeInt => return Err(EvalErrorKind::Overflow),
                NodeKind::Name { role: Role::Read, .. } => {
                    self.variables.get(tree.slot(NodeId::at(index)))
                }
                NodeKind::Name { .. } => NOTHING,
                NodeKind::Group { inner }
                | NodeKind::Signed { sign: Sign::Plus, operand: inner } => of(inner),
                NodeKind::Signed { sign: Sign::Minus, operand } => Arithmetic::negate(of(operand))?,
                NodeKind::Binary { operator, left, right } => {
                    self.arithmetic.apply(operator, of(left), of(right))?
                }
                NodeKind::Call { function, argument } => {
                    Number::Float(self.arithmetic.call(function, of(argument).to_float())?)
                }
                NodeKind::Assign { target, value } => {
                    let slot = tree.slot(target);
                    // Nothing can fail after the root.
                    if index + 1 < nodes.len() {
                        self.overwritten.push((slot, self.variables.get(slot)));
                    }
                    self.variables.set(slot, of(value));
                    of(value)
                }
                // The grammar allows a comparison only at the root.
                NodeKind::Compare { relation, left, right } => {
                    return Ok(Some(of(left).satisfies(relation, of(right))));
                }
            };
        }
        self.evaluated = nodes.len();
        Ok(None)
    }

    #[cold]
    fn fail(&mut self, kind: EvalErrorKind) -> EvalError {
        while let Some((slot, old)) = self.overwritten.pop() {
            self.variables.set(slot, old);
        }
        EvalError { kind, node: NodeId::at(self.evaluated) }
    }
}
