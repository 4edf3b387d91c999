//! Numbers to and from text, exactly.
//!
//! Each conversion has a fast path in integer arithmetic for everyday numbers. It falls back on
//! the standard library's exact one, and a property test holds the two together.

mod binary;
mod digits;
mod fixed;
mod general;
mod read;
mod rounded;
mod ruby;

pub use digits::write_int;
pub use read::{read_float, read_int};

/// A way to print floats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FloatFormat {
    /// C's `%.3f`, except that an exact tie rounds away from zero.
    ThreeDecimals,
    /// C's `%g` with this many significant digits, at most 17. Any NaN is `nan`.
    General(u8),
    /// Ruby's `Float#to_s`: the shortest digits that read back the same.
    Ruby,
    /// As `ThreeDecimals`, with this many.
    Decimals(u8),
    /// As `Ruby`, after rounding to this many significant digits.
    RoundedRuby(u8),
}

impl FloatFormat {
    /// Appends `value` to `out`.
    #[inline(always)]
    pub fn write(self, value: f64, out: &mut Vec<u8>) {
        match self {
            Self::ThreeDecimals => fixed::write(value, out),
            Self::General(precision) => general::write(value, precision.into(), out),
            Self::Ruby => ruby::write(value, out),
            Self::Decimals(decimals) => rounded::write_decimals(value, decimals, out),
            Self::RoundedRuby(digits) => rounded::write_ruby(value, digits, out),
        }
    }

    /// The same style with `count` decimals or significant digits, whichever it counts. A double has 1
    /// to 17 significant ones, so there is none for another count of those.
    pub fn with_digits(self, count: u8) -> Option<Self> {
        match self {
            Self::ThreeDecimals | Self::Decimals(_) => Some(Self::Decimals(count)),
            _ if !(1..=17).contains(&count) => None,
            Self::General(_) => Some(Self::General(count)),
            Self::Ruby | Self::RoundedRuby(_) => Some(Self::RoundedRuby(count)),
        }
    }

    /// `value` as a string.
    pub fn text(self, value: f64) -> String {
        let mut out = Vec::new();
        self.write(value, &mut out);
        String::from_utf8_lossy(&out).into_owned()
    }
}

#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases: 5000,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}
