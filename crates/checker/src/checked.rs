//! A tree whose names are resolved, which is all that the evaluator takes.

use ourc_parser::{Node, NodeId, NodeKind};

use crate::Slot;

/// A tree that has passed the checker, and so can be evaluated.
#[derive(Clone, Copy, Debug)]
pub struct Checked<'a> {
    pub(crate) nodes: &'a [Node],
    pub(crate) slots: &'a [Slot],
    pub(crate) slot_count: usize,
}

impl<'a> Checked<'a> {
    /// The nodes, in post-order.
    pub fn nodes(self) -> &'a [Node] {
        self.nodes
    }

    /// Each node with its slot, which means something only for a name.
    pub fn resolved(self) -> impl Iterator<Item = (&'a Node, &'a Slot)> {
        self.nodes.iter().zip(self.slots)
    }

    /// The slot of a name node.
    pub fn slot(self, name: NodeId) -> Slot {
        self.slots[name.index()]
    }

    /// How many slots the checker has handed out, to this tree and before it.
    pub fn slot_count(self) -> usize {
        self.slot_count
    }
}

/// A copy of a [`Checked`] tree, which outlives its parser and its checker.
#[derive(Clone, Debug)]
pub struct CheckedBuf {
    nodes: Vec<Node>,
    slots: Vec<Slot>,
    slot_count: usize,
}

impl CheckedBuf {
    /// Turns each use of the name that has `slot` into a float literal.
    pub fn replace_name(&mut self, slot: Slot, literal: f64) {
        for (node, &its_slot) in self.nodes.iter_mut().zip(&self.slots) {
            if matches!(node.kind, NodeKind::Name { .. }) && its_slot == slot {
                node.kind = NodeKind::Float(literal);
            }
        }
    }

    /// The tree, as the evaluator takes it.
    pub fn as_checked(&self) -> Checked<'_> {
        Checked { nodes: &self.nodes, slots: &self.slots, slot_count: self.slot_count }
    }
}

impl From<Checked<'_>> for CheckedBuf {
    fn from(tree: Checked<'_>) -> Self {
        Self { nodes: tree.nodes.to_vec(), slots: tree.slots.to_vec(), slot_count: tree.slot_count }
    }
}
