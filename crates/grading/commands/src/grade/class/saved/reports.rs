//! The students' own reports in a folder of marks. Each is `NAME.txt`, and has the student's name
//! in its first line too, which tells it from a file of the assistant's.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::identity;
use super::merge::Owner;
use super::record::fingerprint;
use crate::grade::class::formats::OWN_HEADING;
use crate::grade::class::spreadsheet::cell;
use crate::grade::save::{self, file_name};

/// Systems allow a file's name 255 bytes, and a character may take four.
const LONGEST_NAME: usize = 60;
const LONGEST_HEADING: u64 = 4096;
/// Of a report that was replaced and kept. It is none that would be sent out with the others.
const KEPT_EXTENSION: &str = "old";

pub(super) struct Reports<'a> {
    folder: &'a Path,
    /// Those that were there before this run, each with the name in its heading.
    old: Vec<(PathBuf, String)>,
    /// Of each report as we wrote it, by its file's name.
    pub(super) fingerprints: BTreeMap<String, String>,
    /// The names of the files that this run has written.
    pub(super) written: Vec<String>,
    /// The names under which it has kept old reports.
    pub(super) kept: Vec<String>,
}

impl<'a> Reports<'a> {
    pub(super) fn new(folder: &'a Path, fingerprints: BTreeMap<String, String>) -> Self {
        let mut old = with_headings(folder);
        // The assistant's own copy, such as `Amy - feedback.txt`, has the heading and not the name.
        old.retain(|(path, name)| is_named_after(path, name));
        Self { folder, old, fingerprints, written: Vec::new(), kept: Vec::new() }
    }

    /// Writes `text` as the report of `owner`, and removes those that it takes the place of.
    pub(super) fn replace(&mut self, owner: &Owner<'_>, text: &str) -> Result<()> {
        let has_row = |name: &str| {
            owner.old_names.iter().any(|old| old == name)
                || identity::is_label_of(name, owner.row.student)
        };
        // A spreadsheet may have changed the name in the table, as from `1E5` to `1.00E+05`.
        let had_name = |name: &str| owner.old_names.iter().any(|old| cell::is_unchanged(name, old));
        let is_replaced = |(_, name): &mut (PathBuf, String)| *name == owner.name || has_row(name);
        let old: Vec<_> = self.old.extract_if(.., is_replaced).collect();
        if owner.row.is_pending() && owner.old_names.is_empty() && !old.is_empty() {
            // An earlier release has lost the row, but the report still says more than ours.
            return Ok(());
        }
        for (path, name) in &old {
            self.keep_if_in_doubt(path, text, has_row(name) || had_name(name))?;
        }

        let path_of = |stem: &str| self.folder.join(format!("{stem}.txt"));
        let is_free = |stem: &str| {
            let path = path_of(stem);
            path.symlink_metadata().is_err() || old.iter().any(|(old, _)| *old == path)
        };
        let path = path_of(&save::free_stem(&stem(&owner.name), is_free));
        save::write(&path, text.as_bytes())?;
        self.fingerprints.insert(file_name(&path), fingerprint(text.as_bytes()));
        self.written.push(file_name(&path));
        for (stale, _) in old.iter().filter(|(old, _)| *old != path) {
            fs::remove_file(stale).with_context(|| format!("cannot remove {}", stale.display()))?;
            self.fingerprints.remove(&file_name(stale));
        }
        Ok(())
    }

    /// Keeps a report that has been edited, or that no row vouches for and may be a namesake's.
    fn keep_if_in_doubt(&mut self, path: &Path, new_text: &str, has_row: bool) -> Result<()> {
        let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        let is_in_doubt = match self.fingerprints.get(&file_name(path)) {
            Some(written) => *written != fingerprint(&bytes),
            None => !has_row,
        };
        if is_in_doubt && bytes != new_text.as_bytes() {
            let copy = save::keep(&bytes, self.folder, &file_name(path), KEPT_EXTENSION)?;
            self.kept.push(file_name(&copy));
        }
        Ok(())
    }
}

/// The files in `folder` that are reports, and so are nobody's submission.
pub(crate) fn files_in(folder: &Path) -> Vec<PathBuf> {
    with_headings(folder).into_iter().map(|(path, _)| path).collect()
}

fn with_headings(folder: &Path) -> Vec<(PathBuf, String)> {
    let with_heading = |path: PathBuf| {
        let extension = path.extension()?;
        if (extension != "txt" && extension != KEPT_EXTENSION) || !path.is_file() {
            return None;
        }
        let mut line = Vec::new();
        let mut file = BufReader::new(File::open(&path).ok()?.take(LONGEST_HEADING));
        file.read_until(b'\n', &mut line).ok()?;
        // An editor may have saved it since.
        let line = ourc_coursework::decode(&line);
        let line = line.trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n']);
        Some((path, line.strip_prefix(OWN_HEADING)?.to_owned()))
    };
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut found: Vec<_> = entries.filter_map(|entry| with_heading(entry.path())).collect();
    found.sort();
    found
}

/// Whether `path` is `NAME.txt`, or `NAME-2.txt` and so on. The first release did not shorten names.
fn is_named_after(path: &Path, name: &str) -> bool {
    let file = file_name(path);
    let Some(file) = file.strip_suffix(".txt") else { return false };
    let is_count = |rest: &str| rest.strip_prefix('-').is_some_and(|it| it.parse::<u32>().is_ok());
    let mut rests = [name, &stem(name)].map(|stem| file.strip_prefix(stem)).into_iter().flatten();
    rests.any(|rest| rest.is_empty() || is_count(rest))
}

/// A name that is safe to print may still hold a backslash, which parts folders on Windows.
fn stem(name: &str) -> String {
    name.chars().take(LONGEST_NAME).map(|c| if c == '\\' { '_' } else { c }).collect()
}
