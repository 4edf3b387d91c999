//! Changes to the text of a script.

use std::collections::HashSet;
use std::ops::Range;

use ourc_eval::Number;
use ourc_lexer::{Token, TokenKind};
use ourc_parser::NodeKind;

use crate::script::{Command, Script, spec};

/// Replacements to make together, from left to right.
pub(crate) type Edit = Vec<(Range<usize>, Vec<u8>)>;

pub(crate) fn apply(edit: &Edit, text: &[u8]) -> Vec<u8> {
    let mut text = text.to_vec();
    for (range, replacement) in edit.iter().rev() {
        text.splice(range.clone(), replacement.iter().copied());
    }
    text
}

pub(crate) fn replace(range: Range<usize>, with: impl AsRef<[u8]>) -> Edit {
    vec![(range, with.as_ref().to_vec())]
}

/// All tokens but the line ends.
pub(crate) fn tokens_and_comments(text: &[u8]) -> Vec<Token> {
    spec().tokens(text).filter(|token| token.kind != TokenKind::Newline).collect()
}

/// Puts a child, or the value that it came to, in a node's place.
pub(super) fn subtrees(script: &Script) -> Vec<Edit> {
    script.commands.iter().flat_map(subtrees_of).collect()
}

fn subtrees_of(command: &Command) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (index, node) in command.tree.nodes().iter().enumerate().rev() {
        let place = command.in_script(node.span);
        let children = node.kind.children().map(|child| command.bytes(command.tree[child].span));
        edits.extend(children.map(|child| replace(place.clone(), child)));
        let value =
            command.numbers.get(index).filter(|_| !matches!(node.kind, NodeKind::Assign { .. }));
        edits.extend(value.map(|&number| replace(place, literal(number))));
    }
    edits
}

/// Takes away the first assignment to each variable, and writes its value where it is then read.
pub(crate) fn inlined_variables(script: &Script) -> Vec<Edit> {
    let tokens = tokens_and_comments(&script.text);
    let mut names = HashSet::new();
    let mut edits = Vec::new();
    for assignment in script.commands.iter().filter(|command| command.is_assignment()) {
        let Some((name, &value)) = assignment.target().zip(assignment.numbers.last()) else {
            continue;
        };
        if !names.insert(name) {
            continue;
        }
        let Range { start, end } = assignment.range;
        let line_end = usize::from(script.text.get(end) == Some(&b'\n'));
        let later =
            tokens.iter().filter(|it| it.span.start() >= end && it.span.of(&script.text) == name);
        let mut edit = replace(start..end + line_end, "");
        edit.extend(later.map(|token| (token.span.range(), literal(value).into())));
        edits.push(edit);
    }
    edits
}

/// A number as it would be typed, to five decimals.
fn literal(number: Number) -> String {
    match number {
        Number::Int(int) => int.to_string(),
        Number::Float(float) => format!("{:?}", (float * 1e5).round() / 1e5),
    }
}
