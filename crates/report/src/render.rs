use std::iter::once;

use codespan_reporting::diagnostic::{Diagnostic, Label, LabelStyle, Severity};
use codespan_reporting::term::termcolor::{Buffer, Color, ColorSpec};
use codespan_reporting::term::{Config, Styles, StylesWriter, emit_to_write_style};

use crate::Report;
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
        let notes = [("note", &self.note), ("help", &self.help)];
        let notes = notes.into_iter().filter_map(|(kind, text)| {
            Some(format!("{kind}: {}", text.as_ref()?.replace('\n', "\n      ")))
        });
        let diagnostic =
            Diagnostic::new(if self.is_warning() { Severity::Warning } else { Severity::Error })
                .with_code(self.code)
                .with_message(&self.message)
                .with_labels_iter(labels)
                .with_notes_iter(notes);

        let config = Config { start_context_lines: 0, end_context_lines: 0, ..Config::default() };
        let mut buffer = if color { Buffer::ansi() } else { Buffer::no_color() };
        match emit_to_write_style(
            &mut StylesWriter::new(&mut buffer, &styles()),
            &config,
            &snippet,
            &diagnostic,
        ) {
            Ok(()) => String::from_utf8_lossy(buffer.as_slice()).into_owned(),
            Err(_) => format!("{self}\n"),
        }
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
