//! Puts the rows of a run into the saved table. All other rows and columns stay, and so does
//! their order.

use ourc_coursework::Student;

use super::identity::{self, OldRow};
use super::record::{Written, fingerprint};
use crate::grade::class::columns::{self, SCORE};
use crate::grade::class::row::Row;
use crate::grade::class::spreadsheet::{Sheet, cell};
use crate::grade::plan::Plan;

/// The new table, and what the assistant should know of it. The lists name students.
pub(super) struct Merged<'a> {
    pub(super) sheet: Sheet,
    /// The new record of its rows.
    pub(super) written: Vec<Written>,
    /// Those whose rows were written.
    pub(super) owners: Vec<Owner<'a>>,
    /// Those who could not be graded, and keep their rows.
    pub(super) pending: Vec<String>,
    pub(super) typed_scores: Vec<String>,
    pub(super) namesakes: Vec<String>,
    pub(super) other_cases: Vec<String>,
    pub(super) unknown_cases: Vec<String>,
    /// Each with its heading. They were replaced.
    pub(super) edited_cells: Vec<String>,
    /// Those in whose rows a cell was replaced, of which it is not known who wrote it.
    pub(super) unrecorded_rows: Vec<String>,
    pub(super) renamed_column: Option<String>,
}

/// A student whose report is to be written.
pub(super) struct Owner<'a> {
    pub(super) row: &'a Row<'a>,
    /// What the table now calls the student.
    pub(super) name: String,
    /// What it called the student before.
    pub(super) old_names: Vec<String>,
}

pub(super) fn merge<'a>(
    mut sheet: Sheet,
    rows: &'a [Row<'a>],
    plan: &Plan,
    record: &[Written],
) -> Merged<'a> {
    let old_rows = identity::old_rows(&sheet, record);
    let students: Vec<_> = rows.iter().map(|row| row.student).collect();
    let places = identity::places(&old_rows, &students);
    let has_record = old_rows.iter().any(|row| row.written.is_some());
    let renamed_column = if has_record { None } else { rename_own_score(&mut sheet) };
    columns::ALL.into_iter().for_each(|heading| _ = sheet.add_column(heading));

    let mut merger = Merger {
        old_rows: &old_rows,
        cases: fingerprint_of_cases(plan),
        has_decimal_comma: sheet.has_decimal_comma(SCORE),
        replaced: Vec::new(),
        merged: Merged::new(sheet, renamed_column),
    };
    for (row, places) in rows.iter().zip(&places) {
        merger.add(row, places);
    }
    for (place, old_row) in old_rows.iter().enumerate() {
        if !merger.replaced.contains(&place) {
            merger.leave(place, old_row, plan);
        }
    }
    let surplus = places.iter().flat_map(|places| places.iter().skip(1).copied());
    let surplus: Vec<_> = surplus.filter(|place| merger.replaced.contains(place)).collect();
    merger.merged.sheet.remove_rows(&surplus);
    merger.merged
}

/// The first release had no column for a score, so one of that name in its table is the assistant's.
fn rename_own_score(sheet: &mut Sheet) -> Option<String> {
    let (first, later) = columns::ALL.split_at(columns::FIRST_RELEASE);
    let has = |heading: &&str| sheet.column(heading).is_some();
    if !first.iter().all(has) || later.iter().filter(|it| **it != SCORE).any(has) {
        return None;
    }
    let column = sheet.column(SCORE)?;
    sheet.headings[column] += " (yours)";
    Some(sheet.headings[column].clone())
}

fn fingerprint_of_cases(plan: &Plan) -> String {
    let parts = plan.cases.iter().map(|it| fingerprint(it.input()) + &fingerprint(&it.expected()));
    let mut parts: Vec<_> = parts.collect();
    parts.sort();
    fingerprint(parts.concat().as_bytes())
}

struct Merger<'a, 'b> {
    old_rows: &'b [OldRow<'b>],
    /// The fingerprint of this run's cases.
    cases: String,
    has_decimal_comma: bool,
    /// The places of the old rows that this run has replaced.
    replaced: Vec<usize>,
    merged: Merged<'a>,
}

