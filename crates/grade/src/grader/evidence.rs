use crate::compare::Mismatch;
use crate::diagnose::{self, Rules};
use crate::reference::Reference;
use crate::{Failure, Rule, Scope, Verdict};
use ourc_process::Run;

/// A script that the program fails on.
pub(super) struct Evidence {
    pub(super) script: Reference,
    pub(super) mismatch: Mismatch,
}

impl Evidence {
    /// A program that dies or hangs loses its buffered output, so that does not say where. But a
    /// shrunk script needs its last command.
    fn answer(&self) -> usize {
        if self.mismatch.verdict.is_orderly() {
            self.mismatch.answer
        } else {
            self.script.commands.len().saturating_sub(1)
        }
    }

    pub(super) fn rules(&self) -> Rules {
        self.mismatch
            .misworded()
            .map_or_else(|| diagnose::at(&self.script, self.answer()), |rule| [rule].into())
    }

    pub(super) fn rule(&self) -> Rule {
        self.rules().first().copied().unwrap_or(Rule::Transcript)
    }

    pub(super) fn report(&self, rule: Rule, run: &Run) -> Failure {
        let Evidence { script, mismatch } = self;
        let last_failed = script.commands.last().filter(|_| rule == Rule::DroppedLine);
        let command = script
            .commands
            .get(self.answer())
            .or(last_failed)
            .map(|command| command.in_script(command.span()));
        let was_lost = !mismatch.verdict.is_orderly()
            && mismatch.actual.is_empty()
            && mismatch.answer <= self.answer();
        let lost_answer = script
            .commands
            .last()
            .filter(|_| was_lost && !rule.is_about_case())
            .map(|command| command.line().into_bytes());
        let is_whole_run = matches!(rule, Rule::Transcript | Rule::LineEnd)
            && mismatch.verdict != Verdict::EndedEarly;
        Failure {
            title: rule.name().into(),
            verdict: mismatch.verdict,
            rule,
            input: script.text.clone(),
            is_minimal: false,
            is_settled: Scope::Settled.allows(script),
            command: command.or_else(|| script.quit.clone()).filter(|_| !is_whole_run),
            expected: script.transcript().into_bytes(),
            actual: run.stdout.clone(),
            expected_line: lost_answer.unwrap_or_else(|| mismatch.expected.clone()),
            actual_line: mismatch.actual.clone(),
            stderr: run.stderr.clone(),
        }
    }
}
