//! The lines that a report points to, in the form that `codespan-reporting` reads.

use std::ops::Range;

use codespan_reporting::files::{Error, Files};
use ourc_source::{Excerpt, Mark, Printable, first_char};
use unicode_width::UnicodeWidthChar;

const ELLIPSIS: &str = "…";

/// A small stand-in for the script: only the lines that a report points to, clipped and made
/// harmless, under their real numbers.
pub(crate) struct Snippet<'a> {
    file: &'a str,
    /// The real column of the primary label, which clipping has moved.
    column: usize,
    text: String,
    /// Where each line starts in `text`, and its real number.
    lines: Vec<(usize, usize)>,
    /// Each mark's offset in the input, and in `text`.
    marks: Vec<(u64, usize)>,
}

impl<'a> Snippet<'a> {
    pub(crate) fn new<'e>(
        file: &'a str,
        primary: &Excerpt,
        places: impl Iterator<Item = &'e Excerpt>,
    ) -> Self {
        let mut marks: Vec<&Mark> = places.flat_map(|place| [&place.start, &place.end]).collect();
        marks.sort_by_key(|mark| mark.offset);
        let column = primary.start.position.column;
        let mut snippet =
            Self { file, column, text: String::new(), lines: Vec::new(), marks: Vec::new() };
        for line in marks.chunk_by(|a, b| a.position.line == b.position.line) {
            snippet.add_line(line);
        }
        snippet
    }

    pub(crate) fn range(&self, place: &Excerpt) -> Range<usize> {
        let find = |mark: &Mark| {
            self.marks.iter().find(|known| known.0 == mark.offset).map_or(0, |known| known.1)
        };
        find(&place.start)..find(&place.end)
    }

    /// How many digits the largest line number has.
    pub(crate) fn gutter_width(&self) -> usize {
        self.lines.last().map_or(1, |&(_, number)| number.to_string().len())
    }

    fn add_line(&mut self, marks: &[&Mark]) {
        let number = marks[0].position.line;
        if self.lines.last().is_some_and(|&(_, previous)| previous + 1 < number) {
            // codespan would print a gap of one line, and draws a break for a gap of two.
            for _ in 0..2 {
                self.lines.push((self.text.len(), number));
                self.text.push('\n');
            }
        }
        self.lines.push((self.text.len(), number));
        let (line, places) = stitch(marks);
        let mut shown = 0;
        for (mark, place) in marks.iter().zip(places) {
            self.add_text(&line[shown..place]);
            self.marks.push((mark.offset, self.text.len()));
            shown = place;
        }
        self.add_text(&line[shown..]);
        self.text.push('\n');
    }

    /// Adds the text that follows a mark. Tabs stay, since codespan turns them into spaces.
    fn add_text(&mut self, mut text: &[u8]) {
        // A character without width would get no caret.
        if let Some(invisible) = first_char(text).filter(|c| c.width() == Some(0)) {
            self.text.extend(invisible.escape_unicode());
            text = &text[invisible.len_utf8()..];
        }
        let pieces: Vec<_> =
            text.split(|&byte| byte == b'\t').map(|piece| Printable(piece).to_string()).collect();
        self.text.push_str(&pieces.join("\t"));
    }
}

/// Joins the contexts of one line's marks, and says where each mark ends up.
fn stitch(marks: &[&Mark]) -> (Vec<u8>, Vec<usize>) {
    let (mut line, mut places) = (Vec::new(), Vec::new());
    let mut covered = 0;
    for mark in marks {
        if mark.clipped_before && mark.context_offset > covered {
            line.extend(ELLIPSIS.bytes());
        }
        let overlap = covered.saturating_sub(mark.context_offset) as usize;
        line.extend(mark.context.get(overlap..).unwrap_or_default());
        covered = covered.max(mark.context_offset + mark.context.len() as u64);
        places.push(line.len() - (covered - mark.offset) as usize);
    }
    if marks.last().is_some_and(|mark| mark.clipped_after) {
        line.extend(ELLIPSIS.bytes());
    }
    (line, places)
}

impl<'a> Files<'a> for Snippet<'a> {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(self.file)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.text)
    }

    fn line_index(&'a self, (): (), offset: usize) -> Result<usize, Error> {
        self.lines.iter().rposition(|&(start, _)| start <= offset).ok_or(Error::FileMissing)
    }

    fn line_number(&'a self, (): (), index: usize) -> Result<usize, Error> {
        self.lines.get(index).map(|&(_, number)| number).ok_or(Error::FileMissing)
    }

    fn column_number(&'a self, (): (), _line: usize, _offset: usize) -> Result<usize, Error> {
        Ok(self.column)
    }

    fn line_range(&'a self, (): (), index: usize) -> Result<Range<usize>, Error> {
        let start = |index: usize| self.lines.get(index).map(|&(start, _)| start);
        Ok(start(index).ok_or(Error::FileMissing)?..start(index + 1).unwrap_or(self.text.len()))
    }
}
