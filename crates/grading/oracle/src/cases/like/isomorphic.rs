//! Draws a script with the commands of another, each with its kind of answer, and no less fair.
//!
//! Every command is drawn anew, and then those that came out wrong, round after round. One that
//! keeps coming out wrong, such as `1 / zero;` after `zero` got another value, goes back to what it
//! was, and so do the assignments that it needs. At worst that leads back to the original.

use std::collections::{BTreeSet, HashMap};

use ourc_lexer::TokenKind;

use super::tokens::{Values, redrawn};
use crate::answer::AnswerKind;
use crate::cases::fairness::{doubtful_commands, is_plain};
use crate::cases::random::Random;
use crate::script::{Command, Script, tokens};

/// How often one command is drawn.
const ATTEMPTS: usize = 30;
/// A long chain of assignments takes a round for each. After so many, what is wrong goes back.
const ROUNDS: usize = 200;

/// What all scripts have in common that are isomorphic to one.
pub(super) struct Pattern<'a> {
    original: &'a Script,
    /// The text of each command. Only the test number lies before them, and `quit` after.
    pieces: Vec<&'a [u8]>,
    /// For each command, the assignments whose values it reads.
    needs: Vec<Vec<usize>>,
    /// The commands that correct interpreters may differ on even in the original.
    doubtful: BTreeSet<usize>,
}

impl<'a> Pattern<'a> {
    pub(super) fn new(original: &'a Script) -> Self {
        let commands = &original.commands;
        let piece = |(index, command): (usize, &Command)| {
            let end = commands.get(index + 1).map_or(command.range.end, |next| next.offset);
            &original.text[command.offset..end.max(command.offset)]
        };
        let pieces = commands.iter().enumerate().map(piece).collect();
        Self { original, pieces, needs: needs(commands), doubtful: all_doubtful(original) }
    }

    pub(super) fn draw(&self, values: Values, random: &mut Random) -> Script {
        let mut pieces: Vec<Vec<u8>> = self.pieces.iter().map(|&piece| piece.into()).collect();
        let mut attempts_left = vec![ATTEMPTS; pieces.len()];
        let mut restored = BTreeSet::new();
        let mut wrong: Vec<_> = (0..pieces.len()).collect();
        let mut script = self.original.clone();
        let mut round = 0;
        while !wrong.is_empty() {
            round += 1;
            for index in wrong {
                let mut new = None;
                while new.is_none() && attempts_left[index] > 0 && round <= ROUNDS {
                    attempts_left[index] -= 1;
                    new = redrawn(self.pieces[index], values, random);
                }
                match new {
                    Some(new) if !restored.contains(&index) => pieces[index] = new,
                    _ => self.restore(index, &mut pieces, &mut restored),
                }
            }
            script = self.script(&pieces);
            wrong = self.wrong_commands(&script, &pieces, &restored);
        }
        script
    }

    /// Gives a command its old text for good, and so too all that it needs.
    fn restore(&self, index: usize, pieces: &mut [Vec<u8>], restored: &mut BTreeSet<usize>) {
        let mut pending = vec![index];
        while let Some(index) = pending.pop() {
            if restored.insert(index) {
                pieces[index] = self.pieces[index].into();
                pending.extend(&self.needs[index]);
            }
        }
    }

    fn script(&self, pieces: &[Vec<u8>]) -> Script {
        let start = self.original.start();
        let end = start + self.pieces.iter().map(|piece| piece.len()).sum::<usize>();
        let text = &self.original.text;
        Script::of(&[&text[..start], &pieces.concat(), &text[end..]].concat())
    }

    /// Those to draw again. One that needs a wrong one may come right with that, and so waits.
    fn wrong_commands(
        &self,
        script: &Script,
        pieces: &[Vec<u8>],
        restored: &BTreeSet<usize>,
    ) -> Vec<usize> {
        let mut wrong = BTreeSet::new();
        let mut offset = self.original.start();
        for (index, old) in self.original.commands.iter().enumerate() {
            // A new error drops the rest of its line, and then no later command is in its place.
            let Some(new) = script.commands.get(index).filter(|new| new.offset == offset) else {
                wrong.insert(index.saturating_sub(1));
                break;
            };
            if AnswerKind::of(&new.answer) != AnswerKind::of(&old.answer) {
                wrong.insert(index);
            }
            offset += pieces[index].len();
        }
        if wrong.is_empty() {
            wrong.extend(all_doubtful(script).difference(&self.doubtful));
        }
        wrong.retain(|index| *index < pieces.len() && !restored.contains(index));
        let waits = |index: usize| self.needs[index].iter().any(|needed| wrong.contains(needed));
        wrong.iter().copied().filter(|&index| !waits(index)).collect()
    }
}

fn needs(commands: &[Command]) -> Vec<Vec<usize>> {
    let mut assignments: HashMap<&[u8], usize> = HashMap::new();
    let mut needs = Vec::new();
    for (index, command) in commands.iter().enumerate() {
        let names = tokens(&command.text).filter(|token| token.kind == TokenKind::Name);
        let read = names.skip(usize::from(command.target().is_some()));
        needs.push(
            read.filter_map(|name| assignments.get(command.bytes(name.span))).copied().collect(),
        );
        if let Some(target) = command.target().filter(|_| command.is_assignment()) {
            assignments.insert(target, index);
        }
    }
    needs
}

/// Each command whose answer is in doubt for its numbers or its form. A Chinese comment is no
/// reason, and the first doubt of a kind does not hide the next, as it may in one run.
fn all_doubtful(script: &Script) -> BTreeSet<usize> {
    let plain = script.text.iter().map(|&byte| if is_plain(&[byte]) { byte } else { b'$' });
    let script = Script::of(&plain.collect::<Vec<_>>());
    let mut doubtful = BTreeSet::from_iter(doubtful_commands(&script));
    if !doubtful.is_empty() {
        let is_doubtful = |&index: &usize| {
            let excerpt = script.excerpt(index..=index);
            !doubtful_commands(&excerpt).is_empty()
        };
        doubtful.extend((0..script.commands.len()).filter(is_doubtful));
    }
    doubtful
}
