//! `ourc fix`.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use ourc_console::status::TROUBLE;
use ourc_console::{Console, wildcards};
use ourc_fix::{Caution, Fix, sentence};
use ourc_session::{Depth, Session, TestNumber};
use ourc_source::Printable;

use crate::fixing::{Plan, as_argument, undo, write};
use crate::flags::{Diagnostics, Reading, Reporting};
use crate::input::Input;
use crate::output::diagnostics::DiagnosticPrinter;
use crate::output::patch::unified_diff;
use crate::output::reports::Reports;

#[derive(clap::Args)]
#[command(
    after_help = "Exit status: 0 if no error remains, 1 if one does, 2 if the run itself failed."
)]
pub(crate) struct Args {
    /// The scripts, which are changed in place; with `-` or a pipe, the fixed text is printed
    #[arg(value_name = "FILE", conflicts_with = "texts")]
    files: Vec<PathBuf>,
    /// Also apply the best guess, where no fix is sure
    #[arg(long)]
    guess: bool,
    /// Print the changes as a unified diff, and write nothing
    #[arg(long)]
    diff: bool,
    /// Take back the last fix of each file, unless the file has changed since
    #[arg(long, requires = "files", conflicts_with_all = ["guess", "diff"])]
    undo: bool,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    reporting: Reporting,
}

pub(crate) fn run(args: &Args, console: &mut Console) -> Result<u8> {
    if args.files.is_empty() && args.reading.texts.is_empty() && io::stdin().is_terminal() {
        bail!("name the file to fix, as in `ourc fix script.txt`");
    }
    console.outlive_reader();
    let mut reports = Reports::new(&args.reporting, Diagnostics::Pretty);
    let files = wildcards::expand(&args.files);
    let files = files.iter().map(|file| Some(file.as_path()));
    let mut status = 0;
    for file in files.chain(args.files.is_empty().then_some(None)) {
        // One bad file does not keep the others from being fixed.
        let done = match file {
            Some(path) if args.undo => take_back(path, args, console),
            _ => fix(file, args, &mut reports, console),
        };
        if let Err(error) = done {
            console.complain(&error);
            status = TROUBLE;
        }
    }
    Ok(reports.finish(console)?.max(status))
}

fn fix(
    file: Option<&Path>,
    args: &Args,
    reports: &mut Reports,
    console: &mut Console,
) -> Result<()> {
    let mut input = Input::open(file, &args.reading)?;
    let (name, dialect) = (input.name.clone(), input.dialect);
    let test_number = input.test_number(args.reporting.test_number.unwrap_or(TestNumber::Auto));
    let caution = if args.guess { Caution::Guess } else { Caution::SureOnly };
    let old = input.read_all()?;
    let fixed = Plan::new(&input, &args.reporting, caution).fix(&old);
    let fixed = fixed.with_context(|| format!("cannot fix {name}"))?;
    reports.open(&input, None);
    let file = input.path().map(Path::to_owned);
    // This closes the file, which Windows would not replace while it is open.
    let input = input.with_bytes(fixed.bytes.clone());
    let mut way_back = String::new();
    match file {
        _ if args.diff => {
            console.print_script(&unified_diff(&name, &old, &fixed.bytes, input.encoding))?
        }
        Some(_) if fixed.bytes == old => {}
        Some(path) => {
            way_back = overwrite(&path, &name, &old, &fixed.bytes, console)
                .with_context(|| format!("cannot write {name}"))?;
        }
        None => console.print_script(&fixed.bytes)?,
    }
    list(&fixed.applied, &name, args, console)?;

    let errors_before = reports.errors();
    let printer = &mut DiagnosticPrinter { console, reports, json_file: None };
    input.run(&mut Session::new(dialect, Depth::Evaluate), test_number, printer)?;
    let summary = summary(fixed.applied.len(), reports.errors() - errors_before, args);
    say(&format!("{name}: {summary}{way_back}\n"), args, console)
}

/// Replaces the file once its `old` bytes are safe, and gives the words that say how to get them back.
fn overwrite(
    path: &Path,
    name: &str,
    old: &[u8],
    new: &[u8],
    console: &mut Console,
) -> Result<String> {
    write::check_writable(path)?;
    match undo::keep(path, old, new) {
        Ok(copy) => {
            write::replace(path, new).inspect_err(|_| copy.discard())?;
            undo::tidy();
            Ok(format!("; `ourc fix --undo {}` takes this back", as_argument(name)))
        }
        Err(error) => {
            let copy = write::copy_beside(path, old).context("no copy of it can be kept")?;
            let copy = Printable(copy.as_os_str().as_encoded_bytes());
            console.eprint(&format!(
                "note: cannot keep a copy of {name} for --undo ({error}); its old text is in {copy}\n"
            ))?;
            write::replace(path, new)?;
            Ok(String::new())
        }
    }
}

fn take_back(path: &Path, args: &Args, console: &mut Console) -> Result<()> {
    let name = Printable(path.as_os_str().as_encoded_bytes());
    undo::restore(path).with_context(|| format!("cannot undo the fix of {name}"))?;
    say(&format!("{name}: restored to what it was before its last fix\n"), args, console)
}

fn say(line: &str, args: &Args, console: &mut Console) -> Result<()> {
    if args.reporting.diagnostics == Some(Diagnostics::None) {
        Ok(())
    } else {
        console.eprint(line)
    }
}

/// Says what each fix did, as far as `--max-reports` allows.
fn list(applied: &[(usize, Fix)], name: &str, args: &Args, console: &mut Console) -> Result<()> {
    let most = match args.reporting.max_reports {
        _ if args.reporting.diagnostics == Some(Diagnostics::None) => 0,
        0 => usize::MAX,
        most => most,
    };
    applied.iter().take(most).try_for_each(|(line, fix)| {
        let verb = if fix.is_sure { "fixed" } else { "guessed" };
        console.eprint(&format!("{name}:{line}: {verb}: {}\n", Printable(sentence(fix).as_bytes())))
    })
}

fn summary(fixes: usize, errors: usize, args: &Args) -> String {
    let verb = if args.diff { "would be applied" } else { "applied" };
    let done = match fixes {
        0 if errors > 0 && !args.guess => "no fix is sure".into(),
        0 => "nothing changed".into(),
        1 => format!("1 fix {verb}"),
        _ => format!("{fixes} fixes {verb}"),
    };
    let left = match errors {
        0 => "no error remains".into(),
        1 => "1 error remains".into(),
        _ => format!("{errors} errors remain"),
    };
    format!("{done}; {left}")
}
