//! Judges a case that brings its own expected output, and may be in a language that we do not know.

use std::ops::Range;
use std::time::Duration;

use ourc_oracle::cases::Case;
use ourc_oracle::compare::{Frame, first_differing_line, is_accepted, lines};
use ourc_oracle::finding::{Cause, Finding};
use ourc_oracle::script::Script;
use ourc_oracle::shrink::bisect;
use ourc_process::{Run, RunError};

use super::from_run::whole_failure;
use crate::budget;
use crate::failure::{Failure, Note, Verdict};
use crate::run::{Harness, ending_of, fatal_verdict};

/// What came of one such case.
pub(crate) struct Judgement {
    pub(crate) is_right: bool,
    /// Whether no more is wrong than its frame, or how it ends after its last answer.
    pub(crate) passes_forgiven: bool,
    pub(crate) time: Duration,
}

pub(crate) fn judge(harness: &Harness<'_>, case: &Case) -> Result<Judgement, RunError> {
    let expected = case.expected();
    let run = harness.runner.run(case.input())?;
    let has_ended_well = bad_end(&run, true).is_none();
    Ok(Judgement {
        is_right: has_ended_well && is_accepted(&expected, &run.stdout),
        passes_forgiven: bare_answers(&expected) == bare_answers(&run.stdout),
        time: run.time,
    })
}

/// Runs `case` again, and shows the first line that differs and the command that it answers.
/// `None` if the case passes this time.
pub(crate) fn failure(harness: &Harness<'_>, case: &Case) -> Result<Option<Failure>, RunError> {
    let runner = &harness.runner;
    let expected = case.expected();
    let run = runner.run_with_full_timeout(case.input())?;
    if bad_end(&run, true).is_none() && is_accepted(&expected, &run.stdout) {
        return Ok(None);
    }
    let differing = first_differing_line(&expected, &run.stdout);
    let has_line = !differing.actual.is_empty();
    let fatal = bad_end(&run, has_line);
    let mut notes = vec![Note::DiffersAtLine(differing.index + 1)];

    let mut command = match fatal {
        None => command_by_reference(&case.script, &expected, differing.index),
        Some(_) => None,
    };
    let can_bisect =
        runner.cost().starts < budget::STARTS_BEFORE_NO_BISECTING && !runner.is_out_of_hangs();
    if command.is_none() && (differing.index > 0 || fatal.is_some()) && can_bisect {
        command = line_by_bisection(harness, case.input(), &run, differing.index)?;
        if command.is_some() {
            notes.push(Note::LineFoundByBisection);
        }
    }

    let cause = Cause::OwnOutput { case: case.name.clone() };
    Ok(Some(Failure {
        finding: Finding {
            command,
            expected_line: differing.expected,
            actual_line: differing.actual,
            ..Finding::new(cause.clone())
        },
        verdict: fatal.unwrap_or(if has_line { Verdict::Wrong } else { Verdict::EndedEarly }),
        expected,
        notes,
        ..whole_failure(cause, &case.script, Some(&run))
    }))
}

fn bad_end(run: &Run, is_complete: bool) -> Option<Verdict> {
    fatal_verdict(run, ending_of(run, is_complete))
}

/// The lines without prompts and white space, and without a banner and a farewell.
fn bare_answers(output: &[u8]) -> Vec<String> {
    let output = String::from_utf8_lossy(output);
    let frame = Frame::standard();
    let bare = output.lines().map(|line| frame.bare(line).split_whitespace().collect::<String>());
    let mut answers: Vec<_> = bare.filter(|line| !line.is_empty()).collect();
    // In each of the course's projects, the farewell says that the program exits.
    answers.pop_if(|last| last.to_lowercase().contains("exit"));
    let has_banner = !output.starts_with('>') && output.contains("\n>");
    if has_banner && !answers.is_empty() {
        answers.remove(0);
    }
    answers
}

/// The command that the output's line with this `index` answers. That is known if the reference
/// prints the `expected` output up to there.
fn command_by_reference(script: &Script, expected: &[u8], index: usize) -> Option<Range<usize>> {
    let agrees = first_differing_line(script.output().as_bytes(), expected).index >= index;
    if !agrees || index > script.commands.len() + 1 {
        return None;
    }
    // The first line is the banner.
    script.range(index.checked_sub(1)?)
}

/// Bisects the input for the line that makes the program print the output's line with this `index`,
/// or end as badly as `run` did. The input's last line is always kept, since it tells the program
/// to quit.
fn line_by_bisection(
    harness: &Harness<'_>,
    input: &[u8],
    run: &Run,
    index: usize,
) -> Result<Option<Range<usize>>, RunError> {
    let input_lines: Vec<_> = lines(input.trim_ascii_end()).collect();
    let Some((last, others)) = input_lines.split_last() else { return Ok(None) };
    let is_last_line = lines(&run.stdout).count() <= index + 1;
    let death = if is_last_line { bad_end(run, true) } else { None };
    if is_last_line && death.is_none() {
        // Every shorter input ends with the same last line, so nothing can be learnt from one.
        return Ok(None);
    }
    let fails_with = |count: usize| -> Result<bool, RunError> {
        let shorter = harness.runner.run(&[&others[..count].concat(), *last, b"\n"].concat())?;
        Ok(match death {
            Some(_) => bad_end(&shorter, true) == death,
            None => first_differing_line(&run.stdout, &shorter.stdout).index > index,
        })
    };
    if others.len() <= 1 || fails_with(1)? || !fails_with(others.len())? {
        return Ok(None);
    }
    let count = bisect(1, others.len(), fails_with)?;
    let end = others[..count].concat().trim_ascii_end().len();
    Ok(Some(end - others[count - 1].trim_ascii().len()..end))
}
