//! Shrinks the failing cases, smallest first, and groups them by the rule that they break.

use std::time::{Duration, Instant};

use super::evidence::Evidence;
use super::runner::Runner;
use crate::compare::{Frame, Mismatch, difference};
use crate::diagnose::{self, Rules};
use crate::reference::Reference;
use crate::shrink::{Trial, shrink};
use crate::{Case, CaseResult, Failure, Grades, Outcome, Progress, Rule, RunError, Scope};
use ourc_process::{End, Run};

/// How long shrinking may take, for one failure and for all.
const BUDGET_FOR_ONE: Duration = Duration::from_secs(15);
const BUDGET_FOR_ALL: Duration = Duration::from_secs(40);
/// A case with more commands is not shrunk if a known failure could account for it.
const SMALL_CASE: usize = 3;
/// Shrinking removes every trace of these unless the bug needs it, whatever else the script does.
const SURFACE_RULES: [Rule; 6] =
    [Rule::Comment, Rule::Layout, Rule::NameCase, Rule::NameForm, Rule::NumberForm, Rule::Sign];

struct Triage<'a> {
    runner: &'a Runner<'a>,
    scope: Scope,
    progress: &'a dyn Fn(Progress),
    frame: Frame,
    deadline: Instant,
    /// The rules that the program has been seen to follow at least once.
    followed: Rules,
    failures: Vec<Known>,
}

struct Known {
    failure: Failure,
    mismatch: Mismatch,
    /// Whether the program fails on a script without a command, in a way that no frame explains.
    spoils_all: bool,
}

pub(super) fn triage(
    runner: &Runner<'_>,
    cases: &[Case],
    runs: &[Option<Run>],
    scope: Scope,
    progress: &dyn Fn(Progress),
) -> Result<Grades, RunError> {
    let result = |(case, run): (&Case, &Option<Run>)| CaseResult {
        name: case.name.clone(),
        topic: case.topic,
        outcome: if run.is_some() { Outcome::Passed } else { Outcome::Skipped },
        passes_forgiven: run.is_some(),
        time: run.as_ref().map_or(Duration::ZERO, |run| run.time),
    };
    let mut results: Vec<_> = cases.iter().zip(runs).map(result).collect();
    let runs = cases
        .iter()
        .zip(runs)
        .enumerate()
        .filter_map(|(index, (case, run))| Some((index, case, run.as_ref()?)));
    let mut failing: Vec<_> = runs
        .clone()
        .filter(|&(_, case, run)| judge(case, run, &Frame::standard()).is_some())
        .collect();
    if failing.is_empty() {
        return Ok(Grades { results, failures: Vec::new() });
    }

    let (frame, deadline) = (Frame::standard(), Instant::now() + BUDGET_FOR_ALL);
    let mut triage = Triage {
        runner,
        scope,
        progress,
        frame,
        deadline,
        followed: Rules::new(),
        failures: Vec::new(),
    };
    triage.learn_frame()?;
    let passing = runs.filter(|&(_, case, run)| judge(case, run, &triage.frame).is_none());
    triage.followed = passing.flat_map(|(_, case, _)| diagnose::all(&case.reference)).collect();
    failing.sort_by_key(|(_, case, _)| case.input.len());
    for (index, case, run) in failing {
        results[index].outcome = triage.classify(case, run)?;
        results[index].passes_forgiven = judge(case, run, &triage.frame).is_none();
    }
    Ok(Grades {
        results,
        failures: triage.failures.into_iter().map(|known| known.failure).collect(),
    })
}

fn judge(case: &Case, run: &Run, frame: &Frame) -> Option<Mismatch> {
    match &case.own_output {
        Some(expected) => difference(expected, run).map(|(_, mismatch)| mismatch),
        None => frame.compare(&case.reference, run),
    }
}

