use ourc_checker::{Checked, Slot};
use ourc_parser::{Literal, NodeId, NodeKind, Operator, Role, Sign};

use crate::{Arithmetic, MathError, Value};

/// What a name without a value reads as, where the checker lets it be read.
const UNASSIGNED: Value = Value::Float(0.0);

/// Evaluates commands, and holds the variables between them.
#[derive(Debug)]
pub struct Evaluator {
    arithmetic: Arithmetic,
    /// Indexed by slot.
    variables: Vec<Value>,
    /// Indexed by node.
    values: Vec<Value>,
    /// What the assignments of the current command replaced.
    overwritten: Vec<(Slot, Value)>,
}

/// The operation at which evaluation stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EvalError {
    /// Why it has no result.
    pub cause: MathError,
    /// Its node.
    pub node: NodeId,
}

impl Evaluator {
    /// An evaluator without variables.
    pub fn new(arithmetic: Arithmetic) -> Self {
        Self { arithmetic, variables: Vec::new(), values: Vec::new(), overwritten: Vec::new() }
    }

    /// An evaluator with a copy of this one's variables.
    pub fn fork(&self) -> Self {
        Self { variables: self.variables.clone(), ..Self::new(self.arithmetic) }
    }

    /// The value of a variable.
    pub fn get(&self, slot: Slot) -> Value {
        self.variables.get(slot.index()).copied().unwrap_or(UNASSIGNED)
    }

    /// Gives a variable a value.
    pub fn set(&mut self, slot: Slot, value: Value) {
        self.reserve(slot.index() + 1);
        self.variables[slot.index()] = value;
    }

    /// The value of each node of the last tree, as far as evaluation got.
    pub fn values(&self) -> &[Value] {
        &self.values
    }

    /// Walks the tree bottom-up, and returns its root's value. On an error no variable changes.
    #[inline]
    pub fn evaluate(&mut self, tree: Checked<'_>) -> Result<Value, EvalError> {
        self.reserve(tree.slot_count());
        self.values.clear();
        self.overwritten.clear();
        let mut value = UNASSIGNED;
        for (node, slot) in tree.nodes() {
            value = self.node(&node.kind, slot, tree).map_err(|cause| self.fail(cause))?;
            self.values.push(value);
        }
        Ok(value)
    }

    /// The value of one node, whose children have theirs.
    #[inline]
    fn node(&mut self, kind: &NodeKind, slot: Slot, tree: Checked<'_>) -> Result<Value, MathError> {
        let of = |child: NodeId| self.values[child.index()];
        Ok(match *kind {
            NodeKind::Literal(Literal::Int(int)) => Value::Int(int),
            NodeKind::Literal(Literal::Float(float)) => Value::Float(float),
            NodeKind::Literal(Literal::HugeInt) => return Err(MathError::Overflow),
            NodeKind::Name { role: Role::Cleared, .. } => {
                std::mem::replace(&mut self.variables[slot.index()], UNASSIGNED)
            }
            NodeKind::Name { .. } => self.variables[slot.index()],
            NodeKind::Group { inner } | NodeKind::Signed { sign: Sign::Plus, operand: inner } => {
                of(inner)
            }
            NodeKind::Signed { sign: Sign::Minus, operand } => {
                self.arithmetic.apply(Operator::Multiply, Value::Int(-1), of(operand))?
            }
            NodeKind::Binary { operator, left, right } => {
                self.arithmetic.apply(operator, of(left), of(right))?
            }
            NodeKind::Compare { relation, left, right } => {
                Value::Bool(of(left).satisfies(relation, of(right)))
            }
            NodeKind::Call { function, argument } => {
                Value::Float(self.arithmetic.call(function, of(argument).to_float())?)
            }
            NodeKind::Assign { target, value } => {
                let (slot, value) = (tree.slot(target), of(value));
                let old = std::mem::replace(&mut self.variables[slot.index()], value);
                self.overwritten.push((slot, old));
                value
            }
        })
    }

    #[cold]
    fn fail(&mut self, cause: MathError) -> EvalError {
        while let Some((slot, old)) = self.overwritten.pop() {
            self.variables[slot.index()] = old;
        }
        EvalError { cause, node: NodeId::at(self.values.len()) }
    }

    fn reserve(&mut self, slot_count: usize) {
        if self.variables.len() < slot_count {
            self.variables.resize(slot_count, UNASSIGNED);
        }
    }
}
