//! `--class`: grades every submission of a folder on the same cases.

mod csv;
mod formats;
mod row;
mod table;

use std::path::Path;
use std::sync::Mutex;
use std::{io, thread};

use anyhow::{Context, Result, ensure};
use ourc_coursework::{BuildError, Class, Submission};
use ourc_process::{Interrupt, RunError};

use self::row::Row;
use super::args::{Args, Format};
use super::plan::Plan;
use super::single::{Graded, progress_bar};
use super::{notes, save};
use crate::output::console::Console;
use crate::output::palette::Palette;
use crate::status::TROUBLE;

/// One grading uses all cores at times, so more at once would slow runs toward their time limit.
const MOST_AT_ONCE: usize = 4;

pub(super) fn run(
    folder: &Path,
    args: &Args,
    plan: &Plan,
    interrupt: &Interrupt,
    console: &mut Console,
) -> Result<u8> {
    let own_folders: Vec<_> = args.cases.iter().chain(&args.save).map(AsRef::as_ref).collect();
    let class = Class::load(folder, &own_folders)
        .with_context(|| format!("cannot read {}", folder.display()))?;
    ensure!(
        !class.submissions.is_empty(),
        "{} has no source file, executable or subfolder",
        folder.display()
    );
    let rows = grade_all(&class.submissions, args, plan, interrupt)?;
    let report = match args.format {
        Format::Text => {
            table::report(&rows, plan.seed, Palette::new(args.coloring, &io::stdout()))?
        }
        Format::Csv => csv::report(&rows),
        Format::Json => formats::json(&rows, plan),
        Format::Junit => formats::junit(&rows, plan)?,
    };
    let mut notes = plan.notes.clone();
    notes.extend(notes::list("not graded, as no source file, executable or folder", &class.unused));
    let saved = args.save.as_ref().map(|folder| save_all(&rows, plan, folder)).transpose();
    notes.extend(saved.iter().flatten().cloned());
    notes::deliver(&report, &notes, console)?;
    saved?;
    let is_incomplete = rows.iter().any(|row| row.result.as_ref().is_err_and(BuildError::is_ours));
    Ok(if is_incomplete { TROUBLE } else { u8::from(!rows.iter().all(Row::has_passed)) })
}

fn grade_all<'a>(
    submissions: &'a [Submission],
    args: &Args,
    plan: &Plan,
    interrupt: &Interrupt,
) -> Result<Vec<Row<'a>>> {
    let bar = progress_bar(submissions.len(), "grading the class")?;
    let mut rows: Vec<Option<Row<'_>>> = submissions.iter().map(|_| None).collect();
    let queue = Mutex::new(submissions.iter().zip(&mut rows));
    let next = || queue.lock().ok()?.next().filter(|_| !interrupt.is_set());
    let work = || {
        while let Some((submission, row)) = next() {
            *row = Some(Row::new(submission, grade(submission, args, plan, interrupt)));
            bar.inc(1);
        }
    };
    let workers = thread::available_parallelism().map_or(1, usize::from).min(MOST_AT_ONCE);
    thread::scope(|threads| (0..workers).for_each(|_| drop(threads.spawn(work))));
    ensure!(!interrupt.is_set(), RunError::Interrupted);
    Ok(rows.into_iter().flatten().collect())
}

fn grade(
    submission: &Submission,
    args: &Args,
    plan: &Plan,
    interrupt: &Interrupt,
) -> Result<Graded, BuildError> {
    let built = submission.build(args.timeout, interrupt)?;
    let grades = ourc_grade::grade(&built.program, &plan.cases, plan.scope, &|_| {});
    let grades = grades.map_err(|error| match error {
        RunError::Interrupted => BuildError::Interrupted,
        RunError::Io(_, cause) => BuildError::start(submission.file_name().display(), cause),
    })?;
    Ok(Graded::new(grades, built.slip))
}

/// Writes each student's own report and the table, and says so.
fn save_all(rows: &[Row<'_>], plan: &Plan, folder: &Path) -> Result<String> {
    let save_own = |row: &Row<'_>| {
        save::report(folder, row.submission.file_name(), "txt", &formats::own_report(row, plan)?)
    };
    let mut names = vec![save::report(folder, "class".as_ref(), "csv", &csv::report(rows))?];
    names.extend(rows.iter().map(save_own).collect::<Result<Vec<_>>>()?);
    Ok(notes::list(&format!("saved in {}", folder.display()), &names).unwrap_or_default())
}
