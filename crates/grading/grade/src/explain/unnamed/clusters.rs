//! Groups the unexplained answers into clusters, so that one bug gives about one failure.

use std::collections::HashSet;

use ourc_oracle::compare::{Difference, Symptom};
use ourc_oracle::finding::Cause;
use ourc_oracle::fit::Sample;
use ourc_oracle::script::Script;
use ourc_process::RunError;

use super::counterexample::{reproduce, shrink_on_program};
use super::description;
use super::signature::{Context, Signature, WrongAnswer};
use crate::budget;
use crate::explain::neighbours::Neighbours;
use crate::explain::repetition::{Repetition, repeat};
use crate::failure::Failure;
use crate::tester::{CaseRun, Tester};

/// A cluster shows this many more counterexamples beside its first.
const MOST_OTHER_EXAMPLES: usize = 5;

#[derive(Default)]
pub(crate) struct Clusters {
    clusters: Vec<Cluster>,
    /// How many starts have been charged to them.
    starts: usize,
}

/// Wrong answers that seem to have one cause.
struct Cluster {
    failure: Failure,
    counterexample: Sample,
    /// A wrong answer belongs here if it matches any of these.
    signatures: Vec<Signature>,
}

impl Clusters {
    /// The crash or the hang that `script` would likely end in, going by the clusters so far.
    pub(crate) fn likely_death(&self, script: &Script) -> Option<Symptom> {
        let steady =
            self.clusters.iter().filter(|it| it.failure.finding.cause != Cause::Intermittent);
        let signatures = steady.flat_map(|cluster| &cluster.signatures);
        let fatal: Vec<_> = signatures.filter(|signature| signature.symptom.is_fatal()).collect();
        if fatal.is_empty() {
            return None;
        }
        let contexts = Context::of_each_command(script);
        let matching = fatal.into_iter().filter(|signature| signature.matches_any(&contexts));
        matching.map(|signature| signature.symptom).max()
    }

    /// Whether the first unexplained answer of `sample` belongs to a cluster.
    pub(crate) fn has_one_for(&self, sample: &Sample) -> bool {
        self.matching_first_of(sample).is_some()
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
            let cluster = self.add(Cluster { failure, counterexample: sample, signatures: vec![] });
            self.clusters[cluster].failure.cases.push(run.case);
        }
        Ok(())
    }

    /// The index of the cluster with a signature that `wrong` matches.
    fn matching(&self, wrong: &WrongAnswer) -> Option<usize> {
        self.position(|signature| signature.matches(wrong))
    }

    fn matching_first_of(&self, sample: &Sample) -> Option<usize> {
        self.matching(&WrongAnswer::new(sample, sample.unexplained().next()?))
    }

    fn position(&self, accepts: impl Fn(&Signature) -> bool) -> Option<usize> {
        self.clusters.iter().position(|cluster| cluster.signatures.iter().any(&accepts))
    }

    /// The index of the cluster for one wrong answer. `None` if it does not fail by itself.
    fn assign(
        &mut self,
        tester: &Tester<'_>,
        sample: &Sample,
        difference: &Difference,
    ) -> Result<Option<usize>, RunError> {
        let runner = &tester.harness.runner;
        let wrong = WrongAnswer::new(sample, difference);
        let symptom = sample.symptom(difference);
        let is_over_budget = self.starts > budget::STARTS_FOR_CLUSTERS
            || (symptom == Symptom::Endless && runner.is_out_of_hangs());
        let mut known = self.matching(&wrong);
        if known.is_none() && is_over_budget {
            known = self.position(|signature| signature.symptom == symptom);
        }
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
            self.clusters[cluster].signatures.extend(wrong.into_signature());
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
        let is_known = |sample: &Sample| self.has_one_for(sample);
        let is_likely_fatal = |script: &Script| self.likely_death(script).is_some();
        let (shrunk, is_minimal) = shrink_on_program(tester, sample, is_known, is_likely_fatal)?;
        if let Some(known) = self.matching_first_of(&shrunk) {
            return Ok(Some(known));
        }
        let cluster = match repeat(tester, shrunk)? {
            Repetition::Never => return Ok(None),
            Repetition::Sometimes { sample, failures, runs } => Cluster {
                failure: description::of_intermittent(tester, &sample, failures, runs),
                signatures: sample.first_symptom().map(Signature::of_symptom).into_iter().collect(),
                counterexample: sample,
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
                    counterexample: sample,
                }
            }
        };
        Ok(Some(self.add(cluster)))
    }

    /// Adds `new`, or merges it into a cluster with the same cause. Gives its index.
    fn add(&mut self, new: Cluster) -> usize {
        let finding = &new.failure.finding;
        let same = self.clusters.iter().position(|it| it.failure.finding.cause == finding.cause);
        match same {
            Some(index) if !finding.may_be_right => {
                let Cluster { failure, signatures, .. } = &mut self.clusters[index];
                signatures.extend(new.signatures);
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
