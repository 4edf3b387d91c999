//! `ourc run`, which is also what `ourc` does by default.

use std::io::{self, IsTerminal};

use anyhow::{Result, bail};
use clap::ValueEnum;
use ourc_console::Console;
use ourc_session::{Depth, Session, TestNumber};
use ourc_view::Fidelity;

use crate::flags::{Diagnostics, Reporting, Script};
use crate::input::Input;
use crate::output::json::JsonPrinter;
use crate::output::printer::Printer;
use crate::output::reports::Reports;
use crate::presets::Presets;
use crate::prompt::{self, Settings};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    script: Script,
    /// Open the prompt afterwards, with the script's variables
    #[arg(short, long, conflicts_with = "classic")]
    interactive: bool,
    /// Stand in for the original program, as a judge runs it
    #[arg(long)]
    classic: bool,
    /// What standard output holds [default: transcript; plain with -e]
    #[arg(long)]
    format: Option<Format>,
    #[command(flatten)]
    presets: Presets,
    #[command(flatten)]
    reporting: Reporting,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Transcript,
    Plain,
    Json,
}

pub(crate) fn run(args: &Args, console: &mut Console) -> Result<u8> {
    let Script { file, reading } = &args.script;
    let dialect = reading.dialect(file.as_deref());
    let mut session = args.presets.session(dialect, Depth::Evaluate)?;
    let has_script = file.is_some() || !reading.texts.is_empty();
    let wants_stream = args.classic || args.format == Some(Format::Json);
    // With a file, `--encoding` is about that file and not about the keyboard.
    let typed_encoding = reading.encoding.filter(|_| file.is_none());
    let settings = Settings { dialect, reading, reporting: &args.reporting, typed_encoding };
    let prompt = |session, console| prompt::run(session, &settings, console);
    if !has_script && (args.interactive || (!wants_stream && io::stdin().is_terminal())) {
        return prompt(session, console);
    }
    let status = script(args, &mut session, console)?;
    if args.interactive { prompt(session, console) } else { Ok(status) }
}

fn script(args: &Args, session: &mut Session, console: &mut Console) -> Result<u8> {
    let Script { file, reading } = &args.script;
    let is_one_liner = !reading.texts.is_empty() && !args.classic;
    let format =
        args.format.unwrap_or(if is_one_liner { Format::Plain } else { Format::Transcript });
    let wants_reports = args.reporting.diagnostics.is_some_and(|style| style != Diagnostics::None);
    if args.classic && (format != Format::Transcript || wants_reports) {
        bail!(
            "--classic prints only what the original does, and allows no other --format or --diagnostics"
        );
    }
    let is_quiet = args.classic || format == Format::Json;
    let test_number = args.reporting.test_number.unwrap_or(if args.classic {
        TestNumber::Yes
    } else {
        TestNumber::Auto
    });

    let input = Input::open(file.as_deref(), reading)?;
    let mut reports = Reports::new(
        &args.reporting,
        if is_quiet { Diagnostics::None } else { Diagnostics::Pretty },
    );
    reports.open(&input, input.fix_command(&args.reporting).filter(|_| args.presets.is_empty()));
    if format == Format::Json {
        input.run(session, test_number, &mut JsonPrinter { console, reports: &mut reports })?;
        return reports.finish(console);
    }
    let fidelity = match format {
        _ if args.classic => Fidelity::Classic,
        Format::Plain => Fidelity::Plain,
        _ => Fidelity::Transcript,
    };
    let mut printer = Printer::new(console, &mut reports, session.spec(), fidelity);
    let flow = input.run(session, test_number, &mut printer)?;
    printer.farewell(flow)?;
    match (args.classic, session.spec().classic.counts_errors) {
        (true, true) => Ok(u8::try_from(reports.errors()).unwrap_or(u8::MAX)),
        (true, false) => Ok(0),
        (false, _) => reports.finish(console),
    }
}
