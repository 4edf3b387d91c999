//! The failures that no mistake predicts. Of each, only what was seen is said.

use std::collections::HashSet;

use ourc_oracle::answer::Kind;
use ourc_oracle::compare::{Difference, Symptom};
use ourc_oracle::fit::Sample;
use ourc_oracle::rule::Rule;
use ourc_oracle::script::Script;
use ourc_process::RunError;

use super::claim::{Claim, Setting, Wrong};
use super::inquiry::{Evidence, Inquiry};
use super::nearest::Neighbours;
use super::study::{Repeats, repeat, reproduce, shrunk};
use crate::grades::Failure;

/// After so many starts for puzzles, a wrong answer is counted under one with the same symptom.
const MOST_STARTS: usize = 240;
const MOST_OTHERS: usize = 5;
const LONGEST_QUOTE: usize = 48;

#[derive(Default)]
pub(crate) struct Puzzles {
    all: Vec<Puzzle>,
    starts: usize,
}

struct Puzzle {
    failure: Failure,
    example: Sample,
    /// The first is that of the example.
    claims: Vec<Claim>,
}

impl Puzzles {
    /// The symptom of a puzzle that would likely end a run on `script`.
    pub(crate) fn threat_to(&self, script: &Script) -> Option<Symptom> {
        let steady = self.all.iter().filter(|puzzle| puzzle.failure.rule != Rule::Repeatable);
        let mut fatal =
            steady.flat_map(|it| &it.claims).filter(|it| it.symptom.is_fatal()).peekable();
        let settings = fatal.peek().map(|_| Setting::all_in(script))?;
        fatal.filter(|claim| claim.is_met_in(&settings)).map(|claim| claim.symptom).max()
    }

    /// Whether the first unexplained answer of `sample` is counted under a puzzle.
    pub(crate) fn knows(&self, sample: &Sample) -> bool {
        self.first_claimant(sample).is_some()
    }

    /// Studies the first unexplained answer of `sample`, so that others like it are known.
    pub(crate) fn learn(&mut self, inquiry: &Inquiry<'_>, sample: &Sample) -> Result<(), RunError> {
        sample.unexplained().next().map_or(Ok(None), |it| self.place(inquiry, sample, it)).map(drop)
    }

    /// Counts each unexplained answer of `evidence` under a puzzle, and gives their failures.
    /// An observation that does not come again is replaced.
    pub(crate) fn explain(
        mut self,
        inquiry: &Inquiry<'_>,
        mut evidence: Vec<&mut Evidence>,
    ) -> Result<Vec<Failure>, RunError> {
        let is_still_open =
            |it: &Sample| inquiry.fit.sample(&it.script, &it.observation).first_symptom();
        self.all.retain(|puzzle| is_still_open(&puzzle.example).is_some());
        let samples: Vec<_> = evidence.iter().map(|it| inquiry.sample_of(it)).collect();
        let mut is_placed = vec![false; samples.len()];
        for (index, difference) in in_order_of_study(&samples) {
            if let Some(puzzle) = self.place(inquiry, &samples[index], difference)? {
                self.all[puzzle].failure.cases.push(evidence[index].case);
                is_placed[index] = true;
            }
        }
        for (index, evidence) in evidence.iter_mut().enumerate() {
            if is_placed[index] || samples[index].first_symptom().is_none() {
                continue;
            }
            evidence.observation = match inquiry.lab.alone(&evidence.script)? {
                seen if seen.ending.is_fatal() => inquiry.lab.afresh(&evidence.script)?,
                seen => seen,
            };
            let sample = inquiry.sample_of(evidence);
            if sample.first_symptom().is_some() {
                let failure = as_it_is(inquiry, &sample);
                let puzzle = self.add(failure, sample, Vec::new());
                self.all[puzzle].failure.cases.push(evidence.case);
            }
        }
        Ok(self.all.into_iter().map(|puzzle| puzzle.failure).collect())
    }

