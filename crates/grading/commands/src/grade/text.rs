//! The report that a student reads.

use std::fmt::{Display, Write};

use anyhow::Result;
use ourc_console::palette::{BAD, BOLD, DIM, GOOD, Palette};
use ourc_grade::{Failure, Grades, Outcome, Verdict};
use ourc_oracle::finding::SizeLimit;
use ourc_oracle::rule::Rule;
use ourc_source::Printable;
use unicode_width::UnicodeWidthStr;

use super::tally::tally;
use crate::listing::{CONTEXT_LINES, contrast, excerpt, in_brief, readable_lines, spelt_out};

/// How many more failing inputs are shown beside the first.
const MOST_OTHERS: usize = 5;
const TOPIC_WIDTH: usize = 12;

pub(super) fn report(grades: &Grades, seed: u64, palette: Palette) -> Result<String> {
    let mut text = String::new();
    for (index, failure) in grades.failures.iter().enumerate() {
        let name = |&case: &usize| Printable(grades.results[case].name.as_bytes());
        let cases = match &failure.cases[..] {
            [] => String::new(),
            [only] => format!(" in case {}", name(only)),
            all @ [first, ..] => format!(" in {} cases, such as {}", all.len(), name(first)),
        };
        let number = palette.paint(BAD.bold(), format!("failure {}", index + 1));
        writeln!(
            text,
            "{number}: {}",
            palette.paint(BOLD, spelt_out(failure.finding.cause.title().as_bytes()))
        )?;
        writeln!(text, "  {}", palette.paint(DIM, format!("{}{cases}", failure.verdict)))?;
        writeln!(text, "{}", describe(failure, palette)?)?;
    }
    table(grades, palette, &mut text)?;
    let [passed, failed, skipped] = tally(grades.results.iter().map(|result| result.outcome));
    let skipped = if skipped > 0 {
        format!(", {skipped} not run since the program hangs")
    } else {
        String::new()
    };
    let summary = palette.paint(
        if failed > 0 { BAD } else { GOOD },
        format!("{passed} passed, {failed} failed{skipped}"),
    );
    writeln!(text, "\n{summary}; repeat this run with --seed {seed}")?;
    if let [first, _, ..] = &grades.failures[..] {
        let advice = palette.paint(BOLD, "Fix failure 1 first");
        writeln!(
            text,
            "{advice}, which the most cases show: {}",
            spelt_out(first.finding.cause.title().as_bytes())
        )?;
    }
    if grades.late_runs > 0 {
        writeln!(
            text,
            "A run passed the time limit, and was in time when repeated; --timeout raises the limit."
        )?;
    }
    Ok(text)
}

/// All of a failure but its headline.
pub(super) fn describe(failure: &Failure, palette: Palette) -> Result<String> {
    let finding = &failure.finding;
    let rule = finding.cause.rule();
    let context = if finding.cause.size_limit().is_some() { 1 } else { CONTEXT_LINES };
    let mut text = excerpt(&failure.input, finding.command.clone(), context, palette)?;
    let mut row = |label: &str, value: &dyn Display| writeln!(text, "  {label:9} {value}");
    if finding.expected_line != finding.actual_line {
        let [expected, actual] = contrast(&finding.expected_line, &finding.actual_line);
        row("expected", &palette.paint(GOOD, expected))?;
        row("actual", &palette.paint(BAD, actual))?;
    }
    if matches!(failure.verdict, Verdict::Crashed(_)) {
        readable_lines(&failure.stderr).iter().try_for_each(|line| row("stderr", line))?;
    }
    if let Some(SizeLimit { dimension, size }) = finding.cause.size_limit() {
        let unit = dimension.unit();
        row("size", &format_args!("passes with {} {unit}, and fails with {size}", size - 1))?;
    } else {
        failure
            .passing
            .iter()
            .try_for_each(|it| row("passes", &palette.paint(GOOD, in_brief(it))))?;
    }
    if !failure.also_failing.is_empty() {
        let others = failure.also_failing.iter().take(MOST_OTHERS).map(|input| in_brief(input));
        row("fails too", &others.collect::<Vec<_>>().join("    "))?;
    }
    if rule.is_of_the_language() {
        let name = palette.paint(DIM, format!("[{}]", rule.name()));
        row("rule", &format_args!("{} {name}", rule.sentence()))?;
    } else if rule == Rule::Unsettled {
        row("note", &rule.sentence())?;
    }
    if let Some(mistake) = finding.cause.mistake() {
        row("help", &format_args!("`ourc explain {}` tells the usual cause", mistake.name()))?;
    }
    failure.notes.iter().try_for_each(|note| row("note", note))?;
    if finding.may_be_right && rule != Rule::Unsettled {
        row("note", &"This input needs a rule that ourc chose, or more than 32-bit floats.")?;
    }
    if !failure.is_minimal && rule != Rule::OwnOutput {
        row("note", &"This input is not fully shrunk.")?;
    }
    Ok(text)
}

fn table(
    Grades { results, failures, .. }: &Grades,
    palette: Palette,
    text: &mut String,
) -> Result<()> {
    let mut topics = Vec::new();
    for result in results {
        if !topics.contains(&result.topic) {
            topics.push(result.topic);
        }
    }
    // A problem's name may be long, or in Chinese, whose width `format!` does not know.
    let width = topics.iter().map(|topic| topic.width()).fold(TOPIC_WIDTH, usize::max);
    let has_skipped = results.iter().any(|result| result.outcome == Outcome::Skipped);
    let last_heading = if has_skipped { "  not run" } else { "" };
    let headings = format!("{:width$} passed  failed{last_heading}", "topic");
    writeln!(text, "{}", palette.paint(BOLD, headings))?;
    for topic in topics {
        let outcomes =
            results.iter().filter(|result| result.topic == topic).map(|result| result.outcome);
        let [passed, failed, skipped] = tally(outcomes);
        let skipped = if has_skipped { format!("  {skipped:7}") } else { String::new() };
        let is_here =
            |failure: &Failure| failure.cases.iter().any(|&it| results[it].topic == topic);
        let here = failures.iter().zip(1..).filter(|(failure, _)| is_here(failure));
        let numbers: Vec<_> = here.map(|(_, number)| number.to_string()).collect();
        let see = if failed > 0 {
            format!("  see failure {}", numbers.join(", "))
        } else {
            String::new()
        };
        let failed = palette.paint(if failed > 0 { BAD } else { DIM }, failed);
        let padding = " ".repeat(width - topic.width());
        writeln!(text, "{topic}{padding} {passed:6}  {failed:6}{skipped}{see}")?;
    }
    Ok(())
}
