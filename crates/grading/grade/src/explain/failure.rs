//! Writes down one failure as it was seen.

use ourc_oracle::cases::Scope;
use ourc_oracle::compare::{Observation, differences, first_differing_line, lines};
use ourc_oracle::rule::Rule;
use ourc_oracle::script::Script;
use ourc_oracle::transcript::Ending;
use ourc_process::{End, Run};

use crate::grades::{Failure, Verdict};
use crate::run::Lab;

/// The verdict on a run that ended in this way, if that is a fault in itself.
pub(super) fn fatal_verdict(run: &Run, ending: Ending) -> Option<Verdict> {
    match run.end {
        End::Exited(status) => (ending == Ending::Crash).then_some(Verdict::Crashed(status)),
        End::TimedOut => Some(Verdict::TimedOut),
        End::Flooded => Some(Verdict::Flooded),
        End::MemoryLimit => Some(Verdict::MemoryLimit),
        End::FileLimit => Some(Verdict::FileLimit),
    }
}

impl Failure {
    /// A failure on `script` that has no title yet, and singles out no line.
    pub(super) fn new(script: &Script, run: Option<&Run>) -> Self {
        Self {
            title: String::new(),
            mistake: None,
            verdict: Verdict::Wrong,
            rule: Rule::Unexplained,
            input: script.text.to_vec(),
            is_minimal: false,
            is_settled: Scope::Settled.allows(script),
            command: None,
            expected: script.output().into_bytes(),
            actual: run.map(|run| run.stdout.clone()).unwrap_or_default(),
            expected_line: Vec::new(),
            actual_line: Vec::new(),
            stderr: run.map(|run| run.stderr.clone()).unwrap_or_default(),
            passing: Vec::new(),
            also_failing: Vec::new(),
            limit: None,
            notes: Vec::new(),
            cases: Vec::new(),
        }
    }

    /// The first wrong answer from the command at the offset `at` on. `seen` has a run of its own.
    pub(super) fn at(lab: &Lab<'_>, script: &Script, seen: &Observation, at: usize) -> Self {
        let run = lab.run_of(seen);
        let run = run.as_deref();
        let mut failure = Self::new(script, run);
        let differences = differences(&script.right, seen);
        let wrong = differences.iter().find(|it| it.at >= at).or(differences.first());
        let position = wrong.and_then(|it| it.expected.or(it.actual));
        let (mut answer, line) = (
            position.unwrap_or(script.commands.len()),
            wrong.and_then(|it| it.actual).or(position).and_then(|index| seen.lines.get(index)),
        );
        let mut command = wrong.map_or(answer, |it| {
            if it.expected.is_none() && !it.is_ending { script.index_at(it.at) } else { answer }
        });
        if seen.ending.is_fatal() && !script.commands.is_empty() {
            // The end of the output may be lost, and so does not say where the run died.
            command = script.index_at(at);
            answer = if line.is_none() { answer.max(command) } else { answer };
        }
        let farewell = lines(&failure.actual).last().filter(|_| seen.ending == Ending::Farewell);
        let farewell = farewell.filter(|_| lab.frame.has_farewell()).unwrap_or_default();
        failure.actual_line = line.map_or(farewell, |line| &line.raw).to_vec();
        failure.expected_line = script.line(answer).into_bytes();
        failure.command = script.range(command);
        let orderly = if line.is_none() { Verdict::EndedEarly } else { Verdict::Wrong };
        failure.verdict = run.and_then(|run| fatal_verdict(run, seen.ending)).unwrap_or(orderly);
        if failure.verdict == Verdict::TimedOut {
            let limit = lab.runner.timeout().as_secs_f64();
            failure.notes.push(format!(
                "It was cut off each time, the last after {limit} s. If it is only slow, raise `--timeout`."
            ));
        }
        if lab.omits_test_number {
            failure.notes.push("These inputs were sent without their test number.".into());
        }
        failure
    }
}

/// The failure of a program that goes wrong on a script with only `quit`, where it did `seen`.
pub(crate) fn ruin(lab: &Lab<'_>, seen: &Observation, has_answered: bool) -> Failure {
    let mut failure = Failure::at(lab, &Script::from_lines(""), seen, 0);
    (_, failure.expected_line, failure.actual_line) =
        first_differing_line(&failure.expected, &failure.actual);
    if failure.verdict == Verdict::EndedEarly && !failure.actual_line.is_empty() {
        failure.verdict = Verdict::Wrong;
    }
    let title = match seen.ending {
        Ending::Endless => "It never ends",
        _ if has_answered => "It does not end well at `quit`",
        _ => "It gives no answer",
    };
    Failure { title: title.into(), rule: Rule::Transcript, is_minimal: true, ..failure }
}
