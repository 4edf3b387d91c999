//! The table of a class for a spreadsheet.

use ourc_coursework::Student;

use super::row::Row;
use super::score::Count;

/// New ones go last. Counts have columns of their own, since Excel takes `11/12` for a date.
const COLUMNS: [&str; 14] = [
    "submission",
    "verdict",
    "topics_passed",
    "topics_passed_forgiven",
    "topics",
    "cases_passed",
    "cases_passed_forgiven",
    "cases",
    "bugs",
    "score",
    "cases_not_run",
    "built",
    "passed_over",
    "moodle_id",
];
/// So many columns has the table that the first release saved.
const FIRST_COLUMNS: usize = 9;
/// Without it, Excel would read Chinese names in the system's code page.
const BYTE_ORDER_MARK: char = '\u{feff}';

pub(super) fn report(rows: &[Row<'_>]) -> String {
    table(rows.iter().map(line))
}

pub(super) fn table(lines: impl Iterator<Item = String>) -> String {
    let heading = format!("{BYTE_ORDER_MARK}{}", COLUMNS.join(","));
    [heading].into_iter().chain(lines).map(|line| line + "\r\n").collect()
}

pub(super) fn line(row: &Row<'_>) -> String {
    let counts = |count: Option<Count>| match count {
        Some(it) => [it.passed, it.passed_forgiven, it.total].map(|number| number.to_string()),
        None => Default::default(),
    };
    let (marks, inventory) = (row.marks(), row.inventory());
    let mut cells = vec![cell(&row.student.name), row.verdict().1.into()];
    cells.extend(counts(marks.map(|marks| marks.topics)));
    cells.extend(counts(marks.map(|marks| marks.cases)));
    cells.extend([
        cell(&row.obstacle().unwrap_or_else(|| row.bugs().join("; "))),
        marks.map(|marks| format!("{:.1}", marks.score)).unwrap_or_default(),
        marks.map(|marks| marks.not_run.to_string()).unwrap_or_default(),
        cell(&inventory.built.join("; ")),
        cell(&inventory.passed_over.join("; ")),
        cell(row.student.moodle_id.as_deref().unwrap_or_default()),
    ]);
    cells.join(",")
}

/// How many columns a table has that opens with `heading`, if some release of ours wrote that.
pub(super) fn width(heading: &str) -> Option<usize> {
    let names: Vec<_> = heading.trim_start_matches(BYTE_ORDER_MARK).split(',').collect();
    (names.len() >= FIRST_COLUMNS && COLUMNS.starts_with(&names)).then_some(names.len())
}

/// The line of `student` in a table that was saved before, fit for today's.
pub(super) fn saved_line(table: &str, student: &Student) -> Option<String> {
    let missing = COLUMNS.len() - width(table.lines().next()?)?;
    let with_id = student.moodle_id.as_ref().map(|id| format!("{} ({id})", student.name));
    // The first release showed Moodle's whole name, and a namesake may have left the class.
    let names = [&student.name, &student.file_name].into_iter().chain(&with_id);
    let rest_of = |name: &String| {
        let start = cell(name) + ",";
        table.lines().skip(1).find_map(|line| line.strip_prefix(&start))
    };
    let by_id = || {
        let id = student.moodle_id.as_ref().filter(|_| missing == 0)?;
        let name = student.name.strip_suffix(&format!(" ({id})"))?;
        rest_of(&name.into()).filter(|rest| rest.ends_with(&format!(",{id}")))
    };
    let rest = names.into_iter().find_map(rest_of).or_else(by_id)?;
    Some(format!("{},{rest}{}", cell(&student.name), ",".repeat(missing)))
}

/// `text` has no controls. An apostrophe keeps a spreadsheet from taking it for a formula, or from
/// dropping the zeros that open a student's number.
fn cell(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let has_zeros = text.starts_with('0') && text.parse::<f64>().is_ok();
    let text = if is_formula || has_zeros { format!("'{text}") } else { text.into() };
    if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
