//! The few lines of an input that a reader needs, to see why a command has its answer.

use std::collections::BTreeSet;
use std::ops::Range;

use ourc_lexer::TokenKind;
use serde::Serialize;

use crate::script::{Command, Script};
use crate::text::spelt_out;

const MOST_ASSIGNMENTS: usize = 4;
const MOST_LINES: usize = 12;
const LONGEST_PART: usize = 120;

/// A line, cut where the command starts and ends. One of context is all `before`.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(super) struct ExampleLine {
    number: usize,
    before: String,
    command: String,
    after: String,
}

/// The lines of the `command`, after those that gave its variables their values. A failed command
/// just before it is shown too, since a wrong recovery only shows in the next answer.
pub(super) fn example(script: &Script, command: Range<usize>) -> Vec<ExampleLine> {
    let count = script.commands.partition_point(|earlier| earlier.range.end <= command.start);
    let earlier = &script.commands[..count];
    let failed = earlier.last().filter(|last| last.has_failed).map(|last| last.range.clone());
    let ranges = assignments(script, earlier, &command).into_iter().chain(failed);
    let mut starts = BTreeSet::new();
    for range in ranges.chain([command.clone()]) {
        let mut start = script.text.line(range.start).start;
        while start < range.end {
            starts.insert(start);
            start = script.text.line(start).end + 1;
        }
    }
    let surplus = starts.len().saturating_sub(MOST_LINES);
    starts.into_iter().skip(surplus).map(|start| line(script, start, &command)).collect()
}

/// The latest of the `earlier` assignments to each name in `command`, and to the names in those.
fn assignments(script: &Script, earlier: &[Command], command: &Range<usize>) -> Vec<Range<usize>> {
    let mut wanted: BTreeSet<_> = names(script, command).map(|(name, _)| name).collect();
    let mut found = Vec::new();
    for Command { range, .. } in earlier.iter().rev().filter(|earlier| !earlier.has_failed) {
        if wanted.is_empty() || found.len() == MOST_ASSIGNMENTS {
            break;
        }
        let mut names = names(script, range);
        if names.next().is_some_and(|(name, is_assigned)| is_assigned && wanted.remove(name)) {
            wanted.extend(names.map(|(name, _)| name));
            found.push(range.clone());
        }
    }
    found
}

/// Each name in `range`, and whether `:=` follows it.
fn names<'a>(script: &'a Script, range: &Range<usize>) -> impl Iterator<Item = (&'a [u8], bool)> {
    let text = script.text.bytes.get(range.clone()).unwrap_or_default();
    let mut tokens = script.spec().tokens(text).filter(|token| !token.kind.is_layout()).peekable();
    std::iter::from_fn(move || {
        let name = tokens.find(|token| token.kind == TokenKind::Name)?;
        Some((name.span.of(text), tokens.peek().is_some_and(|next| next.kind == TokenKind::Assign)))
    })
}

fn line(script: &Script, start: usize, command: &Range<usize>) -> ExampleLine {
    let (bytes, end) = (&script.text.bytes, script.text.line(start).end);
    let [from, to] = [command.start, command.end].map(|offset| offset.clamp(start, end));
    let part = |range: Range<usize>| spelt_out(&bytes[range], LONGEST_PART);
    ExampleLine {
        number: 1 + memchr::memchr_iter(b'\n', &bytes[..start]).count(),
        before: part(start..from),
        command: part(from..to),
        after: part(to..end),
    }
}
