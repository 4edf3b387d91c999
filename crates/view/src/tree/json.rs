//! The tree as JSON. The nodes are a flat list, because few JSON readers survive deep nesting.

use ourc_parser::NodeId;
use serde::{Serialize, Serializer};

use super::shape::Shape;
use crate::json::{Extent, TypedValue};

/// A tree that serializes as the `tree` event.
#[derive(Serialize)]
#[serde(tag = "event", rename = "tree")]
pub struct TreeJson<'a> {
    #[serde(flatten)]
    extent: Extent,
    text: String,
    root: Option<usize>,
    #[serde(serialize_with = "nodes")]
    nodes: &'a Shape<'a>,
}

#[derive(Serialize)]
struct Node {
    id: usize,
    kind: &'static str,
    label: String,
    #[serde(flatten)]
    extent: Extent,
    children: Vec<usize>,
    #[serde(flatten)]
    value: Option<TypedValue>,
    /// The children that were ints, and were taken as floats.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    converted: Vec<usize>,
}

impl<'a> From<&'a Shape<'a>> for TreeJson<'a> {
    fn from(shape: &'a Shape<'a>) -> Self {
        Self {
            extent: shape.extent(shape.span()).into(),
            text: shape.title(),
            root: shape.tree.root().map(NodeId::index),
            nodes: shape,
        }
    }
}

fn nodes<S: Serializer>(shape: &Shape<'_>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(shape.tree.nodes().iter().enumerate().map(|(index, node)| {
        let id = NodeId::at(index);
        Node {
            id: index,
            kind: shape.kind(id),
            label: shape.label(id),
            extent: shape.extent(node.span).into(),
            children: node.kind.children().map(NodeId::index).collect(),
            value: shape.value(id).map(|value| TypedValue::new(value, shape.command.spec())),
            converted: node
                .kind
                .children()
                .filter(|&child| shape.is_converted(child, id))
                .map(NodeId::index)
                .collect(),
        }
    }))
}
