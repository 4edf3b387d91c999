//! The tree as indented text.

use anstyle::Style;
use anyhow::Result;
use ourc_console::Console;
use ourc_console::palette::{BAD, BOLD, DIM, GOOD, NUMBER, OPERATOR, Palette, RESERVED};
use ourc_parser::NodeKind;
use ourc_view::{Form, Row, Shape, rows};

/// Deeper rows give their depth as a number.
const DEEPEST_INDENT: usize = 12;
/// A wider cell pushes its own row out of line, and leaves the others alone.
const WIDEST_COLUMN: usize = 56;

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
