//! Holds what a program answered against a transcript, and finds its step again after a gap.

use super::observation::Observation;
use super::output::Line;
use crate::answer::Kind;
use crate::transcript::{Answer, Ending, Transcript};

/// Aligning takes quadratic time, so it looks this many lines ahead, and keeps the first half.
const HORIZON: usize = 200;
/// A gap costs more than a wrong line, so outputs of one length are in step unless a shift is plain.
const WRONG_LINE: u32 = 2;
const GAP: u32 = 3;

/// A place where an observation departs from a transcript.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Difference {
    /// Where in the script the command starts. For an extra line, it is the command before.
    pub at: usize,
    /// The index of the answer, unless the line is extra.
    pub expected: Option<usize>,
    /// The index of the line, unless it is missing.
    pub actual: Option<usize>,
    /// Whether it is the way that the run ends which differs.
    pub is_ending: bool,
}

/// What a program did in place of the expected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symptom {
    /// It printed another number, or something that is no answer at all.
    Value,
    /// It printed an int for a float, or the other way round.
    Type,
    /// It printed the opposite truth.
    Truth,
    /// It printed a value where this error is due.
    Accepted(Kind),
    /// It printed this error where a value is due.
    Refused(Kind),
    /// It printed another error than is due, or quoted another token.
    OtherError {
        due: Kind,
        printed: Kind,
    },
    Missing,
    Extra,
    Crash,
    Endless,
}

impl Symptom {
    pub fn is_fatal(self) -> bool {
        matches!(self, Self::Crash | Self::Endless)
    }
}

impl Difference {
    pub fn symptom(&self, expected: &Transcript, seen: &Observation) -> Symptom {
        let due = self.expected.and_then(|index| expected.answers.get(index));
        let (due, line) = match (due, self.actual.and_then(|index| seen.lines.get(index))) {
            _ if self.is_ending && seen.ending == Ending::Crash => return Symptom::Crash,
            _ if self.is_ending && seen.ending == Ending::Endless => return Symptom::Endless,
            (_, None) => return Symptom::Missing,
            (None, _) => return Symptom::Extra,
            (Some(due), Some(line)) => (Kind::of(&due.text), line),
        };
        match (due, line.kind) {
            (Some(due), Some(printed)) if due.is_error() && printed.is_error() => {
                Symptom::OtherError { due, printed }
            }
            (_, Some(kind)) if kind.is_error() => Symptom::Refused(kind),
            (Some(due), _) if due.is_error() => Symptom::Accepted(due),
            (Some(Kind::Truth), Some(Kind::Truth)) => Symptom::Truth,
            (Some(Kind::Int), Some(Kind::Float)) | (Some(Kind::Float), Some(Kind::Int)) => {
                Symptom::Type
            }
            _ => Symptom::Value,
        }
    }
}

/// Whether each line stands opposite an answer, so that a later difference is as sure as the first.
pub fn is_in_step(differences: &[Difference]) -> bool {
    differences.iter().all(|it| it.expected.is_some() && it.actual.is_some() && !it.is_ending)
}

/// In order. A run that dies unforeseen has just that one, since its output cannot be trusted.
pub fn differences(expected: &Transcript, seen: &Observation) -> Vec<Difference> {
    let (mut answers, mut lines) = (&expected.answers[..], &seen.lines[..]);
    let at = |index: usize| expected.answers.get(index).map_or(expected.end, |answer| answer.at);
    // A program may print the message that it then dies of.
    let has_outlived = expected.ending == Ending::Crash && lines.len() > answers.len() + 1;
    let is_foreseen = [expected.ending, seen.ending].contains(&Ending::Unknown)
        || (expected.ending == seen.ending && !has_outlived);
    if seen.ending.is_fatal() && !is_foreseen {
        let index = common_start(answers, lines);
        let (expected, actual) = (Some(index), (index < lines.len()).then_some(index));
        return vec![Difference { at: at(index), expected, actual, is_ending: true }];
    }
    if seen.ending.is_fatal() || seen.ending == Ending::Unknown {
        answers = &answers[..answers.len().min(lines.len())];
    }
    if is_foreseen && (expected.ending.is_fatal() || expected.ending == Ending::Unknown) {
        lines = &lines[..lines.len().min(answers.len())];
    }
    let mut differences = Vec::new();
    let (mut answer, mut line) = (0, 0);
    loop {
        let common = common_start(&answers[answer..], &lines[line..]);
        (answer, line) = (answer + common, line + common);
        if answer == answers.len() && line == lines.len() {
            break;
        }
        for (takes_answer, takes_line) in align(&answers[answer..], &lines[line..]) {
            if !(takes_answer && takes_line && lines[line].gives(&answers[answer].text)) {
                differences.push(Difference {
                    at: at(if takes_answer { answer } else { answer.saturating_sub(1) }),
                    expected: takes_answer.then_some(answer),
                    actual: takes_line.then_some(line),
                    is_ending: false,
                });
            }
            (answer, line) = (answer + usize::from(takes_answer), line + usize::from(takes_line));
        }
    }
    let ending = Difference { at: expected.end, expected: None, actual: None, is_ending: true };
    differences.extend((!is_foreseen).then_some(ending));
    differences
}

