//! Up to eight decimal digits at once, in one word and without a branch.

const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// Numbers below this have eight digits at most.
pub(crate) const LIMIT: u64 = 100_000_000;

pub(crate) const POWERS_OF_TEN: [u64; 18] = {
    let (mut powers, mut exponent) = ([1; 18], 1);
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

/// The digits of a number below [`LIMIT`], one to a byte, the first in the lowest byte.
#[derive(Clone, Copy)]
pub(crate) struct Digits(u64);

impl Digits {
    /// Halves the number three times over, all parts at once. Each multiplication and shift is a
    /// division, by 100 and then by 10, that is exact for parts of that size.
    #[inline]
    pub(crate) fn of(number: u64) -> Self {
        let fours = (number / 10_000) | ((number % 10_000) << 32);
        let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
        let pairs = hundreds | ((fours - hundreds * 100) << 16);
        let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
        Self(tens | ((pairs - tens * 10) << 8))
    }

    /// The place of the first digit that is not zero, or 8.
    #[inline]
    pub(crate) fn first(self) -> u32 {
        self.0.trailing_zeros() / 8
    }

    /// The place after the last digit that is not zero, or 0.
    #[inline]
    pub(crate) fn end(self) -> u32 {
        8 - self.0.leading_zeros() / 8
    }

    /// Appends the sign and the digits without leading zeros, with a point before the last three.
    #[inline]
    pub(crate) fn write_with_three_decimals(self, is_negative: bool, out: &mut Vec<u8>) {
        let (text, start) = (self.0 | ZEROS, self.first().min(4) as usize);
        let (whole, decimals) = (text & 0xff_ffff_ffff, (text >> 40) << 8 | u64::from(b'.'));
        let bytes = (u128::from(whole) | u128::from(decimals) << 40) >> (8 * start);
        let bytes = if is_negative { bytes << 8 | u128::from(b'-') } else { bytes };
        let length = out.len() + usize::from(is_negative) + 9 - start;
        out.extend_from_slice(&bytes.to_le_bytes());
        out.truncate(length);
    }

    /// Appends the digits from place `start`, which is less than 8, up to place `end`.
    #[inline]
    pub(crate) fn write(self, start: u32, end: u32, out: &mut Vec<u8>) {
        let length = out.len() + (end - start) as usize;
        out.extend_from_slice(&((self.0 | ZEROS) >> (8 * start)).to_le_bytes());
        out.truncate(length);
    }
}

/// Signs are hard to predict, so the `-` is written and then perhaps taken back.
#[inline]
pub(crate) fn write_sign(value: f64, out: &mut Vec<u8>) {
    out.push(b'-');
    out.truncate(out.len() - usize::from(value.is_sign_positive()));
}

/// Appends `value` to `out` in decimal.
#[inline]
pub fn write_int(value: i64, out: &mut Vec<u8>) {
    if !(0..LIMIT as i64).contains(&value) {
        return out.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
    }
    let digits = Digits::of(value as u64);
    digits.write(digits.first().min(7), 8, out);
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::write_int;

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn ints_match_the_standard_library(bits: i64, drop in 0..64) {
            let mut out = b"x".to_vec();
            write_int(bits >> drop, &mut out);
            prop_assert_eq!(String::from_utf8(out).unwrap(), format!("x{}", bits >> drop));
        }
    }
}
