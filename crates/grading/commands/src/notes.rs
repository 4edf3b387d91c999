//! What is said beside a report. It goes to standard error, so that every format stays whole.

use anyhow::Result;
use ourc_console::Console;
use ourc_coursework::{BuildError, Slip};
use ourc_oracle::fit::Decision;
use ourc_source::Printable;

const LONGEST_LIST: usize = 20;
/// A compiler's later errors mostly follow from its first.
const TOOL_LINES: usize = 60;
const LONGEST_TOOL_LINE: usize = 400;

/// Prints a report and then `notes`, where the eye lands. A reader who leaves changes no verdict.
pub(crate) fn deliver(report: &str, notes: &[String], console: &mut Console) -> Result<()> {
    console.outlive_reader();
    console.print(report)?;
    notes
        .iter()
        .try_for_each(|note| console.eprint(&format!("note: {}\n", Printable(note.as_bytes()))))
}

/// Prints why each mistake was named or not.
pub(crate) fn log(decisions: &[Decision], console: &mut Console) -> Result<()> {
    for decision in decisions {
        console.eprint(&format!("log: {decision}\n"))?;
    }
    Ok(())
}

/// `what: a, b, c`, or nothing if there are no names.
pub(crate) fn list(what: &str, names: &[String]) -> Option<String> {
    let (shown, rest) = names.split_at(names.len().min(LONGEST_LIST));
    let more = if rest.is_empty() { String::new() } else { format!(", and {} more", rest.len()) };
    (!names.is_empty()).then(|| format!("{what}: {}{more}", shown.join(", ")))
}

/// `1 case` or `2 cases`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub(crate) fn slip(slip: &Slip) -> String {
    format!("{}. {}", slip.title(), slip.advice())
}

/// The opening of what a compiler or a launcher said, made harmless.
pub(crate) fn tool_output(error: &BuildError) -> String {
    let output = ourc_coursework::decode(error.output());
    let lines: Vec<_> = output.lines().collect();
    let (shown, rest) = lines.split_at(lines.len().min(TOOL_LINES));
    let harmless = |line: &&str| {
        let line = Printable(line.trim_end().as_bytes()).to_string().replace("\\u{9}", "\t");
        line.chars().take(LONGEST_TOOL_LINE).chain(['\n']).collect::<String>()
    };
    let more = (!rest.is_empty()).then(|| format!("… and {}\n", count(rest.len(), "more line")));
    shown.iter().map(harmless).chain(more).collect()
}
