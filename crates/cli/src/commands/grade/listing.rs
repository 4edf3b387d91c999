//! Shows inputs and outputs so that every character can be seen.

use std::fmt::Write;
use std::ops::Range;

use anyhow::Result;
use ourc_source::Printable;
use unicode_width::UnicodeWidthStr;

use crate::output::palette::{BAD, DIM, Palette};

/// Of an input that could not be shrunk, so many lines are shown on each side of the command.
const CONTEXT_LINES: usize = 10;
const LONGEST_LINE: usize = 100;

/// The lines of `input` around `command`, which is underlined.
pub(crate) fn listing(
    input: &[u8],
    command: Option<Range<usize>>,
    palette: Palette,
) -> Result<String> {
    let shown = |bytes: &[u8]| Printable(bytes).to_string().replace("\\u{9}", "→");
    let command = command.unwrap_or_default();
    let focus = input[..command.start].iter().filter(|&&byte| byte == b'\n').count();
    let (mut text, mut start) = (String::new(), 0);
    for (index, line) in input.split_inclusive(|&byte| byte == b'\n').enumerate() {
        let body = line.strip_suffix(b"\n").unwrap_or(line);
        let [from, to] =
            [command.start, command.end].map(|offset| offset.saturating_sub(start).min(body.len()));
        start += line.len();
        if index.abs_diff(focus) > CONTEXT_LINES {
            continue;
        }
        writeln!(
            text,
            "{} {}",
            palette.paint(DIM, format!("{:>10} │", index + 1)),
            clipped(&shown(body))
        )?;
        let [indent, width] =
            [&body[..from], &body[from..to]].map(|part| shown(part).width().min(LONGEST_LINE));
        if width > 0 {
            writeln!(
                text,
                "{:>12} {:indent$}{}",
                palette.paint(DIM, "│"),
                "",
                palette.paint(BAD, "^".repeat(width))
            )?;
        }
    }
    Ok(text)
}

/// A line of output, with its white space made visible.
pub(crate) fn visible(line: &[u8]) -> String {
    if line.is_empty() {
        return "(no more output)".into();
    }
    let text = Printable(line).to_string();
    clipped(
        &text
            .replace(' ', "·")
            .replace("\\u{9}", "→")
            .replace("\\u{d}", "␍")
            .replace("\\u{a}", "⏎"),
    )
}

pub(super) fn clipped(text: &str) -> String {
    text.char_indices()
        .nth(LONGEST_LINE)
        .map_or_else(|| text.into(), |(end, _)| format!("{}…", &text[..end]))
}
