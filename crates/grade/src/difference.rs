//! Holds a saved output against the reference's, with no program to ask.

use std::ops::Range;

use crate::case::Case;
use crate::rule::Rule;

/// A line of output that is not what it should be.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// The command of the input that the line answers, if it answers one.
    pub command: Option<Range<usize>>,
    /// The line as it should be. It is empty if the output should have ended.
    pub expected_line: Vec<u8>,
    /// The line as it is. It is empty if the output has ended.
    pub actual_line: Vec<u8>,
    /// The rule that the line breaks, where the line alone shows that.
    pub rule: Option<Rule>,
}

/// Where `output` departs from the reference's for `case`. There is none if the judge accepts it.
pub fn differences(case: &Case, output: &[u8]) -> Vec<Difference> {
    let lines = |text: &[u8]| -> Vec<Vec<u8>> {
        let lines = text.strip_suffix(b"\n").unwrap_or(text).split(|&byte| byte == b'\n');
        lines.map(|line| [line, b"\n"].concat()).collect()
    };
    let (expected, actual) = (lines(case.reference.transcript().as_bytes()), lines(output));
    let differing = (0..expected.len().max(actual.len()))
        .filter(|&index| expected.get(index) != actual.get(index));
    let difference = |index: usize| Difference {
        command: (index.checked_sub(1).and_then(|answer| case.reference.commands.get(answer)))
            .map(|command| command.in_script(command.span())),
        expected_line: expected.get(index).cloned().unwrap_or_default(),
        actual_line: actual.get(index).cloned().unwrap_or_default(),
        rule: None,
    };
    differing.map(difference).collect()
}
