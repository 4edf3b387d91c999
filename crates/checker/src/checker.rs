//! Goes over the new nodes in reading order, resolves their names, and picks the first error.

use std::collections::VecDeque;

use ourc_parser::{Node, NodeId, NodeKind, Operator, Role, SyntaxError, Tree};
use ourc_source::Span;

use crate::names::Status;
use crate::{
    CheckError, CheckErrorKind, CheckWarning, CheckWarningKind, Checked, Names, Slot, Stop, warning,
};

/// The points on which the dialects' checks differ.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// What reading a name without a value does.
    pub unassigned: Unassigned,
    /// Whether a zero divisor or an oversized number fails as soon as it is read.
    pub checks_literals: bool,
}

/// What reading a name without a value does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unassigned {
    /// The command fails.
    Fails,
    /// It gives 0, and a warning the first time.
    IsZero,
}

/// Checks each command as its tree grows, and remembers which names have a value.
#[derive(Clone, Debug)]
pub struct Checker {
    rules: Rules,
    names: Names,
    /// How many nodes of the command have been checked.
    seen: usize,
    /// Indexed by node. It only grows, and only the entries of names mean anything.
    slots: Vec<Slot>,
    warnings: VecDeque<CheckWarning>,
    warned_of_shape: bool,
    /// The names that the command reads while they have no value, in reading order.
    unassigned: Vec<Span>,
}

impl Checker {
    /// A checker that knows no names.
    pub fn new(rules: Rules) -> Self {
        Self {
            rules,
            names: Names::default(),
            seen: 0,
            slots: Vec::new(),
            warnings: VecDeque::new(),
            warned_of_shape: false,
            unassigned: Vec::new(),
        }
    }

    /// The names known so far.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// Between commands, records that `name` has a value. `None` if it is a constant already,
    /// or if memory has run out.
    pub fn define(&mut self, name: &str, constant: bool) -> Option<Slot> {
        let name = name.as_bytes();
        let slot = self.names.find(name).or_else(|| self.names.insert(name).ok())?;
        if self.names.status(slot) == Status::Constant {
            return None;
        }
        self.names.settle(slot, if constant { Status::Constant } else { Status::Assigned });
        Some(slot)
    }

    /// Between commands, records that `name` has no value any more.
    pub fn undefine(&mut self, name: &str) -> Option<Slot> {
        let slot = self.names.get(name.as_bytes())?;
        self.names.settle(slot, Status::Unassigned);
        Some(slot)
    }

    /// Between commands, says whether `name` is shown among the variables, if it has a value.
    pub fn set_listed(&mut self, name: &str, is_listed: bool) {
        if let Some(slot) = self.names.get(name.as_bytes()) {
            self.names.set_listed(slot, is_listed);
        }
    }

