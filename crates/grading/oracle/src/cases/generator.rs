//! Writes one random script in the judge's form.

use ourc_dialect::Dialect;
use ourc_eval::Number;
use ourc_lexer::TokenKind;
use ourc_parser::{NodeId, NodeKind};
use ourc_session::{Depth, Session};

use super::fairness::{Scope, is_plain};
use super::margin::{Clear, Margins};
use super::random::Random;
use super::template::Filler;
use super::topic::{self, Topic};
use crate::answer::AnswerKind;
use crate::script::{Command, commands_of, spec};

/// How often a template is filled in anew before it is given up.
const ATTEMPTS: usize = 50;

/// Yields the text of one script, a few lines at a time. A seed gives the same on every machine.
pub struct Generator {
    random: Random,
    scope: Scope,
    topics: Vec<Topic>,
    /// Holds the variables that the script has assigned so far.
    session: Session,
    margins: Margins,
    has_started: bool,
    /// How many commands are still to come. `None` once the script has ended.
    remaining: Option<usize>,
}

impl Generator {
    /// A script of `commands` commands before its `quit`, on `topics`, or on all if there are none.
    pub fn new(seed: u64, commands: usize, topics: &[Topic], scope: Scope) -> Self {
        Self {
            random: Random::new(seed),
            scope,
            topics: random_topics(topics),
            session: Session::new(Dialect::OurC, Depth::Trace),
            margins: Margins::default(),
            has_started: false,
            remaining: Some(commands),
        }
    }

    /// Fills `template` in until its lines can be taken.
    pub(super) fn fill(&mut self, template: &str) -> Option<String> {
        (0..ATTEMPTS).find_map(|_| self.attempt(template))
    }

    fn attempt(&mut self, template: &str) -> Option<String> {
        let names = self.session.variables().map(|(name, _)| name).collect();
        let lines = Filler::new(&mut self.random, names, self.scope).fill(template) + "\n";
        self.accept(lines)
    }

    /// Takes `lines` if they are in scope, complete and not too many.
    fn accept(&mut self, lines: String) -> Option<String> {
        let mut session = self.session.fork(Depth::Trace);
        let mut margins = self.margins.clone();
        session.push(lines.as_bytes()).ok()?;
        let (commands, quit) = commands_of(&mut session);
        let remaining = self.remaining?.checked_sub(commands.len())?;
        let is_in_scope = self.scope == Scope::AllRules
            || commands.iter().all(|command| is_drawn(command, &mut margins));
        (is_in_scope && quit.is_none() && session.pending().is_empty()).then(|| {
            (self.session, self.margins, self.remaining) = (session, margins, Some(remaining));
            lines
        })
    }

    fn ending(&mut self) -> String {
        let is_plain = !self.topics.contains(&Topic::Quit) || self.random.below(2) == 0;
        let endings =
            if is_plain { &topic::ENDINGS[..topic::PLAIN_ENDINGS] } else { topic::ENDINGS };
        self.random.pick(endings).to_owned()
    }
}

impl Iterator for Generator {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        if !std::mem::replace(&mut self.has_started, true) {
            return Some(format!("{}\n", 1 + self.random.below(3)));
        }
        if self.remaining? == 0 {
            self.remaining = None;
            return Some(self.ending());
        }
        for _ in 0..ATTEMPTS {
            let templates: Vec<_> = self.random.pick(&self.topics).templates(self.scope).collect();
            let template = self.random.pick(&templates);
            if let Some(lines) = self.attempt(template) {
                return Some(lines);
            }
        }
        self.attempt("1;")
    }
}

/// Whether `command` may stand in a settled script.
///
/// Each command that is turned down shifts the random numbers, so this test decides what a seed
/// gives, and may never change. It is no test of fairness: a script is put to that when it becomes
/// a case.
fn is_drawn(command: &Command, margins: &mut Margins) -> bool {
    let is_int = |id: NodeId| matches!(command.numbers.get(id.index()), Some(Number::Int(_)));
    let has_fraction = command.tree.nodes().iter().zip(&command.numbers).any(|it| match it {
        (node, Number::Float(_)) if let NodeKind::Binary { left, right, .. } = node.kind => {
            is_int(left) && is_int(right)
        }
        _ => false,
    });
    let is_clear = match (margins.follow(command), AnswerKind::of(&command.answer)) {
        (None, _) => false,
        (Some(Clear::UpToZero(divisor)), kind) => {
            let next = spec().tokens(&command.text[divisor.end()..]).next_token();
            next.kind == TokenKind::Semicolon && kind == Some(AnswerKind::Error)
        }
        (_, Some(AnswerKind::Int | AnswerKind::Float)) => !has_fraction,
        _ => command.answer != AnswerKind::Unrecognized.message("."),
    };
    is_clear && !margins.had_negative_zero && is_plain(&command.text)
}

/// The topics to draw from. Sizes come only if asked for, so that each seed keeps its script.
pub(super) fn random_topics(topics: &[Topic]) -> Vec<Topic> {
    let is_chosen = |it: &Topic| topics.contains(it) || (topics.is_empty() && *it != Topic::Sizes);
    Topic::ALL.into_iter().filter(is_chosen).collect()
}
