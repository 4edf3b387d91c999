use ourc_lexer::Relation;
use ourc_source::Span;

use crate::{Complete, Expected, Function, NodeId, NodeKind, Operator, Sign, Tree};

/// How many parentheses, calls, signs, powers and inner assignments may be open at once.
pub const NESTING_LIMIT: usize = 10_000;

/// Grows a tree from left to right, with a stack in place of recursion.
///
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
    /// Whether the innermost of them is tight, which each term asks.
    is_tight: bool,
    /// The assignment or comparison that is the whole command, and the span of its sign.
    head: Option<(Construct, Span)>,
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
    /// Whether it takes only a factor, and not a whole sum.
    #[inline(always)]
    fn is_tight(self) -> bool {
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
    was_tight: bool,
}

impl Builder {
    pub(crate) fn clear(&mut self) {
        self.tree.clear();
        self.stack.clear();
        (self.additive, self.multiplicative, self.is_tight, self.head) = (None, None, false, None);
    }

    pub(crate) fn tree(&self) -> &Tree {
        &self.tree
    }

    pub(crate) fn operand(&self) -> NodeId {
        NodeId::at(self.tree.nodes().len() - 1)
    }

    /// Whether no construct is open.
    pub(crate) fn is_at_top(&self) -> bool {
        self.stack.is_empty() && self.head.is_none()
    }

    pub(crate) fn is_full(&self, head_counts: bool) -> bool {
        self.stack.len() + usize::from(head_counts && self.head.is_some()) >= NESTING_LIMIT
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, kind: NodeKind, span: Span) {
        self.tree.push(kind, span);
    }

    #[inline(always)]
    pub(crate) fn continue_sum(&mut self, operator: Operator) {
        self.complete_sum();
        self.additive = Some((operator, self.operand()));
    }

    #[inline(always)]
    pub(crate) fn continue_term(&mut self, operator: Operator) {
        self.complete_term();
        self.multiplicative = Some((operator, self.operand()));
    }

    /// Opens the construct that the whole command is.
    #[inline(always)]
    pub(crate) fn open_head(&mut self, construct: Construct, sign: Span) {
        self.head = Some((construct, sign));
    }

    #[inline(always)]
    pub(crate) fn open(&mut self, construct: Construct, opening: Span) {
        let (additive, multiplicative) = (self.additive.take(), self.multiplicative.take());
        let was_tight = std::mem::replace(&mut self.is_tight, construct.is_tight());
        self.stack.push(Frame { construct, opening, additive, multiplicative, was_tight });
    }

    /// Completes the base of a power. Powers group to the right, so an earlier one stays open.
    pub(crate) fn complete_base(&mut self) {
        self.complete_while(|construct| matches!(construct, Construct::Sign(_)));
    }

    #[inline(always)]
    pub(crate) fn complete_term(&mut self) {
        if self.is_tight {
            self.complete_factor();
        }
        complete_binary(&mut self.multiplicative, &mut self.tree);
    }

    #[inline(always)]
    pub(crate) fn complete_sum(&mut self) {
        self.complete_term();
        complete_binary(&mut self.additive, &mut self.tree);
    }

    /// Completes the innermost parenthesis with its `)`. Says whether one was open.
    #[inline(always)]
    pub(crate) fn complete_parenthesis(&mut self, close: Span) -> bool {
        self.complete_assignments();
        self.stack.pop().map(|frame| self.complete_frame(frame, close)).is_some()
    }

    /// Completes the tree. Says whether that could be done: no `(` may be open.
    #[inline(always)]
    pub(crate) fn complete_command(&mut self) -> bool {
        self.complete_assignments();
        if let (Some((construct, sign)), []) = (self.head, &self.stack[..]) {
            self.complete(construct, sign, self.tree[self.operand()].span);
        }
        self.stack.is_empty()
    }

    /// What must follow the operand, if no operator does.
    #[cold]
    pub(crate) fn expected(&self) -> Expected {
        let parenthesis = self.stack.iter().rev().find_map(|frame| {
            let open = Span::new(frame.opening.end() - 1, frame.opening.end());
            let call = matches!(frame.construct, Construct::Call(_));
            (call || matches!(frame.construct, Construct::Group))
                .then_some(Expected::Close { open, call })
        });
        parenthesis.unwrap_or(Expected::End(match self.head {
            Some((Construct::Compare(..), sign)) => Complete::Comparison(sign),
            Some((_, sign)) => Complete::Assignment(sign),
            None => Complete::Sum,
        }))
    }

    #[cold]
    fn complete_factor(&mut self) {
        self.complete_while(Construct::is_tight);
    }

    /// Completes the sum, and the inner assignments that end with it.
    #[inline(always)]
    fn complete_assignments(&mut self) {
        loop {
            self.complete_sum();
            let Some(&frame @ Frame { construct: Construct::Assign(_), .. }) = self.stack.last()
            else {
                return;
            };
            self.stack.pop();
            self.complete_frame(frame, self.tree[self.operand()].span);
        }
    }

    fn complete_while(&mut self, is_due: impl Fn(Construct) -> bool) {
        while let Some(frame) = self.stack.pop_if(|frame| is_due(frame.construct)) {
            self.complete_frame(frame, self.tree[self.operand()].span);
        }
    }

    #[inline(always)]
    fn complete_frame(&mut self, frame: Frame, last: Span) {
        (self.additive, self.multiplicative, self.is_tight) =
            (frame.additive, frame.multiplicative, frame.was_tight);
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
    if let (Some((operator, left)), Some(last)) = (*waiting, tree.nodes().last()) {
        let right = NodeId::at(tree.nodes().len() - 1);
        tree.push(NodeKind::Binary { operator, left, right }, tree[left].span.to(last.span));
        *waiting = None;
    }
}
