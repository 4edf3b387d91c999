//! The symbol table: which names exist, and which of them have a value.

use crate::Slot;
use crate::error::OutOfMemory;
use crate::interner::Interner;
use crate::order::Order;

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
    interner: Interner,
    /// Indexed by slot.
    statuses: Vec<Status>,
    /// The variables that have a value.
    order: Order,
    /// What each change since the last commit replaced.
    journal: Vec<(Slot, Status)>,
}

impl Names {
    /// The slot of `name`, if it has a value.
    pub fn get(&self, name: &[u8]) -> Option<Slot> {
        // The caller may ask for any text, and a zero byte would pass for padding.
        if name.contains(&0) {
            return None;
        }
        self.find(name).filter(|&slot| self.status(slot).has_value())
    }

    /// The variables that have a value, in order of first assignment.
    pub fn assigned(&self) -> impl DoubleEndedIterator<Item = (&str, Slot)> {
        self.order.iter().map(|slot| (self.interner.spelling(slot), slot))
    }

    /// Puts a variable that has a value among the [`assigned`](Self::assigned) ones, or takes it out.
    pub(crate) fn set_listed(&mut self, slot: Slot, is_listed: bool) {
        if is_listed { self.order.append(slot) } else { self.order.remove(slot) }
    }

    /// The slot of `name`, whether or not it has a value.
    #[inline(always)]
    pub(crate) fn find(&self, name: &[u8]) -> Option<Slot> {
        self.interner.find(name)
    }

    /// Gives a new name the next slot.
    pub(crate) fn insert(&mut self, name: &[u8]) -> Result<Slot, OutOfMemory> {
        self.statuses.try_reserve(1)?;
        self.order.grow(self.len() + 1)?;
        let slot = self.interner.insert(name)?;
        self.statuses.push(Status::Unassigned);
        Ok(slot)
    }

    pub(crate) fn len(&self) -> usize {
        self.statuses.len()
    }

    pub(crate) fn status(&self, slot: Slot) -> Status {
        self.statuses[slot.index()]
    }

    /// Changes a status until the next commit or roll-back.
    #[inline(always)]
    pub(crate) fn propose(&mut self, slot: Slot, status: Status) -> Result<(), OutOfMemory> {
        let old = self.status(slot);
        if old != status {
            self.journal.try_reserve(1)?;
            self.journal.push((slot, old));
            self.statuses[slot.index()] = status;
        }
        Ok(())
    }

    /// Changes a status for good.
    pub(crate) fn settle(&mut self, slot: Slot, status: Status) {
        if std::mem::replace(&mut self.statuses[slot.index()], status) != status {
            self.set_listed(slot, status.has_value());
        }
    }

    pub(crate) fn commit(&mut self) {
        for index in 0..self.journal.len() {
            let (slot, _) = self.journal[index];
            self.set_listed(slot, self.status(slot).has_value());
        }
        self.journal.clear();
    }

    /// Undoes the changes since the last commit, except those to a status that `keep` accepts.
    pub(crate) fn roll_back(&mut self, keep: impl Fn(Status) -> bool) {
        while let Some((slot, old)) = self.journal.pop() {
            if !keep(self.status(slot)) {
                self.statuses[slot.index()] = old;
            }
        }
    }
}
