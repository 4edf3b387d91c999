//! The report that a student reads.

use std::collections::BTreeSet;
use std::fmt::Write;

use anyhow::Result;
use ourc_grade::{CaseResult, Failure, Grades, Outcome, Rule, Verdict};
use ourc_source::Printable;

use super::listing::{clipped, listing, visible};
use super::tally::{LONGEST_OUTPUT, tally};
use crate::output::palette::{BAD, BOLD, DIM, GOOD, Palette};

const STDERR_LINES: usize = 6;

pub(super) fn report(grades: &Grades, seed: u64, palette: Palette) -> Result<String> {
    let mut text = String::new();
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
        writeln!(
            text,
            "{title}: {}{}",
            palette.paint(BOLD, failure.verdict),
            palette.paint(DIM, seen)
        )?;
        writeln!(text, "{}", describe(failure, palette)?)?;
    }
    table(&grades.results, palette, &mut text)?;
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
    writeln!(text, "\n{summary}; repeat this run with --seed {seed}")?;
    Ok(text)
}

/// All of a failure but its headline.
pub(super) fn describe(failure: &Failure, palette: Palette) -> Result<String> {
    let mut text = listing(&failure.input, failure.command.clone(), palette)?;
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

fn table(results: &[CaseResult], palette: Palette, text: &mut String) -> Result<()> {
    let mut topics = Vec::new();
    for result in results {
        if !topics.contains(&result.topic) {
            topics.push(result.topic);
        }
    }
    writeln!(text, "{}", palette.paint(BOLD, "topic        passed  failed"))?;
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
        writeln!(text, "{topic:12} {passed:6}  {failed:6}{see}")?;
    }
    Ok(())
}

/// The lines of what a program wrote, clipped and made harmless.
fn harmless_lines(bytes: &[u8]) -> impl Iterator<Item = String> {
    let lines = bytes[..bytes.len().min(LONGEST_OUTPUT)].split_inclusive(|&byte| byte == b'\n');
    lines.map(|line| Printable(line.strip_suffix(b"\n").unwrap_or(line)).to_string())
}
