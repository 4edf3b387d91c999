//! Says what a fix does, in one sentence.

use ourc_report::Suggestion;
use ourc_source::Printable;

use crate::fix::{Fix, Step};

/// The action of the rules that only spell something anew. A sentence names it once for all of them.
const WRITE: &str = "write `{0}`";

/// `fix` as a report takes it.
pub(crate) fn suggestion(fix: &Fix) -> Suggestion {
    let step =
        |step: &Step| ourc_report::Step { rule: step.rule.name, arguments: step.arguments.clone() };
    Suggestion {
        message: sentence(fix),
        is_sure: fix.is_sure,
        steps: fix.steps.iter().map(step).collect(),
        reading: fix.reading.clone(),
        edits: fix.edits.clone(),
    }
}

/// The first step's reason, and each step's action. A guess is worded as a question.
pub fn sentence(fix: &Fix) -> String {
    let only_writes = fix.steps.iter().all(|step| step.rule.action == WRITE);
    let mut phrases = Vec::new();
    for step in &fix.steps {
        let phrase = fill(if only_writes { "`{0}`" } else { step.rule.action }, step);
        if !phrases.contains(&phrase) {
            phrases.push(phrase);
        }
    }
    let list = match &phrases[..] {
        [first, last] if only_writes => format!("{first} and {last}"),
        [others @ .., last] if !others.is_empty() => format!("{}, and {last}", others.join(", ")),
        _ => phrases.concat(),
    };
    let (pause, request) = match (fix.is_sure, only_writes) {
        _ if let Some(reading) = &fix.reading => (';', format!("did you mean `{reading}`?")),
        (true, true) => (':', format!("write {list}")),
        (true, false) => (':', list),
        (false, true) => (';', format!("did you mean {list}?")),
        (false, false) => (';', format!("did you mean to {list}?")),
    };
    match fix.steps.first().filter(|step| !step.rule.reason.is_empty()) {
        Some(step) => format!("{}{pause} {request}", fill(step.rule.reason, step)),
        None => request,
    }
}

/// Puts the step's arguments in the places of `{0}` and `{1}`.
fn fill(template: &str, step: &Step) -> String {
    let mut parts = template.split(['{', '}']);
    let mut words = parts.next().unwrap_or_default().to_owned();
    while let (Some(index), Some(rest)) = (parts.next(), parts.next()) {
        let argument = index.parse().ok().and_then(|index: usize| step.arguments.get(index));
        words.extend(argument.map(|code| Printable(code.as_bytes()).to_string()));
        words += rest;
    }
    words
}
