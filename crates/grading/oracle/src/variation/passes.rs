//! Makes the variations of a script: of its names, parentheses, numbers, layout and so on.

use std::collections::HashSet;
use std::ops::Range;

use ourc_lexer::{Token, TokenKind};
use ourc_parser::{NodeKind, Role};

use super::change::Change;
use crate::coordinates::Gap;
use crate::script::{Script, tokens};
use crate::shrink::{Edit, apply, inlined_variables, replace, tokens_and_comments};

/// A script that is longer has too many variations to try.
const LONGEST: usize = 160;

/// A script with one change.
pub struct Variation {
    /// The changed script.
    pub script: Script,
    /// What was changed.
    pub change: Change,
}

type Changes = Vec<(Edit, Change)>;

/// The variations of `script`. Those that tell the most if they pass come first.
pub fn variations(script: &Script) -> Vec<Variation> {
    if script.text.len() > LONGEST {
        return Vec::new();
    }
    let passes = [names, groups, numbers, layout, symbols, errors, places, commands];
    let mut texts = HashSet::from([script.text.to_vec()]);
    let changes = passes.into_iter().flat_map(|pass| pass(script));
    let changed = changes.map(|(edit, change)| (apply(&edit, &script.text), change));
    let new = changed.filter(|(text, _)| texts.insert(text.clone()));
    new.map(|(text, change)| Variation { script: Script::of(&text), change }).collect()
}

/// `script` with zero in the place of each of its numbers in turn, and of all at once.
pub fn with_zeros(script: &Script) -> Vec<Script> {
    let numbers = body(script).into_iter().filter(|token| token.kind.is_number());
    let mut edits: Vec<_> = numbers.map(|number| replace(number.span.range(), "0")).collect();
    edits.push(edits.concat());
    edits.iter().map(|edit| Script::of(&apply(edit, &script.text))).collect()
}

/// The tokens between the test number and `quit`.
fn body(script: &Script) -> Vec<Token> {
    let is_inside = |token: &Token| {
        (start_of_body(script).start..script.expected.end).contains(&token.span.start())
    };
    tokens_and_comments(&script.text).into_iter().filter(is_inside).collect()
}

/// An empty range at the start of the line after the test number.
fn start_of_body(script: &Script) -> Range<usize> {
    let start = script.text.iter().position(|&byte| byte == b'\n').map_or(0, |end| end + 1);
    start..start
}

/// A name that the script does not use.
fn fresh_name(script: &Script) -> &'static str {
    let is_used =
        |name: &str| body(script).iter().any(|it| it.span.of(&script.text) == name.as_bytes());
    ["a", "b", "c"].into_iter().find(|name| !is_used(name)).unwrap_or("d")
}

fn text_of(script: &Script, range: Range<usize>) -> String {
    String::from_utf8_lossy(&script.text[range]).into()
}

/// Puts other text in the place of `range`.
fn swap(script: &Script, range: Range<usize>, with: &str) -> (Edit, Change) {
    let old = text_of(script, range.clone());
    let new = with.trim().to_owned();
    let kind =
        |text: &String| tokens(text.as_bytes()).next().filter(|it| it.span.end() == text.len());
    let change = match [&old, &new].map(|text| kind(text).map(|token| token.kind)) {
        [Some(TokenKind::Name), Some(TokenKind::Int)] => Change::NameByNumber,
        [Some(TokenKind::Int), Some(TokenKind::Float)] => Change::IntByFloat,
        [Some(TokenKind::Float), Some(TokenKind::Int)] => Change::FloatByInt,
        [Some(TokenKind::Unknown), Some(TokenKind::Unknown)] => Change::OtherStray,
        _ => Change::Replaced,
    };
    (replace(range, with), change)
}

/// Writes a variable's value in its place, spells a name another way, or defines it.
fn names(script: &Script) -> Changes {
    let inlined = inlined_variables(script).into_iter();
    let mut changes: Changes = inlined.map(|edit| (edit, Change::VariableByValue)).collect();
    let tokens = body(script);
    let fresh = fresh_name(script);
    for name in tokens.iter().filter(|token| token.kind == TokenKind::Name) {
        let text = text_of(script, name.span.range());
        let uses = || tokens.iter().filter(|token| token.span.of(&script.text) == text.as_bytes());
        let everywhere =
            |with: &str| uses().map(|it| (it.span.range(), with.into())).collect::<Edit>();
        if !script.defined_names().contains(text.as_bytes()) {
            changes.push((
                replace(start_of_body(script), format!("{text}:=1;\n")),
                Change::NameDefined,
            ));
        }
        let change = |from: fn(char) -> bool, to| text.replace(from, to);
        let spellings = [
            text.to_lowercase(),
            change(|c| c == '_', "a"),
            change(|c| c.is_ascii_digit(), "a"),
            change(|c| c.is_ascii_uppercase(), "M"),
            fresh.into(),
        ];
        changes.extend(spellings.map(|it| (everywhere(&it), Change::NameRespelt)));
        changes.push(swap(script, name.span.range(), "1"));
    }
    changes
}

/// Puts a part of a sum in parentheses, or takes a pair away.
fn groups(script: &Script) -> Changes {
    let mut changes = Vec::new();
    for command in script.commands.iter() {
        for node in command.tree.nodes() {
            let range = command.in_script(node.span);
            let text = text_of(script, range.clone());
            match node.kind {
                NodeKind::Group { inner } => {
                    let inner = command.bytes(command.tree[inner].span);
                    changes.push((replace(range, inner), Change::ParenthesesRemoved));
                }
                NodeKind::Binary { .. } => {
                    changes.push((replace(range, format!("({text})")), Change::ParenthesesAdded));
                }
                _ => {}
            }
        }
    }
    changes
}

