//! The table of a class that an assistant reads.

use std::fmt::Write;

use anyhow::Result;
use ourc_console::palette::{BAD, BOLD, DIM, GOOD, Palette};
use unicode_width::UnicodeWidthStr;

use super::bugs::common_bugs;
use super::row::Row;
use super::score::Marks;
use crate::grade::plan::Plan;
use crate::grade::solved::Solved;
use crate::notes::{self, count};

const MAIN_BUGS: usize = 2;
const COMMON_BUGS: usize = 10;
const VERDICT: &str = "verdict";

/// A heading, and a cell for each row.
struct Column {
    cells: Vec<String>,
    holds_numbers: bool,
}

pub(super) fn report(rows: &[Row<'_>], plan: &Plan, palette: Palette) -> Result<String> {
    // A folder of cases is all one topic, which would tell no two students apart.
    let by_topic = rows.iter().filter_map(Row::marks).all(|marks| marks.topics.total > 1);
    let has_problems = !plan.problems.is_empty();
    let unit = if by_topic && !has_problems { "topics" } else { "cases" };
    let mut text = grid(&columns(rows, unit), rows, palette);
    let share = match (by_topic, has_problems) {
        (false, _) => "the share",
        (true, false) => "the mean of the topics' shares",
        (true, true) => "the mean of the problems' shares",
    };
    let mut legend = format!(
        "forgiven: the {unit} passed if a wrong frame (banner, prompt, spaces) is overlooked\n\
         score: {share} of cases that then pass, out of 100"
    );
    if has_problems {
        legend += "\nproblems: those in which every case passes, with nothing overlooked";
    }
    writeln!(text, "{}", palette.paint(DIM, legend))?;

    let mut section = |heading: &str, lines: Vec<String>| {
        if lines.is_empty() {
            return Ok(());
        }
        writeln!(text, "\n{}\n{}", palette.paint(BOLD, heading), lines.join("\n"))
    };
    let passed_over = |row: &Row<'_>| {
        notes::list(&format!("  {}", row.student.name), &row.inventory().passed_over)
    };
    section("passed over, and not built", rows.iter().filter_map(passed_over).collect())?;
    let bugs = common_bugs(rows).into_iter().take(COMMON_BUGS);
    let bugs = bugs.map(|bug| format!("{:4}  {}", bug.submissions.len(), bug.title));
    section("most common bugs", bugs.collect())?;

    let passed = rows.iter().filter(|row| row.has_passed()).count();
    let pending = match rows.iter().filter(|row| row.is_pending()).count() {
        0 => String::new(),
        pending => format!(", {pending} not graded"),
    };
    let all = count(rows.len(), "submission");
    writeln!(
        text,
        "\n{passed} of {all} passed{pending}; repeat this run with --seed {}",
        plan.seed
    )?;
    Ok(text)
}

/// Those that would be empty are left out.
fn columns(rows: &[Row<'_>], unit: &str) -> Vec<Column> {
    let words = |heading: &str, cell: &dyn Fn(&Row<'_>) -> String| Column {
        cells: [heading.into()].into_iter().chain(rows.iter().map(cell)).collect(),
        holds_numbers: false,
    };
    let numbers = |heading: &str, cell: &dyn Fn(Marks) -> String| Column {
        holds_numbers: true,
        ..words(heading, &|row| row.marks().map_or("-".into(), cell))
    };
    let counted = |marks: Marks| if unit == "topics" { marks.topics } else { marks.cases };
    let not_run = |row: &Row<'_>| {
        let not_run = row.marks().map(|marks| marks.not_run).filter(|&count| count > 0);
        not_run.map(|count| count.to_string()).unwrap_or_default()
    };
    let solved = |cell: fn(&Solved) -> String| {
        move |row: &Row<'_>| row.solved().map(cell).unwrap_or_default()
    };
    let problems = solved(|it| format!("{}/{}", it.names.len(), it.total));
    let mut columns = vec![
        words("submission", &|row| row.student.name.clone()),
        words(VERDICT, &|row| row.verdict().1.into()),
        numbers("score", &|marks| format!("{:.1}", marks.score)),
        numbers(unit, &|it| format!("{}/{}", counted(it).passed, counted(it).total)),
        numbers("forgiven", &|it| format!("{}/{}", counted(it).passed_forgiven, counted(it).total)),
        Column { holds_numbers: true, ..words("cases not run", &not_run) },
        Column { holds_numbers: true, ..words("problems", &problems) },
        words("solved", &solved(|it| it.names.join(", "))),
        words("built", &built),
        words("main bugs", &main_bugs),
    ];
    columns.retain(|column| column.cells[1..].iter().any(|cell| !cell.is_empty()));
    columns
}

fn grid(columns: &[Column], rows: &[Row<'_>], palette: Palette) -> String {
    let styles = rows.iter().map(|row| if row.has_passed() { GOOD } else { BAD });
    let line = |(index, style)| {
        let cell = |column: &Column| {
            let cell: &String = &column.cells[index];
            // A Chinese character is two columns wide, which `format!` does not know.
            let width = column.cells.iter().map(|cell| cell.width()).max().unwrap_or(0);
            let padding = " ".repeat(width - cell.width());
            match column.holds_numbers {
                true => format!("{padding}{cell}"),
                false if column.cells[0] == VERDICT => {
                    format!("{}{padding}", palette.paint(style, cell))
                }
                false => format!("{cell}{padding}"),
            }
        };
        format!("{}\n", columns.iter().map(cell).collect::<Vec<_>>().join("  ").trim_end())
    };
    [BOLD].into_iter().chain(styles).enumerate().map(line).collect()
}

/// The file that the program starts in, without its folder, and how many more there are. It goes
/// without saying for a submission that is one file.
fn built(row: &Row<'_>) -> String {
    let file = |path: &str| path.rsplit('/').next().unwrap_or_default().to_owned();
    match &row.inventory().built[..] {
        [] => String::new(),
        [only] if *only == row.student.name => String::new(),
        [only] => file(only),
        [start, others @ ..] => format!("{} +{}", file(start), others.len()),
    }
}

fn main_bugs(row: &Row<'_>) -> String {
    let mut bugs = row.bugs();
    if bugs.len() > MAIN_BUGS {
        let more = format!("{} more", bugs.len() - MAIN_BUGS);
        bugs.splice(MAIN_BUGS.., [more]);
    }
    row.remarks(bugs)
}
