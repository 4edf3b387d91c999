//! The two ways to evaluate a tree: with variables that are kept, and with borrowed ones.

use std::collections::TryReserveError;

use ourc_checker::{Checked, Slot, Stop};

use crate::stack::{NOTHING, Stack};
use crate::walk::walk;
use crate::{Arithmetic, EvalError, Number, Value};

/// What a variable holds that was never set. Some dialects let a command read it.
const UNSET: Number = Number::Float(0.0);

/// How many numbers [`evaluate_with`] keeps on the call stack.
const SHORT: usize = 16;

/// Evaluates commands, and holds the variables between them.
#[derive(Debug)]
pub struct Evaluator {
    arithmetic: Arithmetic,
    /// Indexed by the slots that the checker hands out.
    variables: Vec<Number>,
    /// The memory of the stack, which is kept only to be reused.
    stack: Vec<Number>,
    /// What the inner assignments of the current command replaced.
    overwritten: Vec<(Slot, Number)>,
}

impl Evaluator {
    /// An evaluator without variables.
    pub fn new(arithmetic: Arithmetic) -> Self {
        Self { arithmetic, variables: Vec::new(), stack: Vec::new(), overwritten: Vec::new() }
    }

    /// An evaluator with a copy of this one's variables.
    pub fn fork(&self) -> Self {
        Self { variables: self.variables.clone(), ..Self::new(self.arithmetic) }
    }

    /// The value of a variable.
    pub fn get(&self, slot: Slot) -> Number {
        self.variables.get(slot.index()).copied().unwrap_or(UNSET)
    }

    /// Gives a variable a value.
    pub fn set(&mut self, slot: Slot, number: Number) {
        if self.variables.len() <= slot.index() {
            self.variables.resize(slot.index() + 1, UNSET);
        }
        self.variables[slot.index()] = number;
    }

    /// Takes a variable's value away.
    pub fn unset(&mut self, slot: Slot) {
        self.set(slot, UNSET);
    }

    /// The value of the tree's root. On an error no variable changes.
    ///
    /// `trace` is given the number of each node in turn, up to one that fails or is a comparison.
    /// That of an assignment's target means nothing.
    pub fn evaluate(
        &mut self,
        tree: Checked<'_>,
        trace: impl FnMut(Number),
    ) -> Result<Value, Stop<Box<EvalError>>> {
        grow(&mut self.variables, tree.slot_count(), UNSET)?;
        grow(&mut self.stack, Stack::room_for(tree), NOTHING)?;
        self.overwritten.clear();
        let result = walk(
            tree,
            &self.arithmetic,
            &mut self.variables,
            &mut self.overwritten,
            &mut self.stack,
            trace,
        );
        if result.is_err() {
            for &(slot, old) in self.overwritten.iter().rev() {
                self.variables[slot.index()] = old;
            }
        }
        result
    }
}

/// The value of the tree's root, given the values of the first slots. `None` if one of those is no
/// number or no [operand](Arithmetic::operand), or an operation has no result.
///
/// It needs no [`Evaluator`], so any number of threads can evaluate one tree.
pub fn evaluate_with<T: Copy>(
    tree: Checked<'_>,
    arithmetic: &Arithmetic,
    values: &[T],
    to_number: impl Fn(T) -> Option<Number>,
) -> Option<Value> {
    // An allocation would take as long as a short formula does.
    let (mut short, mut long);
    let length = tree.slot_count() + Stack::room_for(tree);
    let memory: &mut [Number] = if length <= SHORT {
        short = [NOTHING; SHORT];
        &mut short
    } else {
        long = vec![NOTHING; length];
        &mut long
    };
    let (variables, stack) = memory.split_at_mut(tree.slot_count());
    for (variable, &value) in variables.iter_mut().zip(values) {
        *variable = arithmetic.operand(to_number(value)?)?;
    }
    walk(tree, arithmetic, variables, &mut Vec::new(), stack, drop).ok()
}

/// Makes `numbers` at least `length` long, in a way that can fail.
#[inline(always)]
fn grow(numbers: &mut Vec<Number>, length: usize, filler: Number) -> Result<(), TryReserveError> {
    if numbers.len() < length {
        numbers.try_reserve(length - numbers.len())?;
        numbers.resize(length, filler);
    }
    Ok(())
}