    /// Checks the nodes that are new since the last call, and the syntax error if there is one.
    pub fn check<'a>(
        &'a mut self,
        tree: &'a Tree,
        text: &[u8],
        syntax_error: Option<&SyntaxError>,
    ) -> Result<Checked<'a>, Stop> {
        let first_new = std::mem::replace(&mut self.seen, tree.nodes().len());
        if self.slots.len() < self.seen {
            self.slots.try_reserve(self.seen - self.slots.len())?;
            self.slots.resize(self.seen, Slot::default());
        }
        for (index, node) in (first_new..).zip(&tree.nodes()[first_new..]) {
            match self.check_node(index, node, tree, text) {
                Ok(()) => {}
                Err(Stop::Error(kind)) => {
                    return Err(Stop::Error(first_error(kind, node, tree, syntax_error)));
                }
                Err(Stop::OutOfMemory) => return Err(Stop::OutOfMemory),
            }
        }
        match syntax_error {
            Some(&syntax) => Err(Stop::Error(syntax.into())),
            None => Ok(Checked {
                nodes: tree.nodes(),
                slots: &self.slots[..tree.nodes().len()],
                slot_count: self.names.len(),
            }),
        }
    }

    /// Warns of the `sign` that opens the command. Only the caller sees the lines before it.
    pub fn warn_of_indented_sign(&mut self, sign: Span) {
        self.warn(Some(CheckWarning { kind: CheckWarningKind::IndentedSign, span: sign }));
    }

    /// Looks at what follows a command that the end of the input completes, in place of a `;`.
    pub fn check_unterminated(&mut self, tree: &Tree, text: &[u8]) {
        self.warn(tree.root().and_then(|root| warning::commented_divisor(tree[root].span, text)));
    }

    /// Takes out the first warning of the current command.
    pub fn take_warning(&mut self) -> Option<CheckWarning> {
        self.warnings.pop_front()
    }

    /// Whether the name at `span` of the current command was read while it had no value.
    pub fn is_read_unassigned(&self, span: Span) -> bool {
        self.unassigned.binary_search_by_key(&span.start(), |name| name.start()).is_ok()
    }

    /// Ends a command that was accepted: what it assigned or cleared now holds.
    pub fn commit(&mut self) {
        self.names.commit();
    }

    /// Ends a command that has an error, as if it had never been seen.
    pub fn roll_back(&mut self) {
        self.names.roll_back(|_| false);
        self.warnings.clear();
    }

    /// Takes back the assignments of a command whose evaluation failed. Its warnings stand.
    pub fn undo_assignments(&mut self) {
        self.names.roll_back(|status| status == Status::Warned);
    }

    /// Forgets what was found in the command that has ended, and keeps the memory for the next.
    pub fn reset(&mut self) {
        self.seen = 0;
        self.warnings.clear();
        self.warned_of_shape = false;
        self.unassigned.clear();
    }

    /// A node comes after its children, so in `n := n + 1` the name is read before it is assigned.
    fn check_node(
        &mut self,
        index: usize,
        node: &Node,
        tree: &Tree,
        text: &[u8],
    ) -> Result<(), Stop<CheckErrorKind>> {
        match node.kind {
            NodeKind::Name { role, .. } => {
                self.slots[index] = self.resolve(role, node.span, text)?
            }
            NodeKind::Assign { target, .. } => {
                self.names.propose(self.slots[target.index()], Status::Assigned)?
            }
            NodeKind::HugeInt | NodeKind::Float(f64::INFINITY | f64::NEG_INFINITY)
                if self.rules.checks_literals =>
            {
                return Err(Stop::Error(CheckErrorKind::HugeLiteral));
            }
            // The commonest nodes need no check.
            NodeKind::Binary {
                operator: Operator::Add | Operator::Subtract | Operator::Multiply,
                ..
            } => {}
            NodeKind::Binary { operator: Operator::Divide, right, .. }
                if self.rules.checks_literals && is_written_zero(&tree[right], text) =>
            {
                return Err(Stop::Error(CheckErrorKind::ZeroDivisor));
            }
            NodeKind::Binary { operator: Operator::Power | Operator::Remainder, .. }
            | NodeKind::Compare { .. }
            | NodeKind::Signed { .. } => self.warn(warning::of_node(NodeId::at(index), tree, text)),
            _ => {}
        }
        Ok(())
    }

    /// The slot of the name at `span`.
    fn resolve(
        &mut self,
        role: Role,
        span: Span,
        text: &[u8],
    ) -> Result<Slot, Stop<CheckErrorKind>> {
        let name = span.of(text);
        let known = self.names.find(name);
        let Some(slot) = known.filter(|&slot| self.names.status(slot).has_value()) else {
            return self.resolve_unassigned(role, span, name, known);
        };
        match role {
            Role::Assigned if self.names.status(slot) == Status::Constant => {
                return Err(Stop::Error(CheckErrorKind::Constant));
            }
            Role::Read | Role::Assigned => {}
            Role::Cleared => self.names.propose(slot, Status::Unassigned)?,
        }
        Ok(slot)
    }

    /// The same for a name without a value, which has a slot only if it is `known` from before.
    #[cold]
    fn resolve_unassigned(
        &mut self,
        role: Role,
        span: Span,
        name: &[u8],
        known: Option<Slot>,
    ) -> Result<Slot, Stop<CheckErrorKind>> {
        match role {
            Role::Cleared => return Err(Stop::Error(CheckErrorKind::NothingToClear)),
            Role::Assigned => {}
            Role::Read => {
                self.unassigned.try_reserve(1)?;
                self.unassigned.push(span);
                if self.rules.unassigned == Unassigned::Fails {
                    return Err(Stop::Error(CheckErrorKind::Undefined));
                }
            }
        }
        let slot = match known {
            Some(slot) => slot,
            None => self.names.insert(name)?,
        };
        if role == Role::Read && self.names.status(slot) == Status::Unassigned {
            self.names.propose(slot, Status::Warned)?;
            self.warnings.try_reserve(1)?;
            self.warnings.push_back(CheckWarning { kind: CheckWarningKind::Unassigned, span });
        }
        Ok(slot)
    }

    /// Warns once a command of its shape: nodes nest, so a warning for each would take quadratic
    /// time to show.
    fn warn(&mut self, warning: Option<CheckWarning>) {
        if let Some(warning) = warning.filter(|_| !self.warned_of_shape) {
            self.warned_of_shape = true;
            self.warnings.push_back(warning);
        }
    }
}

/// Which is known first: a node's error, or the syntax error. On the same token, syntax is asked
/// about before meaning. That is why `x y` is an unexpected `y`, and `1 + x y` an undefined `x`.
fn first_error(
    kind: CheckErrorKind,
    node: &Node,
    tree: &Tree,
    syntax: Option<&SyntaxError>,
) -> CheckError {
    let (span, last_read) = match node.kind {
        NodeKind::Name { settled_by, .. } => (node.span, settled_by),
        NodeKind::Binary { right, .. } => (tree[right].span, tree[right].span),
        _ => (node.span, node.span),
    };
    match syntax {
        Some(&syntax) if syntax.found.span.start() <= last_read.start() => syntax.into(),
        _ => CheckError { kind, span, last_read },
    }
}

/// A float so small that it rounds to zero is not written as one, so its digits are looked at.
fn is_written_zero(node: &Node, text: &[u8]) -> bool {
    let is_digit_or_point = |byte: &&u8| byte.is_ascii_digit() || **byte == b'.';
    let digits = || node.span.of(text).iter().rev().take_while(is_digit_or_point);
    match node.kind {
        NodeKind::Int(value) => value == 0,
        NodeKind::Float(value) => value == 0.0 && digits().all(|byte| b"0.".contains(byte)),
        _ => false,
    }
}
