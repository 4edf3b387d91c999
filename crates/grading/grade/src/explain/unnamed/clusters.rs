//! Groups the unexplained answers into clusters, so that one bug gives about one failure.

use std::collections::{BTreeSet, HashSet};

use ourc_oracle::compare::{Difference, Readings, Symptom, Traces, Trigger};
use ourc_oracle::fit::Sample;
use ourc_oracle::script::Script;
use ourc_process::RunError;

use super::counterexample::{reproduce, shrink_on_program};
use super::description;
use super::signature::{Signature, WrongAnswer};
use crate::budget;
use crate::explain::neighbours::Neighbours;
use crate::explain::repetition::{Repetition, repeat};
use crate::failure::Failure;
use crate::tester::{CaseRun, Tester};

/// A cluster shows this many more counterexamples beside its first.
const MOST_OTHER_EXAMPLES: usize = 5;
/// A longer counterexample has not been shrunk to its cause.
const MOST_COMMANDS_IN_A_TRIGGER: usize = 8;

#[derive(Default)]
pub(crate) struct Clusters {
    clusters: Vec<Cluster>,
    /// How many starts have been charged to them.
    starts: usize,
    /// All that the program has been seen to read without dying.
    survived: Readings,
}

/// Wrong answers that seem to have one cause.
struct Cluster {
    failure: Failure,
    counterexample: Sample,
    /// A wrong answer belongs here if it matches any of these.
    signatures: Vec<Signature>,
    /// A crash or a hang belongs here if its script has a trace of any of these.
    triggers: Vec<Trigger>,
}

/// What a script has of each trigger that makes the program hang.
pub(crate) type HangTraces = BTreeSet<(usize, usize)>;

impl Clusters {
    /// Whether any crash or hang has been shrunk.
    pub(crate) fn has_triggers(&self) -> bool {
        self.clusters.iter().any(|cluster| !cluster.triggers.is_empty())
    }

    /// Narrows the triggers by what more runs have `survived`.
    pub(crate) fn acquit(&mut self, survived: Readings) {
        for trigger in self.clusters.iter_mut().flat_map(|cluster| &mut cluster.triggers) {
            trigger.acquit(&survived);
        }
        self.survived.extend(survived);
    }

    /// Whether a script with these `readings` would likely crash or hang.
    pub(crate) fn has_trigger_in(&self, readings: &Readings) -> bool {
        self.clusters.iter().any(|cluster| cluster.has_trigger_in(readings))
    }

    pub(crate) fn hang_traces_in(&self, readings: &Readings) -> HangTraces {
        let hangs = self.clusters.iter().filter(|it| it.symptom() == Some(Symptom::Endless));
        let traces = hangs.flat_map(|it| &it.triggers).map(|it| it.traces_in(readings));
        let numbered = |(trigger, traces): (usize, Traces)| {
            traces.into_iter().map(move |trace| (trigger, trace))
        };
        traces.enumerate().flat_map(numbered).collect()
    }

    /// Whether the first unexplained answer of `sample` would join a cluster without being shrunk.
    pub(crate) fn has_one_for(&self, tester: &Tester<'_>, sample: &Sample) -> bool {
        sample.unexplained().next().is_some_and(|it| self.joined_by(tester, sample, it).is_some())
    }

    /// Finds or makes a cluster for the first unexplained answer of `sample`.
    pub(crate) fn learn(&mut self, tester: &Tester<'_>, sample: &Sample) -> Result<(), RunError> {
        if let Some(first) = sample.unexplained().next() {
            self.assign(tester, sample, first)?;
        }
        Ok(())
    }

    /// Puts each unexplained answer of `runs` into a cluster, and gives the clusters' failures.
    /// A run whose wrong answers do not come again gets a new observation.
    pub(crate) fn into_failures(
        mut self,
        tester: &Tester<'_>,
        mut runs: Vec<&mut CaseRun>,
    ) -> Result<Vec<Failure>, RunError> {
        // A mistake that was named since may predict an earlier counterexample.
        self.clusters.retain(|Cluster { counterexample: old, .. }| {
            tester.fit.sample(&old.script, &old.observation).first_symptom().is_some()
        });
        let samples: Vec<_> = runs.iter().map(|run| tester.sample_of(run)).collect();
        let mut is_assigned = vec![false; samples.len()];
        for (index, difference) in best_examples_first(&samples) {
            if let Some(cluster) = self.assign(tester, &samples[index], difference)? {
                self.clusters[cluster].failure.cases.push(runs[index].case);
                is_assigned[index] = true;
            }
        }
        for (index, run) in runs.iter_mut().enumerate() {
            if !is_assigned[index] && samples[index].first_symptom().is_some() {
                self.retry_whole(tester, run)?;
            }
        }
        Ok(self.clusters.into_iter().map(|cluster| cluster.failure).collect())
    }

