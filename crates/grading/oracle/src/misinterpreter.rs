//! An interpreter that is wrong on purpose, in the ways that its switches say.
//!
//! It is written as a student would write one: by recursive descent, in the shape of the handout's
//! grammar, computing as it parses. With no switch on, it gives the reference's answers.

mod arithmetic;
mod commands;
mod comparison;
mod expressions;
mod parser;
mod printer;
mod recovery;
mod scanner;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

pub(crate) use self::scanner::{FOREIGN_WORDS, NUMBER_WORDS};
use crate::mistakes::Mistake;
use crate::mistakes::{Site, Switch, Switchboard};
use crate::script::Script;
use crate::transcript::{Ending, Transcript};

/// What a program with some mistakes would say to a script.
#[derive(Clone, Debug)]
pub struct Prediction {
    /// Its answers, and how its run ends.
    pub transcript: Transcript,
    /// Each point on the way at which one more mistake could be made.
    pub(crate) sites: Vec<Site>,
}

/// Runs `script` with `switches` on. One that nests too deeply for that gets the right answers.
pub fn predict(script: &Script, switches: &[Switch]) -> Prediction {
    let board = Switchboard::new(switches);
    match commands::run(&script.text, script.start(), script.quit.is_some(), &board) {
        Some(transcript) => Prediction { transcript, sites: board.into_sites() },
        None => Prediction { transcript: Transcript::clone(&script.expected), sites: Vec::new() },
    }
}

impl Prediction {
    /// The only mistakes that could change it. `None` if the script was too deep to tell.
    pub(crate) fn mistakes_met(&self) -> Option<Vec<Mistake>> {
        if self.sites.is_empty() && !self.transcript.answers.is_empty() {
            return None;
        }
        let mut is_met = vec![false; Mistake::ALL.len()];
        for site in &self.sites {
            is_met[site.mistake as usize] = true;
        }
        Some(Mistake::ALL.iter().copied().filter(|&mistake| is_met[mistake as usize]).collect())
    }

    /// For each site of its mistake that the run came to, `switch` narrowed to just that site.
    pub fn narrowings(&self, switch: Switch) -> BTreeSet<Switch> {
        let own = self.sites.iter().filter(|site| site.mistake == switch.mistake);
        own.map(|&site| switch.only_at(site)).collect()
    }

    /// Whether the run comes to the script's end in good order, so that another may follow it.
    pub fn reaches_end(&self, script: &Script) -> bool {
        self.transcript.ending == Ending::Farewell && self.transcript.end == script.expected.end
    }
}
