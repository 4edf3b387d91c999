//! The names that a command may read, and their values.
//!
//! A name whose assignment has failed is *lost*. Here each has a made-up value, so that one
//! mistake does not keep the commands after it from being fixed.

use std::collections::{HashMap, HashSet};
use std::sync::{Mutex, PoisonError};

use ourc_eval::Value;
use ourc_report::{Loss, LossKind};
use ourc_session::Session;

use super::losses::Losses;
use super::speller::{self, Speller};

pub(crate) struct Scope<'a> {
    session: &'a Session,
    /// A name counts as lost only if that happened before this offset of the input.
    before: u64,
    /// Where the names are to have other values than in the session, or none.
    pub(crate) changed: Vec<(String, Option<Value>)>,
    memory: &'a mut Memory,
}

/// What is remembered from one command of a script to the next.
#[derive(Debug, Default)]
pub(crate) struct Memory {
    /// By the tokens of the old name, with a space between each two.
    pub(crate) renames: HashMap<String, Rename>,
    new_names: HashSet<String>,
    pub(crate) losses: Losses,
    /// With the newest variable that it has learnt. A lock and not a cell, so that a run can be shared
    /// between threads.
    speller: Mutex<(Speller, String)>,
}

impl Memory {
    /// Notes that `name` has no value, and why. A later misspelling of it is still recognised.
    pub(crate) fn lose(&mut self, name: &str, loss: Loss) {
        self.learn(name);
        self.losses.record(name, loss);
    }

    fn learn(&mut self, name: &str) {
        let (speller, _) = self.speller.get_mut().unwrap_or_else(PoisonError::into_inner);
        speller.learn(name);
    }
}

/// The name that a variable has been given in place of one that the dialect does not allow.
#[derive(Clone, Debug)]
pub(crate) struct Rename {
    pub(crate) old: String,
    pub(crate) new: String,
    pub(crate) is_sure: bool,
}

/// A value between 0 and 1, which is unlikely to make two readings agree or a function fail.
pub(crate) fn made_up_value(name: &str) -> Value {
    let hash = name.bytes().fold(7, |hash, byte| (hash * 31 + u32::from(byte)) % 997);
    Value::Float(0.3 + f64::from(hash) / 1999.0)
}

impl<'a> Scope<'a> {
    pub(crate) fn new(session: &'a Session, before: u64, memory: &'a mut Memory) -> Self {
        Self { session, before, changed: Vec::new(), memory }
    }

    pub(crate) fn value(&self, name: &str) -> Option<Value> {
        if let Some(&(_, value)) = self.changed.iter().rfind(|(known, _)| known == name) {
            return value;
        }
        let is_due = || self.is_lost(name) || self.memory.new_names.contains(name);
        self.session.get(name.as_bytes()).or_else(|| is_due().then(|| made_up_value(name)))
    }

    /// Whether `name` would have a value, had an earlier command not failed.
    pub(crate) fn is_lost(&self, name: &str) -> bool {
        let loss = self.memory.losses.before(self.before, name);
        loss.is_some_and(|loss| loss.kind != LossKind::Cleared)
            && self.session.get(name.as_bytes()).is_none()
    }

    /// Without a `value`, the name keeps the one it has, or else gets a made-up one.
    pub(crate) fn assign(&mut self, name: &str, value: Option<Value>) {
        if self.session.get(name.as_bytes()).is_none() {
            self.memory.learn(name);
        }
        let value = value.or_else(|| self.value(name)).unwrap_or_else(|| made_up_value(name));
        self.changed.push((name.to_owned(), Some(value)));
    }

    pub(crate) fn rename(&mut self, rename: Rename) {
        self.memory.new_names.insert(rename.new.clone());
        self.memory.renames.insert(rename.old.clone(), rename);
    }

    pub(crate) fn renames(&self) -> &HashMap<String, Rename> {
        &self.memory.renames
    }

    /// The variables that `name` is likeliest to be a misspelling of.
    pub(crate) fn nearest(&self, name: &str) -> Vec<String> {
        let mut guard = self.memory.speller.lock().unwrap_or_else(PoisonError::into_inner);
        let (speller, newest) = &mut *guard;
        let variables = || self.session.variables().rev().map(|(name, _)| name);
        variables().take_while(|name| name != newest).for_each(|name| speller.learn(name));
        variables().next().unwrap_or_default().clone_into(newest);
        let candidates = speller.neighbours(name).filter(|name| self.value(name).is_some());
        speller::nearest(name, candidates).into_iter().map(str::to_owned).collect()
    }
}
