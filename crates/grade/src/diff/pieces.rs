//! Cuts an input and its output at the markers that both have, so that each piece is in step anew.

use crate::compare::{Frame, Line, Observation};
use crate::run::{marker_lines, markers_of};
use crate::script::Script;
use crate::transcript::Ending;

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
