//! Says in each format which files were built, how, and which were passed over.

use ourc_coursework::Inventory;
use serde_json::Value;

use crate::notes;

/// The lines that close a report.
pub(super) fn text(inventory: &Inventory) -> String {
    let lines = [
        notes::list("built", &inventory.built),
        notes::list("passed over", &inventory.passed_over),
    ];
    lines.into_iter().flatten().map(|line| line + "\n").collect()
}

/// Each with `note: ` before it.
pub(super) fn notes(inventory: &Inventory) -> impl Iterator<Item = String> {
    inventory.notes.iter().map(|note| format!("note: {note}"))
}

pub(super) fn add_to_json(inventory: &Inventory, object: &mut Value) {
    for (key, files) in lists(inventory) {
        object[key] = files.into();
    }
    object["notes"] = inventory.notes.clone().into();
}

/// For JUnit.
pub(super) fn properties(inventory: &Inventory) -> impl Iterator<Item = (&'static str, String)> {
    let lists = lists(inventory).into_iter().filter(|(_, files)| !files.is_empty());
    let notes = inventory.notes.iter().map(|note| ("note", note.clone()));
    lists.map(|(name, files)| (name, files.join(", "))).chain(notes)
}

fn lists(inventory: &Inventory) -> [(&'static str, &[String]); 2] {
    [("built", &inventory.built), ("passed_over", &inventory.passed_over)]
}
