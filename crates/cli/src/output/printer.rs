use std::io::{self, IsTerminal};

use anyhow::Result;
use ourc_dialect::{Spec, Stream};
use ourc_eval::Value;
use ourc_session::{CommandView, Event};

use crate::input::{Flow, Listener};
use crate::output::console::Console;
use crate::output::reports::Reports;

/// How much of the original program's output is printed.
#[derive(Clone, Copy, PartialEq, Eq)]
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
    prompt: &'static str,
    /// The banner waits until the input has proved to be a script, or must be waited for.
    has_started: bool,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(
        console: &'a mut Console,
        reports: &'a mut Reports,
        spec: &'static Spec,
        fidelity: Fidelity,
    ) -> Self {
        let is_plain = fidelity == Fidelity::Plain;
        let prompt = if is_plain { "" } else { spec.classic.prompt };
        Self { console, reports, spec, fidelity, prompt, has_started: is_plain }
    }

    pub(crate) fn farewell(&mut self, flow: Flow) -> Result<()> {
        self.start()?;
        match flow {
            _ if self.fidelity == Fidelity::Plain => Ok(()),
            Flow::Quit => self.console.print(self.spec.classic.on_quit),
            Flow::Continue => self.console.print(self.spec.classic.on_end),
        }
    }

    #[inline(always)]
    fn start(&mut self) -> Result<()> {
        if self.has_started {
            return Ok(());
        }
        self.has_started = true;
        self.console.print(&[self.spec.classic.banner, self.prompt].concat())
    }

    #[inline(always)]
    fn value(&mut self, name: Option<&[u8]>, value: Value, prompt: &str) -> Result<()> {
        let out = self.console.buffer()?;
        if let Some(name) = name {
            out.extend_from_slice(name);
            out.extend_from_slice(b" = ");
        }
        self.spec.write_value(value, out);
        // A length that is known in advance saves a call to `memcpy`.
        match *prompt.as_bytes() {
            [] => out.push(b'\n'),
            [first, second] => out.extend_from_slice(&[b'\n', first, second]),
            _ => out.extend(["\n", prompt].concat().bytes()),
        }
        Ok(())
    }

    #[cold]
    fn other(&mut self, event: &Event, command: CommandView<'_>) -> Result<()> {
        match event {
            Event::Quit => return Ok(()),
            Event::Warning(_) => return self.warning(event, command),
            _ => self.start()?,
        }
        match (event, self.spec.classic.error_stream, self.fidelity) {
            (Event::Cleared, ..) => self
                .console
                .line(format_args!("{} cleared", command.target().unwrap_or_default()))?,
            (Event::List, ..) => command
                .session()
                .variables()
                .try_for_each(|(name, value)| self.value(Some(name.as_bytes()), value, ""))?,
            (Event::Error(error), Stream::Output, Fidelity::Transcript | Fidelity::Classic) => {
                self.console.line(command.classic_line(error))?;
            }
            (Event::Error(error), Stream::Error, Fidelity::Classic) => {
                self.console.eprint(&(command.classic_line(error) + "\n"))?;
            }
            _ => {}
        }
        self.reports.show(event, command, self.console)?;
        self.console.print(self.prompt)
    }

    /// Starts on a line of its own, if the prompt is on the screen already.
    fn warning(&mut self, event: &Event, command: CommandView<'_>) -> Result<()> {
        let follows_prompt =
            self.has_started && !self.prompt.is_empty() && self.reports.will_show();
        if follows_prompt && io::stdout().is_terminal() && io::stderr().is_terminal() {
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
                self.start()?;
                let name =
                    if self.spec.classic.names_assignments { command.target_bytes() } else { None };
                self.value(name, value, self.prompt)
            }
            other => self.other(&other, command),
        }
    }

    fn before_wait(&mut self) -> Result<()> {
        self.start()?;
        // A person needs a prompt even where a pipe gets none.
        if self.fidelity == Fidelity::Classic && self.prompt.is_empty() && io::stdin().is_terminal()
        {
            self.console.print("> ")?;
        }
        self.console.flush()
    }
}
