//! Reads int and float literals.

use crate::digits::POWERS_OF_TEN;

/// The int that ASCII `digits` spell, or `None` if it does not fit in 64 bits with its sign.
#[inline]
pub fn read_int(digits: &[u8], negative: bool) -> Option<i64> {
    // Most literals are this short, and a loop costs more than they do.
    let digit = |byte: u8| i64::from(byte & 0xf);
    let short = match *digits {
        [ones] => Some(digit(ones)),
        [tens, ones] => Some(10 * digit(tens) + digit(ones)),
        _ => None,
    };
    if let Some(value) = short {
        return Some(if negative { -value } else { value });
    }
    // Counting down reaches `i64::MIN`, which has no positive twin.
    let negated = digits
        .iter()
        .try_fold(0i64, |n, &digit| n.checked_mul(10)?.checked_sub(i64::from(digit & 0xf)))?;
    if negative { Some(negated) } else { negated.checked_neg() }
}

/// The float nearest to an unsigned decimal literal: infinity if it is too large, and NaN if
/// `literal` is no literal.
#[inline]
pub fn read_float(literal: &[u8]) -> f64 {
    read_short_float(literal).unwrap_or_else(|| {
        str::from_utf8(literal).ok().and_then(|text| text.parse().ok()).unwrap_or(f64::NAN)
    })
}

/// Up to 15 digits and their power of ten are both exact floats, so one division rounds right.
#[inline]
fn read_short_float(literal: &[u8]) -> Option<f64> {
    if !(1..=15).contains(&literal.len()) {
        return None;
    }
    let (mut digits, mut scale) = (0i64, None);
    for (index, &byte) in literal.iter().enumerate() {
        match byte {
            b'0'..=b'9' => digits = digits * 10 + i64::from(byte - b'0'),
            b'.' => scale = Some(POWERS_OF_TEN[literal.len() - index - 1]),
            _ => return None,
        }
    }
    Some(scale.map_or(digits as f64, |scale| digits as f64 / scale as f64))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn the_sign_counts_toward_the_range() {
        assert_eq!(read_int(b"9223372036854775808", true), Some(i64::MIN));
        assert_eq!(read_int(b"9223372036854775808", false), None);
        assert_eq!(read_int(b"0000000000000000000000010", false), Some(10));
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn ints_match_the_standard_library(digits in "[0-9]{1,20}", negative: bool) {
            let signed = format!("{}{digits}", if negative { '-' } else { '+' });
            prop_assert_eq!(read_int(digits.as_bytes(), negative), signed.parse().ok());
        }

        #[test]
        fn floats_match_the_standard_library(text in r"([0-9]{1,12}\.?[0-9]{0,8}|\.[0-9]{1,17})(e-?[0-9])?") {
            prop_assert_eq!(Ok(read_float(text.as_bytes())), text.parse());
        }
    }
}
