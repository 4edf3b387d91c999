//! Holds a program's first wrong answer against the reference's own reading of that command, to tell
//! which token the program has treated otherwise.

use super::behaviour::Act;
use crate::answer::{AnswerKind, quoted};
use crate::coordinates::{Step, steps};
use crate::fit::Sample;
use crate::script::{Command, tokens};

/// How a wrong answer departs from the reference's reading of its command.
pub(super) enum Departure {
    /// The program treats one token wrongly: the one with this index among the command's.
    Token { act: Act, command: usize, step: usize },
    /// What it quotes is no token.
    NoToken,
}

/// `None` if the first wrong answer of `sample` is not about a token, or does not say which.
pub(super) fn departure(sample: &Sample) -> Option<Departure> {
    let script = &sample.script;
    let difference = sample.differences.first()?;
    let index = difference.expected?;
    let command = script.commands.get(index)?;
    let line = sample.observation.lines.get(difference.actual?)?;
    let printed = line.kind?;
    let steps = steps(command);
    let at_fault = steps.iter().position(|step| error_at(command, step).is_some());
    let token = |act, step| Some(Departure::Token { act, command: index, step });
    if !printed.is_error() {
        return token(Act::Accepts, at_fault?);
    }

    let quote = quoted(&line.text)?.as_bytes();
    let is_quoted = |text: &[u8]| {
        text == quote || (printed == AnswerKind::Unrecognized && text.starts_with(quote))
    };
    let text_of = |step: &Step| &script.text[step.range.clone()];
    let is_among = |text: &[u8]| tokens(text).any(|token| is_quoted(token.span.of(text)));
    // Of two tokens that are spelt alike, shrinking would have removed one that came after.
    let read = &steps[..at_fault.map_or(steps.len(), |at_fault| at_fault + 1)];
    let Some(step) = read.iter().rposition(|step| is_quoted(text_of(step))) else {
        let (before, after) = script.text.split_at(read.last()?.range.end);
        return match (is_among(after), is_among(before)) {
            (true, _) => token(Act::ReadsPast, at_fault?),
            (false, true) => None,
            (false, false) => Some(Departure::NoToken),
        };
    };
    // The program may have cut an earlier token in two, and be quoting its second half.
    let ends_with_quote = |step: &Step| text_of(step) != quote && text_of(step).ends_with(quote);
    if read[..step].iter().any(ends_with_quote) {
        None
    } else if Some(step) == at_fault || printed == AnswerKind::Undefined {
        token(Act::Reports(printed), step)
    } else {
        token(Act::Refuses, step)
    }
}

/// The kind of the first wrong line of `sample`.
pub(super) fn first_wrong_kind(sample: &Sample) -> Option<AnswerKind> {
    sample.observation.lines.get(sample.differences.first()?.actual?)?.kind
}

/// The message with which the reference quotes `step`, if it does.
pub(super) fn error_at(command: &Command, step: &Step) -> Option<AnswerKind> {
    let span = command.in_script(command.error?.span);
    let kind = AnswerKind::of(&command.answer)?;
    (span == step.range && kind != AnswerKind::Error).then_some(kind)
}
