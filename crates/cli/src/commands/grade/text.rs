//! The report that a student reads.

use std::collections::BTreeSet;
use std::fmt::Write;

use anyhow::Result;
use ourc_grade::{CaseResult, Failure, Grades, Outcome, Rule, Verdict};
use ourc_source::Printable;
use unicode_width::UnicodeWidthStr;

use super::{LONGEST_OUTPUT, tally};
use crate::output::console::Console;
use crate::output::palette::{BAD, BOLD, DIM, GOOD, Palette};

/// Of an input that could not be shrunk, so many lines are shown on each side of the command.
const CONTEXT_LINES: usize = 10;
const LONGEST_LINE: usize = 100;
const STDERR_LINES: usize = 6;

pub(super) fn print(
    grades: &Grades,
    seed: u64,
    palette: Palette,
    console: &mut Console,
) -> Result<()> {
    for (index, failure) in grades.failures.iter().enumerate() {
        let cases: Vec<_> = grades
            .results
            .iter()
            .filter(|result| result.outcome == Outcome::Failed(index))
            .collect();
        let seen = match cases[..] {
            [] => String::new(),
            [only] => format!(" (case {})", Printable(only.name.as_bytes())),
            [first, ..] => {
                format!(" ({} cases, such as {})", cases.len(), Printable(first.name.as_bytes()))
            }
        };
        let title = palette.paint(BAD.bold(), format!("failure {}", index + 1));
        console.line(format_args!(
            "{title}: {}{}",
            palette.paint(BOLD, failure.verdict),
            palette.paint(DIM, seen)
        ))?;
        console.line(describe(failure, palette)?)?;
    }
    table(&grades.results, palette, console)?;
    let [passed, failed, skipped] = tally(grades.results.iter().map(|result| result.outcome));
    let skipped = if skipped > 0 {
        format!(", {skipped} not run since the program never ends")
    } else {
        String::new()
    };
    let summary = palette.paint(
        if failed > 0 { BAD } else { GOOD },
        format!("{passed} passed, {failed} failed{skipped}"),
    );
    console.line(format_args!("\n{summary}; repeat this run with --seed {seed}"))
}

/// All of a failure but its headline.
pub(super) fn describe(failure: &Failure, palette: Palette) -> Result<String> {
    let mut text = input(failure, palette)?;
    if failure.expected_line != failure.actual_line {
        writeln!(text, "  expected  {}", palette.paint(GOOD, visible(&failure.expected_line)))?;
        writeln!(text, "  actual    {}", palette.paint(BAD, visible(&failure.actual_line)))?;
    }
    if matches!(failure.verdict, Verdict::Crashed(_)) {
        let lines: Vec<_> =
            harmless_lines(&failure.stderr).filter(|line| !line.trim().is_empty()).collect();
        for line in &lines[lines.len().saturating_sub(STDERR_LINES)..] {
            writeln!(text, "  stderr    {}", clipped(line))?;
        }
    }
    writeln!(text, "  rule      {}", failure.rule.sentence())?;
    if !failure.is_settled && failure.rule != Rule::Unsettled {
        writeln!(
            text,
            "  note      this input needs a rule that ourc chose, or more than 32-bit floats"
        )?;
    }
    if !failure.is_minimal {
        writeln!(text, "  note      this input is not fully shrunk")?;
    }
    Ok(text)
}

fn input(failure: &Failure, palette: Palette) -> Result<String> {
    let shown = |bytes: &[u8]| Printable(bytes).to_string().replace("\\u{9}", "→");
    let command = failure.command.clone().unwrap_or_default();
    let focus = failure.input[..command.start].iter().filter(|&&byte| byte == b'\n').count();
    let (mut text, mut start) = (String::new(), 0);
    for (index, line) in failure.input.split_inclusive(|&byte| byte == b'\n').enumerate() {
        let body = line.strip_suffix(b"\n").unwrap_or(line);
        let [from, to] =
            [command.start, command.end].map(|offset| offset.saturating_sub(start).min(body.len()));
        start += line.len();
        if index.abs_diff(focus) > CONTEXT_LINES {
            continue;
        }
        writeln!(
            text,
            "{} {}",
            palette.paint(DIM, format!("{:>10} │", index + 1)),
            clipped(&shown(body))
        )?;
        let [indent, width] =
            [&body[..from], &body[from..to]].map(|part| shown(part).width().min(LONGEST_LINE));
        if width > 0 {
            writeln!(
                text,
                "{:>12} {:indent$}{}",
                palette.paint(DIM, "│"),
                "",
                palette.paint(BAD, "^".repeat(width))
            )?;
        }
    }
    Ok(text)
}

/// A line of output, with its white space made visible.
fn visible(line: &[u8]) -> String {
    if line.is_empty() {
        return "(no more output)".into();
    }
    let text = Printable(line).to_string();
    clipped(
        &text
            .replace(' ', "·")
            .replace("\\u{9}", "→")
            .replace("\\u{d}", "␍")
            .replace("\\u{a}", "⏎"),
    )
}

fn clipped(text: &str) -> String {
    text.char_indices()
        .nth(LONGEST_LINE)
        .map_or_else(|| text.into(), |(end, _)| format!("{}…", &text[..end]))
}

fn table(results: &[CaseResult], palette: Palette, console: &mut Console) -> Result<()> {
    let mut topics = Vec::new();
    for result in results {
        if !topics.contains(&result.topic) {
            topics.push(result.topic);
        }
    }
    console.line(palette.paint(BOLD, "topic        passed  failed"))?;
    for topic in topics {
        let outcomes =
            results.iter().filter(|result| result.topic == topic).map(|result| result.outcome);
        let [passed, failed, _] = tally(outcomes.clone());
        let failure =
            |outcome| if let Outcome::Failed(index) = outcome { Some(index + 1) } else { None };
        let numbers: Vec<_> = outcomes
            .filter_map(failure)
            .collect::<BTreeSet<_>>()
            .iter()
            .map(usize::to_string)
            .collect();
        let see = if failed > 0 {
            format!("  see failure {}", numbers.join(", "))
        } else {
            String::new()
        };
        let failed = palette.paint(if failed > 0 { BAD } else { DIM }, failed);
        console.line(format_args!("{topic:12} {passed:6}  {failed:6}{see}"))?;
    }
    Ok(())
}

/// The lines of what a program wrote, clipped and made harmless.
fn harmless_lines(bytes: &[u8]) -> impl Iterator<Item = String> {
    let lines = bytes[..bytes.len().min(LONGEST_OUTPUT)].split_inclusive(|&byte| byte == b'\n');
    lines.map(|line| Printable(line.strip_suffix(b"\n").unwrap_or(line)).to_string())
}
