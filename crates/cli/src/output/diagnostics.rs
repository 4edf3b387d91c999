//! Prints the mistakes of a script that is checked and not run: each one once, and nothing that only
//! follows from another.

use std::io::{self, ErrorKind};

use anyhow::Result;
use ourc_console::Console;
use ourc_report::Report;
use ourc_session::{CommandView, Event};
use ourc_view::write_json_event;

use crate::input::Listener;
use crate::output::reports::Reports;

pub(crate) struct DiagnosticPrinter<'a> {
    pub(crate) console: &'a mut Console,
    pub(crate) reports: &'a mut Reports,
    /// The input's name, if they go to standard output as JSON.
    pub(crate) json_file: Option<&'a str>,
}

impl DiagnosticPrinter<'_> {
    fn show(&mut self, event: &Event, command: CommandView<'_>) -> Result<()> {
        let report = self.reports.reporter().describe(event, command);
        let is_news = |report: &Report| report.cause().is_none() || self.reports.errors() == 0;
        let Some(report) = report.filter(is_news) else { return Ok(()) };
        if self.json_file.is_some() {
            write_json_event(
                event,
                Some(&report),
                command,
                self.json_file,
                self.console.buffer()?,
            )?;
        }
        self.reports.show_described(event, Some(&report), self.console)
    }
}

impl Listener for DiagnosticPrinter<'_> {
    fn event(&mut self, event: Event, command: CommandView<'_>) -> Result<()> {
        if !matches!(event, Event::Error(_) | Event::Warning(_)) {
            self.reports.reporter().pass_over(&event, command);
            return Ok(());
        }
        if self.json_file.is_none() && !self.reports.will_show() {
            return self.reports.show_described(&event, None, self.console);
        }
        // Nobody reads on, and the exit status is settled.
        if self.json_file.is_some() && self.console.has_lost_reader() && self.reports.errors() > 0 {
            return Err(io::Error::from(ErrorKind::BrokenPipe).into());
        }
        let masked = self.reports.reporter().masked_errors(&event, command);
        [event].iter().chain(&masked).try_for_each(|event| self.show(event, command))
    }

    fn before_wait(&mut self) -> Result<()> {
        self.console.flush()
    }
}
