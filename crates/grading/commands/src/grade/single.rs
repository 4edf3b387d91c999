//! Grades one program, once.

use std::io::{self, IsTerminal};
use std::time::Duration;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};
use ourc_console::Console;
use ourc_console::palette::Palette;
use ourc_coursework::Build;
use ourc_grade::Progress;
use ourc_process::Interrupt;

use super::args::{Args, Format};
use super::graded::Graded;
use super::plan::Plan;
use super::{inventory, json, junit, save, text};
use crate::notes;

pub(super) fn run(
    args: &Args,
    plan: &Plan,
    interrupt: &Interrupt,
    console: &mut Console,
) -> Result<u8> {
    let graded = grade(args, plan, interrupt, console)?;
    report(&graded, args, plan, console)?;
    Ok(u8::from(!graded.grades.failures.is_empty()))
}

/// If the program cannot be built, what its compiler said is printed before the error returns.
pub(super) fn grade(
    args: &Args,
    plan: &Plan,
    interrupt: &Interrupt,
    console: &mut Console,
) -> Result<Graded> {
    let (submission, bar) = (args.submission()?, progress_bar(plan.cases.len(), "building")?);
    let Build { inventory, result } = submission.build(args.timeout, interrupt);
    let built = result.inspect_err(|error| {
        bar.finish_and_clear();
        let files =
            if args.names_all_of(&inventory) { String::new() } else { inventory::text(&inventory) };
        let remarks: String = inventory::notes(&inventory).map(|note| note + "\n").collect();
        let _ = console.eprint(&(notes::tool_output(error) + &files + &remarks));
    })?;
    bar.set_message("running cases");
    let grades =
        ourc_grade::grade(&built.program, &plan.cases, plan.scope, &|progress| match progress {
            Progress::Ran => bar.inc(1),
            Progress::Shrinking => bar.set_message("shrinking failures"),
        })?;
    Ok(Graded::new(grades, built.slips, inventory, plan))
}

pub(super) fn report(
    graded: &Graded,
    args: &Args,
    plan: &Plan,
    console: &mut Console,
) -> Result<()> {
    let Graded { grades, slips, inventory, .. } = graded;
    let report = match args.format {
        Format::Json => json::line(&graded.json(plan)),
        Format::Junit => junit::report(&[graded.junit(None, plan)?]),
        _ => {
            let report =
                text::report(grades, plan.seed, Palette::new(args.coloring, &io::stdout()))?
                    + &graded.solved_line();
            if args.names_all_of(inventory) { report } else { report + &inventory::text(inventory) }
        }
    };
    let mut notes = plan.notes.clone();
    let is_read_by_person = args.format == Format::Text && io::stdout().is_terminal();
    if is_read_by_person && !grades.failures.is_empty() && args.names.is_empty() && !args.watch {
        notes.push(
            "with the same flags, --show NAME prints a case, and --case NAME runs it alone".into(),
        );
    }
    // Saving comes first, so that it happens even if nobody reads the report to its end.
    let saved =
        args.save.as_ref().map(|folder| save::failures(&grades.failures, folder)).transpose();
    notes.extend(saved.iter().flatten().cloned());
    notes.extend(args.stray_flag().map(|flag| {
        format!("{flag} stands after the program, so it went to the program; ourc's own flags go before it")
    }));
    notes.extend(inventory.notes.iter().cloned());
    notes.extend(slips.iter().map(notes::slip));
    if args.log {
        notes::log(&grades.log, console)?;
    }
    notes::deliver(&report, &notes, console)?;
    saved.map(drop)
}

/// It hides itself where standard error is no terminal, and clears itself when it is dropped.
pub(super) fn progress_bar(steps: usize, message: &'static str) -> Result<ProgressBar> {
    let style = ProgressStyle::with_template("{spinner} {msg:18} [{bar:30}] {pos}/{len}")?;
    // Not every font of the Windows console has the default spinner's dots.
    let style = style.progress_chars("=> ").tick_chars("|/-\\ ");
    let bar = ProgressBar::new(steps as u64).with_style(style).with_message(message);
    bar.enable_steady_tick(Duration::from_millis(120));
    Ok(bar)
}
