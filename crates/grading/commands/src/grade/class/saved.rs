//! `--save` for a class: each student's own report, and the table. A run that could not grade a
//! student leaves that student's report and row as they were.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::csv;
use super::formats::{OWN_HEADING, own_report};
use super::row::Row;
use crate::grade::plan::Plan;
use crate::grade::save;
use crate::notes;

/// Systems allow a file's name 255 bytes, and a character may take four.
const LONGEST_NAME: usize = 60;

/// Returns notes that say what was saved, and what was kept.
pub(super) fn save(rows: &[Row<'_>], plan: &Plan, folder: &Path) -> Result<Vec<String>> {
    let table = save::place(folder, "class", "csv", |heading| csv::width(heading).is_some());
    let old_table = if table.exists() { fs::read(&table) } else { Ok(Vec::new()) };
    let old_table = old_table.with_context(|| format!("cannot read {}", table.display()))?;
    // Excel saves it in the system's code page.
    let old_table = ourc_coursework::decode(&old_table);

    let (mut lines, mut written, mut kept) = (Vec::new(), vec![table.clone()], Vec::new());
    for row in rows {
        let heading = format!("{OWN_HEADING}{}", row.student.name);
        let report = save::place(folder, &stem(&row.student.name), "txt", |old| old == heading);
        let old_line = csv::saved_line(&old_table, row.student)
            .filter(|line| row.is_pending() && !line.contains(&format!(",{},", row.verdict().1)));
        if old_line.is_some() {
            kept.push(row.student.name.clone());
        }
        if !row.is_pending() || (old_line.is_none() && !report.exists()) {
            save::write(&report, own_report(row, plan)?.as_bytes())?;
            written.push(report);
        }
        lines.push(old_line.unwrap_or_else(|| csv::line(row)));
    }
    save::write(&table, csv::table(lines.into_iter()).as_bytes())?;

    let name = |path: &PathBuf| path.file_name().unwrap_or_default().display().to_string();
    let written: Vec<_> = written.iter().map(name).collect();
    let notes = [
        notes::list(&format!("saved in {}", folder.display()), &written),
        notes::list("not graded this time, so the saved report and row are kept", &kept),
    ];
    Ok(notes.into_iter().flatten().collect())
}

/// The students' reports that an earlier run has saved in `folder`.
pub(super) fn reports_in(folder: &Path) -> Vec<PathBuf> {
    let is_report = |path: &PathBuf| {
        let mut opening = [0; OWN_HEADING.len()];
        path.extension().is_some_and(|extension| extension == "txt")
            && path.is_file()
            && File::open(path).and_then(|mut file| file.read_exact(&mut opening)).is_ok()
            && opening == OWN_HEADING.as_bytes()
    };
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.map(|entry| entry.path()).filter(is_report).collect()
}

/// A name that is safe to print may still hold a backslash, which parts folders on Windows.
fn stem(name: &str) -> String {
    name.chars().take(LONGEST_NAME).map(|c| if c == '\\' { '_' } else { c }).collect()
}
