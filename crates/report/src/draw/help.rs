//! Draws the help under a report: each fix with the lines that it changes, and any other advice.

use codespan_reporting::term::termcolor::{Color, ColorSpec};
use ourc_source::Printable;

use super::canvas::{Canvas, PROSE};
use super::line::{columns, shorten, visible};
use crate::preview::{Change, Line, MOST_LINES, Preview};
use crate::report::Report;

pub(super) struct Help<'a> {
    pub(super) canvas: &'a mut Canvas,
    pub(super) border: &'a ColorSpec,
    /// How wide the column of line numbers is.
    pub(super) digits: usize,
    pub(super) width: usize,
}

impl Help<'_> {
    pub(super) fn draw(mut self, report: &Report) {
        if report.notes.is_empty() && (report.help.is_some() || !report.fixes.is_empty()) {
            self.margin("", "│\n");
        }
        for fix in &report.fixes {
            self.sentence(&fix.message);
            self.preview(&fix.preview);
        }
        if let Some(help) = &report.help {
            self.sentence(help);
        }
    }

    fn sentence(&mut self, text: &str) {
        self.margin("", "=");
        self.canvas.plain(&format!(" help: {PROSE}{}\n", Printable(text.as_bytes())));
    }

    /// Marks under the new text cannot show what has gone, so a fix that deletes is drawn as a diff.
    fn preview(&mut self, Preview { old, new }: &Preview) {
        if old.is_empty() {
            new.iter().take(MOST_LINES).for_each(|line| self.marked_line(line));
        } else {
            old.iter().take(MOST_LINES).for_each(|line| self.diff_line(line, "-", Color::Red));
            new.iter().take(MOST_LINES).for_each(|line| self.diff_line(line, "+", Color::Green));
        }
        if old.len().max(new.len()) > MOST_LINES {
            self.margin("", "·");
            self.canvas.plain(" and so on\n");
        }
    }

    fn marked_line(&mut self, line: &Line) {
        let pieces = self.fitted(line);
        let text: String = pieces.iter().map(|(text, _)| text.as_str()).collect();
        self.margin(&line.number.to_string(), "│");
        self.canvas.plain(&format!(" {text}\n"));
        let mark = |(text, change): &(String, Change)| match change {
            Change::None => " ".repeat(columns(text)),
            Change::Inserted => "+".repeat(columns(text)),
            Change::Replaced => "~".repeat(columns(text)),
        };
        let marks: String = pieces.iter().map(mark).collect();
        if !marks.trim().is_empty() {
            self.margin("", "│");
            self.canvas.paint(&ink(Color::Green), &format!(" {marks}\n"));
        }
    }

    fn diff_line(&mut self, line: &Line, sign: &str, color: Color) {
        // The sign stands left of the border, where it cannot be read as an operator.
        self.canvas.paint(self.border, &format!("{:>1$}", line.number, self.digits));
        self.canvas.paint(&ink(color), sign);
        self.canvas.paint(self.border, "│");
        self.canvas.plain(" ");
        for (text, change) in self.fitted(line) {
            match change {
                Change::None => self.canvas.plain(&text),
                Change::Inserted | Change::Replaced => self.canvas.paint(&ink(color), &text),
            }
        }
        self.canvas.plain("\n");
    }

    /// The pieces of `line` as they are shown.
    fn fitted(&self, line: &Line) -> Vec<(String, Change)> {
        let gutter = self.digits.max(line.number.to_string().len()) + " | ".len();
        let width = self.width - gutter;
        let mut texts = visible(line.pieces.iter().map(|(text, _)| text.as_slice()));
        let after_changes = texts.last().map_or(0, |text| columns(text));
        shorten(&mut texts, width, after_changes.min(width / 4));
        texts.into_iter().zip(line.pieces.iter().map(|&(_, change)| change)).collect()
    }

    fn margin(&mut self, number: &str, sign: &str) {
        self.canvas.paint(self.border, &format!("{number:>0$} {sign}", self.digits));
    }
}

fn ink(color: Color) -> ColorSpec {
    ColorSpec::new().set_fg(Some(color)).clone()
}
