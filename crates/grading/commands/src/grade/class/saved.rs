//! `--save` for a class: merges a run into the folder's table, and into the students' own reports.
//!
//! A run replaces only the rows and reports of those whom it has graded. The `record` of what
//! earlier runs wrote tells what a person has changed since. Before anything is replaced that may be
//! a person's work, the file is kept under another name, so a wrong guess costs nothing.

mod identity;
mod merge;
mod record;
mod reports;

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use self::merge::Merged;
use self::record::Record;
use self::reports::Reports;
pub(super) use self::reports::files_in as reports_in;
use super::columns;
use super::formats::own_report;
use super::row::Row;
use super::spreadsheet::Sheet;
use crate::grade::plan::Plan;
use crate::grade::save::{self, file_name};
use crate::notes;

/// Returns notes that say what was saved, and what was kept.
pub(super) fn save(rows: &[Row<'_>], plan: &Plan, folder: &Path) -> Result<Vec<String>> {
    let mut record = Record::load(folder);
    let names = rows.iter().map(|row| &*row.student.plain_name).chain(record.names());
    let Table { path, bytes, sheet } = Table::find(folder, &names.collect::<Vec<_>>())?;
    let is_encoding_guessed = sheet.is_encoding_guessed;
    let merged = merge::merge(sheet, rows, plan, &record.rows);

    let mut warnings = Vec::new();
    if file_name(&path) != "class.csv" {
        warnings.push("class.csv is no table of ourc's, so it is left as it is".into());
    }
    let second = fs::read(folder.join("class-2.csv")).unwrap_or_default();
    if record.rows.is_empty() && !bytes.is_empty() && second != bytes && is_our_table(&second) {
        // Earlier releases started a second table once the assistant had added to the first.
        warnings.push("class-2.csv may have newer rows, and is not merged into class.csv".into());
    }
    let reasons = reasons_to_keep(&merged, is_encoding_guessed);
    if !reasons.is_empty() {
        let stem = path.file_stem().unwrap_or_default().display();
        let copy = save::keep(&bytes, folder, &format!("{stem}-old"), "csv")?;
        let kept = format!("the old table is kept as {}", file_name(&copy));
        warnings.extend(reasons.iter().map(|reason| format!("{kept}, since {reason}")));
    }
    save::write(&path, merged.sheet.to_text().as_bytes())
        .context("nothing was saved; if the table is open in a spreadsheet, close it")?;
    // Recorded at once, since a report may yet fail to be written.
    record.rows = merged.written;
    record.save(folder)?;

    let mut reports = Reports::new(folder, record.reports);
    for owner in &merged.owners {
        reports.replace(owner, &own_report(owner.row, &owner.name, plan)?)?;
    }
    record.reports = reports.fingerprints;
    record.save(folder)?;

    let written = [vec![file_name(&path)], reports.written].concat();
    let notes = [
        notes::list(&format!("saved in {}", folder.display()), &written),
        notes::list("not graded this time, so the saved report and row are kept", &merged.pending),
        notes::list("there is still no score but yours, which stays", &merged.typed_scores),
        notes::list("added beside a namesake, who is taken for another student", &merged.namesakes),
        notes::list("the table has rows that were graded on different cases", &merged.other_cases),
        notes::list(
            "the table has rows from an earlier ourc, which may have been graded on different cases",
            &merged.unknown_cases,
        ),
        notes::list(
            "a report that may hold your own words was replaced, and is kept",
            &reports.kept,
        ),
    ];
    Ok(notes.into_iter().flatten().chain(warnings).collect())
}

fn reasons_to_keep(merged: &Merged<'_>, is_encoding_guessed: bool) -> Vec<String> {
    let reasons = [
        notes::list("cells that you had edited are replaced", &merged.edited_cells),
        notes::list("rows are replaced that you may have edited", &merged.unrecorded_rows),
        merged
            .renamed_column
            .as_ref()
            .map(|name| format!("your own column is now called `{name}`")),
        is_encoding_guessed.then(|| "its encoding had to be guessed".into()),
    ];
    reasons.into_iter().flatten().collect()
}

/// The class's table as it lies in the folder. It is empty before the first run.
struct Table {
    path: PathBuf,
    bytes: Vec<u8>,
    sheet: Sheet,
}

impl Table {
    /// It is `class.csv`, or the next such name if that is another file. `names` may be in it.
    fn find(folder: &Path, names: &[&str]) -> Result<Self> {
        let mut number = 0;
        loop {
            number += 1;
            let path = folder.join(format!("{}.csv", save::numbered("class", number)));
            if path.exists() && !path.is_file() {
                continue;
            }
            let bytes = match fs::read(&path) {
                Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
                read => read.with_context(|| format!("cannot read {}", path.display()))?,
            };
            if bytes.is_empty() {
                return Ok(Self { path, bytes, sheet: Sheet::new(&columns::ALL) });
            }
            if let Some(sheet) = Sheet::read(&bytes, names, is_our_heading_row) {
                return Ok(Self { path, bytes, sheet });
            }
        }
    }
}

fn is_our_table(bytes: &[u8]) -> bool {
    Sheet::read(bytes, &[], is_our_heading_row).is_some()
}

/// An assistant may have dropped, moved or renamed columns, but two must be left of ours, and one
/// of them must tell whose a row is.
fn is_our_heading_row(cells: &[String]) -> bool {
    let has = |heading: &str| cells.iter().any(|cell| cell.trim().eq_ignore_ascii_case(heading));
    (has(columns::NAME) || has(columns::ID))
        && columns::ALL.into_iter().filter(|heading| has(heading)).count() >= 2
}
