//! Prints the transcript, with the reports among its lines.

use std::io::{self, IsTerminal};

use anyhow::Result;
use ourc_console::Console;
use ourc_dialect::{Spec, Stream};
use ourc_session::{CommandView, Event};
use ourc_view::{Fidelity, Transcript, write_echo};

use crate::input::{Flow, Listener};
use crate::output::reports::Reports;

/// Prints events as text.
pub(crate) struct Printer<'a> {
    console: &'a mut Console,
    pub(crate) reports: &'a mut Reports,
    transcript: Transcript,
    /// Whether each command is printed beside its answer.
    pub(crate) echoes: bool,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(
        console: &'a mut Console,
        reports: &'a mut Reports,
        spec: &'static Spec,
        fidelity: Fidelity,
    ) -> Self {
        Self { console, reports, transcript: Transcript::new(spec, fidelity), echoes: false }
    }

    pub(crate) fn farewell(&mut self, flow: Flow) -> Result<()> {
        self.transcript.finish(flow == Flow::Quit, self.console.buffer()?);
        Ok(())
    }

    #[cold]
    fn other(&mut self, event: &Event, command: CommandView<'_>) -> Result<()> {
        let needs_prompt = self.answer(event, command)?;
        let copies_errors = self.transcript.fidelity() == Fidelity::Classic
            && command.spec().classic.error_stream == Stream::Error;
        match event {
            Event::Error(error) if copies_errors => {
                self.console.eprint(&(command.classic_line(error) + "\n"))?;
            }
            Event::Warning(_) => self.leave_prompt_line()?,
            _ => {}
        }
        self.reports.show(event, command, self.console)?;
        if needs_prompt { self.console.print(self.transcript.prompt()) } else { Ok(()) }
    }

    /// Says whether the prompt is due.
    fn answer(&mut self, event: &Event, command: CommandView<'_>) -> Result<bool> {
        let out = self.console.buffer()?;
        if !self.echoes {
            return Ok(self.transcript.answer(event, command, out));
        }
        self.transcript.start(out);
        let mut answer = Vec::new();
        let needs_prompt = self.transcript.answer(event, command, &mut answer);
        write_echo(command, &answer, out);
        Ok(needs_prompt)
    }

    /// A warning starts on a line of its own, if the prompt is on the screen already.
    fn leave_prompt_line(&mut self) -> Result<()> {
        let follows_prompt = self.transcript.shows_prompt() && self.reports.will_show();
        if follows_prompt && io::stdout().is_terminal() && io::stderr().is_terminal() {
            self.console.eprint("\n")?;
        }
        Ok(())
    }
}

impl Listener for Printer<'_> {
    #[inline]
    fn event(&mut self, event: Event, command: CommandView<'_>) -> Result<()> {
        match event {
            Event::Value(value) if !self.echoes => {
                self.transcript.value(value, command, self.console.buffer()?);
                Ok(())
            }
            other => self.other(&other, command),
        }
    }

    fn crowded_test_number(&mut self, number: &str) -> Result<()> {
        if !io::stderr().is_terminal() {
            return Ok(());
        }
        let gap =
            if self.transcript.shows_prompt() && io::stdout().is_terminal() { "\n" } else { "" };
        let number = &number[..number.len().min(20)];
        self.console.eprint(&format!("{gap}note: the first {number} was taken as the judge's test number; to compute with it, pass --test-number no\n"))
    }

    fn before_wait(&mut self) -> Result<()> {
        self.transcript.start(self.console.buffer()?);
        // A person needs a prompt even where a pipe gets none.
        let lacks_prompt =
            self.transcript.fidelity() == Fidelity::Classic && self.transcript.prompt().is_empty();
        if lacks_prompt && io::stdin().is_terminal() {
            self.console.print("> ")?;
        }
        self.console.flush()
    }
}
