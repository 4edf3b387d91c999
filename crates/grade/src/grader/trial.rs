//! One run of one script, judged.

use ourc_process::{End, Run, crash};

use crate::answer::{Kind, Symptom};
use crate::fairness::Scope;
use crate::feature::Features;
use crate::frame::Frame;
use crate::grades::{Failure, Verdict};
use crate::inspect::features;
use crate::reading::{Mismatch, Reading};
use crate::reference::{Reference, spec};
use crate::rule::Rule;

/// So much is kept of what a program prints beyond what it should.
const SLACK: usize = 4096;

#[derive(Clone)]
pub(super) struct Trial {
    pub(super) run: Run,
    pub(super) reading: Reading,
    /// How it went wrong, if it did.
    pub(super) verdict: Verdict,
}

/// A script that the program fails on, and the answer that is wrong.
#[derive(Clone)]
pub(super) struct Evidence {
    pub(super) script: Reference,
    pub(super) trial: Trial,
    pub(super) symptom: Symptom,
    pub(super) answer: usize,
}

/// How a run ended, if that is a fault in itself. As for the judge, a failing status alone is not.
pub(super) fn bad_end(run: &Run, is_cut_short: bool) -> Option<Verdict> {
    match run.end {
        End::TimedOut => Some(Verdict::TimedOut),
        End::Flooded => Some(Verdict::Flooded),
        End::MemoryLimit => Some(Verdict::MemoryLimit),
        End::FileLimit => Some(Verdict::FileLimit),
        End::Exited(status) if crash(status).is_some() || (is_cut_short && !status.success()) => {
            Some(Verdict::Crashed(status))
        }
        End::Exited(_) => None,
    }
}

impl Trial {
    pub(super) fn judge(mut run: Run, script: &Reference, frame: &Frame) -> Self {
        let most = 32 * script.text.len() + SLACK;
        if !matches!(run.end, End::Exited(_)) {
            run.stdout.truncate(most);
        }
        let mut reading = Reading::of(&run.stdout, script, frame);
        let first = reading.mismatches.first();
        let says_farewell = || {
            let output = String::from_utf8_lossy(&run.stdout);
            output.contains(spec().classic.on_quit.trim())
        };
        let verdict = match bad_end(&run, reading.is_out_of_step && !says_farewell()) {
            Some(verdict) => verdict,
            None if first.is_some_and(|first| first.what == Symptom::Missing) => {
                Verdict::EndedEarly
            }
            None => Verdict::Wrong,
        };
        if !verdict.is_orderly() {
            let is_crash = matches!(verdict, Verdict::Crashed(_));
            let what = if is_crash { Symptom::Crash } else { Symptom::Endless };
            let end = Mismatch { what, answer: script.commands.len(), actual: Vec::new() };
            let mismatches = vec![Mismatch { what, ..first.cloned().unwrap_or(end) }];
            reading = Reading { flaws: Vec::new(), mismatches, is_out_of_step: true };
        }
        run.stdout = run.stdout[..most.min(run.stdout.len())].to_vec();
        run.stderr = run.stderr[..SLACK.min(run.stderr.len())].to_vec();
        Self { run, reading, verdict }
    }

    /// Whether all its answers are right, whatever their frame.
    pub(super) fn passes(&self) -> bool {
        self.reading.mismatches.is_empty()
    }

    /// Whether a busy machine could do this to a correct program: by delaying it, by killing it,
    /// or by losing its output.
    pub(super) fn may_be_the_machines_fault(&self) -> bool {
        match self.verdict {
            Verdict::TimedOut => true,
            Verdict::EndedEarly => self.run.stdout.is_empty(),
            Verdict::Crashed(status) => crash(status).is_some_and(|it| it.contains("SIGKILL")),
            Verdict::Wrong | Verdict::Flooded | Verdict::MemoryLimit | Verdict::FileLimit => false,
        }
    }

    /// A report of the answer with this index, which was printed as `actual_line`.
    pub(super) fn failure(&self, script: &Reference, answer: usize, actual_line: &[u8]) -> Failure {
        let command = script.commands.get(answer);
        let farewell = [spec().classic.prompt, spec().classic.on_quit].concat();
        Failure {
            title: String::new(),
            verdict: self.verdict,
            rule: Rule::Unexplained,
            input: script.text.clone(),
            is_minimal: false,
            is_settled: Scope::Settled.allows(script),
            command: command.map(|it| it.in_script(it.span())).or(script.quit.clone()),
            expected: script.transcript().into_bytes(),
            actual: self.run.stdout.clone(),
            expected_line: command.map_or(farewell, |command| command.line()).into_bytes(),
            actual_line: actual_line.into(),
            stderr: self.run.stderr.clone(),
            passing: Vec::new(),
            also_failing: Vec::new(),
            limit: None,
            notes: Vec::new(),
            cases: Vec::new(),
        }
    }
}

impl Evidence {
    /// `None` if `trial` passes.
    pub(super) fn new(script: &Reference, trial: Trial) -> Option<Self> {
        let &Mismatch { what: symptom, answer, .. } = trial.reading.mismatches.first()?;
        // A program that dies or hangs loses its buffered output, so that does not say where. But
        // a shrunk script needs its last command.
        let last = script.commands.len().saturating_sub(1);
        // And an answer too many after a valid command is most likely that command's doing.
        let is_spare = symptom == Symptom::Extra
            && script.commands.last().is_some_and(|it| it.failure.is_none());
        let answer = if trial.verdict.is_orderly() && !is_spare { answer } else { last };
        Some(Self { script: script.clone(), trial, symptom, answer })
    }

    pub(super) fn features(&self) -> Features {
        features(&self.script, self.answer)
    }

    /// The kind of the right answer. The farewell has none.
    pub(super) fn due(&self) -> Option<Kind> {
        Kind::of(&self.script.commands.get(self.answer)?.answer)
    }

    pub(super) fn failure(&self) -> Failure {
        let first = self.trial.reading.mismatches.first();
        let actual = first.map_or(&[][..], |first| &first.actual);
        // Where output was lost, the missing line to show is the one of the command at fault.
        let is_lost = actual.trim_ascii().len() <= 1;
        let answer =
            first.map_or(0, |it| if is_lost { it.answer.max(self.answer) } else { it.answer });
        Failure {
            command: self.trial.failure(&self.script, self.answer, actual).command,
            ..self.trial.failure(&self.script, answer, actual)
        }
    }
}
