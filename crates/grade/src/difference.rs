//! Holds a saved output against the reference's, with no program to ask.

use std::ops::Range;

use similar::{Algorithm, capture_diff_slices};

use crate::answer::Kind;
use crate::case::Case;
use crate::deduce::rule_of_line;
use crate::frame::Frame;
use crate::reading::{is_accepted, lines};
use crate::rule::Rule;

/// Aligning takes quadratic time, so longer outputs are compared line by line.
const MOST_LINES_TO_ALIGN: usize = 5000;

/// A line of output that is not what it should be.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// The command of the input that the line answers, if it answers one.
    pub command: Option<Range<usize>>,
    /// The line as it should be. It is empty if there should be no such line.
    pub expected_line: Vec<u8>,
    /// The line as it is. It is empty if there is no such line.
    pub actual_line: Vec<u8>,
    /// The rule that the line breaks, where the line alone shows that.
    pub rule: Option<Rule>,
}

/// The indices of an expected line and of the actual one that stands opposite it.
type Pair = (Option<usize>, Option<usize>);

/// Where `output` departs from the reference's for `case`. There is none if the judge accepts it.
pub fn differences(case: &Case, output: &[u8]) -> Vec<Difference> {
    let (script, transcript) = (&case.reference, case.reference.transcript());
    let (expected, actual): (Vec<_>, Vec<_>) =
        (lines(transcript.as_bytes()).collect(), lines(output).collect());
    let frame = Frame::standard();
    let bare = |line: &&[u8]| frame.bare(&String::from_utf8_lossy(line)).to_owned();
    let [wanted, found]: [Vec<_>; 2] = [&expected, &actual].map(|it| it.iter().map(bare).collect());
    let (mut differences, mut follows_wrong_answer) = (Vec::new(), false);
    for (old, new) in pairs_after_banner(&wanted, &found) {
        let expected_line = old.map_or(&[][..], |index| expected[index]);
        let actual_line = new.map_or(&[][..], |index| actual[index]);
        if old.is_some() && new.is_some() && is_accepted(expected_line, actual_line) {
            continue;
        }
        let answer =
            old.and_then(|old| old.checked_sub(1)).filter(|&it| it < script.commands.len());
        let found = new.map(|index| &*found[index]);
        let rule = match answer {
            Some(answer) => {
                found.and_then(|it| rule_of_line(script, answer, it, follows_wrong_answer))
            }
            None if old == Some(0)
                || found.is_some_and(|it| it.is_empty() || it.contains("exit")) =>
            {
                Some(Rule::Transcript)
            }
            None => None,
        };
        follows_wrong_answer |= answer.is_some_and(|it| found != Some(&script.commands[it].answer));
        differences.push(Difference {
            command: answer.map(|it| &script.commands[it]).map(|it| it.in_script(it.span())),
            expected_line: expected_line.into(),
            actual_line: actual_line.into(),
            rule,
        });
    }
    differences
}

/// An output that opens with an answer lacks its banner, however wrong the answers are.
fn pairs_after_banner(expected: &[String], actual: &[String]) -> Vec<Pair> {
    if actual.first().is_none_or(|first| Kind::of(first).is_none()) {
        return pairs(expected, actual);
    }
    let rest =
        pairs(&expected[1..], actual).into_iter().map(|(old, new)| (old.map(|old| old + 1), new));
    [(Some(0), None)].into_iter().chain(rest).collect()
}

/// One missing or extra line shifts all that follow, and that must not count as many differences.
fn pairs(expected: &[String], actual: &[String]) -> Vec<Pair> {
    let opposite = |old: Range<usize>, new: Range<usize>| {
        (0..old.len().max(new.len())).map(move |at| (old.clone().nth(at), new.clone().nth(at)))
    };
    let in_step: Vec<_> = opposite(0..expected.len(), 0..actual.len()).collect();
    if expected.len().max(actual.len()) > MOST_LINES_TO_ALIGN {
        return in_step;
    }
    // Among equal lines the aligner may put a gap anywhere, so it starts at the first difference.
    let start = expected.iter().zip(actual).take_while(|(a, b)| a == b).count();
    let shifted = |range: Range<usize>| start + range.start..start + range.end;
    let edits = capture_diff_slices(Algorithm::Myers, &expected[start..], &actual[start..]);
    let rest =
        edits.iter().flat_map(|it| opposite(shifted(it.old_range()), shifted(it.new_range())));
    let aligned: Vec<_> = opposite(0..start, 0..start).chain(rest).collect();
    let cost = |pairs: &[Pair]| {
        let differs = |(old, new): &&Pair| old.map(|it| &expected[it]) != new.map(|it| &actual[it]);
        pairs.iter().filter(differs).count()
    };
    // Outputs of the same length are most likely in step, and a shift could only fit by chance.
    let margin = if expected.len() == actual.len() { 2 } else { 0 };
    if cost(&aligned) + margin < cost(&in_step) { aligned } else { in_step }
}