/// The same number in its plainest form and in the other type, numbers near it, and plain ones.
fn numbers(script: &Script) -> Changes {
    let mut changes = Vec::new();
    let fresh = fresh_name(script);
    for token in body(script).into_iter().rev().filter(|token| token.kind.is_number()) {
        let range = token.span.range();
        let text = text_of(script, token.span.range());
        let value: f64 = text.parse().unwrap_or_default();
        let whole = value.round();
        let mut others = vec![format!("{value:?}"), value.to_string()];
        others.extend([whole, whole + 0.5, whole + 1.0].map(|number| format!("{number:?}")));
        others.extend([whole, whole + 1.0, 1.0, 7.0, 36.0, 0.0].map(|number| number.to_string()));
        others.extend([format!("{text}3"), format!("3{text}")]);
        // Rust gives a large number an exponent, which OurC does not have.
        others.retain(|other| !other.contains('e'));
        changes.extend(others.iter().map(|other| swap(script, range.clone(), other)));
        let edit =
            [replace(start_of_body(script), format!("{fresh}:={text};\n")), replace(range, fresh)];
        changes.push((edit.concat(), Change::NumberByVariable));
    }
    changes
}

/// Adds white space, or takes it or a comment away.
fn layout(script: &Script) -> Changes {
    let mut changes = Vec::new();
    let tokens = body(script);
    for pair in tokens.windows(2) {
        let between = pair[0].span.end()..pair[1].span.start();
        let before = text_of(script, pair[0].span.range());
        let gaps = if pair[0].kind == TokenKind::Semicolon {
            &[Gap::LineEnd][..]
        } else {
            &[Gap::Nothing, Gap::Space, Gap::LineEnd]
        };
        for &gap in gaps {
            let change = Change::GapBecomes(gap);
            changes.push((replace(between.clone(), gap.text_after(&before)), change));
        }
    }
    let comments = tokens.iter().filter(|token| token.kind == TokenKind::Comment);
    changes.extend(comments.map(|it| (replace(it.span.range(), ""), Change::CommentRemoved)));
    let ending = replace(script.expected.end..script.text.len(), "quit\n");
    changes.push((ending, Change::NothingAfter));
    changes.push((replace(0..start_of_body(script).start, "1\n"), Change::PlainTestNumber));
    changes
}

/// Puts another operator, relation or stray character in the place of one.
fn symbols(script: &Script) -> Changes {
    let mut changes = Vec::new();
    for token in body(script) {
        let others: &[&str] = match token.kind {
            TokenKind::Unknown => &["$", "#", ":"],
            kind if kind.relation().is_some() => &["=", "<>", "<", "<=", ">", ">=", "+"],
            TokenKind::Plus | TokenKind::Minus | TokenKind::Star | TokenKind::Slash => {
                &["+", "-", "*", "/", "<"]
            }
            _ => &[],
        };
        changes.extend(others.iter().map(|other| swap(script, token.span.range(), other)));
    }
    changes
}

/// Mends an error, or makes it another, or takes away what stands before or after it.
fn errors(script: &Script) -> Changes {
    let mut changes = Vec::new();
    for command in script.commands.iter() {
        let Some(error) = command.error.map(|error| command.in_script(error.span)) else {
            continue;
        };
        let before = command.range.start.min(error.start);
        let after = command.range.end.max(error.end);
        changes.push((replace(error.end..after, ""), Change::NothingAfter));
        changes.push((replace(error.end..after, ";"), Change::SemicolonAfter));
        changes.push((replace(error.clone(), ""), Change::Removed));
        changes.extend(
            [";", "1;", ");", ")", "*", "$", " 1", " c"]
                .map(|it| swap(script, error.start..after, it)),
        );
        changes.push((replace(before..error.start, ""), Change::NothingBefore));
    }
    changes
}

/// Moves a sum to where other productions read it, or swaps two operands.
fn places(script: &Script) -> Changes {
    let mut changes = Vec::new();
    let fresh = fresh_name(script);
    for command in script.commands.iter().rev() {
        let start = command.range.start..command.range.start;
        for opening in [format!("{fresh}:="), "0+".into(), "1<".into(), "(".into()] {
            changes.push((replace(start.clone(), &opening), Change::Prefixed));
        }
        for node in command.tree.nodes().iter().rev() {
            let range = command.in_script(node.span);
            let text = text_of(script, range.clone());
            match node.kind {
                NodeKind::Compare { left, right, .. } | NodeKind::Binary { left, right, .. } => {
                    let [left, right] = [left, right].map(|side| command.tree[side].span);
                    let put = |to, from| replace(command.in_script(to), command.bytes(from));
                    changes.push((
                        [put(left, right), put(right, left)].concat(),
                        Change::OperandsSwapped,
                    ));
                }
                NodeKind::Int(_) | NodeKind::Float(_) | NodeKind::Name { role: Role::Read, .. } => {
                    let unsigned =
                        text.strip_prefix(['-', '+']).map_or(format!("-{text}"), str::to_owned);
                    changes.push(swap(script, range.clone(), &unsigned));
                    changes.push((replace(range, format!("({text})")), Change::ParenthesesAdded));
                }
                _ => {}
            }
        }
    }
    changes
}

/// Takes one of several commands away, or puts a plain one or a plain error in its place.
fn commands(script: &Script) -> Changes {
    let mut changes = Vec::new();
    for command in script.commands.iter().filter(|_| script.commands.len() > 1) {
        let range = command.range.clone();
        let line = range.start..range.end + usize::from(script.text.get(range.end) == Some(&b'\n'));
        changes.push((replace(line, ""), Change::Removed));
        changes
            .extend(["1;", "$", ")", "z;", "1/0;"].map(|other| swap(script, range.clone(), other)));
    }
    changes
}
