//! `--class`: grades every submission of a folder or a zip on the same cases.

mod bugs;
mod columns;
mod formats;
mod hidden;
mod row;
mod saved;
mod score;
mod spreadsheet;
mod table;

use std::path::Path;
use std::sync::Mutex;
use std::{io, thread};

use anyhow::{Result, ensure};
use ourc_console::Console;
use ourc_console::palette::Palette;
use ourc_console::status::{INTERRUPTED, TROUBLE};
use ourc_coursework::{Build, BuildError, Class, Student};
use ourc_oracle::cases::Case;
use ourc_process::Interrupt;

use self::row::{Row, Ungraded};
use super::args::{Args, Format};
use super::graded::Graded;
use super::plan::Plan;
use super::single::progress_bar;
use crate::notes;

/// One grading uses all cores at times, so more at once would slow runs toward their time limit.
const MOST_AT_ONCE: usize = 4;

pub(super) fn run(
    path: &Path,
    args: &Args,
    plan: &Plan,
    interrupt: &Interrupt,
    console: &mut Console,
) -> Result<u8> {
    let mut own: Vec<_> = args.cases.iter().chain(&args.like).chain(&args.save).cloned().collect();
    own.extend(saved::reports_in(path));
    let class = Class::load(path, &own)?;
    ensure!(!class.students.is_empty(), "{} holds no submission", path.display());
    let rows = grade_all(&class.students, args, plan, interrupt)?;
    let report = match args.format {
        Format::Text => table::report(&rows, plan, Palette::new(args.coloring, &io::stdout()))?,
        Format::Csv => columns::report(&rows),
        Format::Json => formats::json(&rows, plan),
        Format::Junit => formats::junit(&rows, plan)?,
    };
    let mut notes = plan.notes.clone();
    notes.extend(notes::list("taken as a library", &class.libraries));
    notes.extend(notes::list("taken as nobody's submission", &class.unused));
    let saved = args.save.as_ref().map(|folder| saved::save(&rows, plan, folder)).transpose();
    notes.extend(saved.iter().flatten().flatten().cloned());
    notes::deliver(&report, &notes, console)?;
    saved?;
    Ok(if interrupt.is_set() {
        INTERRUPTED
    } else if rows.iter().any(Row::is_pending) {
        TROUBLE
    } else {
        u8::from(!rows.iter().all(Row::has_passed))
    })
}

/// After Ctrl-C, those who were not yet graded have rows that say so.
fn grade_all<'a>(
    students: &'a [Student],
    args: &Args,
    plan: &Plan,
    interrupt: &Interrupt,
) -> Result<Vec<Row<'a>>> {
    let bar = progress_bar(students.len(), "grading the class")?;
    let unreached =
        |student| Row { student, result: Err(BuildError::Interrupted.into()), visible: None };
    let mut rows: Vec<_> = students.iter().map(unreached).collect();
    let visible = args.save.as_ref().and_then(|_| hidden::visible_cases(&plan.cases));
    let queue = Mutex::new(rows.iter_mut());
    let next = || queue.lock().ok()?.next().filter(|_| !interrupt.is_set());
    let work = || {
        while let Some(row) = next() {
            let graded = grade(row.student, args, plan, visible.as_deref(), interrupt);
            // On Windows Ctrl-C reaches the program too, which would then seem to fail.
            if !interrupt.is_set() {
                *row = graded;
            }
            bar.inc(1);
        }
    };
    let workers = thread::available_parallelism().map_or(1, usize::from).min(MOST_AT_ONCE);
    thread::scope(|threads| (0..workers).for_each(|_| drop(threads.spawn(work))));
    Ok(rows)
}

/// The `visible` cases are given if the student's own report must keep to them.
fn grade<'a>(
    student: &'a Student,
    args: &Args,
    plan: &Plan,
    visible: Option<&[Case]>,
    interrupt: &Interrupt,
) -> Row<'a> {
    let Build { inventory, result } = student.submission.build(args.timeout, interrupt);
    let graded = result.and_then(|built| {
        let grade = |cases: &[Case]| ourc_grade::grade(&built.program, cases, plan.scope, &|_| {});
        Ok((grade(&plan.cases)?, visible.map(grade).transpose()?, built.slips))
    });
    match graded {
        Ok((grades, visible, slips)) => {
            Row { student, result: Ok(Graded::new(grades, slips, inventory, plan)), visible }
        }
        Err(error) => {
            Row { student, result: Err(Box::new(Ungraded { error, inventory })), visible: None }
        }
    }
}
