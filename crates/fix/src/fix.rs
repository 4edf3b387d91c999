//! A fix, and the steps that it is made of.

use ourc_source::Edit;

use crate::rules::Rule;

/// Edits that have been tried, and that make a command run.
#[derive(Clone, Debug, Default)]
pub struct Fix {
    /// What the edits do, in the order of the text.
    pub steps: Vec<Step>,
    /// Whether every reader would mean the same.
    pub is_sure: bool,
    /// In order and apart, with offsets in the decoded input.
    pub edits: Vec<Edit>,
    /// The steps that are guesses in themselves.
    pub(crate) guesses: Vec<Step>,
    /// Whether one of those has little to go on.
    pub(crate) is_wild: bool,
    /// The whole new command, if the steps alone would not tell this fix from another.
    pub(crate) reading: Option<String>,
}

/// One use of a rule.
#[derive(Clone, Debug)]
pub struct Step {
    /// The rule.
    pub rule: &'static Rule,
    /// What `{0}` and `{1}` stand for in its words. Each is a piece of code.
    pub arguments: Vec<String>,
}

impl PartialEq for Step {
    fn eq(&self, other: &Self) -> bool {
        self.rule.name == other.rule.name && self.arguments == other.arguments
    }
}

impl Fix {
    /// Whether one of its steps is by the rule of this name.
    pub(crate) fn uses(&self, rule: &str) -> bool {
        self.steps.iter().any(|step| step.rule.name == rule)
    }

    /// Appends `step`, unless it only says again what another has.
    pub(crate) fn add_step(&mut self, step: Step) {
        if !self.steps.contains(&step) {
            self.steps.push(step);
        }
    }

    /// Takes in edits that overlap none of its own, and makes one of those that meet.
    pub(crate) fn add_edits(&mut self, edits: impl IntoIterator<Item = Edit>) {
        self.edits.splice(..0, edits);
        self.edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
        self.edits.dedup_by(|later, earlier| {
            let meets = earlier.range.end == later.range.start;
            if meets {
                earlier.range.end = later.range.end;
                earlier.text += &later.text;
            }
            meets
        });
    }

    /// One fix that does this one's work, and that of a `later` command's.
    pub(crate) fn followed_by(&self, later: &Self) -> Self {
        let mut both = Self {
            steps: self.steps.clone(),
            is_sure: self.is_sure && later.is_sure,
            edits: later.edits.clone(),
            guesses: [&self.guesses[..], &later.guesses].concat(),
            is_wild: self.is_wild || later.is_wild,
            reading: self.reading.clone().or_else(|| later.reading.clone()),
        };
        later.steps.iter().for_each(|step| both.add_step(step.clone()));
        both.add_edits(self.edits.iter().cloned());
        both
    }
}
