//! What is remembered from one error of an input to the next.

use std::cell::Cell;
use std::collections::{BTreeMap, HashMap, HashSet};

use crate::spelling::Speller;

/// Bounds the memory that a script full of errors can take.
pub(crate) const MOST_NAMES: usize = 1024;

/// A run may spend this many trials, and [`TRIALS_PER_ERROR`] more for each error. A script with
/// thousands of errors that are hard to fix thus takes little longer than one with easy ones.
const FREE_TRIALS: usize = 5000;
const TRIALS_PER_ERROR: usize = 4;

#[derive(Debug, Default)]
pub(crate) struct Memory {
    pub(crate) speller: Speller,
    /// How many of the free trials are spent.
    overdraft: Cell<usize>,
    /// The names that earlier commands were meant to assign, each with the line of the error.
    lost: BTreeMap<String, usize>,
    /// The names that the script has tried to assign with an `=` that compares.
    pub(crate) assigned_with_equals: HashSet<String>,
    /// Where the whole script is at hand: whether it had a `:=` before any fix.
    pub(crate) has_written_assign: Option<bool>,
    /// Where the whole script is at hand: its words, filed by their letters and digits.
    pub(crate) vocabulary: Option<HashMap<String, HashSet<String>>>,
}

impl Memory {
    /// How many trials the next error may have.
    pub(crate) fn trials_allowed(&self) -> usize {
        FREE_TRIALS - self.overdraft.get() + TRIALS_PER_ERROR
    }

    pub(crate) fn spend_trials(&self, trials: usize) {
        // Whoever asks for a whole file to be fixed wants no error passed over.
        if self.vocabulary.is_none() {
            self.overdraft.set((self.overdraft.get() + trials).saturating_sub(TRIALS_PER_ERROR));
        }
    }

    pub(crate) fn lose(&mut self, name: String, line: usize) {
        if self.lost.len() == MOST_NAMES {
            self.lost.clear();
        }
        self.lost.insert(name, line);
    }

    pub(crate) fn line_of_loss(&self, name: &str) -> Option<usize> {
        self.lost.get(name).copied()
    }

    pub(crate) fn lost_names(&self) -> impl Iterator<Item = &str> {
        self.lost.keys().map(String::as_str)
    }
}

/// Files the words of `text` by their letters and digits, so that `a_b` and `ab` meet.
pub(crate) fn vocabulary(text: &str) -> HashMap<String, HashSet<String>> {
    let mut filed = HashMap::<_, HashSet<_>>::new();
    for word in words(text).collect::<HashSet<_>>() {
        filed.entry(word.replace('_', "")).or_default().insert(word.to_owned());
    }
    filed
}

pub(crate) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}
