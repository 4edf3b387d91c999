//! `ourc explain`.

use anyhow::{Context, Result};
use ourc_grade::{Case, Rule};
use ourc_report::{CATALOG, Explanation};

use crate::output::console::Console;

const MANUAL_HEAD: &str = "\
# Errors and warnings

<!-- Written by `ourc explain --all`, from crates/report/src/catalog.rs. -->

Each report has a code, which keeps its meaning in every release. `ourc explain CODE` prints its entry.
";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A code such as E0301, or a rule that `ourc grade` names; without one, the codes are listed
    code: Option<String>,
    /// Explain every code, in Markdown
    #[arg(long, conflicts_with = "code")]
    all: bool,
    /// List the rules that `ourc grade` names
    #[arg(long, conflicts_with_all = ["code", "all"])]
    rules: bool,
}

pub(crate) fn run(args: &Args, console: &mut Console) -> Result<u8> {
    let mut catalog = CATALOG.iter();
    let is_wanted = |rule: &&Rule| {
        let name = args.code.as_deref().unwrap_or_default().trim_matches(['[', ']']);
        rule.name().eq_ignore_ascii_case(&name.replace([' ', '_'], "-"))
    };
    if let Some(&rule) = Rule::ALL.iter().find(is_wanted) {
        console.print(&explain_rule(rule))?;
    } else if args.rules {
        let mut rules = Rule::ALL.iter();
        rules
            .try_for_each(|it| console.line(format_args!("{:18} {}", it.name(), it.sentence())))?;
    } else if let Some(wanted) = &args.code {
        // `E0301`, `e301` and `301` are all one.
        let (letter, digits) = wanted
            .split_at_checked(1)
            .filter(|(letter, _)| letter.parse::<u8>().is_err())
            .unwrap_or(("E", wanted));
        let entry = catalog.find(|entry| {
            entry.code.as_str().eq_ignore_ascii_case(&format!("{letter}{digits:0>4}"))
        });
        let lists = "`ourc explain` lists the codes, and `ourc explain --rules` the rules";
        let entry = entry.with_context(|| format!("there is no code or rule {wanted}; {lists}"))?;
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

fn explain_rule(rule: Rule) -> String {
    let mut text = format!("{}: {}\n", rule.name(), rule.sentence());
    if let Some(case) = Case::example_of(rule) {
        let [input, output] = [case.input(), &case.expected()]
            .map(|text| String::from_utf8_lossy(text).trim_end().replace('\n', "\n    "));
        text += &format!("\nThis input:\n\n    {input}\n\nprints:\n\n    {output}\n");
    }
    text
}