    /// Runs a case alone of which no part fails by itself. If it still fails, it is shown whole.
    fn retry_whole(&mut self, tester: &Tester<'_>, run: &mut CaseRun) -> Result<(), RunError> {
        run.observation = tester.harness.run_alone(&run.script)?;
        if run.observation.ending.is_fatal() {
            run.observation = tester.harness.run_again(&run.script)?;
        }
        let sample = tester.sample_of(run);
        if sample.first_symptom().is_some() {
            let failure = description::of_whole_case(tester, &sample);
            let cluster = self.add(Cluster::new(failure, sample));
            self.clusters[cluster].failure.cases.push(run.case);
        }
        Ok(())
    }

    /// The index of the cluster that a wrong answer of `sample` belongs to.
    fn matching(&self, sample: &Sample, difference: &Difference) -> Option<usize> {
        let wrong = WrongAnswer::new(sample, difference);
        let symptom = sample.symptom(difference);
        let readings = symptom.is_fatal().then(|| Readings::of(&sample.script.commands));
        self.clusters.iter().position(|cluster| {
            let is_triggered = readings.as_ref().is_some_and(|it| cluster.has_trigger_in(it));
            (is_triggered && cluster.symptom() == Some(symptom))
                || cluster.signatures.iter().any(|signature| signature.matches(&wrong))
        })
    }

    fn matching_first_of(&self, sample: &Sample) -> Option<usize> {
        self.matching(sample, sample.unexplained().next()?)
    }

    /// The cluster that a wrong answer belongs to, or any with its symptom if no more can be shrunk.
    fn joined_by(
        &self,
        tester: &Tester<'_>,
        sample: &Sample,
        difference: &Difference,
    ) -> Option<usize> {
        let symptom = sample.symptom(difference);
        let is_over_budget = self.starts > budget::STARTS_FOR_CLUSTERS
            || (symptom == Symptom::Endless && tester.harness.runner.is_out_of_hangs());
        let known = self.matching(sample, difference);
        if known.is_none() && is_over_budget {
            return self.clusters.iter().position(|cluster| cluster.symptom() == Some(symptom));
        }
        known
    }

    /// The index of the cluster for one wrong answer. `None` if it does not fail by itself.
    fn assign(
        &mut self,
        tester: &Tester<'_>,
        sample: &Sample,
        difference: &Difference,
    ) -> Result<Option<usize>, RunError> {
        let runner = &tester.harness.runner;
        let known = self.joined_by(tester, sample, difference);
        // In a script that is not fair, an answer that only looks like a known one may be right.
        if known.is_some() && tester.scope.allows(&sample.script) {
            return Ok(known);
        }

        let before = runner.cost();
        let cluster = match reproduce(tester, sample, difference)? {
            Some(reproduced) => self.shrink_and_add(tester, reproduced)?,
            None => None,
        };
        self.starts += runner.cost().since(before).starts.min(budget::STARTS_CHARGED_PER_CLUSTER);
        if let Some(cluster) = cluster {
            let signature = WrongAnswer::new(sample, difference).into_signature();
            self.clusters[cluster].signatures.extend(signature);
        }
        Ok(cluster)
    }

