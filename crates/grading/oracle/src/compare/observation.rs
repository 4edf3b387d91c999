//! What a program answered to one script.

use std::time::Duration;

use super::echo::answers_among;
use super::frame::Frame;
use super::output::{Flaw, Line};
use crate::mistakes::Mistake;
use crate::script::Script;
use crate::transcript::Ending;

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
    /// If there are more `lines` than `script` has commands, those that look like no answer are
    /// taken for chatter.
    pub fn new(
        lines: Vec<Line>,
        script: &Script,
        ending: Ending,
        flaws: Vec<Flaw>,
        frame: &Frame,
    ) -> Self {
        let mut observation = Self { ending, flaws, ..Self::default() };
        match frame.echo {
            Some(echo) => observation.lines = answers_among(lines, script, echo),
            None => observation.take_answers(lines, script.commands.len()),
        }
        observation
    }

    fn take_answers(&mut self, lines: Vec<Line>, expected: usize) {
        let mut spare = lines.len().saturating_sub(expected);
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
}
