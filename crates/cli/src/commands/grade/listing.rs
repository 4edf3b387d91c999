//! Shows inputs and outputs so that every character can be seen.

use std::fmt::Write;
use std::ops::Range;
use std::str::Utf8Chunk;

use anyhow::Result;
use ourc_grade::is_invisible;
use ourc_source::{Printable, is_hazard};
use unicode_width::UnicodeWidthStr;

use crate::output::palette::{BAD, DIM, Palette};

/// Of an input that could not be shrunk, so many lines are shown on each side of the command.
pub(super) const CONTEXT_LINES: usize = 10;
const LONGEST_LINE: usize = 100;
/// Java names the exception in the first lines of standard error, and Python in the last.
const STDERR_LINES_AT_EACH_END: usize = 3;

/// The lines of `input` around `command`, which is underlined.
pub(crate) fn listing(
    input: &[u8],
    command: Option<Range<usize>>,
    palette: Palette,
) -> Result<String> {
    excerpt(input, command, CONTEXT_LINES, palette)
}

/// The same, with so many lines of `context` on each side.
pub(super) fn excerpt(
    input: &[u8],
    command: Option<Range<usize>>,
    context: usize,
    palette: Palette,
) -> Result<String> {
    let command = command.unwrap_or_default();
    let focus = input[..command.start].iter().filter(|&&byte| byte == b'\n').count();
    let (mut text, mut start) = (String::new(), 0);
    for (index, line) in input.split_inclusive(|&byte| byte == b'\n').enumerate() {
        let body = line.strip_suffix(b"\n").unwrap_or(line);
        let [from, to] =
            [command.start, command.end].map(|offset| offset.saturating_sub(start).min(body.len()));
        start += line.len();
        if index.abs_diff(focus) > context {
            if index.abs_diff(focus) == context + 1 {
                writeln!(text, "{:>12}", palette.paint(DIM, "…"))?;
            }
            continue;
        }
        writeln!(
            text,
            "{} {}",
            palette.paint(DIM, format!("{:>10} │", index + 1)),
            clipped(&spelt_out(body))
        )?;
        let [indent, width] =
            [&body[..from], &body[from..to]].map(|part| spelt_out(part).width().min(LONGEST_LINE));
        let width = width.min(LONGEST_LINE + 1 - indent);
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
    clipped(&spelt_out(line).replace(' ', "·"))
}

/// An input on one line, without the usual test number and `quit`.
pub(super) fn in_brief(input: &[u8]) -> String {
    let commands = input.strip_prefix(b"1\n").unwrap_or(input);
    clipped(&spelt_out(commands.strip_suffix(b"\nquit\n").unwrap_or(commands)))
}

/// `bytes` with a sign or a code for each character that cannot be seen, but for the space.
pub(super) fn spelt_out(bytes: &[u8]) -> String {
    let spell = |c: char| match c {
        ' ' => c.into(),
        '\t' => "→".into(),
        '\r' => "␍".into(),
        '\n' => "⏎".into(),
        _ if is_invisible(c) || is_hazard(c) => c.escape_unicode().to_string(),
        _ => c.into(),
    };
    let chunk = |it: Utf8Chunk<'_>| {
        it.valid().chars().map(spell).collect::<String>() + &Printable(it.invalid()).to_string()
    };
    bytes.utf8_chunks().map(chunk).collect()
}

/// The lines that matter of what a program wrote to standard error, without colours and tabs.
pub(super) fn readable_lines(stderr: &[u8]) -> Vec<String> {
    let readable = |line: &[u8]| {
        let text = spelt_out(line.trim_ascii_end()).replace('→', "    ");
        let mut parts = text.split("\\u{1b}[");
        let first = parts.next().unwrap_or_default().to_owned();
        let is_parameter = |c: char| c.is_ascii_digit() || c == ';';
        let uncoloured = |part: &str| match part.trim_start_matches(is_parameter).strip_prefix('m')
        {
            Some(rest) => rest.to_owned(),
            None => format!("\\u{{1b}}[{part}"),
        };
        clipped(&(first + &parts.map(uncoloured).collect::<String>()))
    };
    let mut lines: Vec<_> = stderr.split(|&byte| byte == b'\n').map(readable).collect();
    lines.retain(|line| !line.trim().is_empty());
    if lines.len() > 2 * STDERR_LINES_AT_EACH_END + 1 {
        let middle = STDERR_LINES_AT_EACH_END..lines.len() - STDERR_LINES_AT_EACH_END;
        lines.splice(middle, ["…".into()]);
    }
    lines
}

fn clipped(text: &str) -> String {
    text.char_indices()
        .nth(LONGEST_LINE)
        .map_or_else(|| text.into(), |(end, _)| format!("{}…", &text[..end]))
}
