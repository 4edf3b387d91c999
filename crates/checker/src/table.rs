//! A hash table from names to slots, made for short names.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;

use crate::Slot;

/// A table up to this size is kept sparse, since collisions are its main cost. A larger one is kept
/// dense, since cache misses are.
const CACHED_ENTRIES: usize = 1 << 14;

/// Finds a name's slot.
///
/// Most names fit in one word. They go in a small open-addressed table, where a lookup is a
/// multiplication and a comparison. The standard map touches two cache lines where this
/// touches one, and with many variables that is most of the time.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    /// A power of two in length. The word of a vacant entry is zero.
    entries: Vec<Entry>,
    used: usize,
    /// Random, so that no script can be made to collide.
    seed: u64,
    long: HashMap<Arc<[u8]>, Slot>,
}

#[derive(Clone, Copy, Debug, Default)]
#[repr(C, packed(4))]
struct Entry {
    word: u64,
    slot: Slot,
}

impl Default for Table {
    fn default() -> Self {
        let seed = RandomState::new().hash_one(0);
        Self { entries: vec![Entry::default(); 1024], used: 0, seed, long: HashMap::new() }
    }
}

impl Table {
    /// Whether `text` can be told from the table's own padding, as every name token can.
    pub(crate) fn can_hold(text: &[u8]) -> bool {
        !text.is_empty() && !text.contains(&0)
    }

    /// `name` must be one that it [can hold](Self::can_hold).
    #[inline]
    pub(crate) fn get(&self, name: &[u8]) -> Option<Slot> {
        let Some(word) = pack(name) else { return self.get_long(name) };
        for place in self.probe(word) {
            let Entry { word: found, slot } = self.entries[place];
            if found == word {
                return Some(slot);
            } else if found == 0 {
                break;
            }
        }
        None
    }

    /// `name` must be new.
    pub(crate) fn insert(&mut self, name: &Arc<[u8]>, slot: Slot) {
        let Some(word) = pack(name) else {
            self.long.insert(Arc::clone(name), slot);
            return;
        };
        self.used += 1;
        let eighths = if self.entries.len() <= CACHED_ENTRIES { 2 } else { 7 };
        if self.used * 8 > self.entries.len() * eighths {
            let doubled = vec![Entry::default(); self.entries.len() * 2];
            let old = std::mem::replace(&mut self.entries, doubled);
            old.into_iter().filter(|entry| entry.word != 0).for_each(|entry| self.put(entry));
        }
        self.put(Entry { word, slot });
    }

    #[inline(never)]
    fn get_long(&self, name: &[u8]) -> Option<Slot> {
        self.long.get(name).copied()
    }

    fn put(&mut self, entry: Entry) {
        if let Some(vacancy) = self.probe(entry.word).find(|&at| { self.entries[at].word } == 0) {
            self.entries[vacancy] = entry;
        }
    }

    /// The places where `word` may be, in order. The table is never full, so one of them is vacant.
    fn probe(&self, word: u64) -> impl Iterator<Item = usize> + use<> {
        let product = u128::from(word ^ self.seed) * 0x9e37_79b9_7f4a_7c15;
        let (first, mask) = (((product >> 64) ^ product) as usize, self.entries.len() - 1);
        (0..).map(move |step| first.wrapping_add(step) & mask)
    }
}

/// A name of up to eight bytes, padded with zeros, which no name holds.
#[inline]
fn pack(name: &[u8]) -> Option<u64> {
    match (name.first_chunk(), name.last_chunk()) {
        _ if name.len() > 8 => None,
        // Two loads that overlap do the work of a loop.
        (Some(&head), Some(&tail)) => {
            let [head, tail] = [head, tail].map(|half| u64::from(u32::from_le_bytes(half)));
            Some(head | tail << (8 * (name.len() - 4)))
        }
        _ => Some(name.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_of_every_length_keep_their_slots_as_the_table_grows() {
        let name = |n: usize| format!("{}{n}", "v".repeat(n % 10)).into_bytes();
        let mut table = Table::default();
        for n in 0..5000 {
            assert_eq!(table.get(&name(n)), None);
            table.insert(&name(n).into(), Slot::at(n));
        }
        assert!((0..5000).all(|n| table.get(&name(n)) == Some(Slot::at(n))));
    }
}
