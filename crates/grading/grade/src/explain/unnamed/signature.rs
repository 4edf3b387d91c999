//! Decides which wrong answers join a cluster without being shrunk themselves.
//!
//! A signature is narrow on purpose: a command matches only if it contains all that the
//! counterexample's command has, and goes wrong in the same way. A wrong answer that matches no
//! signature is shrunk in its turn. A crash or a hang does not say which command it came of, and so
//! has a trigger in the place of a signature.

use ourc_oracle::answer::AnswerKind;
use ourc_oracle::compare::{Difference, Shape, Symptom};
use ourc_oracle::fit::Sample;
use ourc_oracle::script::Script;

/// What a signature looks at in a command.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Context {
    shape: Shape,
    /// The kind of the answer to the command before.
    previous: Option<AnswerKind>,
}

/// What a signature looks at in a wrong answer.
pub(super) struct WrongAnswer {
    symptom: Symptom,
    /// The context of the failing command. After a crash or a hang, that command is unknown.
    context: Option<Context>,
}

/// What the wrong answers of one cluster have in common.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Signature {
    symptom: Symptom,
    /// What the command must contain. If there is none, any command matches.
    context: Option<Context>,
}

impl Context {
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
        if symptom.is_fatal() {
            return Self { symptom, context: None };
        }
        Self { symptom, context: Context::of(script, script.index_at(difference.at)) }
    }

    /// The signature of just the commands that contain all of this one.
    pub(super) fn into_signature(self) -> Option<Signature> {
        let context = Context { previous: None, ..self.context? };
        Some(Signature { symptom: self.symptom, context: Some(context) })
    }
}

impl Signature {
    /// The signature of the first unexplained answer to a script that has been shrunk.
    pub(super) fn of(counterexample: &Sample) -> Option<Self> {
        let script = &counterexample.script;
        let difference = counterexample.unexplained().next()?;
        let symptom = counterexample.symptom(difference);
        if symptom.is_fatal() {
            return None;
        }
        let index = script.index_at(difference.at);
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
        let Some(own) = &self.context else { return wrong.symptom == self.symptom };
        let Some(theirs) = &wrong.context else { return false };
        // What an error leaves behind can spoil the next command in any way at all.
        if own.previous.is_some_and(AnswerKind::is_error) {
            return theirs.previous == own.previous;
        }
        wrong.symptom == self.symptom && own.is_within(theirs)
    }
}
