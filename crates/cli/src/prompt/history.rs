//! The entries of earlier prompts.

use std::fs;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anyhow::Result;
use ourc_source::Printable;

use super::assistant::Editor;
use crate::output::console::Console;

pub(super) const CAPACITY: usize = 10_000;

/// The file that keeps one dialect's entries. The prompt works without it.
pub(super) struct History {
    path: Option<PathBuf>,
}

impl History {
    pub(super) fn load(dialect: &str, editor: &mut Editor) -> Self {
        let path = dirs::data_local_dir()
            .map(|folder| folder.join("ourc").join(format!("history-{dialect}")));
        let path = path.filter(|_| io::stdin().is_terminal());
        if let Some(path) = &path {
            // A file that is there and cannot be read fails again in `add`, and is not overwritten.
            let _ = editor.load_history(path);
        }
        Self { path }
    }

    /// Saves at once, so that a killed prompt loses nothing and two prompts can share the file.
    pub(super) fn add(
        &mut self,
        entry: &str,
        editor: &mut Editor,
        console: &mut Console,
    ) -> Result<()> {
        if entry.trim().is_empty() || !editor.add_history_entry(entry)? {
            return Ok(());
        }
        let Some(path) = &self.path else { return Ok(()) };
        let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
        if let Err(error) = folder.map_err(Into::into).and_then(|()| editor.append_history(path)) {
            let path = Printable(path.as_os_str().as_encoded_bytes());
            console.eprint(&format!("note: history will not be saved: {path}: {error}\n"))?;
            self.path = None;
        }
        Ok(())
    }
}
