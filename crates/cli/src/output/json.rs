//! `--format json`: one object a line.

use anyhow::Result;
use ourc_session::{CommandView, Event};
use ourc_view::write_json_event;

use crate::input::Listener;
use crate::output::console::Console;
use crate::output::reports::Reports;

/// Prints events as JSON.
pub(crate) struct JsonPrinter<'a> {
    pub(crate) console: &'a mut Console,
    pub(crate) reports: &'a mut Reports,
    /// Named in errors and warnings, where several inputs share the stream.
    pub(crate) file: Option<&'a str>,
}

impl Listener for JsonPrinter<'_> {
    fn event(&mut self, event: Event, command: CommandView<'_>) -> Result<()> {
        let report = self.reports.describe(&event, command);
        write_json_event(&event, report.as_ref(), command, self.file, self.console.buffer()?)?;
        self.reports.show_described(&event, report.as_ref(), self.console)
    }

    fn before_wait(&mut self) -> Result<()> {
        self.console.flush()
    }
}
