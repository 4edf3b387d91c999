//! The variables of a command, and what each had when its turn came.

use std::collections::HashSet;

use ourc_parser::{NodeKind, Role};
use ourc_session::{CommandView, Session};
use ourc_source::Span;

/// A variable, in one place.
#[derive(Clone, Copy)]
pub(super) struct Name {
    pub(super) span: Span,
    /// The token at which it is judged: itself, or the next.
    pub(super) settled_by: Span,
    pub(super) role: Role,
    pub(super) has_value: bool,
}

/// The variables in reading order. `before` has the values that the command started with.
pub(super) fn names(command: CommandView<'_>, before: &Session) -> Vec<Name> {
    let (tree, text) = (command.tree(), command.source().text());
    let (mut names, mut assigned) = (Vec::new(), HashSet::new());
    for node in tree.nodes() {
        match node.kind {
            NodeKind::Name { role, settled_by } => {
                let name = node.span.of(text);
                let has_value = before.get(name).is_some() || assigned.contains(name);
                names.push(Name { span: node.span, settled_by, role, has_value });
            }
            NodeKind::Assign { target, .. } => {
                assigned.insert(tree[target].span.of(text));
            }
            _ => {}
        }
    }
    names
}
