//! Grows a tree from left to right, with a stack in place of recursion.

use ourc_lexer::Relation;
use ourc_source::Span;

use crate::{Complete, Expected, Function, NodeId, NodeKind, Operator, Sign, Tree};

/// How many parentheses, calls, signs, powers and inner assignments may be open at once.
pub const NESTING_LIMIT: usize = 10_000;

/// The newest node is the operand: the next operator takes it, or else whatever waits for it.
#[derive(Debug, Default)]
pub(crate) struct Builder {
    tree: Tree,
    /// The innermost sum's `+` or `-` that waits for a term.
    additive: Option<Waiting>,
    /// The innermost term's `*`, `/` or `%` that waits for a factor.
    multiplicative: Option<Waiting>,
    /// The constructs around that sum, outermost first.
    stack: Vec<Frame>,
    /// Whether the innermost of them is a sign or a power, and so ends with its operand.
    in_power: bool,
    /// The assignment or comparison that is the whole command, and the span of its sign.
    root: Option<(Construct, Span)>,
}

/// A node that still lacks its last operand.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Construct {
    Group,
    Call(Function),
    Compare(Relation, NodeId),
    Assign(NodeId),
    /// A sign that binds looser than a power.
    Negation,
    Power(NodeId),
    /// A sign that binds tighter than a power.
    Sign(Sign),
}

impl Construct {
    /// Whether it takes only a power, and not a whole sum.
    fn is_part_of_power(self) -> bool {
        matches!(self, Self::Negation | Self::Power(_) | Self::Sign(_))
    }
}

/// An operator and its left operand.
type Waiting = (Operator, NodeId);

#[derive(Clone, Copy, Debug)]
struct Frame {
    construct: Construct,
    /// Its operator, or all of it up to its `(`.
    opening: Span,
    /// The state of the sum that it interrupts.
    additive: Option<Waiting>,
    multiplicative: Option<Waiting>,
    in_power: bool,
}

impl Builder {
    pub(crate) fn clear(&mut self) {
        self.tree.clear();
        self.stack.clear();
        (self.additive, self.multiplicative, self.in_power, self.root) = (None, None, false, None);
    }

    pub(crate) fn tree(&self) -> &Tree {
        &self.tree
    }

    pub(crate) fn operand(&self) -> NodeId {
        NodeId::at(self.tree.nodes().len() - 1)
    }

    /// Whether nothing of the command has been added or opened.
    pub(crate) fn is_empty(&self) -> bool {
        self.tree.nodes().is_empty() && self.stack.is_empty()
    }

    /// Whether the sum is inside a parenthesis or an inner assignment.
    pub(crate) fn is_nested(&self) -> bool {
        !self.stack.is_empty()
    }

    /// Whether the command is known to be an assignment or a comparison.
    pub(crate) fn has_root(&self) -> bool {
        self.root.is_some()
    }

    pub(crate) fn is_too_deep(&self, root_counts: bool) -> bool {
        let depth = self.stack.len();
        depth >= NESTING_LIMIT || (depth == NESTING_LIMIT - 1 && root_counts && self.has_root())
    }

    pub(crate) fn add(&mut self, kind: NodeKind, span: Span) {
        self.tree.push(kind, span);
    }

    pub(crate) fn continue_sum(&mut self, operator: Operator) {
        self.additive = Some((operator, self.operand()));
    }

    pub(crate) fn continue_term(&mut self, operator: Operator) {
        self.multiplicative = Some((operator, self.operand()));
    }

    /// Opens the construct that the whole command is.
    pub(crate) fn open_root(&mut self, construct: Construct, sign: Span) {
        self.root = Some((construct, sign));
    }

    pub(crate) fn open(&mut self, construct: Construct, opening: Span) {
        let (additive, multiplicative) = (self.additive.take(), self.multiplicative.take());
        let in_power = std::mem::replace(&mut self.in_power, construct.is_part_of_power());
        self.stack.push(Frame { construct, opening, additive, multiplicative, in_power });
    }

    /// Completes the base of a power. Powers group to the right, so an earlier one stays open.
    pub(crate) fn complete_base(&mut self) {
        self.complete_while(|construct| matches!(construct, Construct::Sign(_)));
    }

