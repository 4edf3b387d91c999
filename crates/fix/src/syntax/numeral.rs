//! What the digits of a number may mean, with the marks that countries put between them.

use super::cursor::Cursor;

/// A number with a larger exponent is no use written out.
const LARGEST_SHIFT: usize = 40;

/// Number tokens that commas join, as in `1,200.5`. Those commas may set a list's items apart too.
pub(crate) struct Numeral {
    /// How many tokens it has.
    pub(crate) length: usize,
    /// The plain number, if its marks can stand between thousands.
    pub(crate) grouped: Option<String>,
    /// The plain number, if its last mark can be a decimal comma.
    pub(crate) decimal: Option<String>,
}

impl Numeral {
    /// The numeral that starts at `first`, if it has any mark but one decimal point.
    pub(crate) fn at(first: Cursor<'_>) -> Option<Self> {
        if !first.is_number() || first.previous().is_joining_comma() {
            return None;
        }
        let mut last = first;
        while last.next().is_joining_comma() {
            last = last.skip(2);
        }
        let length = last.index - first.index + 1;
        if length == 1 && first.text.parse::<f64>().is_ok() {
            return None;
        }
        let written: String = first.rest()[..length].iter().map(|token| &*token.text).collect();
        let with_fraction = |mark| {
            let (whole, fraction) = written.rsplit_once(mark)?;
            let whole =
                ungrouped(whole).filter(|_| !whole.contains(mark) && is_digits(fraction))?;
            Some(format!("{whole}.{fraction}"))
        };
        let grouped = with_fraction('.').or_else(|| ungrouped(&written));
        Some(Self { length, grouped, decimal: with_fraction(',') })
    }
}

/// The digits of a whole number, if one kind of mark sets its thousands apart, or none does.
fn ungrouped(written: &str) -> Option<String> {
    let Some(mark) = written.chars().find(|c| !c.is_ascii_digit()) else {
        return Some(written.to_owned());
    };
    let (first, others) = written.split_once(mark).filter(|_| ",._' ".contains(mark))?;
    let is_thousands = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && others.split(mark).all(|group| group.len() == 3);
    let digits = written.replace(mark, "");
    (is_digits(&digits) && (is_thousands || mark == '_')).then_some(digits)
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A plain decimal with its point moved `places` to the right, which loses no digit.
pub(crate) fn shifted(decimal: &str, places: isize) -> Option<String> {
    let (whole, fraction) = decimal.split_once('.').unwrap_or((decimal, ""));
    let zeros = "0".repeat(places.unsigned_abs().min(LARGEST_SHIFT));
    let digits = format!("{zeros}{whole}{fraction}{zeros}");
    if places.unsigned_abs() > LARGEST_SHIFT || !is_digits(&digits) {
        return None;
    }
    let (whole, fraction) =
        digits.split_at((zeros.len() + whole.len()).checked_add_signed(places)?);
    let (whole, fraction) = (whole.trim_start_matches('0'), fraction.trim_end_matches('0'));
    let whole = if whole.is_empty() { "0" } else { whole };
    Some(if fraction.is_empty() { whole.to_owned() } else { format!("{whole}.{fraction}") })
}
