//! What every format shows of a command's tree: labels, places and values.

use std::ops::Range;

use ourc_dialect::ErrorKind;
use ourc_eval::Value;
use ourc_lexer::Lexer;
use ourc_parser::{NodeId, NodeKind, Role, Tree};
use ourc_session::{CommandView, Event};
use ourc_source::{Position, Span};

/// A title shows this many characters of its command.
const LONGEST_TITLE: usize = 72;

/// A command's tree, ready to be shown.
pub struct Shape<'a> {
    /// The command.
    pub command: CommandView<'a>,
    /// Its tree.
    pub tree: &'a Tree,
    /// The node at which evaluation failed.
    pub failed: Option<NodeId>,
    /// The value of the root.
    result: Option<Value>,
    /// Each offset at which a node starts or ends, in order. Looking them up in the tree's order
    /// would walk the text once for each node of a long sum.
    positions: Vec<(usize, Position)>,
}

impl<'a> Shape<'a> {
    /// The tree of the command that gave `event`, unless it failed before its tree was whole.
    pub fn of(command: CommandView<'a>, event: &Event) -> Option<Self> {
        let has_tree = match event {
            Event::Error(error) => matches!(error.kind, ErrorKind::Eval(_)),
            event => !matches!(event, Event::Warning(_)),
        };
        has_tree.then(|| Self::new(command, event))
    }

    fn new(command: CommandView<'a>, event: &Event) -> Self {
        let tree = command.tree();
        let spans = tree.nodes().iter().map(|node| node.span).chain([command.first_token()]);
        let mut offsets: Vec<_> = spans.flat_map(|span| [span.start(), span.end()]).collect();
        offsets.sort_unstable();
        offsets.dedup();
        let positions =
            offsets.into_iter().map(|offset| (offset, command.source().position(offset))).collect();
        Self {
            command,
            tree,
            failed: matches!(event, Event::Error(_)).then(|| NodeId::at(command.numbers().len())),
            result: if let Event::Value(value) = *event { Some(value) } else { None },
            positions,
        }
    }

    /// The command, without what ends it.
    pub fn span(&self) -> Span {
        let first = self.command.first_token();
        self.tree.root().map_or(first, |root| first.to(self.tree[root].span))
    }

    /// Where the command's span, or a node's, starts and ends.
    pub fn extent(&self, span: Span) -> Range<Position> {
        let position =
            |offset| self.positions[self.positions.partition_point(|known| known.0 < offset)].1;
        position(span.start())..position(span.end())
    }

    /// The command on one line, clipped.
    pub fn title(&self) -> String {
        let mut title = self.words(self.span(), " ", LONGEST_TITLE);
        if title.len() > LONGEST_TITLE {
            title.replace_range(LONGEST_TITLE.., "…");
        }
        title
    }

    /// The node's own token, as it was written.
    pub fn label(&self, id: NodeId) -> String {
        let node = self.tree[id];
        let between = |left: NodeId, right: NodeId| {
            Span::new(self.tree[left].span.end(), self.tree[right].span.start())
        };
        let span = match node.kind {
            NodeKind::Name { role: Role::Cleared, .. } => return self.title(),
            NodeKind::Int(_) | NodeKind::HugeInt | NodeKind::Float(_) | NodeKind::Name { .. } => {
                node.span
            }
            NodeKind::Group { .. } => return "()".into(),
            NodeKind::Call { function, .. } => return function.name().into(),
            NodeKind::Signed { operand, .. } => {
                Span::new(node.span.start(), self.tree[operand].span.start())
            }
            NodeKind::Binary { left, right, .. }
            | NodeKind::Compare { left, right, .. }
            | NodeKind::Assign { target: left, value: right } => between(left, right),
        };
        self.words(span, "", usize::MAX)
    }

    /// What the node is, such as `int` or `binary`.
    pub fn kind(&self, id: NodeId) -> &'static str {
        match self.tree[id].kind {
            NodeKind::Float(_) => "float",
            NodeKind::Int(_) | NodeKind::HugeInt => "int",
            NodeKind::Name { role: Role::Assigned, .. } => "target",
            NodeKind::Name { .. } => "name",
            NodeKind::Group { .. } => "group",
            NodeKind::Signed { .. } => "sign",
            NodeKind::Binary { .. } => "binary",
            NodeKind::Compare { .. } => "compare",
            NodeKind::Call { .. } => "call",
            NodeKind::Assign { .. } => "assign",
        }
    }

    /// Looks through parentheses, which a drawing shows by its shape.
    pub fn ungrouped(&self, mut id: NodeId) -> NodeId {
        while let NodeKind::Group { inner } = self.tree[id].kind {
            id = inner;
        }
        id
    }

    /// What the node came to, if it was evaluated.
    pub fn value(&self, id: NodeId) -> Option<Value> {
        match self.tree[id].kind {
            NodeKind::Name { role: Role::Assigned | Role::Cleared, .. } => None,
            _ if Some(id) == self.tree.root() => self.result,
            _ => self.command.numbers().get(id.index()).map(|&number| number.into()),
        }
    }

    /// Whether `parent` took its int operand `child` as a float.
    pub fn is_converted(&self, child: NodeId, parent: NodeId) -> bool {
        let is_float = |id| matches!(self.value(id), Some(Value::Float(_)));
        matches!(self.value(child), Some(Value::Int(_)))
            && (is_float(parent) || self.tree[parent].kind.children().any(is_float))
    }

    /// The tokens of `span` without comments, with `gap` wherever they stood apart.
    fn words(&self, span: Span, gap: &str, enough: usize) -> String {
        let text = &self.command.text()[..span.end()];
        let (mut words, mut end) = (String::new(), None);
        for token in Lexer::new(self.command.spec().lexicon, text, span.start())
            .filter(|token| !token.kind.is_layout())
        {
            if words.len() > enough {
                break;
            }
            if end.replace(token.span.end()).is_some_and(|end| end < token.span.start()) {
                words += gap;
            }
            words += &String::from_utf8_lossy(token.span.of(text));
        }
        words
    }
}
