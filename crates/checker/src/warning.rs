//! Mistakes that run without an error. Each is recognised from the text alone, and narrowly, so
//! that what people write on purpose gets no warning.

use ourc_lexer::Relation;
use ourc_parser::{NodeId, NodeKind, Operator, Role, Sign, Tree};
use ourc_source::Span;

/// A literal below this is more likely a probe of the comparison's tolerance than a step.
const SMALLEST_STEP: f64 = 0.01;

/// Something that is allowed, and probably not meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CheckWarning {
    /// What is doubtful.
    pub kind: CheckWarningKind,
    /// Where.
    pub span: Span,
}

/// The kinds of [`CheckWarning`], each with what its span covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CheckWarningKind {
    /// A name that has no value, and is read as 0.
    Unassigned,
    /// The `-2` of `-2^2`, where the sign binds tighter than the power.
    SignedBase,
    /// The `=` of `n = n * 2`, where `=` compares.
    SelfComparison,
    /// The `%` of `10% - 5`, which is a remainder.
    Percentage,
    /// The `=-` of `n =- 1`, which assigns a signed value.
    ReversedUpdate,
    /// All of the statement `--n`, which only negates twice.
    Decrement,
    /// The comment of `7 // 2`, which reads like a divisor.
    CommentedDivisor,
    /// The sign that opens an indented line, where the line before has ended its statement.
    IndentedSign,
}

/// The warning that the shape of the node `id` calls for, if any.
#[cold]
pub(crate) fn of_node(id: NodeId, tree: &Tree, text: &[u8]) -> Option<CheckWarning> {
    let (kind, span) = match tree[id].kind {
        NodeKind::Binary { operator: Operator::Power, left, .. } => {
            (CheckWarningKind::SignedBase, negated(left, tree).map(|_| tree[left].span))
        }
        NodeKind::Binary { operator: Operator::Remainder, left, right } => {
            (CheckWarningKind::Percentage, percent_sign(tree[left].span, tree[right].span, text))
        }
        NodeKind::Compare { relation: Relation::Equal, left, right } => {
            (CheckWarningKind::SelfComparison, self_comparison(left, right, tree, text))
        }
        NodeKind::Signed { .. } if is_decrement(id, tree, text) => {
            (CheckWarningKind::Decrement, Some(tree[id].span))
        }
        NodeKind::Signed { .. } => {
            (CheckWarningKind::ReversedUpdate, reversed_update(tree[id].span.start(), text))
        }
        _ => return None,
    };
    Some(CheckWarning { kind, span: span? })
}

fn negated(id: NodeId, tree: &Tree) -> Option<NodeId> {
    if let NodeKind::Signed { sign: Sign::Minus, operand } = tree[id].kind {
        Some(operand)
    } else {
        None
    }
}

/// A `%` that clings to its number, before a sign that is spaced like an operator.
fn percent_sign(left: Span, right: Span, text: &[u8]) -> Option<Span> {
    let clings = matches!(text[left.end() - 1..], [b'0'..=b'9', b'%', b' ', ..]);
    (clings && matches!(right.of(text), [b'+' | b'-', b' ', ..]))
        .then(|| Span::new(left.end(), left.end() + 1))
}

/// `=` and a sign that cling together, with a space on each side.
fn reversed_update(sign: usize, text: &[u8]) -> Option<Span> {
    let around = &text[sign.checked_sub(2)?..];
    matches!(around, [b' ', b'=', _, b' ', ..]).then(|| Span::new(sign - 1, sign + 1))
}

fn is_decrement(id: NodeId, tree: &Tree, text: &[u8]) -> bool {
    let span = tree[id].span;
    matches!(tree.nodes(), [name, _, _] if matches!(name.kind, NodeKind::Name { .. }))
        && span.of(text).starts_with(b"--")
        && text[..span.start()].last().is_none_or(u8::is_ascii_whitespace)
}

/// A name that is compared with arithmetic on itself, as in `n = n * 2 + 1` and `n = 2 * n`. It is a
/// real comparison if an operand changes nothing, or comes twice and so may undo itself.
fn self_comparison(left: NodeId, mut right: NodeId, tree: &Tree, text: &[u8]) -> Option<Span> {
    let NodeKind::Name { role: Role::Read, settled_by: sign } = tree[left].kind else {
        return None;
    };
    let spelling = |id: NodeId| tree[id].span.of(text);
    let mut later = None;
    while spelling(right) != spelling(left) {
        right = match tree[right].kind {
            NodeKind::Group { inner } => inner,
            NodeKind::Binary { operator, left: first, right: second } => {
                let commutes = matches!(operator, Operator::Add | Operator::Multiply);
                let is_swapped = commutes && spelling(second) == spelling(left);
                let (rest, operand) = if is_swapped { (second, first) } else { (first, second) };
                if !changes(operator, tree[operand].kind) || later == Some(spelling(operand)) {
                    return None;
                }
                later = Some(spelling(operand));
                rest
            }
            _ => return None,
        };
    }
    later.map(|_| sign)
}

fn changes(operator: Operator, operand: NodeKind) -> bool {
    let neutral = if matches!(operator, Operator::Add | Operator::Subtract) { 0.0 } else { 1.0 };
    match operand {
        NodeKind::Int(int) => int as f64 != neutral,
        NodeKind::Float(float) => (float - neutral).abs() >= SMALLEST_STEP,
        _ => true,
    }
}

/// A comment that ends a command in place of its `;`, and holds only a number.
pub(crate) fn commented_divisor(root: Span, text: &[u8]) -> Option<CheckWarning> {
    let rest = text[root.end()..].trim_ascii_start();
    let comment = rest.split(|&byte| byte == b'\n').next()?.trim_ascii_end();
    let divisor = comment.strip_prefix(b"//")?.trim_ascii_start();
    let divisor = divisor.strip_suffix(b";").unwrap_or(divisor);
    let start = text.len() - rest.len();
    let span = Span::new(start, start + comment.len());
    (!divisor.is_empty() && divisor.iter().all(u8::is_ascii_digit))
        .then_some(CheckWarning { kind: CheckWarningKind::CommentedDivisor, span })
}