impl Triage<'_> {
    /// If the program frames its answers wrongly, that becomes the first failure.
    fn learn_frame(&mut self) -> Result<(), RunError> {
        if self.runner.is_hopeless() {
            return Ok(());
        }
        for probe in Frame::PROBES.map(|probe| Reference::of(probe.as_bytes())) {
            let run = self.runner.run_in_full(&probe.text)?;
            let Some(frame) = Frame::learn(&probe, &run.stdout).filter(|_| run.end != End::Flooded)
            else {
                continue;
            };
            if let Some(mismatch) =
                self.frame.compare(&probe, &run).filter(|mismatch| mismatch.verdict.is_orderly())
            {
                let (evidence, is_minimal) =
                    self.shrink(Evidence { script: probe, mismatch }, &|_, _| true)?;
                let has_cr = evidence.mismatch.actual.ends_with(b"\r\n");
                let rule = if has_cr { Rule::LineEnd } else { Rule::Transcript };
                self.record(evidence.script, rule, is_minimal)?;
                // A program that is right on the second try has no frame of its own.
                if let Some(known) = self.failures.first_mut() {
                    (known.spoils_all, self.frame) = (false, frame);
                }
            }
            return Ok(());
        }
        // It gets no answer right. Perhaps it cannot even quit.
        self.record(Reference::of(b"1\nquit\n"), Rule::Transcript, true).map(drop)
    }

    fn classify(&mut self, case: &Case, run: &Run) -> Result<Outcome, RunError> {
        // What passes within the program's own frame has only that frame wrong.
        let Some(mismatch) = judge(case, run, &self.frame) else { return Ok(Outcome::Failed(0)) };
        let evidence = Evidence { script: case.reference.clone(), mismatch };
        if let Some(expected) = &case.own_output {
            let failure = evidence.report(Rule::OwnOutput, run);
            let failure = Failure { command: None, expected: expected.clone(), ..failure };
            return Ok(self.add(failure, evidence.mismatch));
        }
        let is_fair = self.scope.allows(&case.reference);
        if let Some(known) = self.explanation(&evidence, false).filter(|_| is_fair) {
            return Ok(Outcome::Failed(known));
        }
        // Unchecked, a script could shrink from one bug into a simpler one.
        let is_same_bug = |old: &Evidence, new: &Evidence| {
            old.mismatch.resembles(&new.mismatch) || old.rule() == new.rule()
        };
        let (shrunk, is_minimal) = self.shrink(evidence, &is_same_bug)?;
        if !self.scope.allows(&shrunk.script) && self.scope == Scope::Settled {
            return self.record_whole(case, run, Some(Rule::Unsettled), false);
        }
        if let Some(known) = self.explanation(&shrunk, true) {
            return Ok(Outcome::Failed(known));
        }
        if shrunk.script.text != case.reference.text {
            let rule = shrunk.rule();
            if let Some(outcome) = self.record(shrunk.script, rule, is_minimal)? {
                return Ok(outcome);
            }
        }
        self.record_whole(case, run, None, is_minimal)
    }

    /// The known failure that accounts for `evidence`, if one does.
    fn explanation(&self, evidence: &Evidence, is_shrunk: bool) -> Option<usize> {
        let is_orderly = evidence.mismatch.verdict.is_orderly();
        let rules = if is_orderly { evidence.rules() } else { diagnose::all(&evidence.script) };
        let must_guess = Instant::now() > self.deadline || self.runner.is_hopeless();
        self.failures.iter().position(|known| {
            let (rule, resembles) =
                (known.failure.rule, known.mismatch.resembles(&evidence.mismatch));
            let is_likely = if is_shrunk {
                rule == evidence.rule() || SURFACE_RULES.contains(&rule)
            } else {
                let is_large = evidence.script.commands.len() > SMALL_CASE;
                (rule == evidence.rule() && !SURFACE_RULES.contains(&rule))
                    || (resembles && is_large)
            };
            let is_never_followed = !self.followed.contains(&rule);
            let is_involved =
                rules.contains(&rule) && (is_likely || is_never_followed || must_guess);
            known.spoils_all
                || (!rule.is_about_case() && (is_involved || (resembles && must_guess)))
        })
    }

    fn shrink(
        &self,
        mut best: Evidence,
        is_same_bug: &dyn Fn(&Evidence, &Evidence) -> bool,
    ) -> Result<(Evidence, bool), RunError> {
        let deadline = self.deadline.min(Instant::now() + BUDGET_FOR_ONE);
        let is_minimal = shrink(best.script.clone(), self.scope, |script| {
            if Instant::now() > deadline {
                return Ok(Trial::OutOfTime);
            }
            (self.progress)(Progress::Shrinking);
            let mismatch = self.frame.compare(script, &self.runner.run(&script.text)?);
            let evidence = mismatch.map(|mismatch| Evidence { script: script.clone(), mismatch });
            let Some(evidence) = evidence.filter(|evidence| is_same_bug(&best, evidence)) else {
                return Ok(Trial::Passes);
            };
            best = evidence;
            Ok(Trial::Fails)
        })?;
        Ok((best, is_minimal))
    }

    /// Runs the script once more, with the full time limit. `None` if it now passes.
    fn record(
        &mut self,
        script: Reference,
        rule: Rule,
        is_minimal: bool,
    ) -> Result<Option<Outcome>, RunError> {
        let run = self.runner.run_in_full(&script.text)?;
        Ok(self.frame.compare(&script, &run).map(|mismatch| {
            let evidence = Evidence { script, mismatch };
            self.add(Failure { is_minimal, ..evidence.report(rule, &run) }, evidence.mismatch)
        }))
    }

    /// Reports a case as it is, because nothing smaller fails reliably.
    fn record_whole(
        &mut self,
        case: &Case,
        run: &Run,
        rule: Option<Rule>,
        is_minimal: bool,
    ) -> Result<Outcome, RunError> {
        let was_rushed = run.end == End::TimedOut && run.time < self.runner.program.timeout;
        let rerun = was_rushed.then(|| self.runner.run_in_full(&case.input)).transpose()?;
        let run = rerun.as_ref().unwrap_or(run);
        let Some(mismatch) = judge(case, run, &self.frame) else { return Ok(Outcome::Passed) };
        let evidence = Evidence { script: case.reference.clone(), mismatch };
        let mut failure =
            Failure { is_minimal, ..evidence.report(rule.unwrap_or(evidence.rule()), run) };
        if case.input != case.reference.text {
            // The way that the file was saved may be the cause, so its bytes are kept.
            (failure.input, failure.command, failure.is_minimal) =
                (case.input.clone(), None, false);
        }
        Ok(self.add(failure, evidence.mismatch))
    }

    fn add(&mut self, failure: Failure, mismatch: Mismatch) -> Outcome {
        let spoils_all =
            failure.rule == Rule::Transcript && Reference::of(&failure.input).commands.is_empty();
        self.failures.push(Known { failure, mismatch, spoils_all });
        Outcome::Failed(self.failures.len() - 1)
    }
}
