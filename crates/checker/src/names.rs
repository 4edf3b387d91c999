//! The symbol table: which names exist, and which of them have a value.

use std::collections::{BTreeMap, TryReserveError};
use std::sync::Arc;

use crate::Slot;
use crate::table::Table;

/// What the tables of the checker and the evaluator may ask for at once, for each name, as they double.
const BYTES_PER_NAME: usize = 80;
/// After this many new names, or for a name of this many bytes, the memory is asked for first.
const LARGE: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Unassigned,
    /// Unassigned, and already warned about.
    Warned,
    Assigned,
    Constant,
}

impl Status {
    pub(crate) fn has_value(self) -> bool {
        matches!(self, Self::Assigned | Self::Constant)
    }
}

/// Which names exist. Changes are tentative until they are committed.
#[derive(Clone, Debug, Default)]
pub struct Names {
    table: Table,
    /// Indexed by slot, and apart from `records`, so that many variables still fit in the cache.
    statuses: Vec<Status>,
    records: Vec<Record>,
    /// The variables that have a value, by rank.
    ranking: BTreeMap<u64, Slot>,
    /// What each change since the last commit replaced.
    journal: Vec<(Slot, Status)>,
}

#[derive(Clone, Debug)]
struct Record {
    name: Arc<[u8]>,
    /// The place in the order of first assignment.
    rank: Option<u64>,
}

impl Names {
    /// The slot of `name`, if it has a value.
    #[inline]
    pub fn get(&self, name: &[u8]) -> Option<Slot> {
        let slot = Table::can_hold(name).then(|| self.find(name))??;
        self.status(slot).has_value().then_some(slot)
    }

    /// The variables that have a value, in order of first assignment.
    pub fn assigned(&self) -> impl DoubleEndedIterator<Item = (&str, Slot)> {
        let name =
            |slot: Slot| str::from_utf8(&self.records[slot.index()].name).unwrap_or_default();
        self.ranking.values().map(move |&slot| (name(slot), slot))
    }

    /// Puts a variable that has a value among the [`assigned`](Self::assigned) ones, or takes it out.
    pub(crate) fn set_listed(&mut self, slot: Slot, is_listed: bool) {
        let rank = &mut self.records[slot.index()].rank;
        match (is_listed, *rank) {
            (true, None) => {
                let last = self.ranking.last_key_value().map_or(0, |(&last, _)| last);
                self.ranking.insert(*rank.insert(last + 1), slot);
            }
            (false, Some(old)) => {
                self.ranking.remove(&old);
                *rank = None;
            }
            _ => {}
        }
    }

    #[inline]
    pub(crate) fn find(&self, name: &[u8]) -> Option<Slot> {
        self.table.get(name)
    }

    #[inline]
    pub(crate) fn intern(&mut self, name: &[u8]) -> Result<Slot, TryReserveError> {
        self.find(name).map_or_else(|| self.insert(name), Ok)
    }

    #[inline]
    pub(crate) fn status(&self, slot: Slot) -> Status {
        self.statuses[slot.index()]
    }

    #[inline]
    pub(crate) fn set_status(&mut self, slot: Slot, status: Status) {
        let old = std::mem::replace(&mut self.statuses[slot.index()], status);
        if old != status {
            self.journal.push((slot, old));
        }
    }

    #[inline]
    pub(crate) fn commit(&mut self) {
        if !self.journal.is_empty() {
            self.update_ranking();
        }
    }

    /// Undoes the changes since the last commit, except those to a status that `keep` accepts.
    pub(crate) fn roll_back(&mut self, keep: impl Fn(Status) -> bool) {
        while let Some((slot, old)) = self.journal.pop() {
            if !keep(self.status(slot)) {
                self.statuses[slot.index()] = old;
            }
        }
    }

    #[cold]
    fn insert(&mut self, name: &[u8]) -> Result<Slot, TryReserveError> {
        // Maps cannot grow in a way that fails, so the room that they may need is tried for here.
        let count = self.statuses.len() + 1;
        if count.is_multiple_of(LARGE) || name.len() > LARGE {
            let mut probe = Vec::<u8>::new();
            probe.try_reserve_exact(
                (count + LARGE) * BYTES_PER_NAME + LARGE * name.len().min(LARGE) + name.len(),
            )?;
            std::hint::black_box(probe);
        }
        let (name, slot) = (Arc::<[u8]>::from(name), Slot::at(self.statuses.len()));
        self.table.insert(&name, slot);
        self.statuses.push(Status::Unassigned);
        self.records.push(Record { name, rank: None });
        Ok(slot)
    }

    #[cold]
    fn update_ranking(&mut self) {
        for index in 0..self.journal.len() {
            let (slot, _) = self.journal[index];
            self.set_listed(slot, self.status(slot).has_value());
        }
        self.journal.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zero_bytes_are_not_taken_for_padding_or_a_vacancy() {
        let mut names = Names::default();
        let slot = names.intern(b"a").unwrap();
        names.set_status(slot, Status::Assigned);
        assert_eq!(names.get(b"a"), Some(slot));
        for zeros in 0..10 {
            assert_eq!(names.get(&vec![0; zeros]), None);
            assert_eq!(names.get(&[b"a\0", &vec![0; zeros][..]].concat()), None);
        }
    }
}