impl<'a> Merger<'a, '_> {
    /// Puts `row` in the place of the student's old rows, or at the end if there are none.
    fn add(&mut self, row: &'a Row<'a>, places: &[usize]) {
        let sheet = &self.merged.sheet;
        let old_cell = |heading| places.first().map_or("", |&place| sheet.get(place, heading));
        let has_same_verdict = old_cell(columns::VERDICT).trim() == row.verdict().1;
        if row.is_pending() && !places.is_empty() && !has_same_verdict {
            self.merged.pending.push(row.student.name.clone());
            return;
        }
        // We gave no score for this verdict last time either, so one that is there was typed.
        let keeps_score = has_same_verdict && row.marks().is_none() && !old_cell(SCORE).is_empty();

        let name = self.name(row.student, places);
        if places.is_empty() && name != row.student.name {
            self.merged.namesakes.push(name.clone());
        }
        let cells = columns::cells(row, &name);
        let mut new_cells = cells.clone();
        if keeps_score {
            self.merged.typed_scores.push(name.clone());
            new_cells.retain(|&(heading, _)| heading != SCORE);
        }
        self.note_losses(&name, places, &new_cells);
        let place = places.first().copied().unwrap_or_else(|| self.merged.sheet.add_row());
        places.iter().skip(1).for_each(|&other| self.merged.sheet.fill_gaps(place, other));
        for (heading, text) in new_cells {
            let has_comma = heading == SCORE && self.has_decimal_comma;
            let text = if has_comma { text.replace('.', ",") } else { text };
            self.merged.sheet.set(place, heading, text);
        }

        self.replaced.extend(places);
        self.merged.written.push(Written {
            student: row.student.plain_name.clone(),
            name: name.clone(),
            id: identity::id(row.student),
            cells: cells.into_iter().map(|(heading, text)| (heading.into(), text)).collect(),
            cases: row.marks().map(|_| self.cases.clone()),
        });
        let old_names = places.iter().map(|&place| self.old_name(place).into()).collect();
        self.merged.owners.push(Owner { row, name, old_names });
    }

    /// A name that no other row has.
    fn name(&self, student: &Student, places: &[usize]) -> String {
        let numbered = identity::numbered_name(student);
        if let Some(&place) = places.first() {
            // What once told namesakes apart stays, even if this run has only one of them.
            let old_name = self.old_name(place);
            let is_told_apart = match self.old_rows[place].written {
                Some(_) => old_name.starts_with(&format!("{} (", student.name)),
                None => old_name == numbered,
            };
            if old_name == student.name || is_told_apart {
                return old_name.into();
            }
        }
        let others = (0..self.old_rows.len()).filter(|place| !places.contains(place));
        let mut taken: Vec<_> = others.map(|place| self.old_name(place)).collect();
        let is_namesake = |other: &&str| {
            other.split(" (").next().unwrap_or_default().eq_ignore_ascii_case(&student.name)
        };
        let name = if taken.iter().any(is_namesake) { numbered } else { student.name.clone() };
        taken.extend(self.merged.owners.iter().map(|owner| &*owner.name));
        let counted = (2..).map(|count| format!("{name} ({count})"));
        let mut names = [name.clone()].into_iter().chain(counted);
        names.find(|name| !taken.contains(&&**name)).unwrap_or_default()
    }

    /// As we wrote it, if that is known, since a spreadsheet may have changed the cell.
    fn old_name(&self, place: usize) -> &str {
        let row = &self.old_rows[place];
        row.written.map_or(&row.name, |written| &written.name)
    }

    /// Notes each cell of the old rows that `new_cells` would wipe out, and that we did not write.
    fn note_losses(&mut self, name: &str, places: &[usize], new_cells: &[(&str, String)]) {
        let Some((&place, surplus)) = places.split_first() else { return };
        let old_cell = |heading: &str| self.merged.sheet.get(place, heading);
        let is_lost = |(heading, new): &&(&str, String)| {
            !old_cell(heading).trim().is_empty() && !cell::is_unchanged(new, old_cell(heading))
        };
        let lost: Vec<_> = new_cells.iter().filter(is_lost).map(|&(heading, _)| heading).collect();
        let written = self.old_rows[place].written;
        if let Some(Written { cells, .. }) = written {
            let is_edited = |heading: &&&str| {
                cells.get(**heading).is_none_or(|ours| !cell::is_unchanged(ours, old_cell(heading)))
            };
            let edited =
                lost.iter().filter(is_edited).map(|heading| format!("{heading} of {name}"));
            let edited: Vec<_> = edited.collect();
            self.merged.edited_cells.extend(edited);
        }
        if !surplus.is_empty() || (written.is_none() && !lost.is_empty()) {
            self.merged.unrecorded_rows.push(name.into());
        }
    }

    /// Carries on the record of a row that stays, and notes whether its marks compare with the new.
    fn leave(&mut self, place: usize, row: &OldRow<'_>, plan: &Plan) {
        let count = cell::whole_number(self.merged.sheet.get(place, columns::CASES));
        let list = match (row.written, count) {
            // Such as a row of totals.
            (None, _) if self.merged.sheet.get(place, columns::VERDICT).is_empty() => None,
            (Some(Written { cases: Some(cases), .. }), _) if *cases != self.cases => {
                Some(&mut self.merged.other_cases)
            }
            (Some(_), _) | (None, None) => None,
            (None, Some(count)) if count == plan.cases.len() as u64 => {
                Some(&mut self.merged.unknown_cases)
            }
            (None, Some(_)) => Some(&mut self.merged.other_cases),
        };
        if let Some(list) = list {
            list.push(row.name.clone());
        }
        self.merged.written.extend(row.written.cloned());
    }
}

impl Merged<'_> {
    fn new(sheet: Sheet, renamed_column: Option<String>) -> Self {
        Self {
            sheet,
            written: Vec::new(),
            owners: Vec::new(),
            pending: Vec::new(),
            typed_scores: Vec::new(),
            namesakes: Vec::new(),
            other_cases: Vec::new(),
            unknown_cases: Vec::new(),
            edited_cells: Vec::new(),
            unrecorded_rows: Vec::new(),
            renamed_column,
        }
    }
}
