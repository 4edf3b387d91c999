//! The table of a class for a spreadsheet.

use super::row::{Row, Score};

/// Without the byte-order mark, Excel would read Chinese names in the system's code page. Counts
/// have columns of their own, since it takes `11/12` for a date.
const HEADING: &str = "\u{feff}submission,verdict,topics_passed,topics_passed_forgiven,topics,\
                       cases_passed,cases_passed_forgiven,cases,bugs\r\n";

pub(super) fn report(rows: &[Row<'_>]) -> String {
    let numbers = |score: Option<Score>| {
        score.map_or(",,".into(), |score| {
            format!("{},{},{}", score.passed, score.passed_forgiven, score.total)
        })
    };
    let line = |row: &Row<'_>| {
        let (name, bugs) =
            (cell(&row.name), cell(&row.obstacle().unwrap_or_else(|| row.bugs().join("; "))));
        format!(
            "{name},{},{},{},{bugs}\r\n",
            row.verdict().1,
            numbers(row.topics()),
            numbers(row.cases())
        )
    };
    HEADING.to_owned() + &rows.iter().map(line).collect::<String>()
}

/// `text` has no controls. An apostrophe keeps a spreadsheet from taking it for a formula, or from
/// dropping the zeros that open a student's number.
fn cell(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let has_zeros = text.starts_with('0') && text.parse::<f64>().is_ok();
    let text = if is_formula || has_zeros { format!("'{text}") } else { text.into() };
    if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
