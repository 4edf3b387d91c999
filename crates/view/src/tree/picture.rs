//! As much of a tree as fits in a picture.

use ourc_parser::NodeId;

use super::shape::Shape;

const MOST_NODES: usize = 63;
const MOST_LEVELS: usize = 10;

/// A node of the picture. Parentheses have none: the shape shows them.
#[derive(Debug)]
pub struct Figure {
    /// The node.
    pub node: NodeId,
    /// Where its children are in the picture's list, from left to right.
    pub children: Vec<usize>,
    /// Whether it has children for which there was no room.
    pub is_folded: bool,
    /// Whether evaluation failed at it, or at a node that is folded into it.
    pub has_failed: bool,
    /// Whether it is an int that its parent took as a float.
    pub is_converted: bool,
    level: usize,
}

/// The nodes under `top`, a level at a time while there is room. The first is `top` itself.
pub fn picture(shape: &Shape<'_>, top: NodeId) -> Vec<Figure> {
    let figure = |node, level, is_converted| {
        let node = shape.ungrouped(node);
        let has_failed = shape.failed == Some(node);
        Figure { node, children: Vec::new(), is_folded: false, has_failed, is_converted, level }
    };
    let (mut figures, mut index) = (vec![figure(top, 1, false)], 0);
    while let Some(&Figure { node, level, .. }) = figures.get(index) {
        let (first, count) = (figures.len(), shape.tree[node].kind.children().count());
        if level < MOST_LEVELS && first + count <= MOST_NODES {
            let children = shape.tree[node].kind.children();
            figures.extend(children.map(|id| figure(id, level + 1, shape.is_converted(id, node))));
            figures[index].children.extend(first..first + count);
        } else {
            let text = shape.tree[node].span.range();
            let holds = |failed: NodeId| {
                let span = shape.tree[failed].span;
                text.start <= span.start() && span.end() <= text.end
            };
            figures[index].is_folded = count > 0;
            figures[index].has_failed = shape.failed.is_some_and(holds);
        }
        index += 1;
    }
    figures
}
