//! The tree as indented text.

use anstyle::Style;
use anyhow::Result;
use ourc_parser::{NodeId, NodeKind};

use super::shape::Shape;
use crate::output::console::Console;
use crate::output::palette::{BAD, BOLD, DIM, GOOD, NUMBER, OPERATOR, Palette, RESERVED};

/// A longer run of operators that group to the left is drawn as a list.
const LONGEST_CHAIN: usize = 6;
/// Deeper rows give their depth as a number.
const DEEPEST_INDENT: usize = 12;
/// A wider cell pushes its own row out of line, and leaves the others alone.
const WIDEST_COLUMN: usize = 56;

#[derive(Clone, Copy)]
struct Row {
    node: NodeId,
    parent: Option<NodeId>,
    form: Form,
    depth: usize,
    is_last: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    /// A node, above all its children.
    Node,
    /// The head of a chain: its first operand and its links follow.
    Chain,
    /// An operator in a chain, above its right operand. Its left one is the row before.
    Link,
}

pub(super) fn print(
    shape: &Shape<'_>,
    earlier_trees: usize,
    palette: Palette,
    console: &mut Console,
) -> Result<()> {
    if earlier_trees > 0 {
        console.print("\n")?;
    }
    console.line(palette.paint(BOLD, shape.title()))?;
    let rows = rows(shape);
    let widest = |width: &dyn Fn(&Row) -> usize| {
        rows.iter().map(width).max().unwrap_or(0).min(WIDEST_COLUMN)
    };
    let tree_width = widest(&|row| indent_width(row.depth) + label(shape, row).0.len());
    let place_width = widest(&|row| place(shape, row).len());
    let mut lasts = Vec::new();
    for row in &rows {
        lasts.truncate(row.depth.saturating_sub(1));
        lasts.extend((row.depth > 0).then_some(row.is_last));
        let (label, style) = label(shape, row);
        let label_width = tree_width.saturating_sub(indent_width(row.depth));
        let value = value(shape, row, palette);
        let place_width = if value.is_empty() { 0 } else { place_width + 2 };
        let (indent, label) = (palette.paint(DIM, indent(&lasts)), palette.paint(style, label));
        let place = palette.paint(DIM, place(shape, row));
        console.line(format_args!("{indent}{label:label_width$}  {place:place_width$}{value}"))?;
    }
    Ok(())
}

/// The rows from top to bottom, found with a stack in place of recursion.
fn rows(shape: &Shape<'_>) -> Vec<Row> {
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

fn indent_width(depth: usize) -> usize {
    3 * depth.min(DEEPEST_INDENT)
}

/// Takes, for a row and each of its ancestors, whether it is the last of its siblings.
fn indent(lasts: &[bool]) -> String {
    let Some((&is_last, ancestors)) = lasts.split_last() else { return String::new() };
    let branch = if is_last { "└─ " } else { "├─ " };
    if lasts.len() > DEEPEST_INDENT {
        return format!(
            "{:>1$}{branch}",
            format!("depth {} ⋯ ", lasts.len()),
            indent_width(DEEPEST_INDENT - 1)
        );
    }
    ancestors.iter().map(|&is_last| if is_last { "   " } else { "│  " }).chain([branch]).collect()
}

fn label(shape: &Shape<'_>, row: &Row) -> (String, Style) {
    match shape.tree[row.node].kind {
        _ if row.form == Form::Chain => ("from left to right".into(), DIM),
        kind if kind.is_literal() => (shape.label(row.node), NUMBER),
        NodeKind::Name { .. } => (shape.label(row.node), Style::new()),
        NodeKind::Call { .. } => (shape.label(row.node), RESERVED),
        _ => (shape.label(row.node), OPERATOR),
    }
}

fn place(shape: &Shape<'_>, row: &Row) -> String {
    let extent = shape.extent(shape.tree[row.node].span);
    format!(
        "{}:{}-{}:{}",
        extent.start.line, extent.start.column, extent.end.line, extent.end.column
    )
}

fn value(shape: &Shape<'_>, row: &Row, palette: Palette) -> String {
    if shape.failed == Some(row.node) {
        return palette.paint(BAD, "fails here").to_string();
    }
    let Some(value) = shape.value(row.node) else { return String::new() };
    let converted = row.parent.is_some_and(|parent| shape.is_converted(row.node, parent));
    let kind = if converted {
        palette.paint(OPERATOR, "int → float")
    } else {
        palette.paint(DIM, value.type_name())
    };
    format!("= {} {kind}", palette.paint(GOOD, shape.command.spec().value_text(value)))
}
