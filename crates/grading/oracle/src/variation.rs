//! Scripts that differ from a given one in a single thing, each with the words for that change.

use std::collections::HashSet;
use std::ops::Range;

use ourc_lexer::{Token, TokenKind};
use ourc_parser::{NodeKind, Role};

use crate::script::{Command, Script, tokens};
use crate::shrink::{Edit, apply, literal, replace, words};

/// A script that is longer has too many variations to try.
const LONGEST: usize = 160;

pub struct Variation {
    pub script: Script,
    /// What was changed, to follow "Passes when".
    pub change: String,
}

type Changes = Vec<(Edit, String)>;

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

/// The tokens between the test number and `quit`.
fn body(script: &Script) -> Vec<Token> {
    let is_inside =
        |token: &Token| (top(script).start..script.right.end).contains(&token.span.start());
    words(&script.text).into_iter().filter(is_inside).collect()
}

/// An empty range at the start of the line after the test number.
fn top(script: &Script) -> Range<usize> {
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

/// Where one kind of token gives way to another, the kinds say more than the very tokens.
fn swap(script: &Script, range: Range<usize>, with: &str) -> (Edit, String) {
    let [old, new] = [text_of(script, range.clone()), with.trim().into()];
    let kind =
        |text: &String| tokens(text.as_bytes()).next().filter(|it| it.span.end() == text.len());
    let change = match [&old, &new].map(|text| kind(text).map(|token| token.kind)) {
        [Some(TokenKind::Name), Some(TokenKind::Int)] => "a name is replaced by a number".into(),
        [Some(TokenKind::Int), Some(TokenKind::Float)] => "an int is replaced by a float".into(),
        [Some(TokenKind::Float), Some(TokenKind::Int)] => "a float is replaced by an int".into(),
        [Some(TokenKind::Unknown), Some(TokenKind::Unknown)] => {
            format!("`{old}` is replaced by another stray character")
        }
        _ => format!("`{old}` is replaced by `{new}`"),
    };
    (replace(range, with), change)
}

/// Writes a variable's value in its place, spells a name another way, or defines it.
fn names(script: &Script) -> Changes {
    let (mut changes, tokens, fresh) = (Vec::new(), body(script), fresh_name(script));
    for name in tokens.iter().filter(|token| token.kind == TokenKind::Name) {
        let text = text_of(script, name.span.range());
        let uses = || tokens.iter().filter(|token| token.span.of(&script.text) == text.as_bytes());
        let everywhere =
            |with: &str| uses().map(|it| (it.span.range(), with.into())).collect::<Edit>();
        let is_assignment =
            |it: &&Command| it.error.is_none() && it.target() == Some(text.as_bytes());
        if let Some(assignment) = script.commands.iter().find(is_assignment) {
            let mut edit =
                everywhere(&assignment.numbers.last().copied().map(literal).unwrap_or_default());
            edit.retain(|(range, _)| range.start >= assignment.range.end);
            let end = assignment.range.end
                + usize::from(script.text.get(assignment.range.end) == Some(&b'\n'));
            let edit = [replace(assignment.range.start..end, ""), edit].concat();
            changes.push((edit, "the variable is replaced by its value".into()));
        } else {
            changes.push((
                replace(top(script), format!("{text}:=1;\n")),
                "the name is defined".into(),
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
        changes.extend(
            spellings.map(|it| (everywhere(&it), format!("the name `{text}` is spelt `{it}`"))),
        );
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
                    changes.push((replace(range, inner), "the parentheses are left out".into()));
                }
                NodeKind::Binary { .. } => {
                    let change = format!("`{text}` is put in parentheses");
                    changes.push((replace(range, format!("({text})")), change));
                }
                _ => {}
            }
        }
    }
    changes
}

/// The same number in its plainest form and in the other type, numbers near it, and plain ones.
fn numbers(script: &Script) -> Changes {
    let (mut changes, fresh) = (Vec::new(), fresh_name(script));
    for token in body(script).into_iter().rev().filter(|token| token.kind.is_number()) {
        let (range, text) = (token.span.range(), text_of(script, token.span.range()));
        let value: f64 = text.parse().unwrap_or_default();
        let whole = value.round();
        let mut others = vec![format!("{value:?}"), value.to_string()];
        others.extend([whole, whole + 0.5, whole + 1.0].map(|number| format!("{number:?}")));
        others.extend([whole, whole + 1.0, 1.0, 7.0, 36.0, 0.0].map(|number| number.to_string()));
        others.extend([format!("{text}3"), format!("3{text}")]);
        changes.extend(others.iter().map(|other| swap(script, range.clone(), other)));
        let edit = [replace(top(script), format!("{fresh}:={text};\n")), replace(range, fresh)];
        changes.push((edit.concat(), "the number is put in a variable".into()));
    }
    changes
}

/// Adds white space, or takes it or a comment away.
fn layout(script: &Script) -> Changes {
    let (mut changes, tokens) = (Vec::new(), body(script));
    for pair in tokens.windows(2) {
        let gap = pair[0].span.end()..pair[1].span.start();
        let [before, after] = [pair[0], pair[1]].map(|it| text_of(script, it.span.range()));
        let ends_command = pair[0].kind == TokenKind::Semicolon;
        let others = [("", "nothing"), (" ", "a space"), ("\n", "a line end")];
        for (with, words) in others.into_iter().filter(|(with, _)| !ends_command || *with == "\n") {
            let change = format!("{words} stands between `{before}` and `{after}`");
            changes.push((replace(gap.clone(), with), change));
        }
    }
    let comments = tokens.iter().filter(|token| token.kind == TokenKind::Comment);
    changes.extend(
        comments.map(|it| (replace(it.span.range(), ""), "the comment is left out".into())),
    );
    let ending = replace(script.right.end..script.text.len(), "quit\n");
    changes.push((ending, "nothing follows `quit`".into()));
    changes.push((replace(0..top(script).start, "1\n"), "the test number is 1".into()));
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
        let text = text_of(script, error.clone());
        let (before, after) =
            (command.range.start.min(error.start), command.range.end.max(error.end));
        changes.push((replace(error.end..after, ""), format!("nothing follows `{text}`")));
        changes.push((replace(error.end..after, ";"), format!("`;` follows `{text}`")));
        changes.push((replace(error.clone(), ""), format!("`{text}` is left out")));
        changes.extend(
            [";", "1;", ");", ")", "*", "$", " 1", " c"]
                .map(|it| swap(script, error.start..after, it)),
        );
        changes.push((replace(before..error.start, ""), format!("nothing comes before `{text}`")));
    }
    changes
}

