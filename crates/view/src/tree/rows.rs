//! A tree laid out from top to bottom, with a row for each node.

use ourc_parser::{NodeId, NodeKind};

use super::shape::Shape;

/// A longer run of operators that group to the left is drawn as a list.
const LONGEST_CHAIN: usize = 6;

/// A node's place in the layout. Parentheses have none: the shape shows them.
#[derive(Clone, Copy)]
pub struct Row {
    /// The node.
    pub node: NodeId,
    /// The node that takes its value.
    pub parent: Option<NodeId>,
    /// How it is drawn.
    pub form: Form,
    /// How many rows it hangs under.
    pub depth: usize,
    /// Whether it is the last of its siblings.
    pub is_last: bool,
}

/// How a row is drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// A node, above all its children.
    Node,
    /// The head of a chain: its first operand and its links follow.
    Chain,
    /// An operator in a chain, above its right operand. Its left one is the row before.
    Link,
}

/// The rows from top to bottom, found with a stack in place of recursion.
pub fn rows(shape: &Shape<'_>) -> Vec<Row> {
    let row = |node, parent| {
        let node = shape.ungrouped(node);
        let form =
            if links(shape, node).nth(LONGEST_CHAIN).is_some() { Form::Chain } else { Form::Node };
        Row { node, parent, form, depth: 0, is_last: false }
    };
    let mut rows = Vec::new();
    let mut stack: Vec<Row> = shape.tree.root().map(|root| row(root, None)).into_iter().collect();
    while let Some(above) = stack.pop() {
        rows.push(above);
        let first_pushed = stack.len();
        let children =
            shape.tree[above.node].kind.children().rev().map(|child| row(child, Some(above.node)));
        match above.form {
            Form::Node => stack.extend(children),
            Form::Link => stack.extend(children.take(1)),
            Form::Chain => {
                let mut parent = None;
                for node in links(shape, above.node) {
                    stack.push(Row {
                        node,
                        parent: parent.replace(node),
                        form: Form::Link,
                        ..above
                    });
                }
                stack.extend(
                    parent.and_then(|first| left(shape, first)).map(|operand| row(operand, parent)),
                );
            }
        }
        for (index, below) in stack[first_pushed..].iter_mut().enumerate() {
            (below.depth, below.is_last) = (above.depth + 1, index == 0);
        }
    }
    rows
}

fn left(shape: &Shape<'_>, node: NodeId) -> Option<NodeId> {
    if let NodeKind::Binary { left, .. } = shape.tree[node].kind { Some(left) } else { None }
}

/// The operators down the left edge of a tree, from the last to be applied to the first.
fn links(shape: &Shape<'_>, top: NodeId) -> impl Iterator<Item = NodeId> {
    std::iter::successors(Some(top), |&node| left(shape, node))
        .filter(|&node| left(shape, node).is_some())
}
