//! Shows inputs and outputs so that every character can be seen.

use std::fmt::Write;
use std::ops::{Range, RangeInclusive};

use anyhow::Result;
use ourc_console::palette::{BAD, DIM, Palette};
use ourc_console::terminal::LINE_END;
use ourc_oracle::compare::is_invisible;
use ourc_source::{Printable, is_hazard};
use unicode_width::UnicodeWidthStr;

/// Of an input that could not be shrunk, so many lines are shown on each side of the command.
pub(crate) const CONTEXT_LINES: usize = 10;
const LONGEST_LINE: usize = 100;
/// Java names the exception in the first lines of standard error, and Python in the last.
const STDERR_LINES_AT_EACH_END: usize = 3;
/// So many characters are shown before a difference that lies far along its line.
const LEAD: usize = 30;
/// How the frames of Java's own classes open, and those of the course's library.
const JAVA_LIBRARIES: [&str; 6] = ["java.", "javax.", "jdk.", "sun.", "com.sun.", "CYICE."];
const MOST_EXCEPTIONS: usize = 2;
const CHINESE: RangeInclusive<char> = '\u{4e00}'..='\u{9fff}';

const SPACE: char = '·';
const TAB: char = '→';
// The console of a Traditional Chinese Windows shows only what code page 950 has.
const RETURN: char = if cfg!(windows) { '←' } else { '␍' };

/// A character, or a byte that is part of none.
type Character = Result<char, u8>;

/// So many lines of `context` on each side of `command`, which is underlined.
pub(crate) fn excerpt(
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

/// The expected line and the actual one, with their white space made visible. Lines that differ
/// never look the same: both are clipped around the first difference, and a character there that
/// could pass for another is shown by its code.
pub(crate) fn contrast(expected: &[u8], actual: &[u8]) -> [String; 2] {
    let lines = [expected, actual].map(|line| characters(line).collect::<Vec<_>>());
    let shared = lines[0].iter().zip(&lines[1]).take_while(|(a, b)| a == b).count();
    let show = |line: &Vec<Character>| {
        if line.is_empty() {
            return "(no more output)".into();
        }
        let spell = |(index, &character): (usize, &Character)| match character {
            Ok(' ') => SPACE.into(),
            Ok(c) if c == SPACE || (index == shared && may_deceive(&line[index..])) => code(c),
            _ => spelling(character),
        };
        let spellings: Vec<_> = line.iter().enumerate().map(spell).collect();
        let length: usize = spellings[..shared].iter().map(|it| it.chars().count()).sum();
        if length + LEAD <= LONGEST_LINE {
            return clipped(&spellings.concat());
        }
        let lead = spellings[..shared].concat().chars().skip(length - LEAD).collect::<String>();
        clipped(&format!("…{lead}{}", spellings[shared..].concat()))
    };
    lines.each_ref().map(show)
}

/// An input on one line, without the usual test number and `quit`.
pub(crate) fn in_brief(input: &[u8]) -> String {
    let commands = input.strip_prefix(b"1\n").unwrap_or(input);
    clipped(&spelt_out(commands.strip_suffix(b"\nquit\n").unwrap_or(commands)))
}

/// `bytes` with a mark or a code for each character that cannot be seen, but for the space.
pub(crate) fn spelt_out(bytes: &[u8]) -> String {
    characters(bytes).map(spelling).collect()
}

/// The lines that matter of what a program wrote to standard error, without colours and tabs.
pub(crate) fn readable_lines(stderr: &[u8]) -> Vec<String> {
    let mut lines: Vec<_> = stderr.split(|&byte| byte == b'\n').map(plain).collect();
    lines.retain(|line| !line.trim().is_empty());
    let middle = STDERR_LINES_AT_EACH_END..lines.len().saturating_sub(STDERR_LINES_AT_EACH_END);
    let origins = java_origins(&lines);
    let is_shown = |index: &usize| !middle.contains(index) || origins.contains(index);
    let indices: Vec<_> = (0..lines.len()).collect();
    let stretches = indices.chunk_by(|a, b| !is_shown(a) && !is_shown(b));
    let show = |stretch: &[usize]| match *stretch {
        [index] => clipped(&lines[index]),
        _ => "…".into(),
    };
    stretches.map(show).collect()
}

/// Where each exception of a Java trace is named, and its first frame in the student's own code.
fn java_origins(lines: &[String]) -> Vec<usize> {
    let (mut origins, mut exception) = (Vec::new(), None);
    for (index, line) in lines.iter().enumerate() {
        match line.trim_start().strip_prefix("at ") {
            None => exception = Some(index),
            Some(frame) if JAVA_LIBRARIES.iter().any(|library| frame.starts_with(library)) => {}
            Some(_) => origins.extend(exception.take().into_iter().flat_map(|it| [it, index])),
        }
    }
    // A program that prints a trace for every command would fill the report.
    origins.split_off(origins.len().saturating_sub(2 * MOST_EXCEPTIONS))
}

/// A line without its colours and tabs.
fn plain(line: &[u8]) -> String {
    let text = spelt_out(line.trim_ascii_end()).replace(TAB, "    ");
    let mut parts = text.split("\\u{1b}[");
    let first = parts.next().unwrap_or_default().to_owned();
    let is_parameter = |c: char| c.is_ascii_digit() || c == ';';
    let uncoloured = |part: &str| match part.trim_start_matches(is_parameter).strip_prefix('m') {
        Some(rest) => rest.to_owned(),
        None => format!("\\u{{1b}}[{part}"),
    };
    first + &parts.map(uncoloured).collect::<String>()
}

fn characters(bytes: &[u8]) -> impl Iterator<Item = Character> {
    bytes.utf8_chunks().flat_map(|chunk| {
        chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().copied().map(Err))
    })
}

