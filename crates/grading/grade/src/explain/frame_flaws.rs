//! Reports what is wrong around the answers, such as a prompt or a line end: one failure for each
//! kind of flaw, however many cases have it.

use std::collections::BTreeMap;

use ourc_oracle::answer::AnswerKind;
use ourc_oracle::compare::{Flaw, Line, first_differing_line, lines};
use ourc_oracle::finding::Cause;
use ourc_oracle::fit::Sample;
use ourc_oracle::mistakes::{Diagnosis, Mistake};
use ourc_oracle::script::{Script, spec};
use ourc_oracle::shrink::{Choice, Shrunk, shrink};
use ourc_process::{End, RunError};

use super::from_run::whole_failure;
use crate::budget;
use crate::failure::{Failure, Note, Verdict};
use crate::tester::Tester;

/// The plainest command for each kind of answer.
const PLAINEST_COMMANDS: [(AnswerKind, &str); 8] = [
    (AnswerKind::Int, "1;"),
    (AnswerKind::Float, "1.5;"),
    (AnswerKind::Truth, "1=1;"),
    (AnswerKind::Truth, "1=2;"),
    (AnswerKind::Unrecognized, "$"),
    (AnswerKind::Unexpected, ")"),
    (AnswerKind::Undefined, "a;"),
    (AnswerKind::Error, "1/0;"),
];

/// One failure for each flaw that `samples` show. Each sample comes with the index of its case.
pub(crate) fn failures(
    tester: &Tester<'_>,
    samples: &[(usize, Sample)],
) -> Result<Vec<Failure>, RunError> {
    let mut cases_with: BTreeMap<Mistake, Vec<(usize, &Script)>> = BTreeMap::new();
    for (case, sample) in samples {
        let own = sample.sure_flaws().map(|(_, flaw)| flaw);
        // A flaw of the empty script is a flaw of every script, even of one with wrong answers.
        let mut mistakes: Vec<_> =
            own.chain(&tester.harness.common_flaws).map(|flaw| flaw.mistake).collect();
        if tester.harness.omits_test_number {
            mistakes.push(Mistake::TestNumberUnread);
        }
        if tester.harness.runner.waits_at_end {
            mistakes.push(Mistake::WaitsAtEnd);
        }
        if tester.harness.crashes_at_end {
            mistakes.push(Mistake::CrashesAtEnd);
        }
        for mistake in mistakes {
            cases_with.entry(mistake).or_default().push((*case, &sample.script));
        }
    }
    let mut failures = Vec::new();
    for (mistake, mut cases) in cases_with {
        cases.sort_by_key(|(_, script)| script.text.len());
        let shortest = cases.iter().map(|&(_, script)| script).take(budget::CASES_PER_FLAW);
        let failure = match mistake {
            Mistake::TestNumberUnread => Some(unread_test_number(tester)?),
            Mistake::WaitsAtEnd | Mistake::CrashesAtEnd => Some(bad_end(tester, mistake)?),
            _ => failure_for(tester, mistake, shortest)?,
        };
        if let Some(failure) = failure {
            let cases = cases.iter().map(|&(case, _)| case).collect();
            failures.push(Failure { cases, ..failure });
        }
    }
    Ok(failures)
}

/// The flaw of `sample` that is a `mistake`, and the index of its answer if it belongs to one.
fn find(sample: &Sample, mistake: Mistake) -> Option<(Option<usize>, &Flaw)> {
    sample.sure_flaws().find(|(_, flaw)| flaw.mistake == mistake)
}

/// Shows `mistake` on a plain command if one has it, or else on one of `scripts`, shrunk. `None` if
/// the flaw does not come again.
fn failure_for<'a>(
    tester: &Tester<'_>,
    mistake: Mistake,
    scripts: impl Iterator<Item = &'a Script>,
) -> Result<Option<Failure>, RunError> {
    let mut flawed = Vec::new();
    let mut flawless = Vec::new();
    for (kind, command) in PLAINEST_COMMANDS {
        let script = Script::from_lines(command);
        if tester.fit.predict(&script).transcript.ending.is_fatal() {
            continue;
        }
        let sample = tester.test(&script)?;
        if find(&sample, mistake).is_some() {
            flawed.push((kind, sample));
        } else if sample.is_right() {
            flawless.push((kind, script));
        }
    }
    // Where an answer is wrong too, the flaw may only follow from that.
    if flawed.iter().any(|(_, sample)| sample.is_right()) {
        flawed.retain(|(_, sample)| sample.is_right());
    }
    let example = match flawed.first() {
        Some((_, sample)) => Shrunk { script: sample.script.clone(), is_minimal: true },
        None => match shrink_first_flawed(tester, mistake, scripts)? {
            Some(shrunk) => shrunk,
            None => return Ok(None),
        },
    };

    // The title lists the kinds of answer that have the flaw, if some kind is free of it.
    let mut kinds = Vec::new();
    for (kind, sample) in &flawed {
        let is_on_answer = matches!(find(sample, mistake), Some((Some(_), _)));
        if is_on_answer && !flawless.is_empty() && !kinds.contains(kind) {
            kinds.push(*kind);
        }
    }
    let sample = tester.test(&example.script)?;
    let mut failure = failure_at_flaw(tester, &sample, Diagnosis::with_answers(mistake, &kinds));
    failure.is_minimal = example.is_minimal;

    // An error is best contrasted with another error, and a value with a value.
    let is_on_error = flawed.first().map(|(kind, _)| kind.is_error());
    let nearest = flawless.iter().min_by_key(|(kind, _)| Some(kind.is_error()) != is_on_error);
    failure.passing.extend(nearest.map(|(_, script)| script.text.to_vec()));
    let is_reworded =
        mistake == Mistake::Misworded && sample.observation.lines.iter().any(Line::is_reworded);
    failure.notes.push(if is_reworded { Note::OnlyMisworded } else { Note::OnlyTheFrame });
    Ok(Some(failure))
}

