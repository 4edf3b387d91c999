//! Puts many scripts into one, so that a program which is slow to start has to start seldom.
//!
//! Each is followed by a marker: a command whose answer stands nowhere else. A script's answers
//! are those between two markers, however many lines the others have gained or lost.

use std::collections::HashSet;
use std::ops::Range;

use crate::compare::{Frame, Line};
use crate::script::{Command, Script};

const MARKERS: Range<usize> = 81_001..83_000;

/// Scripts that give the same answers in one run as they do apart.
#[derive(Default)]
struct Batch<'a> {
    members: Vec<usize>,
    commands: usize,
    test_number: &'a [u8],
    defined: HashSet<&'a [u8]>,
}

/// Divides `scripts` into batches of up to so many commands, and gives the indices of each one's.
pub fn pack(scripts: &[&Script], most_commands: usize) -> Vec<Vec<usize>> {
    let mut batches: Vec<Batch<'_>> = Vec::new();
    let mut unbatchable = Vec::new();
    for (index, script) in scripts.iter().enumerate() {
        let has_marker = script.commands.iter().any(is_like_marker);
        let body = match body(script) {
            Some(body) if !has_marker => body,
            _ => {
                unbatchable.push(vec![index]);
                continue;
            }
        };
        let test_number = &script.text[..body.start];
        let undefined = script.undefined_names();
        let commands = script.commands.len() + 1;
        let fits = |batch: &Batch<'_>| {
            batch.commands + commands <= most_commands
                && batch.test_number == test_number
                && batch.defined.is_disjoint(&undefined)
        };
        let place = batches.iter().position(fits).unwrap_or_else(|| {
            batches.push(Batch { test_number, ..Batch::default() });
            batches.len() - 1
        });
        let batch = &mut batches[place];
        batch.members.push(index);
        batch.commands += commands;
        batch.defined.extend(script.defined_names());
    }
    batches.into_iter().map(|batch| batch.members).chain(unbatchable).collect()
}

/// Whether the answer to `command` could be taken for a marker's.
pub(crate) fn is_like_marker(command: &Command) -> bool {
    command.answer.parse().is_ok_and(|number: f64| MARKERS.contains(&(number as usize)))
}

/// The lines between the test number and `quit`. `None` if the way that it ends is a test itself.
pub(crate) fn body(script: &Script) -> Option<Range<usize>> {
    let start = script.text.iter().position(|&byte| byte == b'\n')? + 1;
    let end = script.quit.as_ref()?.start;
    (end > start && script.text[end - 1..] == *b"\nquit\n").then_some(start..end)
}

/// One script with the commands of all `members`, and the first one's test number.
pub fn join(members: &[&Script]) -> Script {
    let mut text = Vec::new();
    for (script, marker) in members.iter().zip(MARKERS) {
        let body = body(script).unwrap_or(script.start()..script.expected.end);
        text.extend(&script.text[if text.is_empty() { 0 } else { body.start }..body.end]);
        text.extend(format!("{marker};\n").bytes());
    }
    Script::of(&[&text[..], b"quit\n"].concat())
}

/// The indices of the markers among the commands of a script that was joined.
pub(crate) fn markers_of(script: &Script) -> Vec<usize> {
    let mut markers = Vec::new();
    for (index, command) in script.commands.iter().enumerate() {
        let next = format!("{};", MARKERS.start + markers.len());
        if script.text[command.range.clone()] == *next.as_bytes() {
            markers.push(index);
        }
    }
    markers
}

/// For each of the first `count` markers, the lines that answer or echo it, if it is found.
pub(crate) fn marker_lines(
    lines: &[Line],
    count: usize,
    frame: &Frame,
) -> Vec<Option<Range<usize>>> {
    let marker_in = |line: &Line| {
        let mut number = line.text.parse::<f64>().ok();
        if number.is_none() && frame.echoes() {
            let mut digits = line.text.split(|c: char| !c.is_ascii_digit());
            number = digits.find(|digits| digits.len() == 5)?.parse().ok();
        }
        let number = number.filter(|number| number.fract() == 0.0)?;
        (number as usize).checked_sub(MARKERS.start).filter(|&index| index < count)
    };
    let (mut found, mut latest) = (vec![None::<Range<usize>>; count], 0);
    for (at, line) in lines.iter().enumerate() {
        if let Some(index) = marker_in(line).filter(|&index| index >= latest) {
            found[index].get_or_insert(at..at).end = at + 1;
            latest = index;
        }
    }
    found
}

/// The lines of each of `count` scripts in a batch's output. One that lacks a marker has none.
pub fn split<'a>(lines: &'a [Line], count: usize, frame: &Frame) -> Vec<Option<&'a [Line]>> {
    let markers = marker_lines(lines, count, frame);
    let before = [Some(0..0)].into_iter().chain(markers.clone());
    before.zip(markers).map(|(before, after)| lines.get(before?.end..after?.start)).collect()
}
