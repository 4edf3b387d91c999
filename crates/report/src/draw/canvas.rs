//! Collects what is drawn, and wraps its prose to a width without breaking the drawing.

use std::io::{self, Write};

use codespan_reporting::term::termcolor::{Buffer, ColorSpec, WriteColor};
use unicode_width::UnicodeWidthChar;

/// Marks where a line's prose starts. What stands before it is drawing, and is never wrapped.
/// No script can bring this character along, since controls are spelt out.
pub(super) const PROSE: char = '\u{1}';
const BAR: char = '│';
/// Prose gets this many columns, even if that is more than there are.
const NARROWEST_PROSE: usize = 12;
/// A row that continues a line is indented at least so far.
const LEAST_INDENT: usize = 2;

#[derive(Clone)]
struct Cell {
    char: char,
    color: ColorSpec,
}

impl Cell {
    fn blank() -> Self {
        Self { char: ' ', color: ColorSpec::new() }
    }
}

/// Takes coloured text as a terminal would.
#[derive(Default)]
pub(super) struct Canvas {
    cells: Vec<Cell>,
    color: ColorSpec,
}

impl Canvas {
    pub(super) fn paint(&mut self, color: &ColorSpec, text: &str) {
        self.cells.extend(text.chars().map(|char| Cell { char, color: color.clone() }));
    }

    pub(super) fn plain(&mut self, text: &str) {
        self.paint(&ColorSpec::new(), text);
    }

    /// Takes back the line end that was written last.
    pub(super) fn remove_blank_line(&mut self) {
        self.cells.pop_if(|cell| cell.char == '\n');
    }

    /// The text, with ANSI codes if `color` is wanted. No line ends in a space.
    pub(super) fn finish(self, width: usize, color: bool) -> String {
        let lines: Vec<_> = self.cells.split(|cell| cell.char == '\n').collect();
        let mut out = if color { Buffer::ansi() } else { Buffer::no_color() };
        for pair in lines.windows(2) {
            for row in wrap(pair[0], pair[1], width) {
                // Writing to memory cannot fail.
                let _ = write_row(&row, &mut out);
            }
        }
        String::from_utf8_lossy(out.as_slice()).into_owned()
    }
}

/// The rows that `line` takes. The line `below` it shows which labels hang down from it.
fn wrap(line: &[Cell], below: &[Cell], width: usize) -> Vec<Vec<Cell>> {
    let Some(start) = line.iter().position(|cell| cell.char == PROSE) else {
        return vec![line.to_vec()];
    };
    let (mut margin, mut prose) = (line[..start].to_vec(), &line[start + 1..]);
    let room = |margin: &[Cell]| width.saturating_sub(margin.len()).max(NARROWEST_PROSE);
    let mut rows = Vec::new();
    while let Some(end) = break_point(prose, room(&margin)) {
        rows.push([&margin, &prose[..end]].concat());
        prose = &prose[end + usize::from(prose[end].char == ' ')..];
        margin = bars(&line[..start], below);
        margin.resize(start.max(LEAST_INDENT), Cell::blank());
    }
    rows.push([&margin, prose].concat());
    rows
}

/// Where to break `prose`, if it is wider than `room`: at a space, and outside quoted code if possible.
fn break_point(prose: &[Cell], room: usize) -> Option<usize> {
    let (mut used, mut is_code) = (0, false);
    let (mut space, mut space_in_code) = (None, None);
    for (index, cell) in
        prose.iter().enumerate().filter(|&(index, cell)| index > 0 || cell.char != ' ')
    {
        match cell.char {
            '`' => is_code = !is_code,
            ' ' if is_code => space_in_code = Some(index),
            ' ' => space = Some(index),
            _ => {}
        }
        used += cell.char.width().unwrap_or(0);
        if used > room {
            return space.or(space_in_code).or(Some(index));
        }
    }
    None
}

/// A blank margin as wide as `margin`, but for the bars that pass through it or start under its carets.
fn bars(margin: &[Cell], below: &[Cell]) -> Vec<Cell> {
    let continued = |(column, cell): (usize, &Cell)| match (cell.char, below.get(column)) {
        (BAR, _) => cell.clone(),
        ('^' | '-', Some(under)) if under.char == BAR => under.clone(),
        _ => Cell::blank(),
    };
    margin.iter().enumerate().map(continued).collect()
}

fn write_row(row: &[Cell], out: &mut Buffer) -> io::Result<()> {
    let end = row.iter().rposition(|cell| !cell.char.is_whitespace()).map_or(0, |last| last + 1);
    for run in row[..end].chunk_by(|a, b| a.color == b.color) {
        let text: String = run.iter().map(|cell| cell.char).collect();
        if run[0].color.is_none() {
            out.write_all(text.as_bytes())?;
        } else {
            out.set_color(&run[0].color)?;
            out.write_all(text.as_bytes())?;
            out.reset()?;
        }
    }
    writeln!(out)
}

impl Write for Canvas {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.paint(&self.color.clone(), &String::from_utf8_lossy(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl WriteColor for Canvas {
    fn supports_color(&self) -> bool {
        true
    }

    fn set_color(&mut self, color: &ColorSpec) -> io::Result<()> {
        self.color = color.clone();
        Ok(())
    }

    fn reset(&mut self) -> io::Result<()> {
        self.color = ColorSpec::new();
        Ok(())
    }
}
