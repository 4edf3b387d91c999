//! What all the ways of explaining share: the program, the scope, and the mistakes known so far.

use ourc_oracle::cases::Scope;
use ourc_oracle::compare::Observation;
use ourc_oracle::fit::{Fit, Sample};
use ourc_oracle::mistakes::Switch;
use ourc_oracle::script::Script;
use ourc_process::RunError;

use crate::run::Lab;

pub(crate) struct Inquiry<'a> {
    pub(crate) lab: &'a Lab<'a>,
    pub(crate) scope: Scope,
    pub(crate) fit: Fit,
    /// The switches that have held on new inputs.
    pub(super) confirmed: Vec<Switch>,
}

/// What the program answered to a case, or to the rest of one that a bug cuts short.
pub(crate) struct Evidence {
    /// The index of the case.
    pub(crate) case: usize,
    pub(crate) script: Script,
    pub(crate) observation: Observation,
}

impl<'a> Inquiry<'a> {
    pub(crate) fn new(lab: &'a Lab<'a>, scope: Scope) -> Self {
        Self { lab, scope, fit: Fit::default(), confirmed: Vec::new() }
    }

    /// Runs `script` alone, and holds its answers against the known mistakes.
    pub(super) fn sample(&self, script: &Script) -> Result<Sample, RunError> {
        Ok(self.fit.sample(script, &self.lab.alone(script)?))
    }

    pub(crate) fn sample_of(&self, evidence: &Evidence) -> Sample {
        self.fit.sample(&evidence.script, &evidence.observation)
    }

    /// Whether no known mistake would end a run on `script` early, or keep it from ending.
    pub(crate) fn is_harmless(&self, script: &Script) -> bool {
        self.fit.predict(script).reaches_end(script)
    }
}

/// At most `count` of `items`, taken at even steps.
pub(crate) fn spread<T>(items: Vec<T>, count: usize) -> Vec<T> {
    let step = items.len().div_ceil(count).max(1);
    items.into_iter().step_by(step).collect()
}
