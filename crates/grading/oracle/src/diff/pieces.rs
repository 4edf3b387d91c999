//! Cuts an input and its output at the markers that both have. A lost line then spoils one piece,
//! and not all that follows it.

use crate::batch::{marker_lines, markers_of};
use crate::compare::{Frame, Line, Observation};
use crate::misinterpreter::predict;
use crate::mistakes::{Mistake, Switch};
use crate::rule::Rule;
use crate::script::Script;
use crate::transcript::{Answer, Ending};

/// Some commands in a row that need no others, and the lines that answer them.
pub(super) struct Piece {
    pub(super) script: Script,
    pub(super) observation: Observation,
    /// The index of its first command in the whole input.
    pub(super) first: usize,
}

impl Piece {
    fn new(script: Script, lines: &[Line], first: usize, frame: &Frame) -> Self {
        let observation = Observation::new(lines.into(), &script, Ending::Farewell, vec![], frame);
        Self { script, observation, first }
    }

    fn is_right(&self) -> bool {
        self.has_printed(&self.script.expected.answers)
    }

    /// Those of the `answers` to the whole `input` that are to its own commands.
    pub(super) fn share_of<'a>(&self, answers: &'a [Answer], input: &Script) -> &'a [Answer] {
        let first_answer_to = |command: usize| {
            let start = input.range(command).map_or(usize::MAX, |range| range.start);
            answers.partition_point(|answer| answer.at < start)
        };
        let end = self.first + self.script.commands.len();
        &answers[first_answer_to(self.first)..first_answer_to(end)]
    }

    pub(super) fn has_printed(&self, answers: &[Answer]) -> bool {
        self.observation.lines.iter().map(|line| &line.text).eq(texts(answers))
    }
}

/// An input without markers is one piece. The markers that were found belong to no piece.
pub(super) fn pieces(script: &Script, lines: &[Line], frame: &Frame) -> Vec<Piece> {
    cut_at_markers(script, lines, frame)
        .unwrap_or_else(|| vec![Piece::new(script.clone(), lines, 0, frame)])
}

/// `None` if the output has no marker, or if a piece would need an earlier one's variables.
fn cut_at_markers(script: &Script, lines: &[Line], frame: &Frame) -> Option<Vec<Piece>> {
    let markers = markers_of(script);
    let found = markers.iter().zip(marker_lines(lines, markers.len(), frame));
    let mut cuts: Vec<_> = found.filter_map(|(&command, lines)| Some((command, lines?))).collect();
    if cuts.is_empty() {
        return None;
    }
    cuts.push((script.commands.len(), lines.len()..lines.len()));

    let mut pieces = Vec::new();
    let mut first_command = 0;
    let mut first_line = 0;
    for (marker, marker_lines) in cuts {
        let commands = &script.commands[first_command..marker];
        let alone = match commands.first().zip(commands.last()) {
            Some((first, last)) => Script::from_lines(&script.text[first.offset..last.range.end]),
            None => Script::from_lines(""),
        };
        if !alone.commands.iter().map(|it| &it.answer).eq(commands.iter().map(|it| &it.answer)) {
            return None;
        }
        pieces.push(Piece::new(
            alone,
            lines.get(first_line..marker_lines.start)?,
            first_command,
            frame,
        ));
        first_command = script.commands.len().min(marker + 1);
        first_line = marker_lines.end;
    }
    Some(pieces)
}

/// For each piece, whether its answers can be predicted from that piece alone.
///
/// All pieces ran with one set of variables. If a mistake that outlasts its command is seen to reach
/// from one piece into another, then any piece that it could reach would seem to show other mistakes.
pub(super) fn independence(script: &Script, pieces: &[Piece]) -> Vec<bool> {
    let mut is_independent = vec![true; pieces.len()];
    if pieces.len() == 1 || pieces.iter().all(Piece::is_right) {
        return is_independent;
    }
    let lasting = Mistake::ALL.iter().filter(|mistake| {
        matches!(mistake.rule(), Rule::Reassignment | Rule::FailedAssignment | Rule::FreshCommand)
    });
    let mut switches: Vec<_> = lasting.flat_map(|&mistake| Switch::everywhere(mistake)).collect();
    // A variable may keep only one of the two types, and then other pieces are reached.
    let without_mistakes = predict(script, &[]);
    switches.extend(
        Switch::everywhere(Mistake::TypeKept).flat_map(|it| without_mistakes.narrowings(it)),
    );
    for switch in switches {
        for index in pieces_reached_by(switch, script, pieces) {
            is_independent[index] = false;
        }
    }
    is_independent
}

/// The indices of the pieces that `switch` changes through an earlier piece. There are none unless
/// the output shows that happening.
fn pieces_reached_by(switch: Switch, script: &Script, pieces: &[Piece]) -> Vec<usize> {
    let answers = predict(script, &[switch]).transcript.answers;
    let in_run = |piece: &Piece| piece.share_of(&answers, script);
    let is_reached = |piece: &Piece| {
        let alone = predict(&piece.script, &[switch]).transcript.answers;
        !texts(in_run(piece)).eq(texts(&alone))
    };
    let shows_it =
        |piece: &Piece| !piece.is_right() && piece.has_printed(in_run(piece)) && is_reached(piece);
    if !pieces.iter().any(shows_it) {
        return Vec::new();
    }
    (0..pieces.len()).filter(|&index| is_reached(&pieces[index])).collect()
}

fn texts(answers: &[Answer]) -> impl Iterator<Item = &String> {
    answers.iter().map(|answer| &answer.text)
}
