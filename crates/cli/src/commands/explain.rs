//! `ourc explain`.

use anyhow::{Context, Result};
use ourc_report::{CATALOG, Explanation};

use crate::output::console::Console;

const MANUAL_HEAD: &str = "\
# Errors and warnings

<!-- Written by `ourc explain --all`, from crates/report/src/catalog.rs. -->

Each report has a code, which keeps its meaning in every release. `ourc explain CODE` prints its entry.
";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A code such as E0301; without one, the codes are listed
    code: Option<String>,
    /// Explain every code, in Markdown
    #[arg(long, conflicts_with = "code")]
    all: bool,
}

pub(crate) fn run(args: &Args, console: &mut Console) -> Result<u8> {
    let mut catalog = CATALOG.iter();
    if let Some(wanted) = &args.code {
        // `E0301`, `e301` and `301` are all one.
        let (letter, digits) = wanted
            .split_at_checked(1)
            .filter(|(letter, _)| letter.parse::<u8>().is_err())
            .unwrap_or(("E", wanted));
        let entry = catalog.find(|entry| {
            entry.code.as_str().eq_ignore_ascii_case(&format!("{letter}{digits:0>4}"))
        });
        let entry = entry
            .with_context(|| format!("there is no code {wanted}; `ourc explain` lists them all"))?;
        console.print(&explain(entry))?;
    } else if args.all {
        console.print(MANUAL_HEAD)?;
        catalog.try_for_each(|entry| console.print(&format!("\n## {}", explain(entry))))?;
    } else {
        catalog
            .try_for_each(|entry| console.line(format_args!("{}  {}", entry.code, entry.title)))?;
    }
    Ok(0)
}

/// Reads well both at a terminal and as Markdown.
fn explain(Explanation { code, title, rule, dialect, wrong, mended }: &Explanation) -> String {
    let [wrong, mended] = [wrong, mended].map(|script| script.replace('\n', "\n    "));
    format!(
        "{code}: {title}\n\n{rule}\n\nWrong (`-d {dialect}`):\n\n    {wrong}\n\nMended:\n\n    {mended}\n"
    )
}