fn spelling(character: Character) -> String {
    match character {
        Ok(' ') => " ".into(),
        Ok('\t') => TAB.into(),
        Ok('\r') => RETURN.into(),
        Ok('\n') => LINE_END.into(),
        Ok(c) if is_invisible(c) || is_hazard(c) || [TAB, RETURN, LINE_END].contains(&c) => code(c),
        Ok(c) => c.into(),
        Err(byte) => Printable(&[byte]).to_string(),
    }
}

/// Whether `text` opens with what looks like a code, or may be another alphabet's twin of ours.
fn may_deceive(text: &[Character]) -> bool {
    match *text {
        [Ok('\\'), Ok('u' | 'x'), ..] => true,
        [Ok(c), ..] => !c.is_ascii() && !CHINESE.contains(&c),
        _ => false,
    }
}

fn code(c: char) -> String {
    c.escape_unicode().to_string()
}

/// As much of a line as a report shows.
pub(crate) fn clipped(text: &str) -> String {
    text.char_indices()
        .nth(LONGEST_LINE)
        .map_or_else(|| text.into(), |(end, _)| format!("{}…", &text[..end]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_that_differ_never_look_the_same() {
        let twins: [(&[u8], &[u8]); 8] = [
            (b" ", "·".as_bytes()),
            (b"\t", "→".as_bytes()),
            (b"\n", "⏎".as_bytes()),
            (b"\n", "↓".as_bytes()),
            (b"\n", b""),
            (br"\u{a0}", "\u{a0}".as_bytes()),
            (br"\xa4", b"\xa4"),
            (b"1", b"2"),
        ];
        for (one, other) in twins {
            for (filler, length) in [("x", 0), ("x", 69), ("x", 99), ("x", 500), ("\u{200b}", 40)] {
                let line = |end| [filler.repeat(length).as_bytes(), end].concat();
                let [expected, actual] = contrast(&line(one), &line(other));
                assert_ne!(expected, actual);
            }
        }
    }

    #[test]
    fn a_twin_from_another_alphabet_is_shown_by_its_code() {
        assert_eq!(contrast(b"> true", "> tru\u{435}".as_bytes()), [">·true", r">·tru\u{435}"]);
        assert_eq!(contrast(b"> Error", "> 錯誤".as_bytes()), [">·Error", ">·錯誤"]);
    }

    #[test]
    fn a_long_line_is_clipped_around_the_difference() {
        let line = |digit| format!("{}{digit}{}", "a".repeat(300), "b".repeat(300));
        let [expected, _] = contrast(line(1).as_bytes(), line(2).as_bytes());
        assert_eq!(expected, format!("…{}1{}…", "a".repeat(30), "b".repeat(68)));
    }

    #[test]
    fn a_java_trace_keeps_its_first_frame_in_the_students_code() {
        let library = "\tat java.base/java.lang.Integer.parseInt(Integer.java:668)\n".repeat(4);
        let callers = "\tat Parser.term(Parser.java:9)\n".repeat(6);
        let trace = format!(
            "Exception in thread \"main\" java.lang.NumberFormatException\n{library}\
             \tat CYICE.ICEInputStream.readInt(Unknown Source)\n\
             \tat Lexer.number(Lexer.java:41)\n{callers}"
        );
        let lines = readable_lines(trace.as_bytes());
        assert_eq!(lines[3..6], ["…", "    at Lexer.number(Lexer.java:41)", "…"]);
        assert_eq!(lines.len(), 9);
    }
}