    /// The failure of `script` as it is, if it fails when it runs alone.
    pub(crate) fn whole(
        inquiry: &Inquiry<'_>,
        script: &Script,
    ) -> Result<Option<Failure>, RunError> {
        let sample = Sample::new(script.clone(), inquiry.lab.alone(script)?, &[]);
        Ok((!sample.is_right()).then(|| as_it_is(inquiry, &sample)))
    }

    fn claimant(&self, wrong: &Wrong) -> Option<usize> {
        self.all.iter().position(|puzzle| puzzle.claims.iter().any(|claim| claim.covers(wrong)))
    }

    fn first_claimant(&self, sample: &Sample) -> Option<usize> {
        self.claimant(&Wrong::new(sample, sample.unexplained().next()?))
    }

    /// The puzzle that one answer is counted under. `None` if it does not fail by itself.
    fn place(
        &mut self,
        inquiry: &Inquiry<'_>,
        sample: &Sample,
        difference: &Difference,
    ) -> Result<Option<usize>, RunError> {
        let (wrong, symptom) = (Wrong::new(sample, difference), sample.symptom(difference));
        let is_spent = self.starts > MOST_STARTS
            || (symptom == Symptom::Endless && inquiry.lab.has_waited_long());
        let has_symptom = |it: &Puzzle| it.claims.iter().any(|claim| claim.symptom == symptom);
        let lookalike = || self.all.iter().position(has_symptom).filter(|_| is_spent);
        let known = self.claimant(&wrong).or_else(lookalike);
        // Beyond the scope, a wrong answer may well be a right one.
        if known.is_some() && inquiry.scope.allows(&sample.script) {
            return Ok(known);
        }
        let meter = inquiry.lab.runner.meter();
        let start = reproduce(inquiry, sample, difference)?;
        let puzzle = start.map(|start| self.study(inquiry, start)).transpose()?.flatten();
        self.starts += meter().0.min(MOST_STARTS / 4);
        if let Some(puzzle) = puzzle {
            self.all[puzzle].claims.extend(wrong.into_claim());
        }
        Ok(puzzle)
    }

    fn study(&mut self, inquiry: &Inquiry<'_>, start: Sample) -> Result<Option<usize>, RunError> {
        if let Some(known) = self.first_claimant(&start) {
            return Ok(Some(known));
        }
        let likely_fatal = |script: &Script| self.threat_to(script).is_some();
        let (smallest, is_minimal) = shrunk(inquiry, start, |it| self.knows(it), likely_fatal)?;
        if let Some(known) = self.first_claimant(&smallest) {
            return Ok(Some(known));
        }
        let example = match repeat(inquiry, smallest)? {
            Repeats::Always(example) => example,
            Repeats::Sometimes(example, count, runs) => {
                let claims = example.first_symptom().map(Claim::for_all).into_iter().collect();
                return Ok(Some(self.add(
                    intermittent(inquiry, &example, count, runs),
                    example,
                    claims,
                )));
            }
            Repeats::Never => return Ok(None),
        };
        let neighbours = Neighbours::of(inquiry, &example.script, likely_fatal)?;
        let mut failure =
            Failure { is_minimal, passing: neighbours.passing_texts(), ..seen(inquiry, &example) };
        // That an error passes once it is mended says nothing, unlike the same kind of answer.
        let kind = |script: &Script| {
            script.commands.last().map(|it| Kind::of(&it.answer).filter(|it| it.is_error()))
        };
        if let Some(nearest) =
            neighbours.passing.first().filter(|it| kind(&it.script) == kind(&example.script))
        {
            failure.title = match example.observation.ending.is_fatal() {
                true => format!("{}, but passes when {}", failure.title, nearest.change),
                false => format!("Passes when {}", nearest.change),
            };
        }
        let alike =
            neighbours.failing.iter().filter(|it| it.first_symptom() == example.first_symptom());
        let claims = [&example].into_iter().chain(alike).filter_map(Claim::of).collect();
        Ok(Some(self.add(failure, example, claims)))
    }

