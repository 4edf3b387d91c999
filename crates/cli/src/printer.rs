use std::io::{self, IsTerminal};

use anyhow::Result;
use ourc_dialect::{Spec, Stream};
use ourc_eval::Value;
use ourc_session::{CommandView, Event};

use crate::console::Console;
use crate::input::{Flow, Listener};
use crate::reports::Reports;

/// How much of the original program's output is printed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fidelity {
    /// Results only.
    Plain,
    /// All of its standard output.
    Transcript,
    /// Its standard error too.
    Classic,
}

/// Prints events as text.
pub(crate) struct Printer<'a> {
    console: &'a mut Console,
    reports: &'a mut Reports,
    spec: &'static Spec,
    fidelity: Fidelity,
    /// What must stand before the next answer. It is written late, so that a warning about a
    /// command comes before that command's prompt.
    due: Due,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Due {
    BannerAndPrompt,
    Prompt,
    Nothing,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(
        console: &'a mut Console,
        reports: &'a mut Reports,
        spec: &'static Spec,
        fidelity: Fidelity,
    ) -> Self {
        Self { console, reports, spec, fidelity, due: Due::BannerAndPrompt }
    }

    pub(crate) fn farewell(&mut self, flow: Flow) -> Result<()> {
        self.lead_in()?;
        let classic = &self.spec.classic;
        match flow {
            _ if self.fidelity == Fidelity::Plain => Ok(()),
            Flow::Quit => self.console.print(classic.on_quit),
            Flow::Continue => self.console.print(classic.on_end),
        }
    }

    #[inline(always)]
    fn start_answer(&mut self) -> Result<()> {
        self.lead_in()?;
        self.due = Due::Prompt;
        Ok(())
    }

    #[inline(always)]
    fn lead_in(&mut self) -> Result<()> {
        let classic = &self.spec.classic;
        match std::mem::replace(&mut self.due, Due::Nothing) {
            _ if self.fidelity == Fidelity::Plain => Ok(()),
            Due::Nothing => Ok(()),
            Due::Prompt => {
                // Two pushes are cheaper than a call to `memcpy`.
                let out = self.console.buffer()?;
                classic.prompt.bytes().for_each(|byte| out.push(byte));
                Ok(())
            }
            Due::BannerAndPrompt => self.console.print(&[classic.banner, classic.prompt].concat()),
        }
    }

    #[inline(always)]
    fn value(&mut self, name: Option<&str>, value: Value) -> Result<()> {
        let out = self.console.buffer()?;
        if let Some(name) = name {
            out.extend_from_slice(name.as_bytes());
            out.extend_from_slice(b" = ");
        }
        self.spec.write_value(value, out);
        out.push(b'\n');
        Ok(())
    }

    #[cold]
    fn other(&mut self, event: &Event, command: CommandView<'_>) -> Result<()> {
        match event {
            Event::Quit => return Ok(()),
            Event::Warning(_) => return self.warning(event, command),
            _ => self.start_answer()?,
        }
        match event {
            Event::Cleared => self
                .console
                .line(format_args!("{} cleared", command.target().unwrap_or_default()))?,
            Event::List => command
                .session()
                .variables()
                .try_for_each(|(name, value)| self.value(Some(name), value))?,
            Event::Failed(failure) => match (self.spec.classic.error_stream, self.fidelity) {
                (Stream::Output, Fidelity::Transcript | Fidelity::Classic) => {
                    self.console.line(command.classic_line(failure))?;
                }
                (Stream::Error, Fidelity::Classic) => {
                    self.console.eprint(&(command.classic_line(failure) + "\n"))?
                }
                _ => {}
            },
            _ => {}
        }
        self.reports.show(event, command, self.console)
    }

    /// A prompt that had to be written early would have a warning run on from it.
    #[cold]
    fn warning(&mut self, event: &Event, command: CommandView<'_>) -> Result<()> {
        let prompted = self.due == Due::Nothing
            && self.fidelity > Fidelity::Plain
            && !self.spec.classic.prompt.is_empty();
        if prompted
            && self.reports.will_show()
            && io::stdout().is_terminal()
            && io::stderr().is_terminal()
        {
            self.console.eprint("\n")?;
        }
        self.reports.show(event, command, self.console)
    }
}

impl Listener for Printer<'_> {
    #[inline(always)]
    fn event(&mut self, event: Event, command: CommandView<'_>) -> Result<()> {
        match event {
            Event::Value(value) => {
                self.start_answer()?;
                self.value(
                    if self.spec.classic.names_assignments { command.target() } else { None },
                    value,
                )
            }
            other => self.other(&other, command),
        }
    }

    fn before_wait(&mut self) -> Result<()> {
        self.lead_in()?;
        // A person needs a prompt even where a pipe gets none.
        if self.fidelity == Fidelity::Classic
            && self.spec.classic.prompt.is_empty()
            && io::stdin().is_terminal()
        {
            self.console.print("> ")?;
        }
        self.console.flush()
    }
}
