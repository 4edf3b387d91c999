//! Judges a case that brings its own expected output, and may be in a language that we do not know.

use std::ops::Range;

use ourc_process::{Run, RunError};

use super::lab::Lab;
use super::trial::{Trial, bad_end};
use crate::answer::Symptom;
use crate::case::Case;
use crate::frame::{Flaw, Frame};
use crate::grades::{Failure, Verdict};
use crate::reading::{Deviation, Reading, is_accepted, lines};
use crate::reference::Reference;
use crate::rule::Rule;

/// Has a flaw if only the frame of the output is wrong, and a mismatch if more is.
pub(super) fn read(expected: &[u8], run: &Run) -> Reading {
    let mut reading = Reading::default();
    if bad_end(run, false).is_some() || answers(expected) != answers(&run.stdout) {
        reading.mismatches.push(Deviation { what: Symptom::Value, answer: 0, actual: Vec::new() });
    } else if !is_accepted(expected, &run.stdout) {
        reading.flaws.push(Deviation { what: Flaw::Prompt, answer: 0, actual: Vec::new() });
    }
    reading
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
pub(super) fn failure(lab: &Lab<'_>, case: &Case) -> Result<Option<Failure>, RunError> {
    let (expected, run) = (case.expected(), lab.runner.run_in_full(case.input())?);
    if bad_end(&run, false).is_none() && is_accepted(&expected, &run.stdout) {
        return Ok(None);
    }
    let same = |(a, b): &(&[u8], &[u8])| is_accepted(a, b);
    let index = lines(&expected).zip(lines(&run.stdout)).take_while(same).count();
    let line = |text: &[u8]| lines(text).nth(index).unwrap_or_default().to_vec();
    let (expected_line, actual_line) = (line(&expected), line(&run.stdout));
    let has_ended = actual_line.is_empty();
    let verdict = bad_end(&run, has_ended).unwrap_or(if has_ended {
        Verdict::EndedEarly
    } else {
        Verdict::Wrong
    });
    let mut notes =
        vec![format!("The outputs first differ at line {} of the case's own.", index + 1)];
    let mut command =
        our_command(&case.reference, &expected, index).filter(|_| verdict.is_orderly());
    if command.is_none() && (index > 0 || !verdict.is_orderly()) && !lab.is_out_of_time() {
        command = line_that_gives(lab, case.input(), &run, index)?;
        notes.extend(command.as_ref().map(|_| {
            "The marked line of the input is the first that the program needs to go wrong so."
                .into()
        }));
    }
    let trial = Trial { run, reading: Reading::default(), verdict };
    Ok(Some(Failure {
        title: format!("the output of case {}", case.name),
        rule: Rule::OwnOutput,
        is_settled: true,
        command,
        expected,
        expected_line,
        notes,
        ..trial.failure(&case.reference, 0, &actual_line)
    }))
}

/// The command that the line with this index answers, if the case is OurC as we know it so far.
fn our_command(script: &Reference, expected: &[u8], index: usize) -> Option<Range<usize>> {
    let transcript = script.transcript();
    let ours = || lines(transcript.as_bytes());
    let agrees = ours().take(index).eq(lines(expected).take(index));
    let command = script.commands.get(index.checked_sub(1)?);
    let span = command.map(|command| command.in_script(command.span())).or(script.quit.clone());
    span.filter(|_| agrees && index < ours().count())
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
    let end = bad_end(run, false).filter(|_| lines(&run.stdout).count() <= index + 1);
    if end.is_none() && lines(&run.stdout).count() <= index + 1 {
        // Every shorter input ends with the same last line, so nothing can be learnt from one.
        return Ok(None);
    }
    let gives_it = |count: usize| -> Result<bool, RunError> {
        let shorter = lab.runner.run(&[&others[..count].concat(), *last, b"\n"].concat())?;
        let same_start =
            lines(&shorter.stdout).take(index + 1).eq(lines(&run.stdout).take(index + 1));
        Ok(if end.is_some() { bad_end(&shorter, false) == end } else { same_start })
    };
    let (mut too_few, mut enough) = (1, others.len());
    if enough <= too_few || gives_it(too_few)? || !gives_it(enough)? {
        return Ok(None);
    }
    while too_few + 1 < enough {
        let middle = too_few.midpoint(enough);
        *(if gives_it(middle)? { &mut enough } else { &mut too_few }) = middle;
    }
    let line = others[enough - 1];
    let end = others[..enough].concat().trim_ascii_end().len();
    Ok(Some(end - line.trim_ascii().len()..end))
}
