//! Numbers to and from text, exactly.
//!
//! Each conversion has a fast path in integer arithmetic for everyday numbers. It falls back on
//! the standard library's exact one, and a property test holds the two together.

mod binary;
mod digits;
mod fixed;
mod general;
mod read;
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
}

impl FloatFormat {
    /// Appends `value` to `out`.
    #[inline(always)]
    pub fn write(self, value: f64, out: &mut Vec<u8>) {
        match self {
            Self::ThreeDecimals => fixed::write(value, out),
            Self::General(precision) => general::write(value, precision.into(), out),
            Self::Ruby => ruby::write(value, out),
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
