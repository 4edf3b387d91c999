//! One wrong, missing or extra line of a saved output, and the mistake that predicts it.

use std::collections::{BTreeMap, HashSet};

use super::pieces::Piece;
use crate::cases::doubtful_commands;
use crate::compare::{Difference, Frame, Line, Symptom, differences};
use crate::describe::Behaviour;
use crate::finding::{Cause, Finding};
use crate::fit::{Fit, Sample};
use crate::mistakes::Mistake;
use crate::script::Script;

pub(super) struct WrongLine<'a> {
    piece: &'a Piece,
    /// Against the reference's answers to the piece.
    difference: Difference,
    pub(super) mistake: Option<Mistake>,
}

impl<'a> WrongLine<'a> {
    /// The wrong lines of `piece`. `sample` is that piece, held against `fit`.
    pub(super) fn all_in(piece: &'a Piece, sample: &Sample, fit: &Fit) -> Vec<Self> {
        let script = &piece.script;
        let wrong = differences(&script.expected, &piece.observation);
        if wrong.is_empty() {
            return Vec::new();
        }
        let mut mistake_at = BTreeMap::new();
        for mistake in fit.mistakes() {
            let hits = fit.hits(&fit.switches_of(mistake), std::slice::from_ref(sample));
            mistake_at.extend(hits.into_iter().map(|hit| (hit.at, mistake)));
        }
        // A line that was printed is known by its index, and a missing one by its command.
        let key = |difference: &Difference| difference.actual.ok_or(difference.at);
        let unexplained: HashSet<_> = sample.differences.iter().map(key).collect();

        let with_mistake = |difference: Difference| {
            if unexplained.contains(&key(&difference)) {
                return Self { piece, difference, mistake: None };
            }
            // A mistake that loses or gains a line has one hit, for all that follows from it.
            let command = script.range(script.index_at(difference.at));
            let end = command.map_or(usize::MAX, |command| command.end).max(difference.at + 1);
            let hit = mistake_at.range(..end).next_back().or(mistake_at.first_key_value());
            Self { piece, difference, mistake: hit.map(|(_, &mistake)| mistake) }
        };
        wrong.into_iter().map(with_mistake).collect()
    }

    /// The index of its command in the whole input.
    pub(super) fn index(&self) -> usize {
        self.piece.first + self.piece.script.index_at(self.difference.at)
    }

    pub(super) fn is_missing(&self) -> bool {
        self.difference.actual.is_none()
    }

    /// The lower, the better an example it is: a valid command goes first, and then a short one.
    pub(super) fn rank_as_example(&self) -> (bool, usize) {
        match self.piece.script.command_at(self.difference.at) {
            Some(command) => (command.error.is_some(), command.range.len()),
            None => (true, usize::MAX),
        }
    }

    pub(super) fn symptom(&self) -> Symptom {
        self.difference.symptom(&self.piece.script.expected, &self.piece.observation)
    }

    /// Whether correct interpreters differ on this command, and this answer is as near as theirs.
    pub(super) fn is_a_matter_of_rounding(&self) -> bool {
        let script = &self.piece.script;
        let Some((index, line)) = self.difference.expected.zip(self.line()) else { return false };
        let is_near = match (script.commands[index].answer.parse::<f64>(), line.text.parse::<f64>())
        {
            (Ok(expected), Ok(printed)) => {
                (expected - printed).abs() <= 0.0011 + expected.abs() * 1e-6
            }
            _ => self.symptom() == Symptom::Truth,
        };
        is_near
            && self.symptom() != Symptom::Type
            && !doubtful_commands(&script.excerpt(index..=index)).is_empty()
    }

    /// A finding that says only what was printed. `whole` is the input that the piece is of.
    pub(super) fn finding(&self, whole: &Script, frame: &Frame) -> Finding {
        let is_extra = self.difference.expected.is_none();
        let expected_line =
            if is_extra { Vec::new() } else { whole.line(self.index()).into_bytes() };
        let actual_line = self.line().map(|line| line.raw.clone()).unwrap_or_default();
        let expected = frame.quote(&expected_line);
        let printed = frame.quote(&actual_line);
        let behaviour = if is_extra {
            Behaviour::Adds { printed }
        } else if self.is_missing() {
            Behaviour::Omits { expected }
        } else {
            Behaviour::Replaces { expected, printed }
        };
        let is_before_all = is_extra && self.difference.actual == Some(0) && self.piece.first == 0;
        let command = whole.commands.get(self.index()).or(whole.commands.last());
        Finding {
            command: if is_before_all { None } else { command.map(|it| it.range.clone()) },
            output_line: self.line().map(|line| line.number),
            expected_line,
            actual_line,
            ..Finding::new(Cause::Unexplained(behaviour))
        }
    }

    fn line(&self) -> Option<&Line> {
        self.piece.observation.lines.get(self.difference.actual?)
    }
}
