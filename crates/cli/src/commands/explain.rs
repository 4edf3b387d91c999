//! `ourc explain`.

use anyhow::Result;
use ourc_grade::{Mistake, Rule};
use ourc_report::CATALOG;

use crate::output::console::Console;
use crate::output::explanation;

const MANUAL_HEAD: &str = "\
# Errors and warnings

<!-- Written by `ourc explain --all`, from crates/report/src/catalog.rs. -->

Each report has a code, which keeps its meaning in every release. `ourc explain CODE` prints its entry.
";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A code such as E0301, or a rule or mistake that `ourc grade` names; without one, the codes are listed
    code: Option<String>,
    /// Explain every code, in Markdown
    #[arg(long, conflicts_with = "code")]
    all: bool,
    /// List the rules that `ourc grade` names
    #[arg(long, conflicts_with_all = ["code", "all"])]
    rules: bool,
    /// List the mistakes that `ourc grade` names
    #[arg(long, conflicts_with_all = ["code", "all", "rules"])]
    mistakes: bool,
}

pub(crate) fn run(args: &Args, console: &mut Console) -> Result<u8> {
    let mut catalog = CATALOG.iter();
    if let Some(wanted) = &args.code {
        console.print(&explanation::of_name(wanted)?)?;
    } else if args.rules {
        let mut rules = Rule::ALL.iter();
        rules
            .try_for_each(|it| console.line(format_args!("{:18} {}", it.name(), it.sentence())))?;
    } else if args.mistakes {
        let mut mistakes = Mistake::ALL.iter();
        mistakes
            .try_for_each(|it| console.line(format_args!("{:26} {}", it.name(), it.title())))?;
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
