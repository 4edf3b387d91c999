//! `ourc ast`.

use std::io;

use anyhow::Result;
use ourc_console::Console;
use ourc_console::palette::Palette;
use ourc_dialect::Spec;
use ourc_session::{Depth, TestNumber};

use crate::fixing::Hint;
use crate::flags::{Diagnostics, Reporting, Script};
use crate::input::Input;
use crate::output::reports::Reports;
use crate::output::tree::{Format, TreePrinter};
use crate::presets::Presets;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    script: Script,
    /// Evaluate too, and show each node's value and type
    #[arg(long)]
    values: bool,
    /// A drawing, one JSON object a command, or a graph for Graphviz
    #[arg(long, default_value = "tree")]
    format: Format,
    #[command(flatten)]
    presets: Presets,
    #[command(flatten)]
    reporting: Reporting,
}

pub(crate) fn run(args: &Args, console: &mut Console) -> Result<u8> {
    let Script { file, reading } = &args.script;
    let depth = if args.values { Depth::Trace } else { Depth::Parse };
    let input = Input::open(file.as_deref(), reading)?;
    let mut session = args.presets.session(Spec::of(input.dialect), depth)?;
    let mut reports = Reports::new(&args.reporting, Diagnostics::Pretty);
    reports.open(&input, Hint::new(&input, &args.reporting).filter(|_| args.presets.is_empty()));
    let palette = Palette::new(args.reporting.coloring, &io::stdout());
    let mut printer = TreePrinter::new(console, &mut reports, args.format, palette);
    input.run(
        &mut session,
        args.reporting.test_number.unwrap_or(TestNumber::Auto),
        &mut printer,
    )?;
    printer.finish()?;
    reports.finish(console)
}
