//! The table of a class that an assistant reads.

use std::fmt::Write;

use anyhow::Result;
use unicode_width::UnicodeWidthStr;

use super::row::{Row, common_bugs};
use crate::commands::grade::notes::count;
use crate::output::palette::{BAD, BOLD, DIM, GOOD, Palette};

const MAIN_BUGS: usize = 2;
const COMMON_BUGS: usize = 10;

pub(super) fn report(rows: &[Row<'_>], seed: u64, palette: Palette) -> Result<String> {
    // A folder of cases is all one topic, which would tell no two students apart.
    let by_topic = rows.iter().filter_map(Row::topics).all(|score| score.total > 1);
    let unit = if by_topic { "topics" } else { "cases" };
    let heading = ["submission", "verdict", unit, "forgiven", "main bugs"].map(String::from);
    let lines: Vec<_> =
        [heading].into_iter().chain(rows.iter().map(|row| cells(row, by_topic))).collect();
    let widths = [0, 1, 2, 3]
        .map(|column| lines.iter().map(|cells| cells[column].width()).max().unwrap_or(0));
    let styles =
        [BOLD].into_iter().chain(rows.iter().map(|row| if row.has_passed() { GOOD } else { BAD }));

    let mut text = String::new();
    for ([name, verdict, strict, forgiven, bugs], style) in lines.iter().zip(styles) {
        // A Chinese character is two columns wide, which `format!` does not know.
        let name = format!("{name}{}", " ".repeat(widths[0] - name.width()));
        let [_, verdicts, stricts, forgivens] = widths;
        let verdict = palette.paint(style, verdict);
        let line = format!(
            "{name}  {verdict:verdicts$}  {strict:>stricts$}  {forgiven:>forgivens$}  {bugs}"
        );
        writeln!(text, "{}", line.trim_end())?;
    }
    let legend = format!(
        "forgiven: the {unit} passed if a wrong frame (banner, prompt, spaces) is overlooked"
    );
    writeln!(text, "{}", palette.paint(DIM, legend))?;

    let bugs = common_bugs(rows);
    if !bugs.is_empty() {
        writeln!(text, "\n{}", palette.paint(BOLD, "most common bugs"))?;
    }
    for (title, owners) in bugs.iter().take(COMMON_BUGS) {
        writeln!(text, "{:4}  {title}", owners.len())?;
    }
    let passed = rows.iter().filter(|row| row.has_passed()).count();
    writeln!(
        text,
        "\n{passed} of {} passed; repeat this run with --seed {seed}",
        count(rows.len(), "submission")
    )?;
    Ok(text)
}

fn cells(row: &Row<'_>, by_topic: bool) -> [String; 5] {
    let [strict, forgiven] = match if by_topic { row.topics() } else { row.cases() } {
        Some(score) => {
            [score.passed, score.passed_forgiven].map(|passed| format!("{passed}/{}", score.total))
        }
        None => ["-", "-"].map(String::from),
    };
    let mut bugs = row.bugs();
    if bugs.len() > MAIN_BUGS {
        let more = format!("{} more", bugs.len() - MAIN_BUGS);
        bugs.splice(MAIN_BUGS.., [more]);
    }
    [
        row.name.clone(),
        row.verdict().1.into(),
        strict,
        forgiven,
        row.obstacle().unwrap_or_else(|| bugs.join("; ")),
    ]
}
