//! What a program answered to one script.

use std::time::Duration;

use super::frame::Frame;
use super::output::{Flaw, Line};
use crate::mistakes::Mistake;
use crate::transcript::{Answer, Ending};

/// The answers to one script, without the frame around them.
#[derive(Clone, Debug, Default)]
pub struct Observation {
    /// The lines that may be answers.
    pub lines: Vec<Line>,
    /// How the run ended.
    pub ending: Ending,
    /// The flaws that belong to no answer.
    pub flaws: Vec<Flaw>,
    /// The index under which the grader keeps the run, if the script had one to itself.
    pub own_run: Option<usize>,
    /// How long the run took, or the script's share of a run with others.
    pub time: Duration,
}

impl Observation {
    /// If there are more `lines` than `expected` answers, those that look like no answer become flaws.
    pub fn new(
        lines: Vec<Line>,
        expected: &[Answer],
        ending: Ending,
        flaws: Vec<Flaw>,
        frame: &Frame,
    ) -> Self {
        let mut observation = Self { ending, flaws, ..Self::default() };
        match frame.echo {
            Some(_) => observation.take_among_echo(lines, expected),
            None => observation.take_answers(lines, expected),
        }
        observation
    }

    fn take_answers(&mut self, lines: Vec<Line>, expected: &[Answer]) {
        let mut spare = lines.len().saturating_sub(expected.len());
        for line in lines {
            if spare == 0 || line.kind.is_some() {
                self.lines.push(line);
                continue;
            }
            spare -= 1;
            let owner = self.lines.last_mut().map_or(&mut self.flaws, |it| &mut it.flaws);
            owner.push(line.as_flaw(Mistake::Chatter));
        }
    }

    /// An echo cannot be told from an answer, so the program gets the benefit of the doubt.
    fn take_among_echo(&mut self, lines: Vec<Line>, expected: &[Answer]) {
        let mut rest = &lines[..];
        for (index, answer) in expected.iter().enumerate() {
            let spare = rest.len().saturating_sub(expected.len() - index);
            let window = &rest[..rest.len().min(spare + 1)];
            let right = window.iter().position(|line| ends_with_answer(line, &answer.text));
            let wrong = || window.iter().rposition(|line| line.kind.is_some());
            let Some(found) = right.or_else(wrong).or(window.len().checked_sub(1)) else { return };
            let text = if right.is_some() { &answer.text } else { &rest[found].text };
            self.lines.push(Line { text: text.clone(), flaws: vec![], ..rest[found].clone() });
            rest = &rest[found + 1..];
        }
    }
}

fn ends_with_answer(line: &Line, answer: &str) -> bool {
    let joins = |c: char| c.is_ascii_digit() || c == '.' || c == '-';
    line.gives(answer) || line.text.strip_suffix(answer).is_some_and(|it| !it.ends_with(joins))
}
