//! The values that wait for their operator.

use ourc_checker::Checked;
use ourc_parser::NESTING_LIMIT;

use crate::Number;

/// Stands where there is no value yet.
pub(crate) const NOTHING: Number = Number::Int(0);

/// At each level of nesting, a sum and a term can wait, and the construct that opens the next level.
const DEEPEST: usize = 4 * (NESTING_LIMIT + 2);

pub(crate) struct Stack<'a> {
    /// It is kept apart, and so in a register, since most nodes need nothing else.
    pub(crate) top: Number,
    below: &'a mut [Number],
    depth: usize,
}

impl<'a> Stack<'a> {
    /// How many values can wait at once in `tree`. That is at most one for each leaf.
    pub(crate) fn room_for(tree: Checked<'_>) -> usize {
        (tree.nodes().len() / 2 + 1).min(DEEPEST)
    }

    /// An empty stack in `memory`.
    pub(crate) fn new(memory: &'a mut [Number]) -> Self {
        Self { top: NOTHING, below: memory, depth: 0 }
    }

    pub(crate) fn push(&mut self, number: Number) {
        self.below[self.depth] = std::mem::replace(&mut self.top, number);
        self.depth += 1;
    }

    /// Takes out the value just below the top.
    pub(crate) fn take_second(&mut self) -> Number {
        self.depth -= 1;
        self.below[self.depth]
    }
}