/// Moves a sum to where other productions read it, or swaps two operands.
fn places(script: &Script) -> Changes {
    let (mut changes, fresh) = (Vec::new(), fresh_name(script));
    for command in script.commands.iter().rev() {
        let start = command.range.start..command.range.start;
        for opening in [format!("{fresh}:="), "0+".into(), "1<".into(), "(".into()] {
            changes.push((
                replace(start.clone(), &opening),
                format!("`{opening}` is put before the command"),
            ));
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
                        "the operands are swapped".into(),
                    ));
                }
                NodeKind::Int(_) | NodeKind::Float(_) | NodeKind::Name { role: Role::Read, .. } => {
                    let unsigned =
                        text.strip_prefix(['-', '+']).map_or(format!("-{text}"), str::to_owned);
                    changes.push(swap(script, range.clone(), &unsigned));
                    changes.push((
                        replace(range, format!("({text})")),
                        format!("`{text}` is put in parentheses"),
                    ));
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
        let (range, text) = (command.range.clone(), text_of(script, command.range.clone()));
        let line = range.start..range.end + usize::from(script.text.get(range.end) == Some(&b'\n'));
        changes.push((replace(line, ""), format!("`{text}` is left out")));
        changes
            .extend(["1;", "$", ")", "z;", "1/0;"].map(|other| swap(script, range.clone(), other)));
    }
    changes
}
