//! Builds a new text out of pieces of the old one and new words, and finds the edits between the two.

use std::ops::Range;

use ourc_source::Edit;

pub(super) struct Patch<'a> {
    old: &'a [u8],
    /// The old text before this offset is dealt with.
    done: usize,
    new: Vec<u8>,
    /// Where the new text starts that no edit has yet.
    pending: usize,
    /// `None` once an edit would have to hold bytes that are not text.
    edits: Option<Vec<Edit>>,
}

impl<'a> Patch<'a> {
    pub(super) fn new(old: &'a [u8], start: usize) -> Self {
        Self { old, done: start, new: Vec::new(), pending: 0, edits: Some(Vec::new()) }
    }

    pub(super) fn write(&mut self, text: &str) {
        self.new.extend(text.bytes());
    }

    /// Appends a piece of the old text. It takes no edit, unless it is out of order.
    pub(super) fn keep(&mut self, range: Range<usize>) {
        let is_in_order = range.start >= self.done && !range.is_empty();
        if is_in_order {
            self.edit_up_to(range.start);
        }
        self.new.extend(&self.old[range.clone()]);
        if is_in_order {
            (self.done, self.pending) = (range.end, self.new.len());
        }
    }

    /// The text that stands for the old one up to `end`, and the edits that make it.
    pub(super) fn finish(mut self, end: usize) -> Option<(Vec<u8>, Vec<Edit>)> {
        self.edit_up_to(end);
        Some((self.new, self.edits?))
    }

    fn edit_up_to(&mut self, end: usize) {
        let (mut old, mut new) = (&self.old[self.done..end], &self.new[self.pending..]);
        let mut range = self.done..end;
        // A space that both have at an end is no part of the change.
        while let ([b' ', old_rest @ ..], [b' ', new_rest @ ..]) = (old, new) {
            (old, new, range.start) = (old_rest, new_rest, range.start + 1);
        }
        while let ([old_rest @ .., b' '], [new_rest @ .., b' ']) = (old, new) {
            (old, new, range.end) = (old_rest, new_rest, range.end - 1);
        }
        match (str::from_utf8(new), &mut self.edits) {
            _ if old == new => {}
            (Ok(text), Some(edits)) => edits.push(Edit { range, text: text.to_owned() }),
            _ => self.edits = None,
        }
    }
}
