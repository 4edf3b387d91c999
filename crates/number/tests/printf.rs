//! `%g` against the C library's, through the `printf` program.
#![cfg(test)]
#![cfg(target_os = "linux")]

use std::process::Command;

use ourc_number::FloatFormat;

/// A hexadecimal literal reaches `printf` without any rounding.
fn hexadecimal(value: f64) -> String {
    let sign = if value.is_sign_negative() { "-" } else { "" };
    let bits = value.abs().to_bits();
    let (exponent, fraction) = ((bits >> 52) as i32, bits & ((1 << 52) - 1));
    format!("{sign}0x{}.{fraction:013x}p{}", exponent.min(1), exponent.max(1) - 1023)
}

fn check(values: &[f64]) {
    for precision in [6, 12] {
        let mut printf = Command::new("printf");
        printf.env("LC_ALL", "C").arg(format!("%.{precision}g\n"));
        let output = printf.args(values.iter().copied().map(hexadecimal)).output().unwrap();
        let expected = String::from_utf8(output.stdout).unwrap();
        assert_eq!(expected.lines().count(), values.len());
        for (&value, expected) in values.iter().zip(expected.lines()) {
            assert_eq!(FloatFormat::General(precision).text(value), expected, "{value:e}");
        }
    }
}

#[test]
fn boundaries_and_their_neighbours() {
    let mut centres = vec![0.0, 999999.5, 0.00009999995, 999999999999.5, 5e-324, f64::MIN_POSITIVE];
    for exponent in -323..=307 {
        for mantissa in ["1", "9.999995", "9.999999999995", "1.000005", "1.234565"] {
            centres.push(format!("{mantissa}e{exponent}").parse().unwrap());
        }
    }
    let around = |x: f64| [x.next_down(), x, -x, x.next_up()];
    check(&centres.into_iter().flat_map(around).chain([f64::MAX]).collect::<Vec<_>>());
}

#[test]
fn scattered_values() {
    let bits = (1..6000u64).map(|n| n.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let any_float = bits.clone().map(f64::from_bits).filter(|x| x.is_finite());
    let everyday = bits.clone().map(|n| (n >> 30) as f64 / 7e3);
    let ties = bits.map(|n| (n >> (22 + n % 30)) as f64 / 4.0);
    check(&any_float.chain(everyday).chain(ties).collect::<Vec<_>>());
}
