//! Gives each name a slot.

use std::collections::HashMap;
use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::Slot;
use crate::error::OutOfMemory;

/// The names that have been seen, each with its slot.
///
/// No name has an allocation of its own. So the memory can run out only when a whole table grows,
/// and then there is still enough of it to print the results so far.
#[derive(Clone, Debug, Default)]
pub(crate) struct Interner {
    /// The names that fit in a word. Hashing and comparing them as bytes would cost 8% of a run.
    short: HashMap<u64, Slot, RandomState>,
    /// The others. This is a map that holds no keys: those are in `spellings`.
    long: HashTable<Slot>,
    spellings: Spellings,
}

impl Interner {
    /// `name` must not end in a zero byte, as no token does.
    #[inline(always)]
    pub(crate) fn find(&self, name: &[u8]) -> Option<Slot> {
        match as_word(name) {
            Some(word) => self.short.get(&word).copied(),
            None => self.find_long(name),
        }
    }

    #[inline(never)]
    fn find_long(&self, name: &[u8]) -> Option<Slot> {
        let hash = self.short.hasher().hash_one(name);
        self.long.find(hash, |&slot| self.spellings.get(slot) == name).copied()
    }

    /// Gives a new name the next slot.
    pub(crate) fn insert(&mut self, name: &[u8]) -> Result<Slot, OutOfMemory> {
        if let Some(word) = as_word(name) {
            self.short.try_reserve(1)?;
            let slot = self.spellings.push(name)?;
            self.short.insert(word, slot);
            return Ok(slot);
        }
        let hasher = self.short.hasher();
        let rehash = |&slot: &Slot| hasher.hash_one(self.spellings.get(slot));
        self.long.try_reserve(1, rehash).map_err(|_| OutOfMemory)?;
        let slot = self.spellings.push(name)?;
        let rehash = |&slot: &Slot| hasher.hash_one(self.spellings.get(slot));
        self.long.insert_unique(hasher.hash_one(name), slot, rehash);
        Ok(slot)
    }

    pub(crate) fn spelling(&self, slot: Slot) -> &str {
        str::from_utf8(self.spellings.get(slot)).unwrap_or_default()
    }
}

/// A name of up to eight bytes, as one number.
fn as_word(name: &[u8]) -> Option<u64> {
    if name.len() > 8 {
        return None;
    }
    // Two loads that overlap do the work of the loop below, which would cost 4% of a run.
    if let (Some(&head), Some(&tail)) = (name.first_chunk(), name.last_chunk()) {
        let head = u64::from(u32::from_le_bytes(head));
        let tail = u64::from(u32::from_le_bytes(tail));
        return Some(head | tail << (8 * (name.len() - 4)));
    }
    Some(name.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)))
}

/// All names, one after another.
#[derive(Clone, Debug, Default)]
struct Spellings {
    text: Vec<u8>,
    /// Indexed by slot.
    ends: Vec<usize>,
}

impl Spellings {
    fn get(&self, slot: Slot) -> &[u8] {
        let start = self.ends[..slot.index()].last().copied().unwrap_or(0);
        &self.text[start..self.ends[slot.index()]]
    }

    fn push(&mut self, name: &[u8]) -> Result<Slot, OutOfMemory> {
        self.text.try_reserve(name.len())?;
        self.ends.try_reserve(1)?;
        self.text.extend_from_slice(name);
        self.ends.push(self.text.len());
        Ok(Slot::at(self.ends.len() - 1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_of_every_length_keep_their_slots_as_the_tables_grow() {
        let name = |n: usize| format!("{}{n}", "v".repeat(n % 10));
        let mut interner = Interner::default();
        for n in 0..5000 {
            assert_eq!(interner.find(name(n).as_bytes()), None);
            assert_eq!(interner.insert(name(n).as_bytes()).unwrap(), Slot::at(n));
        }
        for n in 0..5000 {
            assert_eq!(interner.find(name(n).as_bytes()), Some(Slot::at(n)));
            assert_eq!(interner.spelling(Slot::at(n)), name(n));
        }
    }
}
