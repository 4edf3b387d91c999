//! Prints a float with three decimals, as OurC does.

use crate::binary::Fraction;
use crate::digits::{Digits, LIMIT, write_int, write_sign};

#[inline]
pub(crate) fn write(value: f64, out: &mut Vec<u8>) {
    let Some(Fraction { numerator, shift }) = Fraction::of(value) else {
        return write_whole(value, out);
    };
    // Counting in half thousandths and adding one rounds a tie up, which is away from zero.
    let halves = (numerator * 1000).checked_shr(shift - 1).unwrap_or(0);
    let thousandths = halves.div_ceil(2);
    if thousandths >= LIMIT {
        return write_long(value, thousandths, out);
    }
    Digits::of(thousandths).write_with_three_decimals(value.is_sign_negative(), out);
}

/// A whole number has no tie to break, so the standard library prints it right.
#[cold]
fn write_whole(value: f64, out: &mut Vec<u8>) {
    out.extend_from_slice(format!("{value:.3}").as_bytes());
}

#[cold]
fn write_long(value: f64, thousandths: u64, out: &mut Vec<u8>) {
    write_sign(value, out);
    write_int((thousandths / 1000) as i64, out);
    out.push(b'.');
    Digits::of(thousandths % 1000).write(5, 8, out);
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::FloatFormat::ThreeDecimals;

    /// The standard library rounds a tie to even, so a tie is first nudged away from zero.
    fn slow(value: f64) -> String {
        let every_digit = format!("{value:.1074}");
        let (kept, dropped) = every_digit.split_at(every_digit.len() - 1071);
        if dropped.trim_end_matches('0') != "5" {
            return format!("{value:.3}");
        }
        // Ties are odd sixteenths, whose third decimal is 2 or 7: there is no carry.
        let (head, last) = kept.split_at(kept.len() - 1);
        format!("{head}{}", last.parse::<u8>().unwrap() + 1)
    }

    #[test]
    fn edges() {
        let texts = [31.0625, -31.0625, -0.0, -0.0001, 999.9996, 5e-324, 1e23]
            .map(|x| ThreeDecimals.text(x));
        let expected = [
            "31.063",
            "-31.063",
            "-0.000",
            "-0.000",
            "1000.000",
            "0.000",
            "99999999999999991611392.000",
        ];
        assert_eq!(texts, expected);
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn matches_the_exact_expansion(digits: i64, drop in 0..64, scale in -70..10) {
            let value = (digits >> drop) as f64 * 2f64.powi(scale);
            prop_assert_eq!(ThreeDecimals.text(value), slow(value));
        }
    }
}
