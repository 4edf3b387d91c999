//! The changes to a script, as a unified diff.

use std::time::Duration;

use ourc_source::{Encoding, SavedFile};
use similar::{ChangeTag, TextDiff};

/// After this long, the search for the shortest diff gives way to a longer one.
const PATIENCE: Duration = Duration::from_secs(1);

/// Keeps the file's own bytes, so that `patch` can apply it. UTF-16 is decoded, since no tool could.
pub(crate) fn unified_diff(
    name: &str,
    old: &[u8],
    new: &[u8],
    encoding: Option<Encoding>,
) -> Vec<u8> {
    // Each byte becomes one character, which lets the diff work on text in any encoding.
    let [old, new] = [old, new].map(|bytes| {
        let file = SavedFile::new(bytes, encoding);
        let bytes = if file.is_utf16() { file.decoded() } else { bytes.to_vec() };
        bytes.into_iter().map(char::from).collect::<String>()
    });
    let diff = TextDiff::configure().timeout(PATIENCE).diff_lines(&old, &new);
    let mut patch = Vec::new();
    for hunk in diff.unified_diff().iter_hunks() {
        if patch.is_empty() {
            // `patch` takes a name to end at its first space, unless a tab ends it.
            let end = if name.contains(' ') { "\t" } else { "" };
            patch.extend(format!("--- {name}{end}\n+++ {name}{end}\n").bytes());
        }
        patch.extend(format!("{}\n", hunk.header()).bytes());
        for change in hunk.iter_changes() {
            patch.push(match change.tag() {
                ChangeTag::Equal => b' ',
                ChangeTag::Delete => b'-',
                ChangeTag::Insert => b'+',
            });
            patch.extend(change.value().chars().map(|byte| byte as u8));
            if change.missing_newline() {
                patch.extend(b"\n\\ No newline at end of file\n");
            }
        }
    }
    patch
}