    /// A failure that reads just like an earlier one is shown as another input of that.
    fn add(&mut self, failure: Failure, example: Sample, claims: Vec<Claim>) -> usize {
        let is_twin = |it: &Puzzle| it.failure.title == failure.title;
        let Some(index) = self.all.iter().position(is_twin).filter(|_| failure.is_settled) else {
            self.all.push(Puzzle { failure, example, claims });
            return self.all.len() - 1;
        };
        let twin = &mut self.all[index];
        twin.claims.extend(claims);
        if twin.failure.also_failing.len() < MOST_OTHERS && twin.failure.input != failure.input {
            twin.failure.also_failing.push(failure.input);
        }
        index
    }
}

/// The best examples come first: valid commands, and short ones. Each symptom gets its turn before
/// any gets a second, so that a common one cannot use up all the starts.
fn in_order_of_study(samples: &[Sample]) -> Vec<(usize, &Difference)> {
    let numbered = samples.iter().enumerate();
    let each = numbered.flat_map(|(index, sample)| sample.unexplained().map(move |it| (index, it)));
    let mut order: Vec<_> = each.collect();
    order.sort_by_cached_key(|&(index, difference)| {
        let (script, is_first) =
            (&samples[index].script, samples[index].differences[0] == *difference);
        let command =
            script.commands.get(script.index_at(difference.at)).filter(|_| !difference.is_ending);
        let size = command.map_or(script.text.len(), |command| command.range.len());
        (!is_first, command.is_none_or(|command| command.error.is_some()), size)
    });
    let mut symptoms = HashSet::new();
    order.sort_by_cached_key(|&(index, it)| !symptoms.insert(samples[index].symptom(it)));
    order
}

/// The failure of `sample`, with its symptom for a title.
fn seen(inquiry: &Inquiry<'_>, sample: &Sample) -> Failure {
    let (script, first) = (&sample.script, sample.unexplained().next());
    let at =
        first.filter(|it| !it.is_ending).map_or(script.right.end.saturating_sub(1), |it| it.at);
    let failure = Failure::at(inquiry.lab, script, &sample.observation, at);
    let [due, printed] = [&failure.expected_line, &failure.actual_line].map(|line| {
        let text = String::from_utf8_lossy(line);
        inquiry.lab.frame.bare(&text).chars().take(LONGEST_QUOTE).collect::<String>()
    });
    let title = match sample.first_symptom() {
        Some(Symptom::Crash) => "Crashes".into(),
        Some(Symptom::Endless) => "Does not end".into(),
        Some(Symptom::Missing) => format!("Does not print `{due}`"),
        Some(Symptom::Extra) => format!("Prints an extra line, `{printed}`"),
        _ => format!("Prints `{printed}` in place of `{due}`"),
    };
    Failure { title, ..failure }
}

/// A case whole, because no part of it that is in scope fails.
fn as_it_is(inquiry: &Inquiry<'_>, sample: &Sample) -> Failure {
    let failure = seen(inquiry, sample);
    match inquiry.scope.allows(&sample.script) {
        true => failure,
        false => Failure {
            title: "A case goes beyond the settled rules".into(),
            rule: Rule::Unsettled,
            ..failure
        },
    }
}

fn intermittent(inquiry: &Inquiry<'_>, sample: &Sample, count: usize, runs: usize) -> Failure {
    let mut failure = seen(inquiry, sample);
    let note = match count {
        0 => "This input failed once, and passed when it was run again.".into(),
        _ => format!("This input failed in {count} of {runs} runs."),
    };
    failure.notes.insert(0, note);
    let title = "Fails only at times".into();
    Failure { title, rule: Rule::Repeatable, command: None, is_minimal: true, ..failure }
}
