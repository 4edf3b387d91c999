//! `ourc explain`.

use anyhow::Result;
use ourc_console::Console;
use ourc_report::CATALOG;

use crate::output::explanation;

const MANUAL_HEAD: &str = "\
# Errors and warnings

<!-- Written by `ourc explain --all`, from crates/report/src/catalog.rs. -->

Each report has a code, which keeps its meaning in every release. `ourc explain CODE` prints its entry.
";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A code such as E0301, or a rule or mistake that `ourc grade` names; without one, the codes are listed
    #[cfg_attr(
        not(feature = "grading"),
        arg(help = "A code such as E0301; without one, the codes are listed")
    )]
    code: Option<String>,
    /// Explain every code, in Markdown
    #[arg(long, conflicts_with = "code")]
    all: bool,
    /// List the rules that `ourc grade` names
    #[cfg(feature = "grading")]
    #[arg(long, conflicts_with_all = ["code", "all"])]
    rules: bool,
    /// List the mistakes that `ourc grade` names
    #[cfg(feature = "grading")]
    #[arg(long, conflicts_with_all = ["code", "all", "rules"])]
    mistakes: bool,
}

pub(crate) fn run(args: &Args, console: &mut Console) -> Result<u8> {
    #[cfg(feature = "grading")]
    if args.rules || args.mistakes {
        use ourc_commands::explain::{mistakes, rules};
        console.print(&if args.rules { rules() } else { mistakes() })?;
        return Ok(0);
    }
    let mut catalog = CATALOG.iter();
    if let Some(wanted) = &args.code {
        console.print(&explanation::of_name(wanted)?)?;
    } else if args.all {
        console.print(MANUAL_HEAD)?;
        catalog.try_for_each(|entry| {
            console.print(&format!("\n## {}", explanation::of_code(entry)))
        })?;
    } else {
        catalog
            .try_for_each(|entry| console.line(format_args!("{}  {}", entry.code, entry.title)))?;
    }
    Ok(0)
}
