//! What a spreadsheet makes of a cell's text: how to keep it from that, and how to see through it.

const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
/// What may stand among the digits of a number, a date or a time.
const NUMBER_MARKS: &str = " +-/.,:%$€£¥()年月日時分秒上下午";
const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
/// Excel shows a longer number as `4.11012E+11`, and saves only that.
const MOST_DIGITS: usize = 11;

/// `text`, with an apostrophe before it if a spreadsheet would change it. A student's number such as
/// `10927101` comes back as it was, and is left to match those of a roster.
pub(crate) fn as_text(text: &str) -> String {
    let bare = text.trim();
    let is_plain_number = bare.bytes().all(|byte| byte.is_ascii_digit())
        && bare.len() <= MOST_DIGITS
        && !bare.starts_with('0');
    let is_changed = bare.starts_with(FORMULA_SIGNS)
        || is_truth_value(bare)
        || (looks_like_number_or_date(bare) && !is_plain_number);
    if is_changed { format!("'{text}") } else { text.into() }
}

/// Undoes [`as_text`], and drops any padding.
pub(crate) fn bare(cell: &str) -> &str {
    let cell = cell.trim();
    cell.strip_prefix('\'').unwrap_or(cell).trim()
}

/// Whether `cell` is what we have `written`, or what a spreadsheet makes of that by itself.
pub(crate) fn is_unchanged(written: &str, cell: &str) -> bool {
    let (written, cell) = (bare(written), bare(cell));
    let is_same_number = number(written).is_some_and(|written| shows_number(cell, written));
    let is_same_truth = is_truth_value(written) && written.eq_ignore_ascii_case(cell);
    is_same_number || is_same_truth || is_same_text(written, cell)
}

/// A whole number such as an id, whatever format a spreadsheet has given it.
pub(crate) fn whole_number(cell: &str) -> Option<u64> {
    let number = grouped_number(bare(cell)).or_else(|| number(cell))?;
    (number.fract() == 0.0 && number >= 0.0).then_some(number as u64)
}

/// With a decimal point or a decimal comma.
pub(super) fn number(cell: &str) -> Option<f64> {
    bare(cell).replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

/// A whole number with marks between its thousands, such as `1,024` or `1.024,00`.
fn grouped_number(cell: &str) -> Option<f64> {
    let mut groups: Vec<_> = cell.split([',', '.', ' ', '\'', '’', '\u{a0}', '\u{202f}']).collect();
    groups.pop_if(|decimals| ["0", "00"].contains(decimals));
    let (_, thousands) = groups.split_first()?;
    let digits: u64 = groups.concat().parse().ok()?;
    thousands.iter().all(|group| group.len() == 3).then_some(digits as f64)
}

fn shows_number(cell: &str, written: f64) -> bool {
    if let Some((digits, _)) = cell.split_once("E+") {
        let decimals = digits.len().saturating_sub("1.".len());
        return number(cell) == format!("{written:.decimals$e}").parse().ok();
    }
    number(cell) == Some(written) || grouped_number(cell) == Some(written)
}

/// A character that the code page lacks is saved as `?`, or as one `?` for each half in UTF-16.
fn is_same_text(written: &str, cell: &str) -> bool {
    let mut rest = cell;
    for c in written.chars() {
        let lost = || rest.strip_prefix(&"?".repeat(c.len_utf16())).filter(|_| !c.is_ascii());
        match rest.strip_prefix(c).or_else(lost) {
            Some(shorter) => rest = shorter,
            None => return false,
        }
    }
    rest.is_empty()
}

fn is_truth_value(text: &str) -> bool {
    text.eq_ignore_ascii_case("true") || text.eq_ignore_ascii_case("false")
}

fn looks_like_number_or_date(text: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit() || ('０'..='９').contains(&c);
    let is_part_of_date = |word: &str| {
        let word = word.to_lowercase();
        let is_month = word.len() >= 3 && MONTHS.iter().any(|month| month.starts_with(&word));
        is_month || ["", "am", "pm"].contains(&&*word)
    };
    let mut words = text.split(|c| is_digit(c) || NUMBER_MARKS.contains(c));
    text.contains(is_digit) && (text.parse::<f64>().is_ok() || words.all(is_part_of_date))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_a_spreadsheet_would_change_gets_an_apostrophe() {
        let changed = "=1+2|007|1E5|10e27101|1.10|3-4|1/2|12:30|5 pm|may2|2-Sept|50%|(5)|1,000|$5|\
                       true|411012345678|3月4日|１２";
        for name in changed.split('|') {
            assert_eq!(as_text(name), format!("'{name}"));
        }
        for name in ["", "10927101", "May", "amy2", "e1", "1_2", "1E5.cpp", "inf", "B10927101"] {
            assert_eq!(as_text(name), name);
        }
    }

    #[test]
    fn a_spreadsheets_own_doing_is_told_from_an_edit() {
        for (written, cell) in [
            ("100.0", "100"),
            ("96.1", " 96,10 "),
            ("1024", "1,024"),
            ("1024", "1.024,00"),
            ("'007", "7"),
            ("1E5", "1.00E+05"),
            ("411012345678", "4.11012E+11"),
            ("true", "TRUE"),
            ("游錫堃𠀋", "游錫???"),
        ] {
            assert!(is_unchanged(written, cell), "{written} {cell}");
        }
        for (written, cell) in [("96.1", "96"), ("", "0"), ("0.0", ""), ("9.6", "96"), ("a", "?")] {
            assert!(!is_unchanged(written, cell), "{written} {cell}");
        }
    }
}
