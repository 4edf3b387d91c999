//! Makes a script of the commands and the parts of another.

use std::collections::HashSet;
use std::ops::Range;

use ourc_parser::{NodeKind, Role};

use crate::answer::AnswerKind;
use crate::cases::random::Random;
use crate::script::{Command, Script};

/// A short test still gives so many commands, and a long one no more than that.
const COMMANDS: Range<usize> = 8..40;

/// The assignments of `script`, and then its commands in any order, most of them with a part of
/// another in the place of one of their own. No command has a kind of answer that `script` lacks,
/// so a test without errors gives one without errors.
pub(super) fn recombined(script: &Script, random: &mut Random) -> Script {
    let commands: Vec<_> = script.commands.iter().collect();
    if commands.is_empty() {
        return script.clone();
    }
    let text = |range: Range<usize>| &script.text[range];
    let all_parts: Vec<_> = commands.iter().flat_map(|command| parts(command)).map(text).collect();
    let assignments = commands.iter().filter(|command| command.is_assignment());
    let mut lines: Vec<Vec<u8>> = assignments.map(|it| text(it.range.clone()).into()).collect();
    for _ in 0..commands.len().clamp(COMMANDS.start, COMMANDS.end) {
        let command = random.pick(&commands);
        let Range { start, end } = command.range;
        let own_parts = parts(command);
        if own_parts.is_empty() || random.below(4) == 0 {
            lines.push(text(start..end).into());
            continue;
        }
        let part = &own_parts[random.below(own_parts.len() as u64) as usize];
        lines
            .push([text(start..part.start), random.pick(&all_parts), text(part.end..end)].concat());
    }

    without_new_kinds(Script::from_lines(lines.join(&b'\n')), script)
}

/// `similar` without the lines that have a kind of answer which `original` lacks.
pub(super) fn without_new_kinds(mut similar: Script, original: &Script) -> Script {
    let kind = |command: &Command| AnswerKind::of(&command.answer);
    let kinds: HashSet<_> = original.commands.iter().map(kind).collect();
    loop {
        let is_new = |&index: &usize| !kinds.contains(&kind(&similar.commands[index]));
        let new: Vec<_> = (0..similar.commands.len()).filter(is_new).collect();
        let rest = similar.without_lines_of(&new);
        if rest.text.len() == similar.text.len() {
            return similar;
        }
        similar = rest;
    }
}

/// Where in its script each piece of arithmetic is that `command` has, if it has a value.
fn parts(command: &Command) -> Vec<Range<usize>> {
    if command.error.is_some() {
        return Vec::new();
    }
    let is_arithmetic = |kind: &NodeKind| match kind {
        NodeKind::Name { role, .. } => *role == Role::Read,
        NodeKind::Compare { .. } | NodeKind::Assign { .. } => false,
        _ => true,
    };
    let nodes = command.tree.nodes().iter().filter(|node| is_arithmetic(&node.kind));
    nodes.map(|node| command.in_script(node.span)).collect()
}
