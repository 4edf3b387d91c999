//! `ourc fix`.

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use ourc_console::status::TROUBLE;
use ourc_console::{Console, wildcards};
use ourc_fix::{Caution, Fix, Options, Origin, fix_file};
use ourc_report::sentence;
use ourc_session::{Depth, Session, TestNumber};
use ourc_source::Printable;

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
        if let Err(error) = fix(file, args, &mut reports, console) {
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
    let (name, dialect) = (input.name.clone(), args.reading.dialect(file));
    let test_number = input.test_number(args.reporting.test_number.unwrap_or(TestNumber::Auto));
    let caution = if args.guess { Caution::Guess } else { Caution::SureOnly };
    let old = input.read_all()?;
    let origin = input.provenance();
    let options = Options { origin, dialect, encoding: input.encoding, test_number, caution };
    let fixed = match fix_file(&old, options) {
        Err(error) if matches!(origin, Origin::Named(_)) => {
            bail!("cannot fix {name}: {error}; if it is a script, name its dialect with -d")
        }
        fixed => fixed.with_context(|| format!("cannot fix {name}"))?,
    };
    reports.open(&input, None);
    let file = file.filter(|_| input.is_file());
    // This closes the file, which Windows would not replace while it is open.
    let input = input.with_bytes(fixed.bytes.clone());
    match file {
        _ if args.diff => {
            console.print_script(&unified_diff(&name, &old, &fixed.bytes, input.encoding))?
        }
        Some(_) if fixed.bytes == old => {}
        Some(path) => {
            replace(path, &fixed.bytes).with_context(|| format!("cannot write {name}"))?
        }
        None => console.print_script(&fixed.bytes)?,
    }
    list(&fixed.applied, &name, args, console)?;

    let errors_before = reports.errors();
    let printer = &mut DiagnosticPrinter { console, reports, json_file: None };
    input.run(&mut Session::new(dialect, Depth::Evaluate), test_number, printer)?;
    if args.reporting.diagnostics != Some(Diagnostics::None) {
        console.eprint(&summary(
            &name,
            fixed.applied.len(),
            reports.errors() - errors_before,
            args,
        ))?;
    }
    Ok(())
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

fn summary(name: &str, fixes: usize, errors: usize, args: &Args) -> String {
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
    format!("{name}: {done}; {left}\n")
}

/// Puts a finished copy in the file's place, so that a crash leaves either the old text or the new.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A symbolic link stays, and what it points to changes.
    let path = fs::canonicalize(path)?;
    // A file that may not be written is not replaced either.
    drop(fs::OpenOptions::new().write(true).open(&path)?);
    let mut copy =
        tempfile::Builder::new().prefix(".ourc-fix").tempfile_in(path.parent().unwrap_or(&path))?;
    copy.write_all(bytes)?;
    // On Windows, the copy has the rights that its folder gives.
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let (old, file) = (path.metadata()?, copy.as_file());
        // Only root may give a file away, and anyone else may still be in its group.
        let _ = fchown(file, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(file, None, Some(old.gid())));
        file.set_permissions(old.permissions())?;
    }
    copy.as_file().sync_all()?;
    copy.persist(&path).map(drop).map_err(|error| error.error)
}
