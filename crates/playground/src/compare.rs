//! A student's own output against the reference's, as `ourc diff` holds them.

use ourc_grade::{Finding, diff};
use ourc_source::Printable;
use serde::Serialize;

use crate::script::Script;
use crate::text::{Place, Text, clipped};

const LONGEST_LINE: usize = 400;

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Comparison {
    commands: usize,
    /// The differences worth showing.
    first: Vec<Shown>,
    /// How many others there are.
    more: usize,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct Shown {
    command: Option<Quote>,
    /// There is none where that output has ended.
    expected: Option<String>,
    actual: Option<String>,
    rule: Option<StatedRule>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct StatedRule {
    #[cfg_attr(feature = "typescript", ts(type = "RuleName"))]
    name: &'static str,
    english: &'static str,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct Quote {
    #[serde(flatten)]
    place: Place,
    text: String,
}

/// There is no comparison if either text is binary.
pub(crate) fn compare(script: &Script, output: &Text) -> Option<Comparison> {
    let code = &script.text.bytes[script.code_start()..];
    let diff = diff(code, &output.bytes, None).ok()?;
    let line = |line: &[u8]| {
        let text = Printable(line.strip_suffix(b"\n").unwrap_or(line)).to_string();
        (!line.is_empty()).then(|| clipped(text, LONGEST_LINE))
    };
    let shown = |difference: &Finding| Shown {
        command: difference.command.clone().map(|range| {
            let text = String::from_utf8_lossy(&diff.input[range.clone()]).into_owned();
            let start = script.code_start();
            Quote {
                place: script.text.place(start + range.start..start + range.end),
                text: clipped(text, LONGEST_LINE),
            }
        }),
        expected: line(&difference.expected_line),
        actual: line(&difference.actual_line),
        rule: difference
            .diagnosis
            .as_ref()
            .map(|diagnosis| diagnosis.mistake.rule())
            .map(|rule| StatedRule { name: rule.name(), english: rule.sentence() }),
    };
    let first: Vec<_> = diff.findings.iter().map(shown).collect();
    Some(Comparison {
        commands: diff.commands,
        more: diff.wrong_lines.saturating_sub(first.len()),
        first,
    })
}
