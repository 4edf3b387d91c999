//! Picks what to show of a saved output: each mistake on its shortest example, and the first few
//! differences that no mistake predicts.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::frame_flaws::frame_flaws;
use super::naming::fit_to;
use super::pieces::pieces;
use super::wrong_line::WrongLine;
use crate::compare::{Frame, Output};
use crate::describe::Behaviour;
use crate::finding::{Cause, Finding};
use crate::fit::{Decision, Fit};
use crate::misinterpreter::predict;
use crate::script::{Command, Script};

/// This many differences are shown that no mistake predicts, each with another symptom.
const MOST_UNEXPLAINED: usize = 3;

pub(super) struct Findings {
    pub(super) shown: Vec<Finding>,
    /// How many lines are wrong, whether or not they are shown.
    pub(super) wrong_lines: usize,
    pub(super) log: Vec<Decision>,
}

pub(super) fn findings(script: &Script, output: &Output, frame: &Frame) -> Findings {
    let pieces = pieces(script, &output.lines, frame);
    let fit = fit_to(script, &pieces, output.has_farewell && frame.has_farewell());
    let samples: Vec<_> = pieces.iter().map(|it| fit.sample(&it.script, &it.observation)).collect();
    let mut wrong = Vec::new();
    for (piece, sample) in pieces.iter().zip(&samples) {
        wrong.extend(WrongLine::all_in(piece, sample, &fit));
    }
    choose_examples(&mut wrong, &fit);
    let mut stop = take_stop(script, &mut wrong, frame);
    if let Some(stop) = &mut stop
        && output.has_farewell
        && frame.has_usual_farewell()
    {
        blame_quitting(stop, script);
    }

    let mut shown = frame_flaws(script, output, &pieces, &samples, stop.is_some());
    let wrong_lines = wrong.len() + shown.iter().chain(&stop).map(|it| it.lines).sum::<usize>();
    let named = named(script, &wrong, &fit, frame);
    let names: Vec<_> = named.iter().filter_map(|finding| finding.cause.mistake()).collect();
    let mut named_switches = fit.switches;
    named_switches.retain(|switch| switch.mistake.is_chosen() || names.contains(&switch.mistake));
    let mut log = fit.log;
    log.extend(names.iter().copied().map(Decision::Named));
    shown.extend(named);

    // Within a piece the first difference is the surest, since later ones may follow from it.
    wrong.retain(|line| line.mistake.is_none());
    if pieces.len() > 1 {
        // A named mistake may leave a variable behind that spoils a later piece.
        if !names.is_empty() {
            let whole = predict(script, &named_switches).transcript;
            wrong.retain(|line| !line.is_predicted_by(&whole, script));
        }
        wrong.sort_by_key(WrongLine::rank_as_example);
    }
    let mut symptoms = HashSet::new();
    for line in wrong.iter().filter(|line| symptoms.insert(line.symptom())).take(MOST_UNEXPLAINED) {
        let may_be_right = line.may_be_right();
        shown.push(Finding { may_be_right, ..line.finding(script, frame) });
    }
    shown.extend(stop);
    Findings { shown, wrong_lines, log }
}

/// Marks the best line that shows each mistake alone. A mistake without such a line is not named.
fn choose_examples(wrong: &mut [WrongLine<'_>], fit: &Fit) {
    for mistake in fit.mistakes() {
        let mut lines: Vec<_> = wrong.iter_mut().filter(|it| it.mistake == Some(mistake)).collect();
        lines.sort_by_key(|line| line.rank_as_example());
        match lines.iter().position(|line| line.shows_alone(mistake, fit)) {
            Some(best) => lines[best].is_example = true,
            None => lines.into_iter().for_each(|line| line.mistake = None),
        }
    }
}

/// One finding for each mistake. Those that are surely wrong, and cost the most lines, come first.
fn named(script: &Script, wrong: &[WrongLine<'_>], fit: &Fit, frame: &Frame) -> Vec<Finding> {
    let mut named = Vec::new();
    for mistake in fit.mistakes() {
        let lines: Vec<_> = wrong.iter().filter(|line| line.mistake == Some(mistake)).collect();
        if let Some(best) = lines.iter().find(|line| line.is_example) {
            named.push(Finding {
                cause: Cause::Mistake(fit.diagnosis(mistake)),
                may_be_right: mistake.is_chosen(),
                lines: lines.len(),
                ..best.finding(script, frame)
            });
        }
    }
    named.sort_by_key(|finding| (finding.may_be_right, Reverse(finding.lines)));
    named
}

/// Takes the unexplained missing answers off the end of `wrong`, if they go on to the input's end,
/// and makes one finding of them.
fn take_stop(script: &Script, wrong: &mut Vec<WrongLine<'_>>, frame: &Frame) -> Option<Finding> {
    let from_the_end = wrong.iter().rev().zip((0..script.commands.len()).rev());
    let count = from_the_end
        .take_while(|(line, index)| {
            line.is_missing() && line.mistake.is_none() && line.index() == *index
        })
        .count();
    let missing = wrong.split_off(wrong.len() - count);
    let first = missing.first()?.finding(script, frame);
    Some(Finding { cause: Cause::Unexplained(Behaviour::Stops), lines: count, ..first })
}

/// Turns a `stop` into a quit, and points to the command that is its likely cause. That is the first
/// without an answer, unless it has no name to be taken for `quit`, and the one before it failed.
fn blame_quitting(stop: &mut Finding, script: &Script) {
    stop.cause = Cause::Unexplained(Behaviour::Quits);
    let (answered, unanswered) = script.commands.split_at(script.commands.len() - stop.lines);
    let may_be_quit = |command: &Command| {
        let text = String::from_utf8_lossy(&script.text[command.range.clone()]).to_lowercase();
        text.contains("qui") || text.contains("exit")
    };
    if let Some(last) = answered.last()
        && last.error.is_some()
        && !unanswered.first().is_some_and(may_be_quit)
    {
        stop.command = Some(last.range.clone());
    }
}
