//! Cuts an input and its output at the markers that both have, so that each piece is in step anew.

use crate::batch::{marker_lines, markers_of};
use crate::compare::{Frame, Line, Observation};
use crate::misinterpreter::predict;
use crate::mistakes::{Mistake, Switch};
use crate::rule::Rule;
use crate::script::Script;
use crate::transcript::{Answer, Ending};

/// A run of commands that needs no others, and the lines that answer them.
pub(super) struct Piece {
    pub(super) script: Script,
    pub(super) observation: Observation,
    /// The index of its first command in the whole input.
    pub(super) first: usize,
}

/// An input without markers is one piece. The markers that were found belong to none.
pub(super) fn pieces(script: &Script, lines: &[Line], frame: &Frame) -> Vec<Piece> {
    let piece = |script: Script, lines: &[Line], first| {
        let observation = Observation::new(
            lines.into(),
            &script.right.answers,
            Ending::Farewell,
            Vec::new(),
            frame,
        );
        Piece { script, observation, first }
    };
    let markers = markers_of(script);
    let found = markers.iter().zip(marker_lines(lines, markers.len(), frame));
    let cuts: Vec<_> = found.filter_map(|(&command, lines)| Some((command, lines?))).collect();
    let whole = || vec![piece(script.clone(), lines, 0)];
    if cuts.is_empty() {
        return whole();
    }
    let (mut pieces, mut first, mut first_line) = (Vec::new(), 0, 0);
    for (end, marker) in cuts.into_iter().chain([(script.commands.len(), lines.len()..lines.len())])
    {
        let commands = &script.commands[first..end];
        let text = commands
            .first()
            .zip(commands.last())
            .map(|(first, last)| &script.text[first.offset..last.range.end]);
        let own = Script::from_lines(text.unwrap_or_default());
        let is_the_same =
            own.commands.iter().map(|it| &it.answer).eq(commands.iter().map(|it| &it.answer));
        let Some(lines) = lines.get(first_line..marker.start).filter(|_| is_the_same) else {
            return whole();
        };
        pieces.push(piece(own, lines, first));
        (first, first_line) = ((end + 1).min(script.commands.len()), marker.end);
    }
    pieces
}

/// For each piece, whether its answers can be told from it alone.
///
/// All pieces ran with one set of variables. If a mistake that outlasts its command is seen to reach
/// from one into another, any piece that it could reach would seem to show other mistakes.
pub(super) fn independence(script: &Script, pieces: &[Piece]) -> Vec<bool> {
    let outlasts = |it: &&Mistake| {
        matches!(it.rule(), Rule::Reassignment | Rule::FailedAssignment | Rule::FreshCommand)
    };
    let switches = Mistake::ALL.iter().filter(outlasts).flat_map(|&it| Switch::everywhere(it));
    let mut is_independent = vec![true; pieces.len()];
    for switch in switches.filter(|_| pieces.len() > 1) {
        let answers = predict(script, &[switch]).transcript.answers;
        let (mut reached, mut is_seen) = (Vec::new(), false);
        for (index, piece) in pieces.iter().enumerate() {
            let start_of = |command| {
                answers.partition_point(|it| {
                    it.at < script.range(command).map_or(usize::MAX, |it| it.start)
                })
            };
            let in_run = &answers
                [start_of(piece.first)..start_of(piece.first + piece.script.commands.len())];
            let alone = predict(&piece.script, &[switch]).transcript.answers;
            let lines = piece.observation.lines.iter().map(|line| &line.text);
            let is_predicted =
                |answers: &[Answer]| answers.iter().map(|it| &it.text).eq(lines.clone());
            is_seen |= !is_predicted(&piece.script.right.answers)
                && is_predicted(in_run)
                && !is_predicted(&alone);
            let differs = !in_run.iter().map(|it| &it.text).eq(alone.iter().map(|it| &it.text));
            reached.extend(differs.then_some(index));
        }
        reached.into_iter().filter(|_| is_seen).for_each(|index| is_independent[index] = false);
    }
    is_independent
}
