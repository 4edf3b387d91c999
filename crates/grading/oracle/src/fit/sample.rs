//! One script, what the program answered, and what some mistakes predict for it.

use crate::compare::{Blemish, Difference, Observation, Shape, Symptom, differences, is_in_step};
use crate::misinterpreter::{Prediction, predict};
use crate::mistakes::Switch;
use crate::script::Script;
use crate::transcript::Ending;

/// An observation, held against a prediction.
#[derive(Clone, Debug)]
pub struct Sample {
    pub script: Script,
    pub observation: Observation,
    pub prediction: Prediction,
    /// What the prediction leaves unexplained.
    pub differences: Vec<Difference>,
}

impl Sample {
    pub fn new(script: Script, observation: Observation, switches: &[Switch]) -> Self {
        let mut prediction = predict(&script, switches);
        prediction.sites.sort_unstable();
        prediction.sites.dedup();
        let differences = differences(&prediction.transcript, &observation);
        Self { script, observation, prediction, differences }
    }

    /// Whether all the answers are right, whatever their frame.
    pub fn is_right(&self) -> bool {
        differences(&self.script.right, &self.observation).is_empty()
    }

    /// Whether the run comes to a site at which `switch` is on.
    pub(super) fn meets(&self, switch: &Switch) -> bool {
        let sites = &self.prediction.sites;
        let own = &sites[sites.partition_point(|site| site.mistake < switch.mistake)..];
        let mut own = own.iter().take_while(|site| site.mistake == switch.mistake);
        own.any(|site| switch.is_on_at(site))
    }

    /// The wrong answers that are not predicted. If the output is out of step, only the first is sure.
    pub fn unexplained(&self) -> impl Iterator<Item = &Difference> {
        let is_in_step = is_in_step(&self.differences);
        let count = if is_in_step { usize::MAX } else { usize::from(!self.is_right()) };
        // A mistake may spare an answer that it was expected to spoil.
        let is_spared = move |it: &&Difference| {
            let command = self.script.commands.get(self.script.index_at(it.at));
            let pair = command.zip(it.actual).filter(|_| is_in_step);
            pair.is_some_and(|(command, line)| self.observation.lines[line].gives(&command.answer))
        };
        self.differences.iter().take(count).filter(move |it| !is_spared(it))
    }

    /// The symptom of the first of those.
    pub fn first_symptom(&self) -> Option<Symptom> {
        self.unexplained().next().map(|first| self.symptom(first))
    }

    /// The blemishes that no unexplained answer can have dragged along, each with its line's index.
    pub fn sure_blemishes(&self) -> impl Iterator<Item = (Option<usize>, &Blemish)> {
        let is_sure = |index: usize| match is_in_step(&self.differences) {
            true => self.differences.iter().all(|it| it.actual != Some(index)),
            false => self.differences[0].expected.or(self.differences[0].actual) > Some(index),
        };
        let lines =
            self.observation.lines.iter().enumerate().filter(move |&(index, _)| is_sure(index));
        let of_lines =
            lines.flat_map(|(index, line)| line.blemishes.iter().map(move |it| (Some(index), it)));
        let is_whole = is_in_step(&self.differences) && self.observation.ending == Ending::Farewell;
        let others = self.observation.blemishes.iter().filter(move |_| is_whole);
        of_lines.chain(others.map(|blemish| (None, blemish)))
    }

    pub fn symptom(&self, difference: &Difference) -> Symptom {
        difference.symptom(&self.prediction.transcript, &self.observation)
    }

    /// The shape of the command that starts at or before `offset`, if there is one.
    pub fn shape_at(&self, offset: usize) -> Option<Shape> {
        self.script.commands.get(self.script.index_at(offset)).map(Shape::of)
    }
}
