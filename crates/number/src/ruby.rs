//! Prints a float as Ruby does.

pub(crate) fn write(value: f64, out: &mut Vec<u8>) {
    let mut buffer = zmij::Buffer::new();
    if value == 0.0 || (1e-4..1e15).contains(&value.abs()) {
        // In this range the crate lays the digits out as Ruby does.
        out.extend_from_slice(buffer.format_finite(value).as_bytes());
    } else if value.is_nan() {
        out.extend_from_slice(b"NaN");
    } else {
        if value < 0.0 {
            out.push(b'-');
        }
        if value.is_infinite() {
            out.extend_from_slice(b"Infinity");
        } else {
            out.extend_from_slice(lay_out(buffer.format_finite(value.abs())).as_bytes());
        }
    }
}

/// Rewrites the shortest form of a positive float by Ruby's rules.
fn lay_out(shortest: &str) -> String {
    let (mantissa, exponent) = shortest.split_once('e').unwrap_or((shortest, "0"));
    let decimals = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let digits = mantissa.replace('.', "");
    let digits = digits.trim_start_matches('0');
    let point = digits.len() as i32 - decimals as i32 + exponent.parse().unwrap_or(0);
    let digits = digits.trim_end_matches('0');
    let places = point.unsigned_abs() as usize;
    match point {
        1.. if places < digits.len() => format!("{}.{}", &digits[..places], &digits[places..]),
        1..=15 => format!("{digits:0<places$}.0"),
        -3..=0 => format!("0.{}{digits}", "0".repeat(places)),
        _ => format!("{}.{:0<1}e{:+03}", &digits[..1], &digits[1..], point - 1),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::lay_out;
    use crate::FloatFormat::Ruby;

    #[test]
    fn edges() {
        let cases = "0.0 -0.0 0.0001 9.999e-05 1.0e-05 999999999999999.0 1.0e+15 1234567890123456.5 \
                     1.234567890123456e+15 -1.5e+300 5.0e-324 2.9802322387695312e-08 -Infinity NaN";
        for text in cases.split(' ') {
            assert_eq!(Ruby.text(text.parse().unwrap()), text);
        }
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn the_fast_range_follows_the_rules(digits in 1u64.., drop in 0u32..19, exponent in -25..20) {
            let value: f64 = format!("{}e{exponent}", 1 + digits / 10u64.pow(drop) / 2).parse().unwrap();
            prop_assert_eq!(Ruby.text(value), lay_out(zmij::Buffer::new().format_finite(value)));
        }

        #[test]
        fn every_float_reads_back_the_same(value in prop::num::f64::NORMAL | prop::num::f64::SUBNORMAL) {
            prop_assert_eq!(Ruby.text(value).parse(), Ok(value));
        }
    }
}
