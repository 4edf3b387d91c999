//! Writes reports to standard error, up to a limit, and counts the errors.

use std::io;

use anyhow::Result;
use ourc_console::Console;
use ourc_console::palette::Palette;
use ourc_report::{Cause, Code, Report, Reporter};
use ourc_session::{CommandView, Event};

use crate::flags::{Diagnostics, Reporting};
use crate::input::Input;

pub(crate) struct Reports {
    reporter: Reporter,
    style: Diagnostics,
    palette: Palette,
    /// How many more may be shown.
    room: usize,
    errors: usize,
    hidden_errors: usize,
    hidden_warnings: usize,
    /// The `ourc fix` command for the current input, if it is one that can be fixed.
    fix_command: Option<String>,
    /// The first report's code, and the command for the first sure fix.
    next_step: (Option<Code>, Option<String>),
}

impl Reports {
    pub(crate) fn new(args: &Reporting, default_style: Diagnostics) -> Self {
        Self {
            reporter: Reporter::new(b""),
            style: args.diagnostics.unwrap_or(default_style),
            palette: Palette::new(args.coloring, &io::stderr()),
            room: if args.max_reports == 0 { usize::MAX } else { args.max_reports },
            errors: 0,
            hidden_errors: 0,
            hidden_warnings: 0,
            fix_command: None,
            next_step: (None, None),
        }
    }

    /// Names the typed text that the next reports are about.
    pub(crate) fn open_typed(&mut self, name: &str) {
        (self.reporter, self.fix_command) = (Reporter::new(name.as_bytes()), None);
    }

    /// Takes the input that the next reports are about, and the command that would fix it.
    pub(crate) fn open(&mut self, input: &Input<'_>, fix_command: Option<String>) {
        self.reporter = Reporter::with_origin(input.name.as_bytes(), input.provenance());
        self.fix_command = fix_command;
    }

    pub(crate) fn without_limit(self) -> Self {
        Self { room: usize::MAX, ..self }
    }

    pub(crate) fn errors(&self) -> usize {
        self.errors
    }

    /// Whether there has been neither an error nor a warning.
    pub(crate) fn is_clean(&self) -> bool {
        self.errors + self.hidden_warnings == 0 && self.next_step.0.is_none()
    }

    pub(crate) fn will_show(&self) -> bool {
        self.style != Diagnostics::None && self.room > 0
    }

    pub(crate) fn reporter(&mut self) -> &mut Reporter {
        &mut self.reporter
    }

    /// Reports an error or a warning, and ignores other events.
    pub(crate) fn show(
        &mut self,
        event: &Event,
        command: CommandView<'_>,
        console: &mut Console,
    ) -> Result<()> {
        let report = match self.style {
            _ if !self.will_show() => None,
            Diagnostics::Short => self.reporter.describe_briefly(event, command),
            _ => self.reporter.describe(event, command),
        };
        self.show_described(event, report.as_ref(), console)
    }

    /// As `show`, for a caller that has the event's report already.
    pub(crate) fn show_described(
        &mut self,
        event: &Event,
        report: Option<&Report>,
        console: &mut Console,
    ) -> Result<()> {
        let (is_error, is_warning) =
            (matches!(event, Event::Error(_)), matches!(event, Event::Warning(_)));
        self.errors += usize::from(is_error);
        if !self.will_show() {
            self.hidden_errors += usize::from(is_error);
            self.hidden_warnings += usize::from(is_warning);
            return Ok(());
        }
        let Some(report) = report.filter(|report| report.cause() != Some(Cause::ForeignFile))
        else {
            return Ok(());
        };
        self.room -= 1;
        self.next_step.0.get_or_insert(report.code());
        if self.next_step.1.is_none() && report.fixes().first().is_some_and(|fix| fix.is_sure) {
            self.next_step.1 = self.fix_command.clone();
        }
        console.eprint(&match self.style {
            Diagnostics::Short => format!("{report}\n"),
            _ if report.cause().is_some() => format!("{}\n", report.brief()),
            _ => report.render(self.palette.enabled),
        })
    }

    /// Counts what was left out, says what to do next, and returns the exit status.
    pub(crate) fn finish(&self, console: &mut Console) -> Result<u8> {
        let counts = [(self.hidden_errors, "error"), (self.hidden_warnings, "warning")];
        let phrase =
            |(count, noun)| format!("{count} more {noun}{}", if count == 1 { "" } else { "s" });
        let phrases: Vec<_> =
            counts.into_iter().filter(|&(count, _)| count > 0).map(phrase).collect();
        if self.style != Diagnostics::None && !phrases.is_empty() {
            console.eprint(&format!(
                "note: {} not shown; use --max-reports to see more\n",
                phrases.join(" and ")
            ))?;
        }
        match &self.next_step {
            _ if self.style != Diagnostics::Pretty => {}
            (_, Some(command)) => {
                console.eprint(&format!("To apply the sure fixes, run `{command}`.\n"))?
            }
            (Some(code), _) => console
                .eprint(&format!("For the rule behind {code}, run `ourc explain {code}`.\n"))?,
            (None, None) => {}
        }
        Ok(u8::from(self.errors > 0))
    }
}
