//! `ourc grade`.

mod json;
mod junit;
pub(crate) mod listing;
mod text;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, io};

use anyhow::{Context, Result, anyhow};
use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressStyle};
use ourc_grade::{Case, Failure, Grades, Outcome, Program, Progress, RunError, Scope};

use crate::commands::generate::Recipe;
use crate::flags::Coloring;
use crate::output::console::Console;
use crate::output::palette::Palette;

const DEFAULT_RANDOM_CASES: u32 = 96;
/// What a shell reports for a program that Ctrl-C has killed.
const INTERRUPTED: u8 = 130;
/// How many bytes of a program's output a report holds.
const LONGEST_OUTPUT: usize = 4096;

#[derive(clap::Args)]
#[command(
    after_help = "Without --cases and --random, a built-in suite and some random scripts are run.\n\
                        The program runs with your rights, in no sandbox.\n\n\
                        Exit status: 0 if all passed, 1 if any failed, 2 if grading itself failed."
)]
pub(crate) struct Args {
    /// Run each NAME.in of this folder, expecting NAME.out or else the reference's output
    #[arg(long, value_name = "DIR")]
    cases: Option<PathBuf>,
    /// Run this many random scripts
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=100_000))]
    random: Option<u32>,
    #[command(flatten)]
    recipe: Recipe,
    /// The time limit of one run
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = parse_seconds)]
    timeout: Duration,
    /// Write each shrunk failure to this folder, as NAME.in and NAME.out
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    /// A report to read, or one for a program
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    coloring: Coloring,
    /// The interpreter to test, and its arguments
    #[arg(value_name = "PROGRAM", required = true, trailing_var_arg = true)]
    program: Vec<OsString>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    Junit,
}

pub(crate) fn run(args: &Args, console: &mut Console) -> Result<u8> {
    let seed = args.recipe.seed();
    let cases = cases(args, seed)?;
    if let Some(folder) = &args.save {
        fs::create_dir_all(folder)
            .with_context(|| format!("cannot create {}", folder.display()))?;
    }
    let grades = match grade(args, &cases) {
        Err(error) if matches!(error.downcast_ref(), Some(RunError::Interrupted)) => {
            return Ok(INTERRUPTED);
        }
        grades => grades?,
    };
    // Saving comes first, so that it happens even if nobody reads the report to its end.
    let saved = args.save.iter().try_for_each(|folder| {
        grades.failures.iter().try_for_each(|failure| save(failure, folder))
    });
    match args.format {
        Format::Text => {
            text::print(&grades, seed, Palette::new(args.coloring, &io::stdout()), console)?
        }
        Format::Json => {
            json::print(&grades, seed, args.recipe.scope() == Scope::AllRules, console)?
        }
        Format::Junit => junit::print(&grades, seed, console)?,
    }
    saved.map(|()| u8::from(!grades.failures.is_empty()))
}

fn cases(args: &Args, seed: u64) -> Result<Vec<Case>> {
    let (topics, scope) = (&args.recipe.topics, args.recipe.scope());
    let (mut cases, random) = match (&args.cases, args.random) {
        (None, None) => (ourc_grade::suite(topics, scope), DEFAULT_RANDOM_CASES),
        (None, Some(random)) => (Vec::new(), random),
        (Some(folder), random) => {
            (ourc_coursework::CaseFolder::load(folder)?.cases, random.unwrap_or(0))
        }
    };
    cases.extend(ourc_grade::random_cases(seed, random as usize, topics, scope));
    anyhow::ensure!(!cases.is_empty(), "there is nothing to run with --random 0 and no --cases");
    Ok(cases)
}

fn grade(args: &Args, cases: &[Case]) -> Result<Grades> {
    let (path, arguments) = args.program.split_first().context("no program is named")?;
    let program = Program {
        path: path.clone(),
        arguments: arguments.to_vec(),
        timeout: args.timeout,
        folder: None,
        interrupt: ourc_process::supervise()?,
    };

    // The bar hides itself where standard error is no terminal.
    let style = ProgressStyle::with_template("{spinner} {msg:18} [{bar:30}] {pos}/{len}")?
        .progress_chars("=> ");
    let bar = ProgressBar::new(cases.len() as u64).with_style(style).with_message("running cases");
    let grades =
        ourc_grade::grade(&program, cases, args.recipe.scope(), &|progress| match progress {
            Progress::Ran => bar.inc(1),
            Progress::Shrinking => bar.set_message("shrinking failures"),
        });
    bar.finish_and_clear();
    grades.map_err(|error| match error {
        RunError::Io(_, ref cause)
            if cause.kind() == io::ErrorKind::NotFound
                && Path::new(path).is_file()
                && !path.to_string_lossy().contains('/') =>
        {
            anyhow!("{error}: it is not on the PATH; did you mean ./{}?", path.display())
        }
        error => error.into(),
    })
}

/// Takes the first name that is free or already holds this very case, so nothing is overwritten.
fn save(failure: &Failure, folder: &Path) -> Result<()> {
    let files = [("in", &failure.input), ("out", &failure.expected)];
    let numbered = (2..).map(|number| format!("{}-{number}", failure.rule.name()));
    let mut names = std::iter::once(failure.rule.name().to_owned())
        .chain(numbered)
        .map(|name| folder.join(name));
    let fits = |path: PathBuf, bytes: &Vec<u8>| {
        !path.exists() || fs::read(path).is_ok_and(|old| old == *bytes)
    };
    let stem = names.find(|stem| {
        files.iter().all(|(extension, bytes)| fits(stem.with_extension(extension), bytes))
    });
    files.iter().try_for_each(|(extension, bytes)| {
        let path = stem.clone().unwrap_or_default().with_extension(extension);
        fs::write(&path, bytes).with_context(|| format!("cannot write {}", path.display()))
    })
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.filter(|seconds| !seconds.is_zero()).ok_or("expected a number of seconds above 0")
}

/// How many of `outcomes` passed, failed and were skipped.
fn tally(outcomes: impl Iterator<Item = Outcome>) -> [usize; 3] {
    outcomes.fold([0; 3], |[passed, failed, skipped], outcome| match outcome {
        Outcome::Passed => [passed + 1, failed, skipped],
        Outcome::Failed(_) => [passed, failed + 1, skipped],
        Outcome::Skipped => [passed, failed, skipped + 1],
    })
}
