//! `ourc diff`.

use std::fmt::Write;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use ourc_grade::{Diff, DiffError, Difference};
use ourc_source::{Encoding, Printable};

use crate::commands::grade::listing::{contrast, listing};
use crate::commands::grade::notes::{count, deliver};
use crate::flags::{Coloring, parse_encoding};
use crate::output::console::Console;
use crate::output::palette::{BAD, BOLD, GOOD, Palette};

#[derive(clap::Args)]
#[command(
    after_help = "Exit status: 0 if the output is right, 1 if it differs, 2 if a file cannot be read."
)]
pub(crate) struct Args {
    /// An input in the judge's form, which opens with the test number
    input: PathBuf,
    /// What an interpreter printed for it; `-` is standard input
    output: PathBuf,
    /// For files that are not UTF-8 or UTF-16: big5, gbk, windows-1252, ...
    #[arg(long, value_name = "LABEL", value_parser = parse_encoding)]
    encoding: Option<Encoding>,
    #[command(flatten)]
    coloring: Coloring,
}

pub(crate) fn run(args: &Args, console: &mut Console) -> Result<u8> {
    ensure!(
        args.input != Path::new("-") || args.output != Path::new("-"),
        "only one file can be standard input"
    );
    let (input, output) = (read(&args.input)?, read(&args.output)?);
    let diff = ourc_grade::diff(&input, &output, args.encoding).map_err(|error| {
        let (path, cause) = match error {
            DiffError::Input(cause) => (&args.input, cause),
            DiffError::Output(cause) => (&args.output, cause),
        };
        anyhow!(cause).context(format!("cannot read {}", path.display()))
    })?;
    let report = report(&diff, &args.input, Palette::new(args.coloring, &io::stdout()))?;
    let note = diff
        .has_output_for_input()
        .then(|| "the first file looks like an output; the order is INPUT OUTPUT".into());
    deliver(&report, note.as_slice(), console)?;
    Ok(u8::from(!diff.differences.is_empty()))
}

fn read(path: &Path) -> Result<Vec<u8>> {
    let mut piped = Vec::new();
    let bytes = if path == "-" {
        io::stdin().read_to_end(&mut piped).map(|_| piped)
    } else {
        std::fs::read(path)
    };
    bytes.with_context(|| format!("cannot read {}", path.display()))
}

fn report(diff: &Diff, input: &Path, palette: Palette) -> Result<String> {
    let (shown, commands) = (diff.first(), count(diff.commands, "command"));
    let mut text = String::new();
    for difference in &shown {
        describe(diff, difference, input, palette, &mut text)?;
    }
    let summary = match diff.differences.len() - shown.len() {
        _ if shown.is_empty() => palette.paint(GOOD, format!("the output is right for {commands}")),
        0 => palette.paint(BAD, format!("no other line differs ({commands} compared)")),
        1 => palette.paint(BAD, format!("1 more line differs ({commands} compared)")),
        more => palette.paint(BAD, format!("{more} more lines differ ({commands} compared)")),
    };
    writeln!(text, "{summary}")?;
    Ok(text)
}

fn describe(
    diff: &Diff,
    difference: &Difference,
    input: &Path,
    palette: Palette,
    text: &mut String,
) -> Result<()> {
    if let Some(line) = diff.line(difference) {
        let place = format!("{}:{line}", Printable(input.as_os_str().as_encoded_bytes()));
        writeln!(text, "{}: the answer to this command differs", palette.paint(BOLD, place))?;
        *text += &listing(&diff.input, difference.command.clone(), palette)?;
    } else {
        writeln!(text, "{}", palette.paint(BOLD, "a line that answers no command differs"))?;
    }
    let [expected, actual] = contrast(&difference.expected_line, &difference.actual_line);
    writeln!(text, "  expected  {}", palette.paint(GOOD, expected))?;
    writeln!(text, "  actual    {}", palette.paint(BAD, actual))?;
    if let Some(rule) = difference.rule {
        writeln!(text, "  rule      {}", rule.sentence())?;
    }
    Ok(writeln!(text)?)
}
