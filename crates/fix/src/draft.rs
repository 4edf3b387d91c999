//! A text that is being edited, and remembers how it differs from the original.

use std::ops::Range;

use ourc_source::Edit;

/// Stands for each byte that is not UTF-8, so that offsets stay as they are. No edit may copy it.
pub(crate) const UNDECODABLE: char = '\x7f';

#[derive(Clone, Debug, Default)]
pub(crate) struct Draft {
    text: String,
    /// In order, and never touching.
    changes: Vec<Change>,
}

#[derive(Clone, Debug)]
struct Change {
    old: Range<usize>,
    new: Range<usize>,
}

pub(crate) fn to_text(bytes: &[u8]) -> String {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.to_owned();
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|_| UNDECODABLE));
    }
    text
}

/// Whether two ranges overlap or meet.
pub(crate) fn touch(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start <= b.end && b.start <= a.end
}

impl Draft {
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// Appends more of the original.
    pub(crate) fn extend(&mut self, original: &str) {
        self.text += original;
    }

    /// Makes `edits`, which are in order and count in the text as it is now.
    pub(crate) fn apply(&mut self, edits: &[Edit]) {
        edits.iter().rev().for_each(|edit| self.splice(edit));
    }

    /// The edits that turn the original into this text.
    pub(crate) fn edits(&self) -> Vec<Edit> {
        let edit = |change: &Change| Edit {
            range: change.old.clone(),
            text: self.text[change.new.clone()].to_owned(),
        };
        self.changes.iter().map(edit).collect()
    }

    /// Where the text is new. A deletion leaves an empty range.
    pub(crate) fn changed(&self) -> impl DoubleEndedIterator<Item = &Range<usize>> {
        self.changes.iter().map(|change| &change.new)
    }

    /// Whether an edit lies in `range`, or next to it.
    pub(crate) fn has_changed(&self, range: &Range<usize>) -> bool {
        let first = self.changes.partition_point(|change| change.new.end < range.start);
        self.changes.get(first).is_some_and(|change| touch(&change.new, range))
    }

    /// Where `offset` was in the original. New text was at the end of what it replaced.
    pub(crate) fn to_old(&self, offset: usize) -> usize {
        let before =
            &self.changes[..self.changes.partition_point(|change| change.new.start <= offset)];
        before.last().map_or(offset, |last| last.old.end + offset.saturating_sub(last.new.end))
    }

    /// Where an `offset` of the original is now. Replaced text is at the end of its replacement.
    pub(crate) fn to_new(&self, offset: usize) -> usize {
        let before =
            &self.changes[..self.changes.partition_point(|change| change.old.start <= offset)];
        before.last().map_or(offset, |last| last.new.end + offset.saturating_sub(last.old.end))
    }

    /// Takes time only for the changes that come after the edit, which are few in a pass that goes forward.
    fn splice(&mut self, Edit { range, text }: &Edit) {
        let first = self.changes.partition_point(|change| change.new.end < range.start);
        let end = self.changes.partition_point(|change| change.new.start <= range.end);
        let merged = &self.changes[first..end];
        let start = match merged.first() {
            Some(change) if change.new.start <= range.start => (change.old.start, change.new.start),
            _ => (self.to_old(range.start), range.start),
        };
        let new_end = merged.last().map_or(range.end, |change| change.new.end.max(range.end));
        let moved = |offset: usize| offset + text.len() - range.len();
        let change = Change { old: start.0..self.to_old(new_end), new: start.1..moved(new_end) };
        for later in &mut self.changes[end..] {
            later.new = moved(later.new.start)..moved(later.new.end);
        }
        let is_void = change.old.is_empty() && change.new.is_empty();
        self.changes.splice(first..end, (!is_void).then_some(change));
        self.text.replace_range(range.clone(), text);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_three_edits_add_up_to_edits_of_the_original() {
        const ORIGINAL: &str = "abcd";
        let mut drafts = vec![Draft { text: ORIGINAL.into(), changes: Vec::new() }];
        for new in ["", "XY", "Z"] {
            let edited = |draft: &Draft| {
                let length = draft.text.len();
                let ranges =
                    (0..=length).flat_map(|start| (start..=length).map(move |end| start..end));
                let edit = |range| {
                    let mut draft = draft.clone();
                    draft.apply(&[Edit { range, text: new.into() }]);
                    draft
                };
                ranges.map(edit).collect::<Vec<_>>()
            };
            drafts = drafts.iter().flat_map(edited).collect();
        }
        for draft in drafts {
            let mut text = ORIGINAL.to_owned();
            draft
                .edits()
                .iter()
                .rev()
                .for_each(|edit| text.replace_range(edit.range.clone(), &edit.text));
            assert_eq!(text, draft.text);
            assert!(draft.edits().iter().all(|edit| edit.text.chars().all(char::is_uppercase)));
        }
    }
}
