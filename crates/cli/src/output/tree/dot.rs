//! The trees as one Graphviz graph, with a box for each command.
//!
//! Labels need no escaping, since they hold only tokens and no token has a quote or a backslash.

use anyhow::Result;
use ourc_console::Console;
use ourc_parser::{NodeId, NodeKind};
use ourc_view::Shape;

const HEADER: &str = r#"digraph ast {
  graph [ordering=out, fontname="monospace", color="gray70", ranksep=0.35];
  node [shape=box, style="rounded,filled", fontname="monospace"];
  edge [arrowhead=none, fontname="monospace", fontsize=10];
"#;

pub(super) fn print(shape: &Shape<'_>, index: usize, console: &mut Console) -> Result<()> {
    if index == 0 {
        console.print(HEADER)?;
    }
    let line = shape.extent(shape.span()).start.line;
    console.line(format_args!(
        "  subgraph cluster_{index} {{\n    label=\"line {line}: {}\";",
        shape.title()
    ))?;
    if shape.tree.root().is_none() {
        console.line(format_args!(
            "    n{index} [label=\"{}\", fillcolor=\"plum1\"];",
            shape.title()
        ))?;
    }
    let name = |id: NodeId| format!("n{index}_{}", id.index());
    for id in (0..shape.tree.nodes().len())
        .map(NodeId::at)
        .filter(|&id| !matches!(shape.tree[id].kind, NodeKind::Group { .. }))
    {
        console.line(format_args!("    {} [{}];", name(id), attributes(shape, id)))?;
        for child in shape.tree[id].kind.children() {
            let label = if shape.is_converted(child, id) {
                r#" [label=" int → float", fontcolor="orangered3"]"#
            } else {
                ""
            };
            console.line(format_args!(
                "    {} -> {}{label};",
                name(id),
                name(shape.ungrouped(child))
            ))?;
        }
    }
    console.line("  }")
}

pub(super) fn finish(printed: usize, console: &mut Console) -> Result<()> {
    console.line(format_args!("{}}}", if printed == 0 { HEADER } else { "" }))
}

fn attributes(shape: &Shape<'_>, id: NodeId) -> String {
    let has_failed = shape.failed == Some(id);
    let value = match shape.value(id) {
        Some(value) => {
            format!("\\n= {} {}", shape.command.spec().value_text(value), value.type_name())
        }
        None if has_failed => "\\nfails here".into(),
        None => String::new(),
    };
    let color = match shape.tree[id].kind {
        _ if has_failed => "salmon",
        kind if kind.is_literal() => "lightcyan",
        NodeKind::Name { .. } => "white",
        _ => "lemonchiffon",
    };
    let start = shape.extent(shape.tree[id].span).start;
    format!(
        r#"label="{}{value}", fillcolor="{color}", tooltip="{}:{}""#,
        shape.label(id),
        start.line,
        start.column
    )
}
