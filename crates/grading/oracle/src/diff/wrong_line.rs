//! One wrong, missing or extra line of a saved output, and the mistake that predicts it.

use std::collections::{BTreeMap, HashSet};

use ourc_parser::NodeKind;

use super::pieces::Piece;
use crate::answer::AnswerKind;
use crate::cases::doubtful_commands;
use crate::compare::{Difference, Frame, Line, Symptom, differences, is_aligned};
use crate::describe::Behaviour;
use crate::finding::{Cause, Finding};
use crate::fit::{Fit, Sample};
use crate::misinterpreter::predict;
use crate::mistakes::Mistake;
use crate::script::{Command, Script};
use crate::transcript::Transcript;

pub(super) struct WrongLine<'a> {
    piece: &'a Piece,
    /// Against the reference's answers to the piece.
    difference: Difference,
    pub(super) mistake: Option<Mistake>,
    /// Whether it is the one that is shown for that mistake.
    pub(super) is_example: bool,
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
        // The other side of a chosen rule may show only in the wake of a mistake that shifts lines.
        if !is_aligned(&wrong) && mistake_at.values().any(|mistake| !mistake.is_chosen()) {
            mistake_at.retain(|_, mistake| !mistake.is_chosen());
        }
        // A line that was printed is known by its index, and a missing one by its command.
        let key = |difference: &Difference| difference.actual.ok_or(difference.at);
        let unexplained: HashSet<_> = sample.differences.iter().map(key).collect();

        let with_mistake = |difference: Difference| {
            if unexplained.contains(&key(&difference)) {
                return Self { piece, difference, mistake: None, is_example: false };
            }
            // A mistake that loses or gains a line has one hit, for all that follows from it.
            let command = script.range(script.index_at(difference.at));
            let end = command.map_or(usize::MAX, |command| command.end).max(difference.at + 1);
            let hit = mistake_at.range(..end).next_back().or(mistake_at.first_key_value());
            Self { piece, difference, mistake: hit.map(|(_, &mistake)| mistake), is_example: false }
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

    /// Whether `mistake` gives this line without the help of another mistake, of an earlier wrong
    /// answer, or of anything in the input but the command, its neighbours and their variables.
    pub(super) fn shows_alone(&self, mistake: Mistake, fit: &Fit) -> bool {
        let mut switches = fit.switches_of(mistake);
        switches.extend(
            fit.switches.iter().filter(|it| it.mistake.is_chosen() && it.mistake != mistake),
        );
        let script = &self.piece.script;
        let index = script.index_at(self.difference.at);
        let last = script.commands.len().saturating_sub(1).min(index + 1);
        [index..=index, index.saturating_sub(1)..=last].into_iter().any(|range| {
            let commands_after = range.end().saturating_sub(index);
            let excerpt = script.excerpt(range);
            let predicted = predict(&excerpt, &switches).transcript.answers;
            let expected = &excerpt.expected.answers;
            let right =
                predicted.iter().zip(expected).take_while(|(a, b)| a.text == b.text).count();
            // An extra line comes after the answer to its command.
            let is_extra = self.difference.expected.is_none();
            let is_first_wrong =
                right + commands_after + 1 == expected.len() + usize::from(is_extra);
            is_first_wrong
                && match self.line() {
                    Some(line) => predicted.get(right).is_some_and(|it| line.gives(&it.text)),
                    None => predicted.len() < expected.len(),
                }
        })
    }

    /// Whether its piece went wrong only as `whole`, a prediction for the whole `input`, has it.
    pub(super) fn is_predicted_by(&self, whole: &Transcript, input: &Script) -> bool {
        self.piece.has_printed(self.piece.share_of(&whole.answers, input))
    }

    pub(super) fn symptom(&self) -> Symptom {
        self.difference.symptom(&self.piece.script.expected, &self.piece.observation)
    }

    /// Whether correct interpreters differ on this command, and this answer could be one of theirs:
    /// it is rounded in another way, or a number is too large for some program's ints.
    pub(super) fn may_be_right(&self) -> bool {
        let script = &self.piece.script;
        let Some(index) = self.difference.expected else { return false };
        let Some(line) = self.line() else {
            // A program that takes a large literal reads on, into the command that lacks its answer.
            let is_too_large = |command: &Command| command.error.is_some() && overflows(command);
            return script.commands[index.saturating_sub(1)..=index].iter().any(is_too_large);
        };
        if overflows(&script.commands[index]) {
            return line.kind.is_some();
        }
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

/// Whether `command` is well formed, and has a number or a result that does not fit in 32 bits.
fn overflows(command: &Command) -> bool {
    let is_large = |number: f64| number.abs() > f64::from(i32::MAX);
    let has_large_literal = command.tree.nodes().iter().any(|node| match node.kind {
        NodeKind::HugeInt => true,
        NodeKind::Int(int) => is_large(int as f64),
        NodeKind::Float(float) => is_large(float),
        _ => false,
    });
    let is_well_formed =
        command.error.is_none() || AnswerKind::of(&command.answer) == Some(AnswerKind::Error);
    is_well_formed
        && (has_large_literal || command.numbers.iter().any(|it| is_large(it.to_float())))
}
