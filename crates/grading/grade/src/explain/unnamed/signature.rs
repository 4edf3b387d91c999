//! Decides which wrong answers join a cluster without being shrunk themselves.
//!
//! A signature is narrow on purpose: a command matches only if it contains all that the
//! counterexample's command has, and goes wrong in the same way. A wrong answer that matches no
//! signature is shrunk in its turn.

use ourc_oracle::answer::AnswerKind;
use ourc_oracle::compare::{Difference, Shape, Symptom};
use ourc_oracle::fit::Sample;
use ourc_oracle::script::Script;

/// What a signature looks at in a command.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Context {
    shape: Shape,
    /// The kind of the answer to the command before.
    previous: Option<AnswerKind>,
}

/// What a signature looks at in a wrong answer.
pub(super) struct WrongAnswer {
    symptom: Symptom,
    /// The context of the failing command. After a crash we cannot tell which command failed, so
    /// this lists them all.
    contexts: Vec<Context>,
}

/// What the wrong answers of one cluster have in common.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Signature {
    pub(super) symptom: Symptom,
    /// What the command must contain. If there is none, any command matches.
    context: Option<Context>,
}

impl Context {
    pub(super) fn of_each_command(script: &Script) -> Vec<Self> {
        (0..script.commands.len()).filter_map(|index| Self::of(script, index)).collect()
    }

    fn of(script: &Script, index: usize) -> Option<Self> {
        let shape = Shape::of(script.commands.get(index)?);
        let previous = script.commands[..index].last().and_then(|it| AnswerKind::of(&it.answer));
        Some(Self { shape, previous })
    }

    /// Whether `other` has all that this context has.
    fn is_within(&self, other: &Self) -> bool {
        (self.previous.is_none() || self.previous == other.previous)
            && self.shape.is_within(&other.shape)
    }
}

impl WrongAnswer {
    pub(super) fn new(sample: &Sample, difference: &Difference) -> Self {
        let script = &sample.script;
        let symptom = sample.symptom(difference);
        let contexts = if symptom.is_fatal() {
            Context::of_each_command(script)
        } else {
            Context::of(script, script.index_at(difference.at)).into_iter().collect()
        };
        Self { symptom, contexts }
    }

    /// The signature of just the commands that contain all of this one. `None` after a crash or a
    /// hang, where the failing command is unknown.
    pub(super) fn into_signature(mut self) -> Option<Signature> {
        if self.symptom.is_fatal() {
            return None;
        }
        let context = Context { previous: None, ..self.contexts.pop()? };
        Some(Signature { symptom: self.symptom, context: Some(context) })
    }
}

impl Signature {
    /// The signature of the first unexplained answer to a script that has been shrunk.
    pub(super) fn of(counterexample: &Sample) -> Option<Self> {
        let script = &counterexample.script;
        let difference = counterexample.unexplained().next()?;
        let symptom = counterexample.symptom(difference);
        let index = if symptom.is_fatal() {
            script.commands.len().saturating_sub(1)
        } else {
            script.index_at(difference.at)
        };
        let mut context = Context::of(script, index);
        // An assignment that has survived shrinking is needed for its variable, not as a neighbour.
        if let Some(context) = &mut context
            && script.commands[..index].last().is_some_and(|before| before.is_assignment())
        {
            context.previous = None;
        }
        Some(Self { symptom, context })
    }

    /// Matches every wrong answer with this symptom.
    pub(super) fn of_symptom(symptom: Symptom) -> Self {
        Self { symptom, context: None }
    }

    pub(super) fn matches(&self, wrong: &WrongAnswer) -> bool {
        let previous = self.context.as_ref().and_then(|context| context.previous);
        let is_fatal = self.symptom.is_fatal() || wrong.symptom.is_fatal();
        // What an error leaves behind can spoil the next command in any way at all.
        if previous.is_some_and(AnswerKind::is_error) && !is_fatal {
            return wrong.contexts.iter().any(|context| context.previous == previous);
        }
        wrong.symptom == self.symptom && self.matches_any(&wrong.contexts)
    }

    /// Whether a command in any of these `contexts` could go wrong in this way.
    pub(super) fn matches_any(&self, contexts: &[Context]) -> bool {
        match &self.context {
            Some(own) => contexts.iter().any(|context| own.is_within(context)),
            None => true,
        }
    }
}
