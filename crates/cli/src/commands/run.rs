//! `ourc run`, which is also what `ourc` does by default.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use clap::ValueEnum;
use ourc_console::Console;
use ourc_dialect::{Dialect, Spec};
use ourc_session::{Depth, Session, TestNumber};
use ourc_view::Fidelity;

use crate::fixing::Hint;
use crate::flags::{Diagnostics, Reading, Reporting};
use crate::input::{Flow, Input};
use crate::output::json::JsonPrinter;
use crate::output::printer::Printer;
use crate::output::reports::Reports;
use crate::presets::Presets;
use crate::prompt::{self, Settings};

/// How long the banner waits for a pipe's `#!` line. The writer may itself be waiting for the banner.
const PATIENCE: Duration = Duration::from_millis(250);

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The script; `-` is standard input. Any -e runs after it
    file: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    /// Open the prompt afterwards, with the script's variables
    #[arg(short, long, conflicts_with = "classic")]
    interactive: bool,
    /// Stand in for the original program, as a judge runs it
    #[arg(long, conflicts_with_all = ["echo", "digits", "deny_warnings"])]
    classic: bool,
    /// What standard output holds [default: transcript; plain with -e]
    #[arg(long)]
    format: Option<Format>,
    /// Print each command beside its result
    #[arg(long)]
    echo: bool,
    /// Print floats with N decimals in OurC, and N significant digits in the other dialects
    #[arg(long, value_name = "N")]
    digits: Option<u8>,
    /// Let a warning give status 1, as an error does
    #[arg(long)]
    deny_warnings: bool,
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
    let Args { file, reading, reporting, .. } = args;
    let has_script = file.is_some() || !reading.texts.is_empty();
    let wants_stream = args.classic || args.format == Some(Format::Json);
    // With a file, `--encoding` is about that file and not about the keyboard.
    let typed_encoding = reading.encoding.filter(|_| file.is_none());
    let prompt = |dialect, session, console| {
        prompt::run(session, &Settings { dialect, reading, reporting, typed_encoding }, console)
    };
    if !has_script && (args.interactive || (!wants_stream && io::stdin().is_terminal())) {
        let dialect = reading.dialect.unwrap_or_default();
        return prompt(dialect, session(dialect, args)?, console);
    }

    let format = format(args)?;
    let patience = (format == Format::Transcript).then_some(PATIENCE);
    let script = Input::open_within(file.as_deref(), reading, patience)?;
    let dialect = script.dialect;
    let mut inputs = vec![script];
    if file.is_some() && !reading.texts.is_empty() {
        inputs.push(Input::of_texts(reading));
    }
    let mut session = session(dialect, args)?;
    let status = run_inputs(inputs, format, args, &mut session, console)?;
    if args.interactive { prompt(dialect, session, console) } else { Ok(status) }
}

fn format(args: &Args) -> Result<Format> {
    let is_one_liner = !args.reading.texts.is_empty() && !args.classic;
    let format =
        args.format.unwrap_or(if is_one_liner { Format::Plain } else { Format::Transcript });
    let wants_reports = args.reporting.diagnostics.is_some_and(|style| style != Diagnostics::None);
    if args.classic && (format != Format::Transcript || wants_reports) {
        bail!(
            "--classic prints only what the original does, and allows no other --format or --diagnostics"
        );
    }
    if args.echo && format == Format::Json {
        bail!("--echo is for text; in JSON, each event has the line of its command");
    }
    Ok(format)
}

fn session(dialect: Dialect, args: &Args) -> Result<Session> {
    let mut spec = Spec::of(dialect);
    if let Some(count) = args.digits {
        let floats = spec.floats.with_digits(count).with_context(|| {
            format!("in {dialect}, --digits counts significant digits, from 1 to 17")
        })?;
        // All that prints a value asks the spec, which must last as long as the process.
        spec = Box::leak(Box::new(Spec { floats, ..spec.clone() }));
    }
    args.presets.session(spec, Depth::Evaluate)
}

/// Runs the inputs as one transcript. A `quit` ends only its own input.
fn run_inputs(
    inputs: Vec<Input<'_>>,
    format: Format,
    args: &Args,
    session: &mut Session,
    console: &mut Console,
) -> Result<u8> {
    let is_quiet = args.classic || format == Format::Json;
    let style = if is_quiet { Diagnostics::None } else { Diagnostics::Pretty };
    let mut reports = Reports::new(&args.reporting, style).denying_warnings(args.deny_warnings);
    let usual = if args.classic { TestNumber::Yes } else { TestNumber::Auto };
    let test_number = args.reporting.test_number.unwrap_or(usual);
    let hint = |input: &_| Hint::new(input, &args.reporting).filter(|_| args.presets.is_empty());
    if format == Format::Json {
        for input in inputs {
            reports.open(&input, hint(&input));
            input.run(session, test_number, &mut JsonPrinter { console, reports: &mut reports })?;
        }
        return reports.finish(console);
    }

    let fidelity = match format {
        _ if args.classic => Fidelity::Classic,
        Format::Plain => Fidelity::Plain,
        _ => Fidelity::Transcript,
    };
    let mut printer = Printer::new(console, &mut reports, session.spec(), fidelity);
    printer.echoes = args.echo;
    let mut flow = Flow::Continue;
    for input in inputs {
        printer.reports.open(&input, hint(&input));
        flow = input.run(session, test_number, &mut printer)?;
    }
    printer.farewell(flow)?;
    match (args.classic, session.spec().classic.counts_errors) {
        (true, true) => Ok(u8::try_from(reports.errors()).unwrap_or(u8::MAX)),
        (true, false) => Ok(0),
        (false, _) => reports.finish(console),
    }
}
