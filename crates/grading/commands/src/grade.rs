//! `ourc grade`: plans the cases, and grades one program, a watched one or a class on them.

mod args;
mod class;
mod graded;
mod inventory;
mod json;
mod junit;
mod like;
mod plan;
mod save;
mod single;
mod solved;
mod tally;
mod text;
mod watch;

use anyhow::{Result, ensure};
use ourc_console::Console;
use ourc_console::status::INTERRUPTED;
use ourc_coursework::BuildError;
use ourc_process::RunError;

pub(crate) use self::args::Args;
use self::args::Format;
use self::plan::Plan;

pub(crate) fn run(args: &Args, console: &mut Console) -> Result<u8> {
    ensure!(args.format != Format::Csv || args.class.is_some(), "--format csv needs --class");
    ensure!(args.format == Format::Text || !args.watch, "--watch prints only text");
    let plan = Plan::new(args)?;
    if args.show.is_some() {
        plan.cases.iter().try_for_each(|case| console.print_script(case.input()))?;
        return Ok(0);
    }
    args.save.iter().try_for_each(|folder| save::create(folder))?;
    let interrupt = ourc_process::supervise()?;
    let status = match &args.class {
        Some(folder) => class::run(folder, args, &plan, &interrupt, console),
        None if args.watch => watch::run(args, &plan, &interrupt, console),
        None => single::run(args, &plan, &interrupt, console),
    };
    match status {
        Err(error) if is_interruption(&error) => Ok(INTERRUPTED),
        status => status,
    }
}

fn is_interruption(error: &anyhow::Error) -> bool {
    matches!(error.downcast_ref(), Some(RunError::Interrupted))
        || matches!(error.downcast_ref(), Some(BuildError::Interrupted))
}
