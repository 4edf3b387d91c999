//! `ourc diff`: reads an input and a saved output, and words what the oracle finds in them.

use std::fmt::{Display, Write};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use ourc_console::palette::{BAD, BOLD, DIM, GOOD, Palette};
use ourc_console::{Coloring, Console, parse_encoding};
use ourc_oracle::diff::{Diff, DiffError, Extent, LeftOut, OutputLimit};
use ourc_oracle::finding::{Cause, Finding, Subject};
use ourc_source::{Encoding, Printable};

use crate::listing::{CONTEXT_LINES, clipped, contrast, excerpt};
use crate::notes::{count, deliver, list, log};

#[derive(clap::Args)]
#[command(
    after_help = "Exit status: 0 if the output is right, 1 if it differs, 2 if a file cannot be read."
)]
pub struct Args {
    /// An input in the judge's form, which opens with the test number
    input: PathBuf,
    /// What an interpreter printed for it; `-` is standard input
    output: PathBuf,
    /// For files that are not UTF-8 or UTF-16: big5, gbk, windows-1252, ...
    #[arg(long, value_name = "LABEL", value_parser = parse_encoding)]
    encoding: Option<Encoding>,
    /// Compare all of the output, and not just the last run in a copy of the console
    #[arg(long)]
    whole: bool,
    /// Say on standard error why each mistake was named or not
    #[arg(long)]
    log: bool,
    #[command(flatten)]
    coloring: Coloring,
}

pub(crate) fn run(args: &Args, console: &mut Console) -> Result<u8> {
    ensure!(
        args.input != Path::new("-") || args.output != Path::new("-"),
        "only one file can be standard input"
    );
    let input = read(&args.input, u64::MAX)?;
    let limit = OutputLimit::of_input(&input, args.encoding);
    let output = read(&args.output, limit.file_bytes() as u64)?;
    let extent = if args.whole { Extent::Whole } else { Extent::LastRun };
    let diff =
        ourc_oracle::diff::diff(&input, &output, args.encoding, extent).map_err(|error| {
            let (path, cause) = match error {
                DiffError::Input(cause) => (&args.input, cause),
                DiffError::Output(cause) => (&args.output, cause),
            };
            anyhow!(cause).context(format!("cannot read {}", path.display()))
        })?;
    let report = report(&diff, &args.input, Palette::new(args.coloring, &io::stdout()))?;
    if args.log {
        log(&diff.log, console)?;
    }
    deliver(&report, &notes(&diff), console)?;
    Ok(u8::from(!diff.findings.is_empty()))
}

fn read(path: &Path, most_bytes: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let result = if path == "-" {
        io::stdin().take(most_bytes).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| file.take(most_bytes).read_to_end(&mut bytes))
    };
    result.with_context(|| format!("cannot read {}", path.display()))?;
    Ok(bytes)
}

fn notes(diff: &Diff) -> Vec<String> {
    let is_right = diff.findings.is_empty();
    let notes = [
        (
            diff.has_output_for_input(),
            "the first file looks like an output; the order is INPUT OUTPUT",
        ),
        (
            diff.is_empty,
            "the output is empty: check that the program was built, that it reads standard input and not a file, and that it does not crash before it prints",
        ),
        (
            diff.lacks_test_number && !diff.has_output_for_input(),
            "the input has no test number on its first line, as the judge's has",
        ),
        (
            is_right && diff.is_suite,
            "the suite has every rule in every place, but no large or random input; `ourc grade main.cpp` tries those too",
        ),
        (
            is_right && !diff.is_suite,
            "that covers only these commands; `ourc grade main.cpp` tries every rule in every place, and so does the input that `ourc gen --suite` prints",
        ),
    ];
    let notes = notes.into_iter().filter(|&(applies, _)| applies).map(|(_, note)| note.into());
    diff.left_out.iter().flat_map(left_out).chain(notes).collect()
}

fn left_out(LeftOut { run, lines, has_typed_input }: &LeftOut) -> Vec<String> {
    let quoted: Vec<_> =
        lines.iter().map(|line| format!("`{}`", clipped(&String::from_utf8_lossy(line)))).collect();
    let mut notes = Vec::new();
    if let Some(left_out) = list("left out", &quoted) {
        notes.push(format!(
            "this seems to be a copy of the console, so only its last run was compared, from line {} to line {}; {left_out}",
            run.start(),
            run.end()
        ));
        notes.push(
            "if the program itself printed any of that, it is wrong; --whole compares it too"
                .into(),
        );
    }
    if *has_typed_input {
        notes.push("the input stands among the answers, as in a copy of the console, so it was left out, and blank lines and spaces at the ends of lines were not checked".into());
    }
    notes
}

