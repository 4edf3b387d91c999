//! Prints a float as C's `%g` does.

use crate::binary::Fraction;
use crate::digits::{Digits, LIMIT, POWERS_OF_TEN, write_int, write_sign};

#[inline]
pub(crate) fn write(value: f64, precision: u32, out: &mut Vec<u8>) {
    if value.is_nan() {
        return out.extend_from_slice(b"nan");
    }
    write_sign(value, out);
    if write_fast(value, precision, out).is_none() {
        write_slow(value.abs(), precision, out);
    }
}

/// For a magnitude of 1 or more that prints without an exponent.
#[inline]
fn write_fast(value: f64, precision: u32, out: &mut Vec<u8>) -> Option<()> {
    let Fraction { numerator, shift } = Fraction::of(value)?;
    let whole = numerator.checked_shr(shift)?;
    let places = precision.checked_sub(whole.checked_ilog10()? + 1)? as usize;
    let scaled = u128::from(numerator) * u128::from(POWERS_OF_TEN[places]);
    // Adding just under a half, plus the last kept bit, rounds a tie to even.
    let rounded = ((scaled + (1 << (shift - 1)) - 1 + (scaled >> shift & 1)) >> shift) as u64;
    let decimals = rounded - whole * POWERS_OF_TEN[places];
    // A carry into the whole part may change the layout.
    if decimals == POWERS_OF_TEN[places] {
        return None;
    }
    write_int(whole as i64, out);
    if decimals > 0 {
        let sixteen = decimals * POWERS_OF_TEN[16 - places];
        let head = Digits::of(sixteen / LIMIT);
        out.push(b'.');
        if sixteen.is_multiple_of(LIMIT) {
            head.write(0, head.end(), out);
        } else {
            let tail = Digits::of(sixteen % LIMIT);
            head.write(0, 8, out);
            tail.write(0, tail.end(), out);
        }
    }
    Some(())
}

#[cold]
fn write_slow(magnitude: f64, precision: u32, out: &mut Vec<u8>) {
    let scientific = format!("{magnitude:.*e}", precision as usize - 1).replace('.', "");
    let Some((digits, exponent)) = scientific.split_once('e') else {
        return out.extend_from_slice(b"inf");
    };
    let exponent: i32 = exponent.parse().unwrap_or_default();
    if exponent < -4 || exponent >= precision as i32 {
        write_with_point(digits, 1, out);
        out.extend_from_slice(format!("e{exponent:+03}").as_bytes());
    } else {
        let zeros = "0".repeat((-exponent).max(0) as usize);
        write_with_point(&(zeros + digits), exponent.max(0) as usize + 1, out);
    }
}

fn write_with_point(digits: &str, point: usize, out: &mut Vec<u8>) {
    let (whole, decimals) = digits.split_at(point);
    let decimals = decimals.trim_end_matches('0');
    out.extend_from_slice(whole.as_bytes());
    if !decimals.is_empty() {
        out.push(b'.');
        out.extend_from_slice(decimals.as_bytes());
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::FloatFormat::General;

    #[test]
    fn values_that_are_not_finite() {
        let texts =
            [f64::INFINITY, f64::NEG_INFINITY, f64::NAN, -f64::NAN].map(|x| General(6).text(x));
        assert_eq!(texts, ["inf", "-inf", "nan", "nan"]);
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn the_fast_path_matches_the_slow(whole in 1u64..90_000, bits: u64, kept in 0..50, precision in 1u32..=17) {
            let value = whole as f64 + (bits % (1u64 << kept)) as f64 / 2f64.powi(kept);
            let mut slow = Vec::new();
            write_slow(value, precision, &mut slow);
            prop_assert_eq!(General(precision as u8).text(value).into_bytes(), slow);
        }
    }
}
