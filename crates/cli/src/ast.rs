//! `ourc ast`.

mod dot;
mod json;
mod outline;
mod shape;

use std::io;

use anyhow::Result;
use clap::ValueEnum;
use ourc_dialect::Fault;
use ourc_session::{CommandView, Depth, Event, Session, TestNumber};

use self::shape::Shape;
use crate::args::{Diagnostics, Reporting, Script};
use crate::console::Console;
use crate::input::{Input, Listener};
use crate::palette::Palette;
use crate::reports::Reports;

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
    reporting: Reporting,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Tree,
    Json,
    Dot,
}

/// Prints the tree of each command that has one.
pub(crate) struct TreePrinter<'a> {
    console: &'a mut Console,
    reports: &'a mut Reports,
    format: Format,
    palette: Palette,
    printed: usize,
}

pub(crate) fn run(args: &Args, console: &mut Console) -> Result<u8> {
    let Script { file, reading } = &args.script;
    let depth = if args.values { Depth::Evaluate } else { Depth::Parse };
    let mut session = Session::new(reading.dialect(file.as_deref()), depth);
    let input = Input::open(file.as_deref(), reading)?;
    let mut reports = Reports::new(&args.reporting, Diagnostics::Pretty);
    reports.open(&input.name);
    let palette = Palette::new(args.reporting.coloring, &io::stdout());
    let mut printer =
        TreePrinter { format: args.format, ..TreePrinter::new(console, &mut reports, palette) };
    input.run(
        &mut session,
        args.reporting.test_number.unwrap_or(TestNumber::Auto),
        &mut printer,
    )?;
    if args.format == Format::Dot {
        dot::finish(printer.printed, console)?;
    }
    reports.finish(console)
}

impl<'a> TreePrinter<'a> {
    pub(crate) fn new(
        console: &'a mut Console,
        reports: &'a mut Reports,
        palette: Palette,
    ) -> Self {
        Self { console, reports, format: Format::Tree, palette, printed: 0 }
    }
}

impl Listener for TreePrinter<'_> {
    fn event(&mut self, event: Event, command: CommandView<'_>) -> Result<()> {
        let has_tree = match &event {
            Event::Failed(failure) => matches!(failure.fault, Fault::Math(_)),
            event => !matches!(event, Event::Warning(_)),
        };
        if has_tree {
            let shape = Shape::new(command, &event);
            match self.format {
                Format::Tree => outline::print(&shape, self.printed, self.palette, self.console)?,
                Format::Json => json::print(&shape, self.console)?,
                Format::Dot => dot::print(&shape, self.printed, self.console)?,
            }
            self.printed += 1;
        }
        self.reports.show(&event, command, self.console)
    }

    fn before_wait(&mut self) -> Result<()> {
        self.console.flush()
    }
}
