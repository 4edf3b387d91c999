//! The typed syntax tree, with a span on every node.

use std::alloc::System;
use std::ops::Index;

use allocator_api2::collections::TryReserveError;
use allocator_api2::vec::Vec;
use ourc_lexer::Relation;
use ourc_source::Span;

/// The syntax tree of one command, in an arena that the next command reuses.
///
/// Nodes lie in post-order: children come before their parent, from left to right, and the root
/// is last. Walking the arena from first to last thus walks the tree bottom-up, without recursion.
#[derive(Clone, Debug)]
pub struct Tree {
    /// The system's allocator lets a huge arena grow without a copy. One that a program puts in its
    /// place may not, and would then double the peak.
    nodes: Vec<Node, System>,
}

/// A node's place in its [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeId(u32);

/// A piece of an expression.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Node {
    /// What it is.
    pub kind: NodeKind,
    /// Its text, children included.
    pub span: Span,
}

/// The forms of expression.
#[derive(Clone, Copy, Debug, PartialEq)]
#[expect(missing_docs, reason = "the fields are named for what they hold")]
pub enum NodeKind {
    /// An int, with its sign where the grammar makes that part of it.
    Int(i64),
    /// An int that does not fit in 64 bits.
    HugeInt,
    /// A float, which is infinite if it was too large.
    Float(f64),
    /// A variable. `settled_by` is the token that showed its role: the name itself, or the next
    /// token where that could have been an assignment sign.
    Name { role: Role, settled_by: Span },
    /// `( inner )`
    Group { inner: NodeId },
    /// `-operand`
    Signed { sign: Sign, operand: NodeId },
    /// `left + right`
    Binary { operator: Operator, left: NodeId, right: NodeId },
    /// `left < right`
    Compare { relation: Relation, left: NodeId, right: NodeId },
    /// `function(argument)`
    Call { function: Function, argument: NodeId },
    /// `target := value`
    Assign { target: NodeId, value: NodeId },
}

/// What a command does with a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Uses its value.
    Read,
    /// Gives it a value.
    Assigned,
    /// Forgets it.
    Cleared,
}

/// A prefix operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    /// `+`
    Plus,
    /// `-`
    Minus,
}

/// An arithmetic operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
    /// `%`
    Remainder,
    /// `^` or `**`
    Power,
}

/// A built-in function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the C function of its name, and `Int` is `trunc`")]
pub enum Function {
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Log,
    Exp,
    Log10,
    Exp10,
    Sqrt,
    Int,
}

impl Tree {
    /// All nodes, in post-order.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The last node, which is the root once the command is complete.
    pub fn root(&self) -> Option<NodeId> {
        self.nodes.len().checked_sub(1).map(NodeId::at)
    }

    #[inline]
    pub(crate) fn push(&mut self, kind: NodeKind, span: Span) {
        if self.nodes.push_within_capacity(Node { kind, span }).is_err() {
            self.grow_and_push(kind, span);
        }
    }

    #[cold]
    #[inline(never)]
    fn grow_and_push(&mut self, kind: NodeKind, span: Span) {
        self.nodes.push(Node { kind, span });
    }

    #[cold]
    pub(crate) fn reserve(&mut self, more: usize) -> Result<(), TryReserveError> {
        if self.nodes.capacity() - self.nodes.len() >= more {
            return Ok(());
        }
        // Doubling would ask for far more than a command near the size limit needs.
        self.nodes.try_reserve_exact(more + self.nodes.len() / 4)
    }

    pub(crate) fn clear(&mut self) {
        self.nodes.clear();
    }
}

impl Default for Tree {
    fn default() -> Self {
        Self { nodes: Vec::new_in(System) }
    }
}

impl Index<NodeId> for Tree {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}

impl NodeId {
    /// The node at this index of [`Tree::nodes`].
    pub fn at(index: usize) -> Self {
        Self(index as u32)
    }

    /// The index in [`Tree::nodes`], and in any table that is kept beside the tree.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl NodeKind {
    /// Whether this is a number as written.
    pub fn is_literal(self) -> bool {
        matches!(self, Self::Int(_) | Self::HugeInt | Self::Float(_))
    }

    /// The children, from left to right.
    pub fn children(self) -> impl DoubleEndedIterator<Item = NodeId> {
        let children = match self {
            Self::Int(_) | Self::HugeInt | Self::Float(_) | Self::Name { .. } => [None, None],
            Self::Group { inner: only }
            | Self::Signed { operand: only, .. }
            | Self::Call { argument: only, .. } => [Some(only), None],
            Self::Binary { left, right, .. }
            | Self::Compare { left, right, .. }
            | Self::Assign { target: left, value: right } => [Some(left), Some(right)],
        };
        children.into_iter().flatten()
    }
}

impl Function {
    /// The name that a script calls it by.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
            Self::Asin => "asin",
            Self::Acos => "acos",
            Self::Atan => "atan",
            Self::Log => "log",
            Self::Exp => "exp",
            Self::Log10 => "log10",
            Self::Exp10 => "exp10",
            Self::Sqrt => "sqrt",
            Self::Int => "int",
        }
    }
}
