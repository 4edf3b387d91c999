//! The columns of a class's table for a spreadsheet, and a student's cell in each.

use super::row::Row;
use super::score::Count;
use super::spreadsheet::Sheet;
use super::spreadsheet::cell::as_text;
use crate::grade::solved;

pub(super) const NAME: &str = "submission";
pub(super) const VERDICT: &str = "verdict";
pub(super) const CASES: &str = "cases";
pub(super) const SCORE: &str = "score";
pub(super) const BUILT: &str = "built";
pub(super) const ID: &str = "moodle_id";

/// New ones go last. Counts have columns of their own, since Excel takes `11/12` for a date.
pub(super) const ALL: [&str; 16] = [
    NAME,
    VERDICT,
    "topics_passed",
    "topics_passed_forgiven",
    "topics",
    "cases_passed",
    "cases_passed_forgiven",
    CASES,
    "bugs",
    SCORE,
    "cases_not_run",
    BUILT,
    "passed_over",
    ID,
    solved::COUNT,
    solved::NAMES,
];
/// So many columns has the table that the first release saved.
pub(super) const FIRST_RELEASE: usize = 9;

/// What `--format csv` prints.
pub(super) fn report(rows: &[Row<'_>]) -> String {
    let mut sheet = Sheet::new(&ALL);
    for row in rows {
        let place = sheet.add_row();
        for (heading, text) in cells(row, &row.student.name) {
            sheet.set(place, heading, text);
        }
    }
    sheet.to_text()
}

/// Each heading with its cell, for a student who is called `name`.
pub(super) fn cells(row: &Row<'_>, name: &str) -> Vec<(&'static str, String)> {
    let counts = |count: Option<Count>| match count {
        Some(it) => [it.passed, it.passed_forgiven, it.total].map(|number| number.to_string()),
        None => Default::default(),
    };
    let (marks, inventory) = (row.marks(), row.inventory());
    let mut cells = vec![as_text(name), row.verdict().1.into()];
    cells.extend(counts(marks.map(|marks| marks.topics)));
    cells.extend(counts(marks.map(|marks| marks.cases)));
    cells.extend([
        as_text(&row.remarks(row.bugs())),
        marks.map(|marks| format!("{:.1}", marks.score)).unwrap_or_default(),
        marks.map(|marks| marks.not_run.to_string()).unwrap_or_default(),
        as_text(&inventory.built.join("; ")),
        as_text(&inventory.passed_over.join("; ")),
        as_text(row.student.moodle_id.as_deref().unwrap_or_default()),
        row.solved().map(|solved| solved.names.len().to_string()).unwrap_or_default(),
        as_text(&row.solved().map(|solved| solved.names.join("; ")).unwrap_or_default()),
    ]);
    ALL.into_iter().zip(cells).collect()
}
