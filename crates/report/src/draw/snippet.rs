//! The lines that a report points to, in the form that `codespan-reporting` reads.

use std::ops::Range;

use codespan_reporting::files::{Error, Files};
use ourc_source::{Excerpt, Mark};

use super::line::{ELLIPSIS, shorten, visible};

/// How many columns stay free after a line's last label, for its text.
const LABEL_ROOM: usize = 16;

/// A small stand-in for the script: only the lines that a report points to, clipped and made
/// harmless, under their real numbers.
pub(super) struct Snippet<'a> {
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
    /// No line is to be wider than `width`, with its gutter and the start of its labels' text.
    pub(super) fn new(file: &'a str, places: &[&Excerpt], width: usize) -> Self {
        let mut marks: Vec<&Mark> =
            places.iter().flat_map(|place| [&place.start, &place.end]).collect();
        marks.sort_by_key(|mark| mark.offset);
        let column = places.first().map_or(1, |primary| primary.start.position.column);
        let mut snippet =
            Self { file, column, text: String::new(), lines: Vec::new(), marks: Vec::new() };
        // Beside the numbers stand a border, and a bar for each label that spans lines.
        let digits = marks.last().map_or(1, |mark| mark.position.line.to_string().len());
        let bars = places.iter().filter(|it| it.start.position.line != it.end.position.line);
        let gutter = digits + " | ".len() + 2 * bars.count();
        for line in marks.chunk_by(|a, b| a.position.line == b.position.line) {
            snippet.add_line(line, width - gutter);
        }
        snippet
    }

    pub(super) fn range(&self, place: &Excerpt) -> Range<usize> {
        let find = |mark: &Mark| {
            self.marks.iter().find(|known| known.0 == mark.offset).map_or(0, |known| known.1)
        };
        find(&place.start)..find(&place.end)
    }

    /// How many digits the largest line number has.
    pub(super) fn gutter_width(&self) -> usize {
        self.lines.last().map_or(1, |&(_, number)| number.to_string().len())
    }

    fn add_line(&mut self, marks: &[&Mark], width: usize) {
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
        let cuts: Vec<_> = [0].into_iter().chain(places).chain([line.len()]).collect();
        let mut pieces = visible(cuts.windows(2).map(|cut| &line[cut[0]..cut[1]]));
        shorten(&mut pieces, width, LABEL_ROOM);
        for (mark, piece) in marks.iter().zip(&pieces) {
            self.text.push_str(piece);
            self.marks.push((mark.offset, self.text.len()));
        }
        self.text.extend(pieces.pop());
        self.text.push('\n');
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