fn report(diff: &Diff, input: &Path, palette: Palette) -> Result<String> {
    let (commands, mut text) = (count(diff.commands, "command"), String::new());
    for finding in &diff.findings {
        describe(diff, finding, input, palette, &mut text)?;
    }
    let shown: usize = diff.findings.iter().map(|finding| finding.lines).sum();
    let has_lines_left_out = diff.left_out.as_ref().is_some_and(|it| !it.lines.is_empty());
    let summary = match diff.wrong_lines.saturating_sub(shown) {
        _ if diff.findings.is_empty() && has_lines_left_out => palette.paint(
            GOOD,
            format!(
                "the output is right for {commands}, unless the program printed what was left out"
            ),
        ),
        _ if diff.findings.is_empty() => {
            palette.paint(GOOD, format!("the output is right for {commands}"))
        }
        _ if diff.findings.iter().any(|finding| finding.subject() == Subject::Loops) => {
            palette.paint(BAD, "the rest of the output was not compared".to_owned())
        }
        0 => palette.paint(BAD, format!("no other line differs ({commands} compared)")),
        1 => palette.paint(BAD, format!("1 more line differs ({commands} compared)")),
        more => palette.paint(BAD, format!("{more} more lines differ ({commands} compared)")),
    };
    writeln!(text, "{summary}")?;
    Ok(text)
}

fn describe(
    diff: &Diff,
    finding: &Finding,
    input: &Path,
    palette: Palette,
    text: &mut String,
) -> Result<()> {
    let place = diff.line(finding).map(|line| {
        let place = format!("{}:{line}", Printable(input.as_os_str().as_encoded_bytes()));
        format!("{}: ", palette.paint(BOLD, place))
    });
    writeln!(text, "{}{}", place.unwrap_or_default(), headline(finding))?;
    if finding.command.is_some() {
        let context = if diff.findings.len() > 1 { 2 } else { CONTEXT_LINES };
        *text += &excerpt(&diff.input, finding.command.clone(), context, palette)?;
    }
    let mut row = |label: &str, value: &dyn Display| writeln!(text, "  {label:9} {value}");
    let [expected, actual] = contrast(&finding.expected_line, &finding.actual_line);
    let number = finding.output_line.map(|number| format!("    line {number} of the output"));
    let number = palette.paint(DIM, number.unwrap_or_default());
    match finding.subject() {
        Subject::ExtraLine | Subject::Loops if finding.actual_line.is_empty() => {}
        Subject::Loops => row("repeats", &format_args!("{}{number}", palette.paint(BAD, actual)))?,
        Subject::ExtraLine => {
            row("extra", &format_args!("{}{number}", palette.paint(BAD, actual)))?
        }
        Subject::MissingAnswer | Subject::Quits => row("missing", &palette.paint(GOOD, expected))?,
        _ => {
            row("expected", &palette.paint(GOOD, expected))?;
            row("actual", &format_args!("{}{number}", palette.paint(BAD, actual)))?;
        }
    }
    if let Some(mistake) = finding.cause.mistake() {
        row("rule", &finding.cause.rule().sentence())?;
        row("help", &format_args!("`ourc explain {}` tells the usual cause", mistake.name()))?;
    }
    if finding.may_be_right {
        row(
            "note",
            &"The course leaves this open, and ourc chose one way, so the program may be right.",
        )?;
    }
    if finding.subject() == Subject::Stops && !diff.is_empty {
        row(
            "note",
            &"A program that crashes loses what it has not flushed, so the cause may lie further on. Flush after each answer, as `endl` does, and run it again.",
        )?;
    }
    if finding.subject() == Subject::Loops {
        row(
            "note",
            &"The output is far too long for this input, so only its start was compared. Check that each loop that reads takes a character every time round, and stops at the end of the input.",
        )?;
    }
    Ok(writeln!(text)?)
}

fn headline(finding: &Finding) -> String {
    match (&finding.cause, finding.subject()) {
        (Cause::Mistake(diagnosis), _) if finding.lines > 1 => {
            format!("{} ({} lines)", diagnosis.title(), finding.lines)
        }
        (Cause::Mistake(diagnosis), _) => diagnosis.title(),
        (_, Subject::MissingAnswer) => "this command has no answer".into(),
        (_, Subject::ExtraLine) if finding.command.is_none() => {
            "an extra line comes before the first answer".into()
        }
        (_, Subject::ExtraLine) => "an extra line follows the answer to this command".into(),
        (_, Subject::Stops) => {
            format!("the output stops here, with {} unanswered", count(finding.lines, "command"))
        }
        (_, Subject::Quits) => {
            format!(
                "the program quits at this command, with {} unanswered",
                count(finding.lines, "command")
            )
        }
        (_, Subject::Loops) if finding.command.is_none() => "the program seems to loop".into(),
        (_, Subject::Loops) => "the program seems to loop after it answers this command".into(),
        (_, Subject::WrongAnswer | Subject::Frame) => "the answer to this command differs".into(),
    }
}
