//! `ourc check`.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::Result;
use ourc_console::status::TROUBLE;
use ourc_console::{
    wildcards, {Console, is_closed_pipe},
};
use ourc_dialect::Spec;
use ourc_session::{Depth, TestNumber};

use crate::fixing::Hint;
use crate::flags::{Diagnostics, Reading, Reporting, TextOrJson};
use crate::input::Input;
use crate::output::diagnostics::DiagnosticPrinter;
use crate::output::reports::Reports;
use crate::presets::Presets;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The scripts, each checked on its own; `-` is standard input
    #[arg(value_name = "FILE", conflicts_with = "texts")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    /// With json, errors and warnings go to standard output
    #[arg(long, default_value = "text")]
    format: TextOrJson,
    /// Let a warning give status 1, as an error does
    #[arg(long)]
    deny_warnings: bool,
    #[command(flatten)]
    presets: Presets,
    #[command(flatten)]
    reporting: Reporting,
}

pub(crate) fn run(args: &Args, console: &mut Console) -> Result<u8> {
    let style =
        if args.format == TextOrJson::Json { Diagnostics::None } else { Diagnostics::Pretty };
    let mut reports = Reports::new(&args.reporting, style).denying_warnings(args.deny_warnings);
    let files = wildcards::expand(&args.files);
    let files = files.iter().map(|file| Some(file.as_path()));
    console.outlive_reader();
    let mut status = 0;
    for file in files.chain(args.files.is_empty().then_some(None)) {
        match check(file, args, &mut reports, console) {
            Ok(()) => {}
            Err(error) if is_closed_pipe(&error) => break,
            // One bad file does not hide the errors of the others.
            Err(error) => {
                console.complain(&error);
                status = TROUBLE;
            }
        }
    }
    if status == 0 && reports.is_clean() && reports.will_show() && io::stderr().is_terminal() {
        console.eprint("No errors found. Those that take a run, such as a divisor that comes out as 0, were not looked for.\n")?;
    }
    Ok(reports.finish(console)?.max(status))
}

fn check(
    file: Option<&Path>,
    args: &Args,
    reports: &mut Reports,
    console: &mut Console,
) -> Result<()> {
    let input = Input::open(file, &args.reading)?;
    let session = &mut args.presets.session(Spec::of(input.dialect), Depth::Check)?;
    let (name, test_number) =
        (input.name.clone(), args.reporting.test_number.unwrap_or(TestNumber::Auto));
    reports.open(&input, Hint::new(&input, &args.reporting).filter(|_| args.presets.is_empty()));
    let json_file = (args.format == TextOrJson::Json).then_some(name.as_str());
    input
        .run(session, test_number, &mut DiagnosticPrinter { console, reports, json_file })
        .map(drop)
}