    /// Completes the powers and signs that the operand ends.
    pub(crate) fn complete_power(&mut self) {
        if self.in_power {
            self.complete_while(Construct::is_part_of_power);
        }
    }

    /// Gives a waiting `*`, `/` or `%` its right operand.
    pub(crate) fn complete_term(&mut self) {
        complete_binary(&mut self.multiplicative, &mut self.tree);
    }

    /// Gives a waiting `+` or `-` its right operand.
    pub(crate) fn complete_sum(&mut self) {
        complete_binary(&mut self.additive, &mut self.tree);
    }

    /// Completes the innermost construct if it is an assignment, and says whether it was.
    pub(crate) fn complete_assignment(&mut self) -> bool {
        let frame = self.stack.pop_if(|frame| matches!(frame.construct, Construct::Assign(_)));
        frame.map(|frame| self.complete_frame(frame, self.tree[self.operand()].span)).is_some()
    }

    /// Completes the innermost parenthesis with its `)`.
    pub(crate) fn complete_parenthesis(&mut self, close: Span) {
        if let Some(frame) = self.stack.pop() {
            self.complete_frame(frame, close);
        }
    }

    /// Completes the assignment or comparison that the whole command is, if it is one.
    pub(crate) fn complete_root(&mut self) {
        if let Some((construct, sign)) = self.root {
            self.complete(construct, sign, self.tree[self.operand()].span);
        }
    }

    /// What must follow the operand, if no operator does.
    pub(crate) fn expected(&self) -> Expected {
        let parenthesis = self.stack.iter().rev().find_map(|frame| {
            let open = Span::new(frame.opening.end() - 1, frame.opening.end());
            let call = matches!(frame.construct, Construct::Call(_));
            (call || matches!(frame.construct, Construct::Group))
                .then_some(Expected::Close { open, call })
        });
        parenthesis.unwrap_or(Expected::End(match self.root {
            Some((Construct::Compare(..), sign)) => Complete::Comparison(sign),
            Some((_, sign)) => Complete::Assignment(sign),
            None => Complete::Sum,
        }))
    }

    #[cold]
    fn complete_while(&mut self, is_due: impl Fn(Construct) -> bool) {
        while let Some(frame) = self.stack.pop_if(|frame| is_due(frame.construct)) {
            self.complete_frame(frame, self.tree[self.operand()].span);
        }
    }

    #[inline(always)]
    fn complete_frame(&mut self, frame: Frame, last: Span) {
        (self.additive, self.multiplicative, self.in_power) =
            (frame.additive, frame.multiplicative, frame.in_power);
        self.complete(frame.construct, frame.opening, last);
    }

    #[inline(always)]
    fn complete(&mut self, construct: Construct, opening: Span, last: Span) {
        let operand = self.operand();
        let (kind, first) = match construct {
            Construct::Group => (NodeKind::Group { inner: operand }, opening),
            Construct::Call(function) => (NodeKind::Call { function, argument: operand }, opening),
            Construct::Negation => (NodeKind::Signed { sign: Sign::Minus, operand }, opening),
            Construct::Sign(sign) => (NodeKind::Signed { sign, operand }, opening),
            Construct::Power(left) => (
                NodeKind::Binary { operator: Operator::Power, left, right: operand },
                self.tree[left].span,
            ),
            Construct::Compare(relation, left) => {
                (NodeKind::Compare { relation, left, right: operand }, self.tree[left].span)
            }
            Construct::Assign(target) => {
                (NodeKind::Assign { target, value: operand }, self.tree[target].span)
            }
        };
        self.add(kind, first.to(last));
    }
}

#[inline(always)]
fn complete_binary(waiting: &mut Option<Waiting>, tree: &mut Tree) {
    if let Some((operator, left)) = *waiting
        && let [.., last] = tree.nodes()
    {
        let right = NodeId::at(tree.nodes().len() - 1);
        tree.push(NodeKind::Binary { operator, left, right }, tree[left].span.to(last.span));
        *waiting = None;
    }
}
