//! What every stage of grading needs for an experiment: the harness, which gets the program's answers,
//! and the mistakes that are known so far, which say what to expect of them.

use ourc_oracle::cases::Scope;
use ourc_oracle::compare::{Observation, differences, is_aligned};
use ourc_oracle::fit::{Fit, Sample};
use ourc_oracle::mistakes::Switch;
use ourc_oracle::script::{Command, Script};
use ourc_process::RunError;

use crate::run::Harness;

pub(crate) struct Tester<'a> {
    pub(crate) harness: &'a Harness<'a>,
    /// Which inputs the program may be judged on.
    pub(crate) scope: Scope,
    /// The mistakes that the program seems to make.
    pub(crate) fit: Fit,
    /// The switches of the fit that have held on new inputs.
    pub(crate) confirmed: Vec<Switch>,
}

/// What the program answered to a test case, or to the rest of a case that a bug cuts short.
pub(crate) struct CaseRun {
    /// The index of the case.
    pub(crate) case: usize,
    pub(crate) script: Script,
    pub(crate) observation: Observation,
}

impl CaseRun {
    /// Whether all the answers are the reference's, whatever their frame.
    pub(crate) fn is_right(&self) -> bool {
        differences(&self.script.expected, &self.observation).is_empty()
    }

    /// The commands that the program has surely read, in a run that did not die. Once it has lost
    /// or gained a line, it may have dropped any that follow.
    pub(crate) fn survived_commands(&self) -> &[Command] {
        if self.observation.ending.is_fatal() {
            return &[];
        }
        let differences = differences(&self.script.expected, &self.observation);
        match differences.first() {
            Some(first) if !is_aligned(&differences) => {
                &self.script.commands[..self.script.index_at(first.at)]
            }
            _ => &self.script.commands,
        }
    }
}

impl<'a> Tester<'a> {
    pub(crate) fn new(harness: &'a Harness<'a>, scope: Scope) -> Self {
        Self { harness, scope, fit: Fit::default(), confirmed: Vec::new() }
    }

    /// Runs `script` alone.
    pub(crate) fn test(&self, script: &Script) -> Result<Sample, RunError> {
        Ok(self.fit.sample(script, &self.harness.run_alone(script)?))
    }

    /// Holds an earlier run against the mistakes that are known now.
    pub(crate) fn sample_of(&self, run: &CaseRun) -> Sample {
        self.fit.sample(&run.script, &run.observation)
    }

    /// Whether the program may be judged on `script`, and no known mistake changes its answers.
    pub(crate) fn is_fair_and_unaffected(&self, script: &Script) -> bool {
        self.scope.allows(script)
            && self.fit.predict(script).transcript.first_difference(&script.expected).is_none()
    }

    /// Whether the known mistakes let a run of `script` reach its end, so that it can be batched.
    pub(crate) fn is_harmless(&self, script: &Script) -> bool {
        self.fit.predict(script).reaches_end(script)
    }
}
