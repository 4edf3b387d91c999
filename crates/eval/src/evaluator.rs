//! Walks a tree bottom-up. Its nodes lie in post-order, so the walk is one loop: a leaf pushes its
//! value on a stack, and an operator replaces its operands there by its result.

use ourc_checker::{Checked, Slot};
use ourc_parser::{NodeId, NodeKind, Role, Sign};

use crate::stack::{NOTHING, Stack};
use crate::variables::Variables;
use crate::{Arithmetic, EvalErrorKind, Number, Value};

/// Evaluates commands, and holds the variables between them.
#[derive(Debug)]
pub struct Evaluator {
    arithmetic: Arithmetic,
    variables: Variables,
    /// The memory of the stack, which is kept only to be reused.
    stack: Vec<Number>,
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
    /// The values of its first and last operand, which are the same if it has only one.
    pub operands: [Number; 2],
}

impl Evaluator {
    /// An evaluator without variables.
    pub fn new(arithmetic: Arithmetic) -> Self {
        Self {
            arithmetic,
            variables: Variables::default(),
            stack: Vec::new(),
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

    /// The value of the tree's root. On an error no variable changes.
    #[inline(always)]
    pub fn evaluate(&mut self, tree: Checked<'_>) -> Result<Value, Box<EvalError>> {
        self.walk_or_undo(tree, drop)
    }

    /// The same, and leaves in `trace` the number of each node, up to one that fails or is a
    /// comparison. That of an assignment's target means nothing.
    #[inline(always)]
    pub fn evaluate_traced(
        &mut self,
        tree: Checked<'_>,
        trace: &mut Vec<Number>,
    ) -> Result<Value, Box<EvalError>> {
        trace.clear();
        self.walk_or_undo(tree, |number| trace.push(number))
    }

    #[inline(always)]
    fn walk_or_undo(
        &mut self,
        tree: Checked<'_>,
        trace: impl FnMut(Number),
    ) -> Result<Value, Box<EvalError>> {
        self.overwritten.clear();
        let result = self.walk(tree, trace);
        if result.is_err() {
            self.overwritten.iter().rev().for_each(|&(slot, old)| self.variables.set(slot, old));
        }
        result
    }

    #[inline(always)]
    fn walk(
        &mut self,
        tree: Checked<'_>,
        mut trace: impl FnMut(Number),
    ) -> Result<Value, Box<EvalError>> {
        let mut stack = Stack::new(&mut self.stack, tree.nodes().len());
        for (index, (node, &slot)) in tree.resolved().enumerate() {
            let id = NodeId::at(index);
            match node.kind {
                NodeKind::Int(int) => stack.push(Number::Int(int)),
                NodeKind::Float(float) => stack.push(Number::Float(float)),
                NodeKind::HugeInt => return Err(error(EvalErrorKind::Overflow, id, [NOTHING; 2])),
                NodeKind::Name { role: Role::Read, .. } => stack.push(self.variables.get(slot)),
                NodeKind::Name { .. }
                | NodeKind::Group { .. }
                | NodeKind::Signed { sign: Sign::Plus, .. } => {}
                NodeKind::Signed { sign: Sign::Minus, .. } => {
                    let top = stack.top;
                    stack.top =
                        Arithmetic::negate(top).map_err(|kind| error(kind, id, [top; 2]))?;
                }
                NodeKind::Binary { operator, .. } => {
                    let (left, right) = (stack.take_second(), stack.top);
                    stack.top = self
                        .arithmetic
                        .apply(operator, left, right)
                        .map_err(|kind| error(kind, id, [left, right]))?;
                }
                NodeKind::Call { function, .. } => {
                    let top = stack.top;
                    let result = self.arithmetic.call(function, top.to_float());
                    stack.top = Number::Float(result.map_err(|kind| error(kind, id, [top; 2]))?);
                }
                NodeKind::Assign { target, .. } => {
                    let slot = tree.slot(target);
                    // Nothing can fail after the root.
                    if index + 1 < tree.nodes().len() {
                        self.overwritten.push((slot, self.variables.get(slot)));
                    }
                    self.variables.set(slot, stack.top);
                }
                // The grammar allows a comparison only at the root.
                NodeKind::Compare { relation, .. } => {
                    return Ok(Value::Bool(stack.take_second().satisfies(relation, stack.top)));
                }
            }
            trace(stack.top);
        }
        Ok(stack.top.into())
    }
}

#[cold]
fn error(kind: EvalErrorKind, node: NodeId, operands: [Number; 2]) -> Box<EvalError> {
    Box::new(EvalError { kind, node, operands })
}
