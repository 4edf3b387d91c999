//! A student's own output against the reference's, as `ourc diff` holds them.

mod example;
mod named;

use std::sync::LazyLock;

use ourc_dialect::Dialect;
use ourc_oracle::cases::suite_input;
use ourc_oracle::diff::{Extent, OutputLimit, diff};
use ourc_oracle::finding::{Cause, Finding};
use serde::Serialize;

use self::example::{ExampleLine, example};
use self::named::{NamedMistake, Subject};
use crate::file::is_source;
use crate::script::Script;
use crate::text::{Text, spelt_out, to_units};

/// The systematic cases as one input.
pub(crate) static SUITE: LazyLock<String> = LazyLock::new(suite_input);

const LONGEST_LINE: usize = 400;
const MOST_LEFT_OUT: usize = 8;

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Comparison {
    commands: usize,
    /// Whether most lines are right, which shows that the output was made from this input.
    fits: bool,
    /// The commands less the wrong lines. Of two inputs that start alike, the output's own has more.
    right_answers: usize,
    /// The first few lines that stand around the run, if the output is a copy of the console.
    left_out: Vec<String>,
    /// Whether the typed input stood among the answers.
    has_typed_input: bool,
    is_empty: bool,
    /// Whether the program itself was pasted in place of its output.
    is_source: bool,
    /// There is none if the output is right.
    findings: Vec<ShownFinding>,
    /// How many lines differ that no finding accounts for.
    other_lines: usize,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
struct ShownFinding {
    subject: Subject,
    /// There is none if no mistake predicts the line.
    mistake: Option<NamedMistake>,
    may_be_right: bool,
    /// It is empty if the line belongs to no command.
    example: Vec<ExampleLine>,
    output_line: Option<usize>,
    /// There is none where that output has no such line.
    expected: Option<String>,
    actual: Option<String>,
    /// How many lines of the output it accounts for.
    lines: usize,
}

/// How long an output may be, before the program seems to loop.
#[derive(Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct LongestOutput {
    bytes: usize,
    lines: usize,
    /// How much of a file it takes to tell.
    file_bytes: usize,
}

impl LongestOutput {
    /// It holds for all `inputs`, since an output may turn out to belong to any of them.
    pub(crate) fn new(inputs: &[&[u8]]) -> Self {
        let mut longest = Self::default();
        for input in inputs {
            let limit = OutputLimit::of_input(input, None);
            longest.bytes = longest.bytes.max(limit.bytes);
            longest.lines = longest.lines.max(limit.lines);
            longest.file_bytes = longest.file_bytes.max(limit.file_bytes());
        }
        longest
    }
}

/// A file is taken as it is, and other text may be a copy of the console. There is no comparison if
/// either text is binary.
pub(crate) fn compare(input: &[u8], output: &Text, is_file: bool) -> Option<Comparison> {
    let extent = if is_file { Extent::Whole } else { Extent::LastRun };
    let diff = diff(input, &output.bytes, None, extent).ok()?;
    let left_out = diff.left_out.iter().flat_map(|left_out| &left_out.lines).take(MOST_LEFT_OUT);
    let script = Script::new(Text::new(&to_units(&diff.input)), Dialect::OurC);
    let accounted: usize = diff.findings.iter().map(|finding| finding.lines).sum();
    Some(Comparison {
        commands: diff.commands,
        fits: diff.commands > 0 && 2 * diff.wrong_lines <= diff.commands + 1,
        right_answers: diff.commands.saturating_sub(diff.wrong_lines),
        left_out: left_out.map(|line| spelt_out(line, LONGEST_LINE)).collect(),
        has_typed_input: diff.left_out.as_ref().is_some_and(|it| it.has_typed_input),
        is_empty: diff.is_empty,
        is_source: !diff.findings.is_empty() && is_source(&output.bytes, script.spec()),
        findings: diff.findings.iter().map(|it| ShownFinding::new(it, &script)).collect(),
        other_lines: diff.wrong_lines.saturating_sub(accounted),
    })
}

impl ShownFinding {
    fn new(finding: &Finding, script: &Script) -> Self {
        Self {
            subject: finding.subject().into(),
            mistake: match &finding.cause {
                Cause::Mistake(diagnosis) => Some(NamedMistake::new(diagnosis)),
                _ => None,
            },
            may_be_right: finding.may_be_right,
            example: finding.command.clone().map(|it| example(script, it)).unwrap_or_default(),
            output_line: finding.output_line,
            expected: output_line(&finding.expected_line),
            actual: output_line(&finding.actual_line),
            lines: finding.lines,
        }
    }
}

fn output_line(line: &[u8]) -> Option<String> {
    (!line.is_empty()).then(|| spelt_out(line.strip_suffix(b"\n").unwrap_or(line), LONGEST_LINE))
}
