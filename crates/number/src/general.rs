use std::iter::repeat_n;

use crate::binary::Fraction;

/// A magnitude rounded to a given number of digits.
#[derive(Debug, PartialEq)]
struct Rounded {
    digits: u64,
    /// The power of ten of the first digit.
    exponent: i32,
}

pub(crate) fn write(value: f64, precision: u32, out: &mut Vec<u8>) {
    if value.is_nan() {
        return out.extend_from_slice(b"nan");
    }
    if value.is_sign_negative() {
        out.push(b'-');
    }
    if value.is_infinite() {
        return out.extend_from_slice(b"inf");
    }
    let magnitude = value.abs();
    let Rounded { digits, exponent } =
        round_fast(magnitude, precision).unwrap_or_else(|| round_slow(magnitude, precision));
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(digits).as_bytes();
    if exponent < -4 || exponent >= precision as i32 {
        write_with_point(digits, 1, out);
        out.extend_from_slice(format!("e{exponent:+03}").as_bytes());
    } else if exponent < 0 {
        out.extend_from_slice(b"0.");
        out.extend(repeat_n(b'0', (-1 - exponent) as usize));
        out.extend_from_slice(without_trailing_zeros(digits));
    } else {
        write_with_point(digits, exponent as usize + 1, out);
    }
}

fn write_with_point(digits: &[u8], point: usize, out: &mut Vec<u8>) {
    let (whole, decimals) = digits.split_at(point);
    let decimals = without_trailing_zeros(decimals);
    out.extend_from_slice(whole);
    if !decimals.is_empty() {
        out.push(b'.');
        out.extend_from_slice(decimals);
    }
}

fn without_trailing_zeros(digits: &[u8]) -> &[u8] {
    &digits[..digits.iter().rposition(|&digit| digit != b'0').map_or(0, |last| last + 1)]
}

/// For a magnitude of 1 or more whose whole part fits in the digits.
fn round_fast(magnitude: f64, precision: u32) -> Option<Rounded> {
    let Fraction { numerator, shift } = Fraction::of(magnitude)?;
    let exponent = numerator.checked_shr(shift)?.checked_ilog10()?;
    let decimals = precision.checked_sub(exponent + 1)?;
    let scaled = u128::from(numerator) * u128::from(10u64.pow(decimals));
    // Adding just under a half, plus the last kept bit, rounds a tie to even.
    let digits = ((scaled + (1 << (shift - 1)) - 1 + (scaled >> shift & 1)) >> shift) as u64;
    let carried = digits == 10u64.pow(precision);
    (!carried).then_some(Rounded { digits, exponent: exponent as i32 })
}

fn round_slow(magnitude: f64, precision: u32) -> Rounded {
    let text = format!("{magnitude:.*e}", precision as usize - 1).replace('.', "");
    let (digits, exponent) = text.split_once('e').unwrap_or_default();
    Rounded {
        digits: digits.parse().unwrap_or_default(),
        exponent: exponent.parse().unwrap_or_default(),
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
        fn the_fast_rounding_matches_the_slow(whole in 1u64..90_000, bits: u64, kept in 0..50, precision in 6u32..=17) {
            let value = whole as f64 + (bits % (1u64 << kept)) as f64 / 2f64.powi(kept);
            prop_assert_eq!(round_fast(value, precision), Some(round_slow(value, precision)));
        }
    }
}
