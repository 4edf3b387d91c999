//! `--format json`: one object a line.

use anyhow::Result;
use ourc_console::Console;
use ourc_session::{CommandView, Event};
use ourc_view::write_json_event;

use crate::input::Listener;
use crate::output::reports::Reports;

/// Prints events as JSON.
pub(crate) struct JsonPrinter<'a> {
    pub(crate) console: &'a mut Console,
    pub(crate) reports: &'a mut Reports,
}

impl Listener for JsonPrinter<'_> {
    fn event(&mut self, event: Event, command: CommandView<'_>) -> Result<()> {
        let report = self.reports.reporter().describe(&event, command);
        write_json_event(&event, report.as_ref(), command, None, self.console.buffer()?)?;
        self.reports.show_described(&event, report.as_ref(), self.console)
    }

    fn before_wait(&mut self) -> Result<()> {
        self.console.flush()
    }
}
