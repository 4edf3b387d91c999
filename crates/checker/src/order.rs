//! The order in which variables were first assigned, which is the order in which they are listed.

use std::collections::TryReserveError;

use crate::Slot;

/// A doubly linked list of slots. A slot goes in or out in constant time, and needs no new memory
/// for that, so a command that has been carried out can always be committed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Order {
    /// Indexed by slot. A slot that is not in the list has no neighbours.
    neighbours: Vec<Neighbours>,
    first: Option<Slot>,
    last: Option<Slot>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Neighbours {
    previous: Option<Slot>,
    next: Option<Slot>,
}

impl Order {
    /// Makes room for the slots below `count`.
    pub(crate) fn grow(&mut self, count: usize) -> Result<(), TryReserveError> {
        self.neighbours.try_reserve(count - self.neighbours.len())?;
        self.neighbours.resize(count, Neighbours::default());
        Ok(())
    }

    /// Puts `slot` last, unless it is in the list already.
    pub(crate) fn append(&mut self, slot: Slot) {
        if !self.contains(slot) {
            self.link(self.last, Some(slot));
            self.link(Some(slot), None);
        }
    }

    pub(crate) fn remove(&mut self, slot: Slot) {
        if self.contains(slot) {
            let Neighbours { previous, next } = std::mem::take(&mut self.neighbours[slot.index()]);
            self.link(previous, next);
        }
    }

    pub(crate) fn iter(&self) -> Slots<'_> {
        Slots { neighbours: &self.neighbours, ends: self.first.zip(self.last) }
    }

    fn contains(&self, slot: Slot) -> bool {
        self.first == Some(slot) || self.neighbours[slot.index()].previous.is_some()
    }

    /// Makes `right` follow `left`. `None` stands for the list's start or end.
    fn link(&mut self, left: Option<Slot>, right: Option<Slot>) {
        match left {
            Some(left) => self.neighbours[left.index()].next = right,
            None => self.first = right,
        }
        match right {
            Some(right) => self.neighbours[right.index()].previous = left,
            None => self.last = left,
        }
    }
}

/// The slots of an [`Order`], from either end.
pub(crate) struct Slots<'a> {
    neighbours: &'a [Neighbours],
    /// The first and the last slot that are still to come.
    ends: Option<(Slot, Slot)>,
}

impl Iterator for Slots<'_> {
    type Item = Slot;

    fn next(&mut self) -> Option<Slot> {
        let (first, last) = self.ends.take()?;
        if first != last {
            self.ends = self.neighbours[first.index()].next.zip(Some(last));
        }
        Some(first)
    }
}

impl DoubleEndedIterator for Slots<'_> {
    fn next_back(&mut self) -> Option<Slot> {
        let (first, last) = self.ends.take()?;
        if first != last {
            self.ends = Some(first).zip(self.neighbours[last.index()].previous);
        }
        Some(last)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_behaves_like_a_vector_without_duplicates() {
        // Every sequence of five steps, each of which appends or removes one of three slots.
        for mut steps in 0..6usize.pow(5) {
            let mut order = Order::default();
            order.grow(3).unwrap();
            let mut model = Vec::new();
            for _ in 0..5 {
                let slot = Slot::at(steps % 3);
                if steps % 6 < 3 {
                    order.remove(slot);
                    model.retain(|&other| other != slot);
                } else {
                    order.append(slot);
                    if !model.contains(&slot) {
                        model.push(slot);
                    }
                }
                assert!(order.iter().eq(model.iter().copied()));
                assert!(order.iter().rev().eq(model.iter().copied().rev()));
                steps /= 6;
            }
        }
    }
}
