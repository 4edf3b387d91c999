//! One script, what the program answered, and what some mistakes predict for it.

use crate::compare::{Difference, Flaw, Observation, Shape, Symptom, differences, is_aligned};
use crate::misinterpreter::{Prediction, predict};
use crate::mistakes::Switch;
use crate::script::Script;
use crate::transcript::Ending;

/// An observation, held against a prediction.
#[derive(Clone, Debug)]
pub struct Sample {
    /// The input.
    pub script: Script,
    /// What the program answered.
    pub observation: Observation,
    /// What the misinterpreter answers.
    pub prediction: Prediction,
    /// Where those two differ.
    pub differences: Vec<Difference>,
}

impl Sample {
    /// Predicts the answers to `script` with `switches` on.
    pub fn new(script: Script, observation: Observation, switches: &[Switch]) -> Self {
        let mut prediction = predict(&script, switches);
        prediction.sites.sort_unstable();
        prediction.sites.dedup();
        let differences = differences(&prediction.transcript, &observation);
        Self { script, observation, prediction, differences }
    }

    /// Whether all the answers are the reference's, whatever their frame.
    pub fn is_right(&self) -> bool {
        differences(&self.script.expected, &self.observation).is_empty()
    }

    /// The wrong answers that are not predicted. Once a line is lost or gained, later differences
    /// may only follow from that, and so just the first is given.
    pub fn unexplained(&self) -> impl Iterator<Item = &Difference> {
        let is_aligned = is_aligned(&self.differences);
        let count = if is_aligned {
            usize::MAX
        } else if self.is_right() {
            0
        } else {
            1
        };
        // An answer can be right although a mistake predicts that it is wrong.
        let is_wrong = move |it: &&Difference| !is_aligned || !self.has_right_answer_at(it);
        self.differences.iter().take(count).filter(is_wrong)
    }

    /// The symptom of the first unexplained answer.
    pub fn first_symptom(&self) -> Option<Symptom> {
        self.unexplained().next().map(|first| self.symptom(first))
    }

    /// What the program did at `difference`, in place of what was predicted.
    pub fn symptom(&self, difference: &Difference) -> Symptom {
        difference.symptom(&self.prediction.transcript, &self.observation)
    }

    /// The flaws of the frame that cannot be side effects of an unexplained answer. Each comes with
    /// the index of its line, unless it belongs to the banner or the farewell.
    pub fn sure_flaws(&self) -> impl Iterator<Item = (Option<usize>, &Flaw)> {
        let is_aligned = is_aligned(&self.differences);
        let sure_lines = if is_aligned { 0 } else { self.lines_surely_in_step() };
        let mut flaws = Vec::new();
        for (index, line) in self.observation.lines.iter().enumerate() {
            let is_predicted = if is_aligned {
                self.differences.iter().all(|difference| difference.actual != Some(index))
            } else {
                index < sure_lines
            };
            if is_predicted {
                flaws.extend(line.flaws.iter().map(|flaw| (Some(index), flaw)));
            }
        }
        if is_aligned && self.observation.ending == Ending::Farewell {
            flaws.extend(self.observation.flaws.iter().map(|flaw| (None, flaw)));
        }
        flaws.into_iter()
    }

    /// How many lines come before the first that is lost or gained. Of equal lines in a row, any
    /// may be that one.
    fn lines_surely_in_step(&self) -> usize {
        let first = self.differences.first().and_then(|first| first.expected.or(first.actual));
        let lines = &self.observation.lines;
        let (before, after) = lines.split_at(first.unwrap_or(0).min(lines.len()));
        let Some(doubtful) = after.first() else { return before.len() };
        before.iter().rposition(|line| line.text != doubtful.text).map_or(0, |last| last + 1)
    }

    /// The same observation, held against other `switches`.
    pub(super) fn under(&self, switches: &[Switch]) -> Self {
        Self::new(self.script.clone(), self.observation.clone(), switches)
    }

    /// Whether the predicted run comes to a site at which `switch` is on.
    pub(super) fn meets(&self, switch: &Switch) -> bool {
        let sites = &self.prediction.sites;
        let from_mistake = &sites[sites.partition_point(|site| site.mistake < switch.mistake)..];
        let mut of_mistake = from_mistake.iter().take_while(|site| site.mistake == switch.mistake);
        of_mistake.any(|site| switch.is_on_at(site))
    }

    /// The shape of the command that starts at or before `offset`, if there is one.
    pub(super) fn shape_at(&self, offset: usize) -> Option<Shape> {
        self.script.command_at(offset).map(Shape::of)
    }

    fn has_right_answer_at(&self, difference: &Difference) -> bool {
        match (self.script.command_at(difference.at), difference.actual) {
            (Some(command), Some(line)) => self.observation.lines[line].gives(&command.answer),
            _ => false,
        }
    }
}
