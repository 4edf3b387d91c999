//! The command line. Doc comments here are the text of `--help`, so the groups of flags have none:
//! theirs would replace the description of each subcommand that uses them.

mod parse;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};
use ourc_dialect::{Dialect, Spec};
use ourc_session::TestNumber;
use ourc_source::Encoding;

pub(crate) use self::parse::parse;
use crate::{ast, check, explain, generate, grade, run, tokens};

const EXAMPLES: &str = "\
Examples:
  ourc                              open the prompt
  ourc script.txt                   run a script
  ourc -e 'x := 7' -e 'x / 2'       run one-liners
  ourc -d expr -e 'sqrt(2) * 10^3'  use the scientific calculator
  ourc --classic < test.in          print just what the judge expects
  ourc ast --values -e '1 + 2.5'    see how a result comes about
  ourc grade -- ./my_interpreter    find the bugs in your own interpreter

Exit status: 0 if every command succeeded, 1 if any failed, 2 if the run itself failed.";

/// Run OurC and three other teaching calculators
#[derive(Parser)]
#[command(name = "ourc", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES, max_term_width = 100)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    run: run::Args,
}

#[derive(Subcommand)]
// Defining only the flags of the subcommand that is used shortens the start-up.
#[command(defer = true)]
pub(crate) enum Command {
    /// Run a script (the default)
    Run(run::Args),
    /// Report what can be found without evaluating
    Check(check::Args),
    /// Show each token with its kind and position
    Tokens(tokens::Args),
    /// Draw each command's syntax tree
    Ast(ast::Args),
    /// Explain the rule behind a report's code
    Explain(explain::Args),
    /// Print a random input in the judge's form
    Gen(generate::Args),
    /// Find the bugs in an OurC interpreter
    Grade(grade::Args),
    /// Print a shell's completion script
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page, as in `ourc man | man -l -`
    Man,
}

#[derive(Args)]
pub(crate) struct Script {
    /// The script; `-` is standard input
    #[arg(conflicts_with = "texts")]
    pub(crate) file: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args)]
pub(crate) struct Reading {
    /// Take this text as the script; repeatable; the last `;` is optional
    #[arg(short = 'e', long = "eval", value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) texts: Vec<OsString>,
    /// The language [default: by the extensions .desk, .expr and .rbcalc, else ourc]
    #[arg(short, long, value_parser = dialect_parser())]
    dialect: Option<Dialect>,
    /// For input that is not UTF-8 or UTF-16: big5, gbk, windows-1252, ...
    #[arg(long, value_name = "LABEL", value_parser = parse_encoding)]
    pub(crate) encoding: Option<Encoding>,
}

impl Reading {
    pub(crate) fn dialect(&self, file: Option<&Path>) -> Dialect {
        let extension = file.and_then(Path::extension).unwrap_or_default();
        let by_extension = || {
            Dialect::ALL
                .iter()
                .copied()
                .find(|&dialect| extension.eq_ignore_ascii_case(Spec::of(dialect).extension))
        };
        self.dialect.or_else(by_extension).unwrap_or_default()
    }
}

#[derive(Args)]
pub(crate) struct Reporting {
    /// How errors are reported on standard error [default: pretty; none with JSON]
    #[arg(long, value_name = "STYLE")]
    pub(crate) diagnostics: Option<Diagnostics>,
    /// Stop reporting after this many; 0 reports all
    #[arg(long, value_name = "N", default_value_t = 100)]
    pub(crate) max_reports: usize,
    /// Whether an OurC script opens with the judge's test number [default: auto]
    #[arg(long, value_name = "WHEN", value_parser = test_number_parser())]
    pub(crate) test_number: Option<TestNumber>,
    #[command(flatten)]
    pub(crate) coloring: Coloring,
}

#[derive(Args, Clone, Copy)]
pub(crate) struct Coloring {
    /// When to use colour
    #[arg(long, value_name = "WHEN", default_value_t)]
    pub(crate) color: ColorChoice,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Diagnostics {
    Pretty,
    Short,
    None,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum TextOrJson {
    Text,
    Json,
}

fn dialect_parser() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(Spec::all().map(|spec| spec.name)).try_map(|name| name.parse())
}

fn test_number_parser() -> impl TypedValueParser<Value = TestNumber> {
    PossibleValuesParser::new(["auto", "yes", "no"]).map(|when| match when.as_str() {
        "yes" => TestNumber::Yes,
        "no" => TestNumber::No,
        _ => TestNumber::Auto,
    })
}

fn parse_encoding(label: &str) -> Result<Encoding, &'static str> {
    Encoding::for_label(label).ok_or("no such encoding; try big5, gbk, shift_jis or windows-1252")
}
