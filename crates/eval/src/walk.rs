//! Walks a tree bottom-up. Its nodes lie in post-order, so the walk is one loop: a leaf pushes its
//! value on a stack, and an operator replaces its operands there by its result.

use ourc_checker::{Checked, Slot, Stop};
use ourc_parser::{NodeId, NodeKind, Role, Sign};

use crate::stack::{NOTHING, Stack};
use crate::{Arithmetic, EvalErrorKind, Number, Value};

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

/// The value of the tree's root. `variables` is indexed by slot.
///
/// Each assignment inside the tree notes in `overwritten` what it replaces, since a later node may
/// fail. `trace` is given the top of the stack after each node.
// It and `apply` are inlined into each caller, so that numbers stay in registers: 5% of a run.
#[inline(always)]
pub(crate) fn walk(
    tree: Checked<'_>,
    arithmetic: &Arithmetic,
    variables: &mut [Number],
    overwritten: &mut Vec<(Slot, Number)>,
    stack_memory: &mut [Number],
    mut trace: impl FnMut(Number),
) -> Result<Value, Stop<Box<EvalError>>> {
    let mut stack = Stack::new(stack_memory);
    for (index, (node, slot)) in tree.resolved().enumerate() {
        let fail = |kind, operands| failure(kind, NodeId::at(index), operands);
        match node.kind {
            NodeKind::Int(int) => stack.push(Number::Int(int)),
            NodeKind::Float(float) => stack.push(Number::Float(float)),
            NodeKind::HugeInt => return Err(fail(EvalErrorKind::Overflow, [NOTHING; 2])),
            NodeKind::Name { role: Role::Read, .. } => stack.push(variables[slot.index()]),
            NodeKind::Name { .. }
            | NodeKind::Group { .. }
            | NodeKind::Signed { sign: Sign::Plus, .. } => {}
            NodeKind::Signed { sign: Sign::Minus, .. } => {
                let operand = stack.top;
                stack.top = Arithmetic::negate(operand).map_err(|kind| fail(kind, [operand; 2]))?;
            }
            NodeKind::Binary { operator, .. } => {
                let left = stack.take_second();
                let right = stack.top;
                let result = arithmetic.apply(operator, left, right);
                stack.top = result.map_err(|kind| fail(kind, [left, right]))?;
            }
            NodeKind::Call { function, .. } => {
                let argument = stack.top;
                let result = arithmetic.call(function, argument.to_float());
                stack.top = Number::Float(result.map_err(|kind| fail(kind, [argument; 2]))?);
            }
            NodeKind::Assign { target, .. } => {
                let slot = tree.slot(target);
                let is_root = index + 1 == tree.nodes().len();
                if !is_root {
                    overwritten.try_reserve(1)?;
                    overwritten.push((slot, variables[slot.index()]));
                }
                variables[slot.index()] = stack.top;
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

fn failure(kind: EvalErrorKind, node: NodeId, operands: [Number; 2]) -> Stop<Box<EvalError>> {
    Stop::Error(Box::new(EvalError { kind, node, operands }))
}
