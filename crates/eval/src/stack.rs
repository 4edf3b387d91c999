//! The values that wait for their operator.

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
    /// An empty stack in `memory`, with room for a tree of this many nodes.
    #[inline]
    pub(crate) fn new(memory: &'a mut Vec<Number>, nodes: usize) -> Self {
        if memory.len() < nodes {
            memory.resize(nodes.min(DEEPEST), NOTHING);
        }
        Self { top: NOTHING, below: memory, depth: 0 }
    }

    #[inline]
    pub(crate) fn push(&mut self, number: Number) {
        self.below[self.depth] = std::mem::replace(&mut self.top, number);
        self.depth += 1;
    }

    /// Takes out the value just below the top.
    #[inline]
    pub(crate) fn take_second(&mut self) -> Number {
        self.depth -= 1;
        self.below[self.depth]
    }
}
