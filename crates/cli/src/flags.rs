//! The flags that several subcommands share. Doc comments here are the text of `--help`, so the
//! groups have none: theirs would replace the description of each subcommand that uses them.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use ourc_console::{Coloring, parse_encoding};
use ourc_dialect::{Dialect, Spec};
use ourc_session::TestNumber;
use ourc_source::Encoding;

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
    /// The language [default: by the #! line, or the extensions .desk, .expr and .rbcalc, else ourc]
    #[arg(short, long, value_parser = dialect_parser())]
    pub(crate) dialect: Option<Dialect>,
    /// For input that is not UTF-8 or UTF-16: big5, gbk, windows-1252, ...
    #[arg(long, value_name = "LABEL", value_parser = parse_encoding)]
    pub(crate) encoding: Option<Encoding>,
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
