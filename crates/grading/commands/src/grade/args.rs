//! The flags of `ourc grade`. Doc comments here are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};
use clap::ValueEnum;
use ourc_console::{Coloring, wildcards};
use ourc_coursework::{Inventory, Submission};

use crate::generate::Recipe;

const AFTER_HELP: &str = "\
Examples:
  ourc grade main.cpp               compile your interpreter, and find its bugs
  ourc grade --like a.in main.cpp   find those that tests like a.in show
  ourc grade --watch main.cpp       do so each time you save it
  ourc grade --class handed-in.zip  grade every submission in a zip or a folder
  ourc grade -- node main.js        grade any command

Without --cases, --like and --random, a built-in suite and some random scripts are run.
The program runs with your rights, in no sandbox.

Exit status: 0 if all passed, 1 if any failed, 2 if grading itself failed.";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// Grade each submission in this folder or zip, such as a download from Moodle or Canvas, and print one table
    #[arg(long, value_name = "DIR|ZIP", conflicts_with_all = ["program", "watch"])]
    pub(super) class: Option<PathBuf>,
    /// Grade again each time the source is saved
    #[arg(long)]
    pub(super) watch: bool,
    /// Run each input of this folder, expecting the output beside it or else the reference's
    #[arg(long, value_name = "DIR")]
    pub(super) cases: Option<PathBuf>,
    /// Run this test and many like it, to find why a hidden one fails; repeatable
    #[arg(long, value_name = "FILE|DIR")]
    pub(super) like: Vec<PathBuf>,
    /// Run only the case that a report calls this; repeatable
    #[arg(long = "case", value_name = "NAME")]
    pub(super) names: Vec<String>,
    /// Print the input of the case that a report calls this, and run nothing
    #[arg(long, value_name = "NAME", conflicts_with = "names")]
    pub(super) show: Option<String>,
    /// Run this many random scripts
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=100_000))]
    pub(super) random: Option<u32>,
    #[command(flatten)]
    pub(super) recipe: Recipe,
    /// The time limit of one run
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = parse_seconds)]
    pub(super) timeout: Duration,
    /// Write each shrunk failure to this folder as NAME.in and NAME.out; for a class, each report
    #[arg(long, value_name = "DIR")]
    pub(super) save: Option<PathBuf>,
    /// A report to read, or one for a program; csv is for a class
    #[arg(long, default_value = "text")]
    pub(super) format: Format,
    /// Say on standard error why each mistake was named or not
    #[arg(long, conflicts_with = "class")]
    pub(super) log: bool,
    #[command(flatten)]
    pub(super) coloring: Coloring,
    /// A source (.cpp, .c, .java, .py), a folder or zip of sources, or a command with its arguments
    #[arg(
        value_name = "PROGRAM",
        required_unless_present_any = ["class", "show"],
        trailing_var_arg = true
    )]
    pub(super) program: Vec<OsString>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
    Junit,
    Csv,
}

impl Args {
    pub(super) fn submission(&self) -> Result<Submission> {
        // A command's own arguments are not ours to expand.
        let words = if self.opens_with_source() {
            wildcards::expand(&self.program)
        } else {
            self.program.clone()
        };
        let (first, rest) = words.split_first().context("no program is named")?;
        Ok(Submission::from_words(first, rest))
    }

    pub(super) fn has_own_cases(&self) -> bool {
        self.cases.is_some() || !self.like.is_empty()
    }

    /// Whether the user has named the one source that was built, and so need not be told of it.
    pub(super) fn names_all_of(&self, inventory: &Inventory) -> bool {
        self.opens_with_source() && inventory.built.len() == 1
    }

    /// The first of our flags that stands after the program, and so went to it.
    pub(super) fn stray_flag(&self) -> Option<&str> {
        let ours = <Self as clap::Args>::augment_args(clap::Command::new("grade"));
        let is_ours = |flag: &&str| {
            let name = flag.strip_prefix("--");
            name.is_some_and(|name| {
                name == "help" || ours.get_arguments().any(|arg| arg.get_long() == Some(name))
            })
        };
        self.program
            .iter()
            .skip(1)
            .filter_map(|word| word.to_str()?.split('=').next())
            .find(is_ours)
    }

    fn opens_with_source(&self) -> bool {
        self.program.first().is_some_and(|word| ourc_coursework::is_source(word.as_ref()))
    }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.filter(|seconds| !seconds.is_zero()).ok_or("expected a number of seconds above 0")
}
