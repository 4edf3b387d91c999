//! Writes reports to standard error, up to a limit, and counts the errors.

use std::{env, io};

use anyhow::Result;
use ourc_console::Console;
use ourc_console::palette::Palette;
use ourc_fix::Reporter;
use ourc_report::{Cause, Code, Look, Report};
use ourc_session::{CommandView, Event};

use crate::fixing::Hint;
use crate::flags::{Diagnostics, Reporting};
use crate::input::Input;

pub(crate) struct Reports {
    reporter: Reporter,
    style: Diagnostics,
    palette: Palette,
    denies_warnings: bool,
    /// How many more may be shown.
    room: usize,
    errors: usize,
    warnings: usize,
    hidden_errors: usize,
    hidden_warnings: usize,
    /// How the current input might be fixed, until that has been tried.
    hint: Option<Hint>,
    /// The first `ourc fix` command that has proved worth advising.
    fix_command: Option<String>,
    first_code: Option<Code>,
}

impl Reports {
    pub(crate) fn new(args: &Reporting, default_style: Diagnostics) -> Self {
        Self {
            reporter: Reporter::new(b""),
            style: args.diagnostics.unwrap_or(default_style),
            palette: Palette::new(args.coloring, &io::stderr()),
            room: if args.max_reports == 0 { usize::MAX } else { args.max_reports },
            denies_warnings: false,
            errors: 0,
            warnings: 0,
            hidden_errors: 0,
            hidden_warnings: 0,
            hint: None,
            fix_command: None,
            first_code: None,
        }
    }

    /// Names the typed text that the next reports are about.
    pub(crate) fn open_typed(&mut self, name: &str) {
        (self.reporter, self.hint) = (Reporter::new(name.as_bytes()), None);
    }

    /// Takes the input that the next reports are about, and how it might be fixed.
    pub(crate) fn open(&mut self, input: &Input<'_>, hint: Option<Hint>) {
        self.reporter = Reporter::with_origin(input.name.as_bytes(), input.provenance());
        self.hint = hint;
    }

    pub(crate) fn without_limit(self) -> Self {
        Self { room: usize::MAX, ..self }
    }

    pub(crate) fn denying_warnings(self, denies_warnings: bool) -> Self {
        Self { denies_warnings, ..self }
    }

    pub(crate) fn errors(&self) -> usize {
        self.errors
    }

    /// Whether there has been neither an error nor a warning.
    pub(crate) fn is_clean(&self) -> bool {
        self.errors + self.warnings == 0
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
        self.warnings += usize::from(is_warning);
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
        self.first_code.get_or_insert(report.code());
        if self.style == Diagnostics::Short {
            return console.eprint(&format!("{report}\n"));
        }
        console.eprint(&report.render_in_run(self.look()))?;
        if self.fix_command.is_none() && report.fixes().first().is_some_and(|fix| fix.is_sure) {
            self.fix_command = self.hint.take().and_then(Hint::if_it_works);
        }
        Ok(())
    }

    /// The width is asked for each time, since a terminal can be resized.
    fn look(&self) -> Look {
        let columns = env::var("COLUMNS").ok().and_then(|text| text.parse().ok());
        let terminal = || terminal_size::terminal_size_of(io::stderr()).map(|(it, _)| it.0.into());
        Look { color: self.palette.enabled, width: columns.filter(|&it| it > 0).or_else(terminal) }
    }

    /// Counts what was left out, says what to do next, and returns the exit status.
    pub(crate) fn finish(&self, console: &mut Console) -> Result<u8> {
        let counts = [(self.hidden_errors, "error"), (self.hidden_warnings, "warning")];
        let phrase =
            |(count, noun)| format!("{count} more {noun}{}", if count == 1 { "" } else { "s" });
        let phrases: Vec<_> =
            counts.into_iter().filter(|&(count, _)| count > 0).map(phrase).collect();
        if self.style != Diagnostics::None && !phrases.is_empty() {
            let hidden = phrases.join(" and ");
            let note = format!("note: {hidden} not shown; use --max-reports to see more");
            console.eprint(&self.look().paragraph(&note))?;
        }
        match (self.first_code, &self.fix_command) {
            _ if self.style != Diagnostics::Pretty => {}
            (_, Some(command)) => {
                console.eprint(&format!("To apply the sure fixes, run `{command}`.\n"))?
            }
            (Some(code), _) => console
                .eprint(&format!("For the rule behind {code}, run `ourc explain {code}`.\n"))?,
            (None, None) => {}
        }
        Ok(u8::from(self.errors > 0 || (self.denies_warnings && self.warnings > 0)))
    }
}
