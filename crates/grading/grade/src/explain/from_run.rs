//! Makes a [`Failure`] of one run: finds its first wrong line, its command and its verdict.

use ourc_oracle::cases::Scope;
use ourc_oracle::compare::{Difference, Observation, differences, first_differing_line, lines};
use ourc_oracle::finding::{Breakdown, Cause, Finding};
use ourc_oracle::script::Script;
use ourc_oracle::transcript::Ending;
use ourc_process::Run;

use crate::failure::{Failure, Note, Verdict};
use crate::run::{Harness, fatal_verdict};

/// A failure of `run` on `script` that singles out no line yet.
pub(super) fn whole_failure(cause: Cause, script: &Script, run: Option<&Run>) -> Failure {
    Failure {
        finding: Finding { may_be_right: !Scope::Settled.allows(script), ..Finding::new(cause) },
        verdict: Verdict::Wrong,
        input: script.text.to_vec(),
        is_minimal: false,
        expected: script.output().into_bytes(),
        actual: run.map(|run| run.stdout.clone()).unwrap_or_default(),
        stderr: run.map(|run| run.stderr.clone()).unwrap_or_default(),
        passing: Vec::new(),
        also_failing: Vec::new(),
        notes: Vec::new(),
        cases: Vec::new(),
    }
}

/// A failure that singles out the first wrong answer from the command at the offset `at` on.
/// `seen` must come from a run that `script` had to itself.
pub(super) fn failure_at(
    cause: Cause,
    harness: &Harness<'_>,
    script: &Script,
    seen: &Observation,
    at: usize,
) -> Failure {
    failure_of(cause, harness, script, seen, at, first_wrong_from(script, seen, at).as_ref())
}

/// The first difference from the reference at the offset `at` or later, or else the very first.
pub(super) fn first_wrong_from(
    script: &Script,
    seen: &Observation,
    at: usize,
) -> Option<Difference> {
    let differences = differences(&script.expected, seen);
    differences.iter().find(|difference| difference.at >= at).or(differences.first()).copied()
}

/// As [`failure_at`], for a difference from the reference that has been picked already.
pub(super) fn failure_of(
    cause: Cause,
    harness: &Harness<'_>,
    script: &Script,
    seen: &Observation,
    at: usize,
    wrong: Option<&Difference>,
) -> Failure {
    let run = harness.run_of(seen);
    let mut failure = whole_failure(cause, script, run.as_deref());

    // A missing or extra line is shown against whatever the other side has in its place.
    let position = wrong.and_then(|wrong| wrong.expected.or(wrong.actual));
    let line_index = wrong.and_then(|wrong| wrong.actual).or(position);
    let line = line_index.and_then(|index| seen.lines.get(index));
    let mut answer = position.unwrap_or(script.commands.len());
    let mut command = match wrong {
        Some(extra) if extra.expected.is_none() && !extra.is_ending => script.index_at(extra.at),
        _ => answer,
    };
    if seen.ending.is_fatal() && !script.commands.is_empty() {
        // The end of the output may be lost, and so does not say where the run died.
        command = script.index_at(at);
        if line.is_none() {
            answer = answer.max(command);
        }
    }

    let has_farewell = seen.ending == Ending::Farewell && harness.frame.has_farewell();
    failure.finding.actual_line = match line {
        Some(line) => line.raw.clone(),
        None if has_farewell => lines(&failure.actual).last().unwrap_or_default().to_vec(),
        None => Vec::new(),
    };
    failure.finding.expected_line = script.line(answer).into_bytes();
    failure.finding.command = script.range(command);
    failure.verdict = match run.and_then(|run| fatal_verdict(&run, seen.ending)) {
        Some(fatal) => fatal,
        None if line.is_none() => Verdict::EndedEarly,
        None => Verdict::Wrong,
    };
    if failure.verdict == Verdict::TimedOut {
        failure.notes.push(Note::CutOff(harness.runner.timeout()));
    }
    if harness.omits_test_number {
        failure.notes.push(Note::SentWithoutTestNumber);
    }
    failure
}

/// The failure of a program that goes wrong on a script with only `quit`, where it did `seen`.
pub(crate) fn cannot_start_and_quit(
    harness: &Harness<'_>,
    seen: &Observation,
    has_answered: bool,
) -> Failure {
    let breakdown = match seen.ending {
        Ending::Endless => Breakdown::NeverEnds,
        _ if has_answered => Breakdown::FailsAtQuit,
        _ => Breakdown::NoAnswer,
    };
    let only_quit = Script::from_lines("");
    let mut failure = failure_at(Cause::Breakdown(breakdown), harness, &only_quit, seen, 0);
    let differing = first_differing_line(&failure.expected, &failure.actual);
    if failure.verdict == Verdict::EndedEarly && !differing.actual.is_empty() {
        failure.verdict = Verdict::Wrong;
    }
    failure.finding.expected_line = differing.expected;
    failure.finding.actual_line = differing.actual;
    failure.is_minimal = true;
    if seen.ending.is_fatal() && failure.actual.is_empty() {
        failure.notes.push(Note::NothingFlushed);
    }
    failure
}
