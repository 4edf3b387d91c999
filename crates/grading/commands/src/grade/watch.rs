//! `--watch`: grades a program each time it is saved, and says what has changed.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::PathBuf;
use std::time::{Duration, SystemTime};
use std::{io, thread};

use anyhow::{Result, ensure};
use ourc_console::Console;
use ourc_console::palette::{BAD, DIM, GOOD, Palette};
use ourc_coursework::{BuildError, Submission};
use ourc_grade::{Failure, Grades, Outcome};
use ourc_process::{Interrupt, RunError};
use ourc_source::Printable;

use super::args::Args;
use super::plan::Plan;
use super::single;
use crate::notes::count;

/// Looking is cheap for a few files, and works on shared and network drives, where events do not.
const PAUSE: Duration = Duration::from_millis(150);

/// Each file, with its time and length if it is there.
type Stamps = Vec<(PathBuf, Option<(SystemTime, u64)>)>;

pub(super) fn run(
    args: &Args,
    plan: &Plan,
    interrupt: &Interrupt,
    console: &mut Console,
) -> Result<u8> {
    let (submission, palette) = (args.submission()?, Palette::new(args.coloring, &io::stdout()));
    let mut seen = stamps(&submission);
    let name = Printable(submission.file_name().as_encoded_bytes());
    ensure!(
        seen.iter().any(|(_, stamp)| stamp.is_some()),
        "cannot watch {name}: there is no such file or source"
    );
    let mut last: Option<Grades> = None;
    console.outlive_reader();
    loop {
        let mut text = String::new();
        match single::grade(args, plan, interrupt, console) {
            Ok(graded) => {
                single::report(&graded, args, plan, console)?;
                if let Some(last) = &last {
                    text = changes(last, &graded.grades, palette)?;
                }
                last = Some(graded.grades);
            }
            Err(error) if error.downcast_ref().is_none_or(BuildError::is_ours) => {
                return Err(error);
            }
            Err(error) => console.complain(&error),
        }
        writeln!(text, "\n{}", palette.paint(DIM, "waiting for the next save; Ctrl-C ends"))?;
        console.print(&text).and_then(|()| console.flush())?;
        if console.has_lost_reader() {
            return Ok(u8::from(last.is_none_or(|last| !last.failures.is_empty())));
        }
        seen = next_save(&submission, &seen, interrupt)?;
        console.line(palette.paint(DIM, format!("\n{}\n", "─".repeat(60))))?;
    }
}

fn stamps(submission: &Submission) -> Stamps {
    let stamp = |path: PathBuf| {
        let stamp = path.metadata().ok().and_then(|file| Some((file.modified().ok()?, file.len())));
        (path, stamp)
    };
    submission.watched_files().into_iter().map(stamp).collect()
}

/// An editor may save in several steps, with the file gone in between, so this waits for calm.
fn next_save(
    submission: &Submission,
    seen: &Stamps,
    interrupt: &Interrupt,
) -> Result<Stamps, RunError> {
    let mut before = seen.clone();
    while !interrupt.is_set() {
        thread::sleep(PAUSE);
        let now = stamps(submission);
        if now != *seen && now == before && now.iter().all(|(_, stamp)| stamp.is_some()) {
            return Ok(now);
        }
        before = now;
    }
    Err(RunError::Interrupted)
}

/// A bug is mended only if a case of its now passes: another bug may merely hide it.
fn changes(old: &Grades, new: &Grades, palette: Palette) -> Result<String> {
    let mut text = String::from("\n");
    for (title, has_turned) in only_in(old, new) {
        let (style, label) = if has_turned { (GOOD, "mended") } else { (DIM, "hidden") };
        writeln!(text, "{:9}{}", palette.paint(style, label), Printable(title.as_bytes()))?;
    }
    for (title, has_turned) in only_in(new, old) {
        let label = if has_turned { "broke" } else { "found" };
        writeln!(text, "{:9}{}", palette.paint(BAD, label), Printable(title.as_bytes()))?;
    }
    let (before, after) = (passed(old), passed(new));
    match [after.difference(&before).count(), before.difference(&after).count()] {
        [0, 0] => writeln!(text, "the same cases pass as before")?,
        [mended, broken] => writeln!(text, "{} mended, {broken} broken", count(mended, "case"))?,
    }
    Ok(text)
}

/// The title of each failure of `one` whose cause `other` lacks, and whether `other` passes a case of it.
fn only_in(one: &Grades, other: &Grades) -> Vec<(String, bool)> {
    let has_turned = |index: usize| {
        let mut pairs = one.results.iter().zip(&other.results);
        other.failures.is_empty()
            || pairs.any(|(one, other)| {
                let is_better = other.outcome == Outcome::Passed
                    || (other.passes_forgiven && !one.passes_forgiven);
                one.outcome == Outcome::Failed(index) && is_better
            })
    };
    let is_missing = |failure: &Failure| !other.failures.iter().any(|it| is_same_bug(failure, it));
    let missing = one.failures.iter().enumerate().filter(|(_, failure)| is_missing(failure));
    missing.map(|(index, failure)| (failure.finding.cause.title(), has_turned(index))).collect()
}

/// A title changes with the places where a mistake is made, and with the input that it is shrunk
/// to. A bug without a name is known by how it goes wrong, and by a case that still shows it.
fn is_same_bug(one: &Failure, other: &Failure) -> bool {
    let (cause, other_cause) = (&one.finding.cause, &other.finding.cause);
    if cause.mistake().is_some() || other_cause.mistake().is_some() {
        return cause.mistake() == other_cause.mistake();
    }
    (one.verdict, cause.rule()) == (other.verdict, other_cause.rule())
        && one.cases.iter().any(|case| other.cases.contains(case))
}

fn passed(grades: &Grades) -> BTreeSet<&str> {
    let passed = grades.results.iter().filter(|result| result.outcome == Outcome::Passed);
    passed.map(|result| &*result.name).collect()
}
