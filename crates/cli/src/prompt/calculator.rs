//! The session behind the prompt, and what only the prompt adds to it: `ans`, and a fix on offer.

use std::io;
use std::path::Path;

use anyhow::Result;
use ourc_console::Console;
use ourc_console::palette::{DIM, Palette};
use ourc_dialect::Dialect;
use ourc_parser::{NodeKind, Role};
use ourc_session::{CommandView, Depth, Event, Session, TestNumber};
use ourc_source::{Encoding, InputError};
use ourc_view::{Fidelity, Transcript, corrected_command, pasted_test_number};

use crate::flags::{Diagnostics, Reading, Reporting};
use crate::input::{Flow, Input};
use crate::output::printer::Printer;
use crate::output::reports::Reports;

const INPUT_NAME: &str = "<prompt>";
pub(super) const ANS: &str = "ans";

/// What the command line says about the prompt.
pub(crate) struct Settings<'a> {
    pub(crate) dialect: Dialect,
    pub(crate) reading: &'a Reading,
    pub(crate) reporting: &'a Reporting,
    /// The encoding of what is typed.
    pub(crate) typed_encoding: Option<Encoding>,
}

pub(super) struct Calculator<'a> {
    pub(super) session: Session,
    pub(super) reports: Reports,
    pub(super) palette: Palette,
    /// The last line as its best fix would have it.
    pub(super) offer: Option<String>,
    /// Whether `ans` is the user's own variable, and so is left alone.
    is_ans_taken: bool,
    settings: &'a Settings<'a>,
}

impl<'a> Calculator<'a> {
    pub(super) fn new(session: Session, settings: &'a Settings<'a>) -> Self {
        let mut calculator = Self {
            is_ans_taken: session.get(ANS.as_bytes()).is_some(),
            session,
            reports: Reports::new(settings.reporting, Diagnostics::Pretty).without_limit(),
            palette: Palette::new(settings.reporting.coloring, &io::stdout()),
            offer: None,
            settings,
        };
        calculator.open_input();
        calculator
    }

    /// Reports for a text that is run apart, and whose errors say nothing about later lines.
    pub(super) fn reports_aside(&self) -> Reports {
        let mut reports = Reports::new(self.settings.reporting, Diagnostics::Pretty);
        reports.open_typed(INPUT_NAME);
        reports
    }

    /// Forgets all variables.
    pub(super) fn reset(&mut self) {
        *self = Self::new(Session::of(self.session.spec(), Depth::Evaluate), self.settings);
    }

    /// Runs a script with these variables. Its `quit` ends only the script.
    pub(super) fn load(&mut self, path: &Path, console: &mut Console) -> Result<()> {
        let input = Input::open(Some(path), self.settings.reading)?;
        // `ans` belongs to the prompt, so a script does not see it.
        if !self.is_ans_taken {
            self.session.clear(ANS);
        }
        self.reports.open(&input, None);
        let test_number = self.settings.reporting.test_number.unwrap_or(TestNumber::Auto);
        let mut printer =
            Printer::new(console, &mut self.reports, self.session.spec(), Fidelity::Plain);
        let ran = input.run(&mut self.session, test_number, &mut printer);
        self.is_ans_taken = self.session.get(ANS.as_bytes()).is_some();
        self.open_input();
        ran.map(drop)
    }

    /// Drops an open command that is just an int, if `next_line` of `entry` does not continue it.
    pub(super) fn skip_test_number(
        &mut self,
        next_line: &str,
        entry: &str,
        console: &mut Console,
    ) -> Result<()> {
        if let Some(number) = pasted_test_number(&self.session, next_line, entry) {
            let note = format!("({} was taken as the judge's test number)", number.escape_ascii());
            console.eprint(&format!("{}\n", self.palette.paint(DIM, note)))?;
            self.session.abandon();
        }
        Ok(())
    }

    pub(super) fn run_line(&mut self, line: &str, console: &mut Console) -> Result<Flow> {
        self.offer = self.offer.take().filter(|_| line.trim().is_empty());
        self.reports.reporter().forget_foreign_file();
        let mut pushed = self.session.push(format!("{line}\n").as_bytes());
        loop {
            match std::mem::replace(&mut pushed, Ok(())).and_then(|()| self.session.next_event()) {
                Ok(Some(Event::Quit)) => return Ok(Flow::Quit),
                Ok(Some(event)) => self.answer(&event, console)?,
                Ok(None) => return Ok(Flow::Continue),
                Err(error) => return Ok(self.recover(error, console)),
            }
        }
    }

    fn answer(&mut self, event: &Event, console: &mut Console) -> Result<()> {
        let command = self.session.command();
        Transcript::new(command.spec(), Fidelity::Plain).answer(event, command, console.buffer()?);
        let report = self.reports.reporter().describe(event, command);
        self.reports.show_described(event, report.as_ref(), console)?;
        // An assignment with a warning has run, and must not be offered to run again.
        if let Some(report) =
            report.filter(|report| !report.is_warning() || command.target().is_none())
        {
            self.offer = corrected_command(&report, command);
        }
        match *event {
            Event::Value(_) if assigns_ans(command) => {
                self.is_ans_taken = true;
                self.session.set_listed(ANS, true);
            }
            Event::Cleared if command.target() == Some(ANS) => self.is_ans_taken = false,
            // A comparison's result is no number, and leaves `ans` as it is.
            Event::Value(value) if !self.is_ans_taken && self.session.set(ANS, value).is_ok() => {
                self.session.set_listed(ANS, false)
            }
            _ => {}
        }
        Ok(())
    }

    /// A line that is too large costs only itself.
    fn recover(&mut self, error: InputError, console: &mut Console) -> Flow {
        console.complain(&error.into());
        self.open_input();
        Flow::Continue
    }

    fn open_input(&mut self) {
        self.session.open_typed();
        self.reports.open_typed(INPUT_NAME);
    }
}

fn assigns_ans(command: CommandView<'_>) -> bool {
    let mut targets = command
        .tree()
        .nodes()
        .iter()
        .filter(|node| matches!(node.kind, NodeKind::Name { role: Role::Assigned, .. }));
    targets.any(|target| target.span.of(command.text()) == ANS.as_bytes())
}
