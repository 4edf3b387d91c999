//! A float as an exact binary fraction.

/// A float's magnitude as the exact fraction `numerator / 2^shift`.
pub(crate) struct Fraction {
    /// Less than 2^53.
    pub(crate) numerator: u64,
    /// At least 1.
    pub(crate) shift: u32,
}

impl Fraction {
    /// `None` from 2^52 up, where every float is whole, and for infinity and NaN.
    pub(crate) fn of(value: f64) -> Option<Self> {
        const WHOLE_EXPONENT: u32 = 1075;
        let bits = value.abs().to_bits();
        let exponent = (bits >> 52) as u32;
        let implicit_bit = u64::from(exponent != 0) << 52;
        (exponent < WHOLE_EXPONENT).then(|| Self {
            numerator: bits & ((1 << 52) - 1) | implicit_bit,
            shift: WHOLE_EXPONENT - exponent.max(1),
        })
    }
}