fn common_start(answers: &[Answer], lines: &[Line]) -> usize {
    answers.iter().zip(lines).take_while(|(answer, line)| line.gives(&answer.text)).count()
}

/// The first steps of the cheapest way through both. Each says whether it takes an answer and a line.
fn align(answers: &[Answer], lines: &[Line]) -> Vec<(bool, bool)> {
    let is_whole = answers.len().max(lines.len()) <= HORIZON;
    let (rows, columns) = (answers.len().min(HORIZON), lines.len().min(HORIZON));
    let mut costs = vec![0; (rows + 1) * (columns + 1)];
    let cell = |row: usize, column: usize| row * (columns + 1) + column;
    let best_step = |costs: &[u32], row: usize, column: usize| {
        let (has_answer, has_line) = (row < rows, column < columns);
        let pair = (has_answer && has_line).then(|| {
            let cost = if lines[column].gives(&answers[row].text) { 0 } else { WRONG_LINE };
            (cost + costs[cell(row + 1, column + 1)], (true, true))
        });
        let missing = has_answer.then(|| (GAP + costs[cell(row + 1, column)], (true, false)));
        let extra = has_line.then(|| (GAP + costs[cell(row, column + 1)], (false, true)));
        [pair, missing, extra].into_iter().flatten().min_by_key(|&(cost, _)| cost)
    };
    for row in (0..=rows).rev() {
        for column in (0..=columns).rev() {
            // At the horizon neither side has ended, so what is left of the other costs nothing.
            let is_cut = (row == rows && rows < answers.len())
                || (column == columns && columns < lines.len());
            let step = best_step(&costs, row, column).filter(|_| !is_cut);
            costs[cell(row, column)] = step.map_or(0, |(cost, _)| cost);
        }
    }
    let (mut steps, mut row, mut column) = (Vec::new(), 0, 0);
    while let Some((_, step)) = best_step(&costs, row, column)
        && (is_whole || steps.len() < HORIZON / 2)
    {
        steps.push(step);
        (row, column) = (row + usize::from(step.0), column + usize::from(step.1));
    }
    steps
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compare::frame::Frame;
    use crate::compare::output::Output;
    use crate::script::Script;

    /// The indices of the answer and the line of each difference, for commands that print numbers.
    fn pairs(due: &[usize], printed: &[usize]) -> Vec<(Option<usize>, Option<usize>)> {
        let script = |numbers: &[usize]| {
            Script::from_lines(numbers.iter().map(|it| format!("{it};\n")).collect::<String>())
        };
        let output = Output::read(script(printed).output().as_bytes(), &Frame::standard());
        let seen = Observation { lines: output.lines, ..Observation::default() };
        differences(&script(due).right, &seen).iter().map(|it| (it.expected, it.actual)).collect()
    }

    #[test]
    fn a_gap_counts_once() {
        assert_eq!(pairs(&[1, 2, 3, 4], &[1, 3, 4]), [(Some(1), None)]);
        assert_eq!(pairs(&[1, 2, 3], &[1, 9, 2, 3]), [(None, Some(1))]);
    }

    #[test]
    fn outputs_of_one_length_are_not_shifted_to_fit_by_chance() {
        assert_eq!(pairs(&[1, 2], &[2, 1]), [(Some(0), Some(0)), (Some(1), Some(1))]);
    }

    #[test]
    fn the_step_is_found_again_far_into_a_long_output() {
        let due: Vec<_> = (0..3000).collect();
        let printed: Vec<_> = due.iter().copied().filter(|it| it % 1000 != 7).collect();
        assert_eq!(pairs(&due, &printed), [7, 1007, 2007].map(|index| (Some(index), None)));
    }
}
