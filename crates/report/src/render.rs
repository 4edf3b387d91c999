//! Draws a report: its labels with `codespan-reporting`, and then its fixes.

use std::io::{self, Write};
use std::iter::once;

use codespan_reporting::diagnostic::{Diagnostic, Label, LabelStyle, Severity};
use codespan_reporting::term::termcolor::{Buffer, Color, ColorSpec, WriteColor};
use codespan_reporting::term::{Config, Styles, StylesWriter, emit_to_write_style};
use ourc_source::Printable;

use crate::Report;
use crate::preview::MOST_LINES;
use crate::snippet::Snippet;

impl Report {
    /// The full report, with its source lines, ending in a blank line.
    pub fn render(&self, color: bool) -> String {
        let labels = once(&self.primary).chain(&self.secondary);
        let snippet =
            Snippet::new(&self.file, &self.primary.place, labels.clone().map(|label| &label.place));
        let labels = labels.enumerate().map(|(index, label)| {
            let style = if index == 0 { LabelStyle::Primary } else { LabelStyle::Secondary };
            Label::new(style, (), snippet.range(&label.place)).with_message(&label.text)
        });
        let notes =
            self.note.iter().map(|note| format!("note: {}", note.replace('\n', "\n      ")));
        let diagnostic =
            Diagnostic::new(if self.is_warning() { Severity::Warning } else { Severity::Error })
                .with_code(self.code)
                .with_message(&self.message)
                .with_labels_iter(labels)
                .with_notes_iter(notes);

        let config = Config { start_context_lines: 0, end_context_lines: 0, ..Config::default() };
        let mut buffer = if color { Buffer::ansi() } else { Buffer::no_color() };
        let drawn = emit_to_write_style(
            &mut StylesWriter::new(&mut buffer, &styles()),
            &config,
            &snippet,
            &diagnostic,
        );
        let mut advice = if color { Buffer::ansi() } else { Buffer::no_color() };
        if drawn.is_err() || self.draw_advice(&mut advice, snippet.gutter_width()).is_err() {
            return format!("{self}\n");
        }
        // The advice goes in before the blank line that codespan ends with.
        let labels = buffer.as_slice().strip_suffix(b"\n").unwrap_or(buffer.as_slice());
        String::from_utf8_lossy(&[labels, advice.as_slice(), b"\n"].concat()).into_owned()
    }

    fn draw_advice(&self, out: &mut Buffer, width: usize) -> io::Result<()> {
        let (border, mut green) = (styles().source_border, ColorSpec::new());
        green.set_fg(Some(Color::Green));
        let margin = |out: &mut Buffer, number: &str, sign: &str| {
            paint(out, &border, &format!("{number:>width$} {sign}"))
        };
        let help = |out: &mut Buffer, text: &str| {
            margin(out, "", "=")
                .and_then(|()| writeln!(out, " help: {}", Printable(text.as_bytes())))
        };
        if self.note.is_none() && (self.help.is_some() || !self.fixes.is_empty()) {
            margin(out, "", "│").and_then(|()| writeln!(out))?;
        }
        for fix in &self.fixes {
            help(out, &fix.message)?;
            for line in fix.preview.iter().take(MOST_LINES) {
                margin(out, &line.number.to_string(), "│")?;
                writeln!(out, "{}", format!(" {}", line.text).trim_end())?;
                if !line.marks.trim().is_empty() {
                    margin(out, "", "│")?;
                    paint(out, &green, format!(" {}", line.marks).trim_end())
                        .and_then(|()| writeln!(out))?;
                }
            }
            if fix.preview.len() > MOST_LINES {
                margin(out, "", "·").and_then(|()| writeln!(out, " and so on"))?;
            }
        }
        self.help.iter().try_for_each(|text| help(out, text))
    }
}

fn paint(out: &mut Buffer, color: &ColorSpec, text: &str) -> io::Result<()> {
    out.set_color(color)?;
    out.write_all(text.as_bytes())?;
    out.reset()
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
