//! Tells whose each row of a saved table is: by the student's number where there is one, and only
//! otherwise by name.

use ourc_coursework::{Label, Student};

use super::record::Written;
use crate::grade::class::columns;
use crate::grade::class::spreadsheet::{Sheet, cell};

/// What is known of a row that was in the table before this run.
pub(super) struct OldRow<'a> {
    /// As the table has it.
    pub(super) name: String,
    /// What we wrote, unless an earlier release or a person made the row.
    pub(super) written: Option<&'a Written>,
    id: Option<u64>,
    /// Earlier releases called some rows by a file's whole name, and had one for each such file.
    label: Option<Label>,
    /// Whether it was made without regard to numbers, so that its student may have one.
    may_lack_id: bool,
}

/// One for each row of `sheet`.
pub(super) fn old_rows<'a>(sheet: &Sheet, record: &'a [Written]) -> Vec<OldRow<'a>> {
    let old_row = |place| {
        let name = cell::bare(sheet.get(place, columns::NAME)).to_owned();
        let id = cell::whole_number(sheet.get(place, columns::ID));
        // The column of what was built came with that of the numbers.
        let may_lack_id =
            sheet.column(columns::ID).is_none() || sheet.get(place, columns::BUILT).is_empty();
        OldRow { name, written: None, id, label: None, may_lack_id }
    };
    let mut rows: Vec<_> = (0..sheet.len()).map(old_row).collect();

    let fits = |row: &OldRow<'_>, written: &Written| row.id.is_none() || row.id == written.id;
    let mut pairs = Pairs::new(&rows, record);
    pairs.add_first(|row, written| fits(row, written) && row.name == written.name);
    pairs.add_first(|row, written| row.id.is_some() && row.id == written.id);
    pairs.add_only(|row, written| {
        fits(row, written) && cell::is_unchanged(&written.name, &row.name)
    });
    for (written, place) in record.iter().zip(pairs.places) {
        if let Some(place) = place {
            let row = &mut rows[place];
            (row.written, row.id, row.may_lack_id) = (Some(written), written.id, false);
        }
    }
    for row in rows.iter_mut().filter(|row| row.written.is_none() && row.id.is_none()) {
        row.label = Label::of_name(&row.name);
    }
    rows
}

/// For each student, the places of the student's rows. The first is the one to go on with.
pub(super) fn places(rows: &[OldRow<'_>], students: &[&Student]) -> Vec<Vec<usize>> {
    let mut pairs = Pairs::new(rows, students);
    pairs.add_first(|row, student| row.id == id(student) && row.name == student.name);
    pairs.add_first(|row, student| row.id.is_some() && row.id == id(student));
    pairs.add_first(|row, student| {
        let has_name = row.written.is_some_and(|it| it.student == student.plain_name);
        has_name && row.id == id(student)
    });
    pairs.add_first(|row, student| row.is_labelled_as(student));
    pairs.add_only(|row, student| {
        let names = [&student.name, &student.plain_name, &numbered_name(student)];
        let is_open = row.written.is_none() && row.id.is_none();
        is_open
            && (row.may_lack_id || student.moodle_id.is_none())
            && names.iter().any(|name| cell::is_unchanged(name, &row.name))
    });

    let mut places: Vec<Vec<_>> = pairs.places.iter().map(|it| Vec::from_iter(*it)).collect();
    for place in pairs.free_rows() {
        if let Some(owner) = students.iter().position(|it| rows[place].is_labelled_as(it)) {
            places[owner].push(place);
        }
    }
    places
}

/// Whether `name` is that of one of the student's files, as Moodle or Canvas delivered it.
pub(super) fn is_label_of(name: &str, student: &Student) -> bool {
    Label::of_name(name).is_some_and(|label| has_label(student, &label))
}

pub(super) fn id(student: &Student) -> Option<u64> {
    student.moodle_id.as_ref()?.parse().ok()
}

/// What a student is called who has a namesake. One without a number has only the plain name.
pub(super) fn numbered_name(student: &Student) -> String {
    let Student { plain_name, moodle_id, .. } = student;
    moodle_id.as_ref().map_or_else(|| plain_name.clone(), |id| format!("{plain_name} ({id})"))
}

fn has_label(student: &Student, label: &Label) -> bool {
    label.id == student.moodle_id && (label.id.is_some() || label.student == student.plain_name)
}

impl OldRow<'_> {
    fn is_labelled_as(&self, student: &Student) -> bool {
        self.label.as_ref().is_some_and(|label| has_label(student, label))
    }
}

/// Gives each of some items a row of its own, by ever looser tests.
struct Pairs<'a, R, T> {
    rows: &'a [R],
    items: &'a [T],
    /// Of each item's row.
    places: Vec<Option<usize>>,
    is_taken: Vec<bool>,
}

impl<'a, R, T> Pairs<'a, R, T> {
    fn new(rows: &'a [R], items: &'a [T]) -> Self {
        Self { rows, items, places: vec![None; items.len()], is_taken: vec![false; rows.len()] }
    }

    /// Each item that has no row yet gets the first free one that `matches`.
    fn add_first(&mut self, matches: impl Fn(&R, &T) -> bool) {
        for item in self.open_items() {
            let place = self.free_rows().find(|&it| matches(&self.rows[it], &self.items[item]));
            place.into_iter().for_each(|place| self.pair(item, place));
        }
    }

    /// The same, but only where neither the row nor the item matches another.
    fn add_only(&mut self, matches: impl Fn(&R, &T) -> bool) {
        let open_items = self.open_items();
        for &item in &open_items {
            let is_match = |row: usize, item: usize| matches(&self.rows[row], &self.items[item]);
            let places: Vec<_> = self.free_rows().filter(|&row| is_match(row, item)).collect();
            if let [place] = places[..]
                && open_items.iter().all(|&other| other == item || !is_match(place, other))
            {
                self.pair(item, place);
            }
        }
    }

    fn pair(&mut self, item: usize, place: usize) {
        self.places[item] = Some(place);
        self.is_taken[place] = true;
    }

    fn open_items(&self) -> Vec<usize> {
        (0..self.items.len()).filter(|&item| self.places[item].is_none()).collect()
    }

    fn free_rows(&self) -> impl Iterator<Item = usize> {
        (0..self.rows.len()).filter(|&place| !self.is_taken[place])
    }
}