/// Shrinks the first of `scripts` that shows `mistake` when it runs alone.
fn shrink_first_flawed<'a>(
    tester: &Tester<'_>,
    mistake: Mistake,
    scripts: impl Iterator<Item = &'a Script>,
) -> Result<Option<Shrunk>, RunError> {
    let runner = &tester.harness.runner;
    let has_flaw = |script: &Script| Ok(find(&tester.test(script)?, mistake).is_some());
    for script in scripts {
        if !has_flaw(script)? {
            continue;
        }
        let before = runner.cost();
        let shrunk = shrink(script.clone(), |candidates| {
            for (index, candidate) in candidates.iter().enumerate() {
                if runner.cost().since(before).exceeds(budget::SHRINKING_A_FLAW) {
                    return Ok(Choice::GiveUp);
                }
                let is_worth_trying =
                    tester.scope.allows(candidate) && tester.is_harmless(candidate);
                if is_worth_trying && has_flaw(candidate)? {
                    return Ok(Choice::Take(index));
                }
            }
            Ok(Choice::Neither)
        });
        return shrunk.map(Some);
    }
    Ok(None)
}

/// A failure that singles out the line of `sample` that has the flaw.
fn failure_at_flaw(tester: &Tester<'_>, sample: &Sample, diagnosis: Diagnosis) -> Failure {
    let mistake = diagnosis.mistake;
    let script = &sample.script;
    let run = tester.harness.run_of(&sample.observation);
    let mut failure = whole_failure(Cause::Mistake(diagnosis), script, run.as_deref());
    let Some((answer, flaw)) = find(sample, mistake) else { return failure };
    let finding = &mut failure.finding;
    finding.actual_line = flaw.raw.clone();

    let is_in_banner =
        mistake == Mistake::WrongBanner || (flaw.number == 1 && !flaw.raw.is_empty());
    if let Some(answer) = answer {
        // An extra line stands where the next answer should.
        let index = answer + usize::from(mistake.is_extra_line());
        finding.expected_line = script.line(index).into();
        finding.command = script.range(answer);
    } else if is_in_banner && flaw.number == 1 {
        finding.expected_line = spec().classic.banner.into();
    } else if is_in_banner || mistake.is_extra_line() {
        let after_banner = |text| lines(text).skip(1).collect::<Vec<_>>().concat();
        let differing =
            first_differing_line(&after_banner(&failure.expected), &after_banner(&failure.actual));
        finding.expected_line = differing.expected;
        finding.actual_line = differing.actual;
    } else {
        finding.expected_line = script.line(script.commands.len()).into();
    }
    failure
}

/// Shows how the program ends, on a script with only `quit`.
fn bad_end(tester: &Tester<'_>, mistake: Mistake) -> Result<Failure, RunError> {
    let script = Script::from_lines("");
    let run = tester.harness.run_of(&tester.harness.run_again(&script)?);
    let cause = Cause::Mistake(Diagnosis::everywhere(mistake));
    let mut failure = whole_failure(cause, &script, run.as_deref());
    failure.finding.command = script.quit.clone();
    failure.is_minimal = true;
    if let Some(End::Exited(status)) = run.map(|run| run.end) {
        failure.verdict = Verdict::Crashed(status);
    } else {
        failure.verdict = Verdict::TimedOut;
        failure.notes.push(Note::CutOff(tester.harness.runner.timeout()));
    }
    failure.notes.push(Note::OnlyTheFrame);
    Ok(failure)
}

/// Shows what the program makes of a test number.
fn unread_test_number(tester: &Tester<'_>) -> Result<Failure, RunError> {
    let script = Script::from_lines("2;");
    let run = tester.harness.runner.run_with_full_timeout(&script.text)?;
    let first_answer = lines(&run.stdout).nth(tester.harness.frame.banner_lines);
    let cause = Cause::Mistake(Diagnosis::everywhere(Mistake::TestNumberUnread));
    let mut failure = whole_failure(cause, &script, Some(&run));
    failure.finding.command = Some(0..1);
    failure.finding.expected_line = script.line(0).into();
    failure.finding.actual_line = first_answer.unwrap_or_default().into();
    failure.is_minimal = true;
    failure.passing.push(script.without_test_number().into());
    failure.notes.push(Note::TestNumberIsACommand);
    Ok(failure)
}
