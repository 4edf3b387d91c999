//! Prints a float to a number of digits that the user has chosen. No default format comes here.

use crate::ruby;

/// As C's `%.*f`, except that an exact tie rounds away from zero.
pub(crate) fn write_decimals(value: f64, decimals: u8, out: &mut Vec<u8>) {
    let places = usize::from(decimals);
    // Only an odd multiple of 2^-(places + 1) lies halfway between two results.
    let is_tie = (value * 2f64.powi(i32::from(decimals) + 1)).abs() % 2.0 == 1.0;
    if !is_tie {
        out.extend(format!("{value:.places$}").bytes());
    } else if places == 0 {
        out.extend(format!("{:.0}", value.round()).bytes());
    } else {
        // All its digits end in 25 or 75, so rounding up carries nothing.
        let mut digits = format!("{value:.*}", places + 1).into_bytes();
        digits.pop();
        digits.last_mut().into_iter().for_each(|last| *last += 1);
        out.extend(digits);
    }
}

/// As Ruby prints the nearest number that has so many significant digits.
pub(crate) fn write_ruby(value: f64, digits: u8, out: &mut Vec<u8>) {
    let rounded = format!("{value:.*e}", usize::from(digits).saturating_sub(1)).parse::<f64>();
    // The largest floats round up to infinity, and keep their digits instead.
    ruby::write(rounded.ok().filter(|it| it.is_finite()).unwrap_or(value), out);
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::FloatFormat::{Decimals, RoundedRuby, ThreeDecimals};

    #[test]
    fn a_tie_rounds_away_from_zero_at_any_place() {
        let texts = [(2.5, 0), (-0.5, 0), (0.25, 1), (-1.375, 2), (0.00375, 5), (9.96, 1)]
            .map(|(value, decimals)| Decimals(decimals).text(value));
        assert_eq!(texts, ["3", "-1", "0.3", "-1.38", "0.00375", "10.0"]);
    }

    #[test]
    fn ruby_keeps_its_forms() {
        let texts = [2.0 / 3.0, 3.0, 123456.0, 1.2345e-7, f64::INFINITY, f64::NAN]
            .map(|value| RoundedRuby(3).text(value));
        assert_eq!(texts, ["0.667", "3.0", "123000.0", "1.23e-07", "Infinity", "NaN"]);
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn three_decimals_are_the_default(digits: i64, drop in 0..64, scale in -12..4) {
            let value = (digits >> drop) as f64 * 2f64.powi(scale);
            prop_assert_eq!(Decimals(3).text(value), ThreeDecimals.text(value));
        }
    }
}
