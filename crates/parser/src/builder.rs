use ourc_lexer::Relation;
use ourc_source::Span;

use crate::{Complete, Expected, Function, NodeId, NodeKind, Operator, Sign, Tree};

/// How many parentheses, calls, signs, powers and inner assignments may be open at once.
pub const NESTING_LIMIT: usize = 10_000;

/// How tightly a construct holds the operand on its right, from loosest to tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precedence {
    /// Only a `)` ends it.
    Bracket,
    /// Assignment and comparison take a whole sum.
    Command,
    Sum,
    Product,
    Negation,
    Power,
    Sign,
}

/// A node that still lacks its last operand.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Partial {
    Group,
    Call { function: Function, name: Span },
    Signed { sign: Sign },
    Binary { operator: Operator, left: NodeId },
    Compare { relation: Relation, left: NodeId },
    Assign { target: NodeId },
}

#[derive(Clone, Copy, Debug)]
struct Frame {
    partial: Partial,
    precedence: Precedence,
    /// The operator or `(`.
    token: Span,
    /// The operand before the token, for the constructs that have one.
    before: Span,
    /// Whether it counts toward the nesting limit.
    nests: bool,
}

/// Grows a tree by operator precedence, with a stack in place of recursion.
#[derive(Clone, Debug)]
pub(crate) struct Builder {
    tree: Tree,
    stack: Vec<Frame>,
    depth: usize,
    /// The span of the newest node, which the next operator or the top of the stack will take.
    operand: Span,
}

impl Builder {
    pub(crate) fn new() -> Self {
        Self { tree: Tree::default(), stack: Vec::new(), depth: 0, operand: Span::default() }
    }

    pub(crate) fn clear(&mut self) {
        self.tree.clear();
        self.stack.clear();
        self.depth = 0;
    }

    pub(crate) fn tree(&self) -> &Tree {
        &self.tree
    }

    pub(crate) fn operand(&self) -> NodeId {
        NodeId::at(self.tree.nodes().len() - 1)
    }

    pub(crate) fn is_at_top(&self) -> bool {
        self.stack.is_empty()
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, kind: NodeKind, span: Span) {
        self.tree.push(kind, span);
        self.operand = span;
    }

    /// Begins a construct that cannot pile up on the stack.
    #[inline]
    pub(crate) fn begin(&mut self, partial: Partial, precedence: Precedence, token: Span) {
        self.stack.push(Frame { partial, precedence, token, before: self.operand, nests: false });
    }

    /// Whether nesting has reached its limit.
    pub(crate) fn is_full(&self) -> bool {
        self.depth == NESTING_LIMIT
    }

    /// Begins a construct that can hold another of its kind.
    #[inline]
    pub(crate) fn nest(&mut self, partial: Partial, precedence: Precedence, token: Span) {
        self.depth += 1;
        self.stack.push(Frame { partial, precedence, token, before: self.operand, nests: true });
    }

    /// Completes the innermost constructs that bind at least as tightly as `floor`.
    #[inline(always)]
    pub(crate) fn reduce(&mut self, floor: Precedence) {
        while let Some(frame) = self.stack.pop_if(|frame| frame.precedence >= floor) {
            self.complete(frame, self.operand);
        }
    }

    /// Completes the parenthesis on top of a reduced stack, or says that none is open.
    #[inline]
    pub(crate) fn close(&mut self, token: Span) -> bool {
        self.stack.pop().map(|frame| self.complete(frame, token)).is_some()
    }

    /// What must follow the operand, if no operator does.
    #[cold]
    pub(crate) fn expected(&self) -> Expected {
        let bracket = self.stack.iter().rfind(|frame| frame.precedence == Precedence::Bracket);
        match bracket.or(self.stack.first()).map(|frame| (frame.partial, frame.token)) {
            Some((Partial::Group, open)) => Expected::Close { open, call: false },
            Some((Partial::Call { .. }, open)) => Expected::Close { open, call: true },
            Some((Partial::Assign { .. }, sign)) => Expected::End(Complete::Assignment(sign)),
            Some((Partial::Compare { .. }, sign)) => Expected::End(Complete::Comparison(sign)),
            _ => Expected::End(Complete::Sum),
        }
    }

    #[inline(always)]
    fn complete(&mut self, frame: Frame, last: Span) {
        let operand = self.operand();
        let (kind, first) = match frame.partial {
            Partial::Group => (NodeKind::Group { inner: operand }, frame.token),
            Partial::Call { function, name } => {
                (NodeKind::Call { function, argument: operand }, name)
            }
            Partial::Signed { sign } => (NodeKind::Signed { sign, operand }, frame.token),
            Partial::Binary { operator, left } => {
                (NodeKind::Binary { operator, left, right: operand }, frame.before)
            }
            Partial::Compare { relation, left } => {
                (NodeKind::Compare { relation, left, right: operand }, frame.before)
            }
            Partial::Assign { target } => {
                (NodeKind::Assign { target, value: operand }, frame.before)
            }
        };
        self.depth -= usize::from(frame.nests);
        self.add(kind, first.to(last));
    }
}
