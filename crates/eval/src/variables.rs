//! The variables' values, found by the slots that the checker hands out.

use ourc_checker::Slot;

use crate::Number;

/// The value of each slot. One that was never set holds the float 0.
///
/// Types and bits lie apart, at 9 bytes a variable in place of 16. With very many variables, the
/// time goes into cache misses.
#[derive(Clone, Debug, Default)]
pub(crate) struct Variables {
    is_float: Vec<bool>,
    bits: Vec<u64>,
}

impl Variables {
    #[inline]
    pub(crate) fn get(&self, slot: Slot) -> Number {
        let Some(&bits) = self.bits.get(slot.index()) else { return Number::Float(0.0) };
        if self.is_float[slot.index()] {
            Number::Float(f64::from_bits(bits))
        } else {
            Number::Int(bits.cast_signed())
        }
    }

    #[inline]
    pub(crate) fn set(&mut self, slot: Slot, number: Number) {
        if slot.index() >= self.bits.len() {
            self.grow(slot.index() + 1);
        }
        (self.is_float[slot.index()], self.bits[slot.index()]) = match number {
            Number::Int(int) => (false, int.cast_unsigned()),
            Number::Float(float) => (true, float.to_bits()),
        };
    }

    #[cold]
    fn grow(&mut self, length: usize) {
        self.is_float.resize(length, true);
        self.bits.resize(length, 0);
    }
}
