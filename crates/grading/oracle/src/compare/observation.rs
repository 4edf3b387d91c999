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
        match frame.chatter {
            Some(chatter) => observation.lines = answers_among(lines, script, chatter),
            None => observation.take_answers(lines, script.commands.len()),
        }
        observation
    }

    fn take_answers(&mut self, lines: Vec<Line>, expected: usize) {
        // A line that only has a message's word in it is that message if a command lacks an answer.
        let has_all_answers = lines.iter().filter(|it| it.is_plainly_answer()).count() >= expected;
        let mut spare = lines.len().saturating_sub(expected);
        let mut is_prompt_taken = false;
        for mut line in lines {
            let may_be_answer =
                if has_all_answers { line.is_plainly_answer() } else { line.kind.is_some() };
            if spare == 0 || may_be_answer {
                if std::mem::take(&mut is_prompt_taken) && !line.has_prompt() {
                    line.flaws.retain(|flaw| flaw.mistake != Mistake::WrongPrompt);
                }
                self.lines.push(line);
                continue;
            }
            spare -= 1;
            // Chatter may come between a prompt and its answer.
            is_prompt_taken |= line.has_prompt();
            let owner = self.lines.last_mut().map_or(&mut self.flaws, |it| &mut it.flaws);
            owner.push(line.as_flaw(Mistake::Chatter));
        }
    }

    /// Whether any line was set aside as chatter.
    pub fn has_chatter(&self) -> bool {
        let of_lines = self.lines.iter().flat_map(|line| &line.flaws);
        self.flaws.iter().chain(of_lines).any(|flaw| flaw.mistake == Mistake::Chatter)
    }
}
