//! Tries every reading of a command, and settles whether its fix is sure.
//!
//! A fix is sure only if each reading was made by rules that ask to be sure, each has run, and all
//! come to the same values. A reading that fails is still a thing that the author may have meant.

use std::ops::Range;

use super::rewrite::{Rewritten, rewrite};
use super::trial::{self, Outcome};
use crate::context::{Choices, Context, Scope, Script};
use crate::syntax::{Command, Slashes};
use crate::wording::sentence;

const MOST_READINGS: usize = 32;
const MOST_FIXES: usize = 3;
/// A longer command is not quoted in a sentence.
const LONGEST_READING: usize = 60;

/// One way to read a command, which has passed its trial.
pub(crate) struct Reading {
    /// The text that it is a reading of.
    pub(crate) range: Range<usize>,
    pub(crate) rewritten: Rewritten,
    pub(crate) outcome: Outcome,
}

/// The readings of `command` that run, the likeliest first. No two mean the same. Each that is tried
/// takes one from the `budget`.
pub(crate) fn readings(
    command: &Command,
    script: &Script<'_>,
    scope: &Scope<'_>,
    budget: &mut usize,
) -> Vec<Reading> {
    let (mut found, mut choices) = (Vec::new(), Choices::default());
    let (mut all_are_sure, mut are_all_tried) = (!command.has_doubtful_line, false);
    for _ in 0..MOST_READINGS.min(*budget) {
        *budget -= 1;
        let reading =
            read(&Context { spec: script.spec, script, scope, command, choices: &choices });
        all_are_sure &= reading.as_ref().is_some_and(|reading| reading.rewritten.fix.is_sure);
        found.extend(reading);
        are_all_tried = !choices.advance();
        if are_all_tried {
            break;
        }
    }
    // Nobody writes parentheses in order that they do nothing.
    found.sort_by_key(|reading| reading.rewritten.idle_groups);
    let mut distinct: Vec<Reading> = Vec::new();
    for reading in found {
        if !distinct.iter().any(|known| known.outcome.agrees_with(&reading.outcome)) {
            distinct.push(reading);
        }
    }
    let is_sure = are_all_tried && all_are_sure && distinct.len() == 1;
    if needs_two_guesses(&distinct) {
        return Vec::new();
    }
    distinct.truncate(MOST_FIXES);
    distinct.iter_mut().for_each(|reading| reading.rewritten.fix.is_sure = is_sure);
    tell_apart(distinct)
}

/// Whether all the readings rest on one guess, so that the choice among them is a second.
fn needs_two_guesses(readings: &[Reading]) -> bool {
    let [best, others @ ..] = readings else { return false };
    let is_shared = |guess| others.iter().all(|other| other.rewritten.fix.guesses.contains(guess));
    !others.is_empty() && best.rewritten.fix.guesses.iter().any(is_shared)
}

/// If two readings would be worded alike, has them all quote their results. Of those that cannot, one stays.
fn tell_apart(readings: Vec<Reading>) -> Vec<Reading> {
    let sentences: Vec<_> = readings.iter().map(|it| sentence(&it.rewritten.fix)).collect();
    let are_alike =
        (1..sentences.len()).any(|index| sentences[..index].contains(&sentences[index]));
    let mut apart = Vec::new();
    for (index, mut reading) in readings.into_iter().enumerate() {
        let own = &sentences[index];
        if are_alike {
            reading.rewritten.fix.reading = quotable(&reading.rewritten.text);
        }
        if reading.rewritten.fix.reading.is_some() || !sentences[..index].contains(own) {
            apart.push(reading);
        }
    }
    apart
}

fn quotable(command: &[u8]) -> Option<String> {
    let code = str::from_utf8(command).ok()?.trim().trim_end_matches(';').trim_end();
    let is_plain = code.bytes().all(|byte| byte == b' ' || byte.is_ascii_graphic());
    (is_plain && code.len() <= LONGEST_READING).then(|| code.to_owned())
}

/// The reading that the context's choices lead to, if it runs.
fn read(cx: &Context<'_>) -> Option<Reading> {
    // If `//` divides, the rest of its line is code, and the command may end elsewhere.
    let mut slashes = cx.command.comments().filter(|comment| comment.text == "//");
    let divides = slashes.any(|comment| cx.may_be_operator(comment)) && cx.agrees(true);
    let divided =
        || Command::read(cx.script.text, cx.command.range.start, cx.spec, Slashes::Division);
    let command = if divides { &divided()? } else { cx.command };
    let rewritten = (!command.is_cut).then(|| rewrite(&Context { command, ..*cx }))??;
    let outcome = trial::run(&rewritten.text, cx.spec, cx.scope, cx.script.ending)?;
    Some(Reading { range: command.range.clone(), rewritten, outcome })
}
