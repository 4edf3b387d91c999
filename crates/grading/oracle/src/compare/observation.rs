//! What a program answered to one script.

use std::time::Duration;

use super::frame::Frame;
use super::output::{Blemish, Line};
use crate::mistakes::Mistake;
use crate::transcript::{Answer, Ending};

/// The answers to one script, without the frame around them.
#[derive(Clone, Debug, Default)]
pub struct Observation {
    pub lines: Vec<Line>,
    pub ending: Ending,
    /// The blemishes that belong to no answer.
    pub blemishes: Vec<Blemish>,
    /// The number of the run, if the script had one to itself. Whoever ran it has the rest.
    pub own_run: Option<usize>,
    /// How long the run took, or the script's share of a run with others.
    pub time: Duration,
}

impl Observation {
    /// Sets aside those of `lines` that are no answers, as far as there are more than are `due`.
    pub fn new(
        lines: Vec<Line>,
        due: &[Answer],
        ending: Ending,
        blemishes: Vec<Blemish>,
        frame: &Frame,
    ) -> Self {
        let mut observation = Self { ending, blemishes, ..Self::default() };
        match frame.echo {
            Some(_) => observation.take_among_echo(lines, due),
            None => observation.take_answers(lines, due),
        }
        observation
    }

    fn take_answers(&mut self, lines: Vec<Line>, due: &[Answer]) {
        let mut spare = lines.len().saturating_sub(due.len());
        for line in lines {
            if spare == 0 || line.kind.is_some() {
                self.lines.push(line);
                continue;
            }
            spare -= 1;
            let owner = self.lines.last_mut().map_or(&mut self.blemishes, |it| &mut it.blemishes);
            owner.push(line.as_blemish(Mistake::Chatter));
        }
    }

    /// An echo cannot be told from an answer, so the program gets the benefit of the doubt.
    fn take_among_echo(&mut self, lines: Vec<Line>, due: &[Answer]) {
        let mut rest = &lines[..];
        for (index, answer) in due.iter().enumerate() {
            let spare = rest.len().saturating_sub(due.len() - index);
            let window = &rest[..rest.len().min(spare + 1)];
            let right = window.iter().position(|line| ends_with_answer(line, &answer.text));
            let wrong = || window.iter().rposition(|line| line.kind.is_some());
            let Some(found) = right.or_else(wrong).or(window.len().checked_sub(1)) else { return };
            let text = if right.is_some() { &answer.text } else { &rest[found].text };
            self.lines.push(Line { text: text.clone(), blemishes: vec![], ..rest[found].clone() });
            rest = &rest[found + 1..];
        }
    }
}

fn ends_with_answer(line: &Line, answer: &str) -> bool {
    let joins = |c: char| c.is_ascii_digit() || c == '.' || c == '-';
    line.gives(answer) || line.text.strip_suffix(answer).is_some_and(|it| !it.ends_with(joins))
}