    /// Shrinks `sample`, and gives the index of its cluster. `None` if the machine was at fault.
    fn shrink_and_add(
        &mut self,
        tester: &Tester<'_>,
        sample: Sample,
    ) -> Result<Option<usize>, RunError> {
        if let Some(known) = self.matching_first_of(&sample) {
            return Ok(Some(known));
        }
        let is_known = |sample: &Sample| self.matching_first_of(sample).is_some();
        let is_likely_fatal = |script: &Script| {
            self.has_triggers() && self.has_trigger_in(&Readings::of(&script.commands))
        };
        let (shrunk, is_minimal) = shrink_on_program(tester, sample, is_known, is_likely_fatal)?;
        if let Some(known) = self.matching_first_of(&shrunk) {
            return Ok(Some(known));
        }
        let cluster = match repeat(tester, shrunk)? {
            Repetition::Never => return Ok(None),
            Repetition::Sometimes { sample, failures, runs } => Cluster {
                signatures: sample.first_symptom().map(Signature::of_symptom).into_iter().collect(),
                ..Cluster::new(
                    description::of_intermittent(tester, &sample, failures, runs),
                    sample,
                )
            },
            Repetition::Always(sample) => {
                let neighbours = Neighbours::of(tester, &sample.script, is_likely_fatal)?;
                let (failure, alike) =
                    description::of_counterexample(tester, &sample, is_minimal, is_likely_fatal)?;
                let symptom = sample.first_symptom();
                let near = neighbours.failing.iter().filter(|it| it.first_symptom() == symptom);
                let alike = alike.iter().chain(near);
                Cluster {
                    failure: Failure { passing: neighbours.passing_texts(), ..failure },
                    signatures: [&sample]
                        .into_iter()
                        .chain(alike)
                        .filter_map(Signature::of)
                        .collect(),
                    triggers: self.trigger_of(&sample).into_iter().collect(),
                    counterexample: sample,
                }
            }
        };
        Ok(Some(self.add(cluster)))
    }

    /// `None` unless the program dies on `counterexample`.
    fn trigger_of(&self, counterexample: &Sample) -> Option<Trigger> {
        let commands = &counterexample.script.commands;
        let is_fatal = counterexample.first_symptom()?.is_fatal();
        (is_fatal && commands.len() <= MOST_COMMANDS_IN_A_TRIGGER)
            .then(|| Trigger::new(commands, &self.survived))
    }

    /// Adds `new`, or merges it into a cluster with the same cause. Gives its index.
    fn add(&mut self, new: Cluster) -> usize {
        let finding = &new.failure.finding;
        let same = self.clusters.iter().position(|it| it.failure.finding.cause == finding.cause);
        match same {
            Some(index) if !finding.may_be_right => {
                let Cluster { failure, signatures, triggers, .. } = &mut self.clusters[index];
                signatures.extend(new.signatures);
                triggers.extend(new.triggers);
                let has_room = failure.also_failing.len() < MOST_OTHER_EXAMPLES;
                if has_room && failure.input != new.failure.input {
                    failure.also_failing.push(new.failure.input);
                }
                index
            }
            _ => {
                self.clusters.push(new);
                self.clusters.len() - 1
            }
        }
    }
}

impl Cluster {
    /// One that nothing else belongs to.
    fn new(failure: Failure, counterexample: Sample) -> Self {
        Self { failure, counterexample, signatures: Vec::new(), triggers: Vec::new() }
    }

    fn symptom(&self) -> Option<Symptom> {
        self.counterexample.first_symptom()
    }

    fn has_trigger_in(&self, readings: &Readings) -> bool {
        self.triggers.iter().any(|trigger| !trigger.traces_in(readings).is_empty())
    }
}

/// Every unexplained answer, with the index of its sample. Valid commands and short ones come first.
/// Each symptom gets one turn before any gets a second, so that a common symptom cannot use up all
/// the starts.
fn best_examples_first(samples: &[Sample]) -> Vec<(usize, &Difference)> {
    let mut answers = Vec::new();
    for (index, sample) in samples.iter().enumerate() {
        answers.extend(sample.unexplained().map(|difference| (index, difference)));
    }
    answers.sort_by_cached_key(|&(index, difference)| {
        let Sample { script, differences, .. } = &samples[index];
        let follows_another = differences[0] != *difference;
        match script.commands.get(script.index_at(difference.at)) {
            Some(command) if !difference.is_ending => {
                (follows_another, command.error.is_some(), command.range.len())
            }
            _ => (follows_another, true, script.text.len()),
        }
    });
    let mut symptoms = HashSet::new();
    let (first_turns, later_turns): (Vec<_>, Vec<_>) =
        answers.into_iter().partition(|&(index, it)| symptoms.insert(samples[index].symptom(it)));
    [first_turns, later_turns].concat()
}
