//! Prints syntax trees, as a drawing, as JSON or for Graphviz.

mod dot;
mod outline;

use anyhow::Result;
use clap::ValueEnum;
use ourc_console::Console;
use ourc_console::palette::Palette;
use ourc_session::{CommandView, Event};
use ourc_view::{Shape, TreeJson};

use crate::input::Listener;
use crate::output::reports::Reports;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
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

impl<'a> TreePrinter<'a> {
    pub(crate) fn new(
        console: &'a mut Console,
        reports: &'a mut Reports,
        format: Format,
        palette: Palette,
    ) -> Self {
        Self { console, reports, format, palette, printed: 0 }
    }

    /// Closes the graph, in the one format that spans all commands.
    pub(crate) fn finish(self) -> Result<()> {
        if self.format == Format::Dot { dot::finish(self.printed, self.console) } else { Ok(()) }
    }
}

impl Listener for TreePrinter<'_> {
    fn event(&mut self, event: Event, command: CommandView<'_>) -> Result<()> {
        if let Some(shape) = Shape::of(command, &event) {
            match self.format {
                Format::Tree => outline::print(&shape, self.printed, self.palette, self.console)?,
                Format::Json => self.console.json_line(&TreeJson::from(&shape))?,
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
