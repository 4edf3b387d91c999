//! A table in a CSV file, which a spreadsheet may have saved, and the cells in it.

pub(super) mod cell;
mod encoding;

use std::iter;

/// Without it, Excel would read Chinese names in the system's code page.
const BYTE_ORDER_MARK: char = '\u{feff}';
/// Excel's depends on the country, and its "Unicode Text" has tabs.
const SEPARATORS: [u8; 4] = *b",;\t|";

/// Every cell of a file, as text. All rows are as long as the headings.
pub(super) struct Sheet {
    separator: u8,
    /// A title or the like.
    above_headings: Vec<Vec<String>>,
    pub(super) headings: Vec<String>,
    rows: Vec<Vec<String>>,
    /// Whether it was read in a code page for which nothing in it speaks.
    pub(super) is_encoding_guessed: bool,
}

impl Sheet {
    pub(super) fn new(headings: &[&str]) -> Self {
        Self {
            separator: b',',
            above_headings: Vec::new(),
            headings: headings.iter().map(|&heading| heading.into()).collect(),
            rows: Vec::new(),
            is_encoding_guessed: false,
        }
    }

    /// `None` if no row `is_heading_row`. The `likely_words` tell which code page the file is in.
    pub(super) fn read(
        bytes: &[u8],
        likely_words: &[&str],
        is_heading_row: impl Fn(&[String]) -> bool,
    ) -> Option<Self> {
        let (text, is_encoding_guessed) = encoding::decode(bytes, likely_words);
        SEPARATORS.into_iter().find_map(|separator| {
            let mut above_headings = split(&text, separator)?;
            let start = above_headings.iter().position(|row| is_heading_row(row))?;
            let mut rows = above_headings.split_off(start);
            let width = rows.iter().map(Vec::len).max()?;
            rows.iter_mut().for_each(|row| row.resize(width, String::new()));
            let headings = rows.remove(0);
            Some(Self { separator, above_headings, headings, rows, is_encoding_guessed })
        })
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    /// A heading that is spelt exactly so is preferred to one in other capitals.
    pub(super) fn column(&self, heading: &str) -> Option<usize> {
        let headings = || self.headings.iter().map(|own| own.trim());
        let exact = headings().position(|own| own == heading);
        exact.or_else(|| headings().position(|own| own.eq_ignore_ascii_case(heading)))
    }

    /// It is empty if there is no such column.
    pub(super) fn get(&self, row: usize, heading: &str) -> &str {
        self.column(heading).map_or("", |column| &self.rows[row][column])
    }

    /// Adds the column if it is missing.
    pub(super) fn set(&mut self, row: usize, heading: &str, text: String) {
        let column = self.add_column(heading);
        self.rows[row][column] = text;
    }

    /// Adds it after all others, unless it is there. Returns its place.
    pub(super) fn add_column(&mut self, heading: &str) -> usize {
        self.column(heading).unwrap_or_else(|| {
            self.rows.iter_mut().for_each(|row| row.push(String::new()));
            self.headings.push(heading.into());
            self.headings.len() - 1
        })
    }

    /// Adds an empty row at the end, and returns its place.
    pub(super) fn add_row(&mut self) -> usize {
        self.rows.push(vec![String::new(); self.headings.len()]);
        self.rows.len() - 1
    }

    /// Gives each empty cell of `row` the text that the row `from` has there.
    pub(super) fn fill_gaps(&mut self, row: usize, from: usize) {
        let texts = self.rows[from].clone();
        for (cell, text) in self.rows[row].iter_mut().zip(texts) {
            if cell.is_empty() {
                *cell = text;
            }
        }
    }

    /// Drops the rows in these places.
    pub(super) fn remove_rows(&mut self, places: &[usize]) {
        let mut place = 0..;
        self.rows.retain(|_| place.next().is_some_and(|place| !places.contains(&place)));
    }

    /// Whether the spreadsheet that saved it writes `96,5`, and would not take `96.5` for a number.
    /// The numbers under `heading` tell, or else the semicolons that go with such commas.
    pub(super) fn has_decimal_comma(&self, heading: &str) -> bool {
        let cells = || (0..self.len()).map(|row| self.get(row, heading));
        let has = |mark| cells().any(|it| it.contains(mark) && cell::number(it).is_some());
        !has('.') && (has(',') || self.separator == b';')
    }

    /// In UTF-8, whatever it was read from, since no code page has every name.
    pub(super) fn to_text(&self) -> String {
        let separator = char::from(self.separator);
        let quoted = |cell: &String| {
            // A spreadsheet may be set to cut at either of the first two.
            if cell.contains([',', ';', '"', '\r', '\n', separator]) {
                format!("\"{}\"", cell.replace('"', "\"\""))
            } else {
                cell.clone()
            }
        };
        let mut text = String::from(BYTE_ORDER_MARK);
        for row in self.above_headings.iter().chain(iter::once(&self.headings)).chain(&self.rows) {
            text += &row.iter().map(quoted).collect::<Vec<_>>().join(&separator.to_string());
            text += "\r\n";
        }
        text
    }
}

fn split(text: &str, separator: u8) -> Option<Vec<Vec<String>>> {
    let mut format = csv::ReaderBuilder::new();
    format.has_headers(false).flexible(true).delimiter(separator);
    let records = format.from_reader(text.as_bytes()).into_records();
    records.map(|record| Some(record.ok()?.iter().map(String::from).collect())).collect()
}
