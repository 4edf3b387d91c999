//! Draws a report: its labels and notes with `codespan-reporting`, and then its help.

mod canvas;
mod help;
mod line;
mod snippet;

use std::iter::once;

use codespan_reporting::diagnostic::{Diagnostic, Label, LabelStyle, Severity};
use codespan_reporting::term::termcolor::{Color, ColorSpec};
use codespan_reporting::term::{Config, Styles, StylesWriter, emit_to_write_style};

use self::canvas::{Canvas, PROSE};
use self::help::Help;
use self::snippet::Snippet;
use crate::report::Report;

/// A narrower terminal is drawn for as if it had this many columns.
const NARROWEST: usize = 40;
/// Without a terminal, only a line that is longer than this is wrapped or shortened.
const WIDEST: usize = 200;

/// How a report is to be drawn.
#[derive(Clone, Copy, Debug, Default)]
pub struct Look {
    /// Whether with ANSI colours.
    pub color: bool,
    /// How many columns there are, if that is known.
    pub width: Option<usize>,
}

impl Look {
    fn columns(self) -> usize {
        self.width.unwrap_or(WIDEST).max(NARROWEST)
    }

    /// `text` as lines that fit. A command that it quotes stays on one line if it can.
    pub fn paragraph(self, text: &str) -> String {
        let mut canvas = Canvas::default();
        canvas.plain(&format!("{PROSE}{text}\n"));
        canvas.finish(self.columns(), false)
    }
}

impl Report {
    /// The report as a run shows it: in full, or in one sentence if it only follows from an earlier one.
    pub fn render_in_run(&self, look: Look) -> String {
        self.one_line().map_or_else(|| self.render(look), |line| look.paragraph(&line))
    }

    /// The full report, with its source lines, ending in a blank line.
    pub fn render(&self, look: Look) -> String {
        let labels = once(&self.primary).chain(&self.secondary);
        let places: Vec<_> = labels.clone().map(|label| &label.place).collect();
        let snippet = Snippet::new(&self.file, &places, look.columns());
        let labels = labels.enumerate().map(|(index, label)| {
            let style = if index == 0 { LabelStyle::Primary } else { LabelStyle::Secondary };
            Label::new(style, (), snippet.range(&label.place))
                .with_message(format!("{PROSE}{}", label.text))
        });
        let severity = if self.is_warning() { Severity::Warning } else { Severity::Error };
        let diagnostic = Diagnostic::new(severity)
            .with_code(self.code)
            .with_message(format!("{PROSE}{}", self.message))
            .with_labels_iter(labels)
            .with_notes_iter(self.notes.iter().map(|note| format!("note: {PROSE}{note}")));

        let (mut canvas, styles) = (Canvas::default(), styles());
        let config = Config { start_context_lines: 0, end_context_lines: 0, ..Config::default() };
        let writer = &mut StylesWriter::new(&mut canvas, &styles);
        if emit_to_write_style(writer, &config, &snippet, &diagnostic).is_err() {
            return format!("{self}\n");
        }
        // The help goes in before the blank line that codespan ends with.
        canvas.remove_blank_line();
        let (digits, width) = (snippet.gutter_width(), look.columns());
        Help { canvas: &mut canvas, border: &styles.source_border, digits, width }.draw(self);
        canvas.plain("\n");
        canvas.finish(width, look.color)
    }
}

/// The default blue and red are hard to read on a dark background.
fn styles() -> Styles {
    let (defaults, mut cyan) = (Styles::default(), ColorSpec::new());
    cyan.set_fg(Some(Color::Cyan));
    Styles {
        primary_label_error: defaults.header_error.clone(),
        primary_label_warning: defaults.header_warning.clone(),
        secondary_label: cyan.clone(),
        line_number: cyan.clone(),
        source_border: cyan.clone(),
        note_bullet: cyan,
        ..defaults
    }
}
