//! Judges a case that brings its own expected output, and may be in a language that we do not know.

use std::ops::Range;
use std::time::Duration;

use ourc_oracle::cases::Case;
use ourc_oracle::compare::{Frame, first_differing_line, is_accepted, lines};
use ourc_oracle::rule::Rule;
use ourc_oracle::script::Script;
use ourc_oracle::shrink::bisect;
use ourc_process::{Run, RunError};

use super::failure::fatal_verdict;
use crate::grades::{Failure, Verdict};
use crate::run::{Lab, ending_of};

/// After so many starts in all, the line of the input that is at fault is no longer sought.
const MOST_STARTS: usize = 400;

/// What came of one such case.
pub(crate) struct Judgement {
    pub(crate) is_right: bool,
    /// Whether no more than its frame is wrong.
    pub(crate) passes_forgiven: bool,
    pub(crate) time: Duration,
}

pub(crate) fn judge(lab: &Lab<'_>, case: &Case) -> Result<Judgement, RunError> {
    let (expected, run) = (case.expected(), lab.runner.run(case.input())?);
    let has_ended = bad_end(&run, true).is_none();
    Ok(Judgement {
        is_right: has_ended && is_accepted(&expected, &run.stdout),
        passes_forgiven: has_ended && answers(&expected) == answers(&run.stdout),
        time: run.time,
    })
}

fn bad_end(run: &Run, is_complete: bool) -> Option<Verdict> {
    fatal_verdict(run, ending_of(run, is_complete))
}

/// The lines without prompts and white space, and without a banner and a farewell.
fn answers(output: &[u8]) -> Vec<String> {
    let (output, frame) = (String::from_utf8_lossy(output), Frame::standard());
    let bare = output.lines().map(|line| frame.bare(line).to_owned());
    let mut bare: Vec<_> = bare.filter(|line| !line.is_empty()).collect();
    // In each of the course's projects, the farewell says that it exits.
    bare.pop_if(|last| last.to_lowercase().contains("exit"));
    let has_banner = !output.starts_with('>') && output.contains("\n>") && !bare.is_empty();
    bare.split_off(usize::from(has_banner))
}

/// Shows the first line that differs, and the command that it answers. `None` if none does now.
pub(crate) fn failure(lab: &Lab<'_>, case: &Case) -> Result<Option<Failure>, RunError> {
    let (expected, run) = (case.expected(), lab.runner.run_in_full(case.input())?);
    if bad_end(&run, true).is_none() && is_accepted(&expected, &run.stdout) {
        return Ok(None);
    }
    let (index, expected_line, actual_line) = first_differing_line(&expected, &run.stdout);
    let has_more = !actual_line.is_empty();
    let fatal = bad_end(&run, has_more);
    let mut notes =
        vec![format!("The outputs first differ at line {} of the case's own.", index + 1)];
    let mut command = our_command(&case.script, &expected, index).filter(|_| fatal.is_none());
    let can_search = lab.runner.starts() < MOST_STARTS && !lab.has_waited_long();
    if command.is_none() && (index > 0 || fatal.is_some()) && can_search {
        command = line_that_gives(lab, case.input(), &run, index)?;
        let note =
            "The marked line of the input is the first that the program needs to go wrong so.";
        notes.extend(command.as_ref().map(|_| note.into()));
    }
    Ok(Some(Failure {
        title: format!("The output of case {} differs", case.name),
        verdict: fatal.unwrap_or(if has_more { Verdict::Wrong } else { Verdict::EndedEarly }),
        rule: Rule::OwnOutput,
        is_settled: true,
        command,
        expected,
        expected_line,
        actual_line,
        notes,
        ..Failure::new(&case.script, Some(&run))
    }))
}

/// The command that the line with this index answers, if the case is OurC as we know it so far.
fn our_command(script: &Script, expected: &[u8], index: usize) -> Option<Range<usize>> {
    let agrees = first_differing_line(script.output().as_bytes(), expected).0 >= index;
    script.range(index.checked_sub(1)?).filter(|_| agrees && index <= script.commands.len() + 1)
}

/// Bisects the input for the line that makes the program print the line with this index, or end
/// as badly. The input's last line is always kept, since that is what tells a program to quit.
fn line_that_gives(
    lab: &Lab<'_>,
    input: &[u8],
    run: &Run,
    index: usize,
) -> Result<Option<Range<usize>>, RunError> {
    let input_lines: Vec<_> = lines(input.trim_ascii_end()).collect();
    let Some((last, others)) = input_lines.split_last() else { return Ok(None) };
    let is_last_line = lines(&run.stdout).count() <= index + 1;
    let end = bad_end(run, true).filter(|_| is_last_line);
    if end.is_none() && is_last_line {
        // Every shorter input ends with the same last line, so nothing can be learnt from one.
        return Ok(None);
    }
    let gives_it = |count: usize| -> Result<bool, RunError> {
        let shorter = lab.runner.run(&[&others[..count].concat(), *last, b"\n"].concat())?;
        let same_start = first_differing_line(&run.stdout, &shorter.stdout).0 > index;
        Ok(if end.is_some() { bad_end(&shorter, true) == end } else { same_start })
    };
    if others.len() <= 1 || gives_it(1)? || !gives_it(others.len())? {
        return Ok(None);
    }
    let enough = bisect(1, others.len(), gives_it)?;
    let end = others[..enough].concat().trim_ascii_end().len();
    Ok(Some(end - others[enough - 1].trim_ascii().len()..end))
}
