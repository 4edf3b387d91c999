//! Holds what a program answered against a transcript, and aligns the two again after a lost or
//! extra line.

use super::align::{Move, align};
use super::observation::Observation;
use super::output::Line;
use crate::answer::AnswerKind;
use crate::transcript::{Answer, Ending, Transcript};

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
    /// It printed a value where this error is expected.
    Accepted(AnswerKind),
    /// It printed this error where a value is expected.
    Refused(AnswerKind),
    /// It printed another error than is expected, or quoted another token.
    OtherError {
        /// The kind of the right error.
        expected: AnswerKind,
        /// The kind of the one that was printed.
        printed: AnswerKind,
    },
    /// It printed no answer.
    Missing,
    /// It printed a line that answers no command.
    Extra,
    /// Its run crashed.
    Crash,
    /// Its run had to be cut off.
    Endless,
}

impl Symptom {
    /// Whether the run was killed, so that the end of its output may be lost.
    pub fn is_fatal(self) -> bool {
        matches!(self, Self::Crash | Self::Endless)
    }
}

impl Difference {
    /// What `seen` has here, in place of what is `expected`.
    pub fn symptom(&self, expected: &Transcript, seen: &Observation) -> Symptom {
        match seen.ending {
            Ending::Crash if self.is_ending => return Symptom::Crash,
            Ending::Endless if self.is_ending => return Symptom::Endless,
            _ => {}
        }
        let Some(line) = self.actual.and_then(|index| seen.lines.get(index)) else {
            return Symptom::Missing;
        };
        let Some(answer) = self.expected.and_then(|index| expected.answers.get(index)) else {
            return Symptom::Extra;
        };
        match (AnswerKind::of(&answer.text), line.kind) {
            (Some(expected), Some(printed)) if expected.is_error() && printed.is_error() => {
                Symptom::OtherError { expected, printed }
            }
            (_, Some(kind)) if kind.is_error() => Symptom::Refused(kind),
            (Some(expected), _) if expected.is_error() => Symptom::Accepted(expected),
            (Some(AnswerKind::Truth), Some(AnswerKind::Truth)) => Symptom::Truth,
            (Some(AnswerKind::Int), Some(AnswerKind::Float))
            | (Some(AnswerKind::Float), Some(AnswerKind::Int)) => Symptom::Type,
            _ => Symptom::Value,
        }
    }
}

/// Whether each line stands opposite an answer, so that a later difference is as sure as the first.
pub fn is_aligned(differences: &[Difference]) -> bool {
    differences.iter().all(|it| it.expected.is_some() && it.actual.is_some() && !it.is_ending)
}

/// Where `seen` departs from `expected`, in order. If the run dies where it was not expected to, that
/// is the only difference, since its output cannot be trusted.
pub fn differences(expected: &Transcript, seen: &Observation) -> Vec<Difference> {
    let mut answers = &expected.answers[..];
    let mut lines = &seen.lines[..];
    let at = |index: usize| expected.answers.get(index).map_or(expected.end, |answer| answer.at);
    // A program may print the message that it then dies of.
    let has_outlived = expected.ending == Ending::Crash && lines.len() > answers.len() + 1;
    let is_foreseen = [expected.ending, seen.ending].contains(&Ending::Unknown)
        || (expected.ending == seen.ending && !has_outlived);
    if seen.ending.is_fatal() && !is_foreseen {
        let index = common_start(answers, lines);
        let expected = Some(index);
        let actual = (index < lines.len()).then_some(index);
        return vec![Difference { at: at(index), expected, actual, is_ending: true }];
    }
    if seen.ending.is_fatal() || seen.ending == Ending::Unknown {
        answers = &answers[..answers.len().min(lines.len())];
    }
    if is_foreseen && (expected.ending.is_fatal() || expected.ending == Ending::Unknown) {
        lines = &lines[..lines.len().min(answers.len())];
    }
    let mut differences = Vec::new();
    let mut answer = 0;
    let mut line = 0;
    loop {
        let common = common_start(&answers[answer..], &lines[line..]);
        answer += common;
        line += common;
        if answer == answers.len() && line == lines.len() {
            break;
        }
        for Move { takes_answer, takes_line } in align(&answers[answer..], &lines[line..]) {
            if !(takes_answer && takes_line && lines[line].gives(&answers[answer].text)) {
                differences.push(Difference {
                    at: at(if takes_answer { answer } else { answer.saturating_sub(1) }),
                    expected: takes_answer.then_some(answer),
                    actual: takes_line.then_some(line),
                    is_ending: false,
                });
            }
            answer += usize::from(takes_answer);
            line += usize::from(takes_line);
        }
    }
    if !is_foreseen {
        differences.push(Difference {
            at: expected.end,
            expected: None,
            actual: None,
            is_ending: true,
        });
    }
    differences
}

fn common_start(answers: &[Answer], lines: &[Line]) -> usize {
    answers.iter().zip(lines).take_while(|(answer, line)| line.gives(&answer.text)).count()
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
        differences(&script(due).expected, &seen)
            .iter()
            .map(|it| (it.expected, it.actual))
            .collect()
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
