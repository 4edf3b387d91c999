//! The typed syntax tree, with a span on every node.

use std::alloc::System;
use std::ops::Index;

use allocator_api2::vec::Vec;
use ourc_lexer::Relation;
use ourc_source::Span;

/// The syntax tree of one command, in an arena that the next command reuses.
///
/// Nodes lie in post-order: children come before their parent, from left to right, and the root
/// is last. Walking the arena from first to last thus walks the tree bottom-up, without recursion.
#[derive(Clone, Debug)]
pub struct Tree {
    /// The system's allocator lets a huge arena grow without a copy. The Linux download's own does
    /// not, and would double the peak, past the manual's 30 bytes for each byte of a command.
    nodes: Vec<Node, System>,
    is_cut_short: bool,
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

    pub(crate) fn push(&mut self, kind: NodeKind, span: Span) {
        if self.nodes.len() == self.nodes.capacity() {
            self.grow();
        }
        // If there is still no room, `grow` has noted that.
        let _ = self.nodes.push_within_capacity(Node { kind, span });
    }

    /// Grows in a way that can fail, where `Vec::push` would abort. Doubling would ask for far more
    /// than a command near the size limit needs.
    // It must not be given the node. That would then be built in memory, byte by byte, and the
    // processor would stall on copying it, which costs a fifth of a run.
    #[cold]
    fn grow(&mut self) {
        if !self.is_cut_short {
            self.is_cut_short = self.nodes.try_reserve_exact(self.nodes.len() / 4 + 32).is_err();
        }
    }

    /// Whether the memory ran out while it grew. It then lacks nodes, and must not be used.
    pub fn is_cut_short(&self) -> bool {
        self.is_cut_short
    }

    pub(crate) fn clear(&mut self) {
        self.nodes.clear();
        self.is_cut_short = false;
    }
}

impl Default for Tree {
    fn default() -> Self {
        Self { nodes: Vec::with_capacity_in(32, System), is_cut_short: false }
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
