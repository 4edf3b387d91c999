//! What a rule proposes, and the fix that one or more proposals become once they have been tried.

use std::ops::Range;

use ourc_source::Edit;

/// Edits that have been tried, and that remove an error without bringing a new one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What the edits do. A guess is worded as a question.
    pub message: String,
    /// Whether every reader would mean the same.
    pub is_sure: bool,
    /// In order and apart, with offsets in the decoded input.
    pub edits: Vec<Edit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Certainty {
    /// Every reader would mean this, unless another rule's reading runs too.
    Sure,
    Guess,
    /// A guess that counts only where no other reading runs.
    LastResort,
}

/// One untried step toward a command that runs.
#[derive(Clone, Debug)]
pub(crate) struct Proposal {
    pub(crate) certainty: Certainty,
    /// A fact about the language that makes the text wrong.
    reason: Option<String>,
    /// What to do, in the imperative.
    action: String,
    /// In order.
    pub(crate) edits: Vec<Edit>,
}

impl Proposal {
    pub(crate) fn sure(action: impl Into<String>) -> Self {
        Self { certainty: Certainty::Sure, reason: None, action: action.into(), edits: Vec::new() }
    }

    pub(crate) fn guess(action: impl Into<String>) -> Self {
        Self::sure(action).sure_if(false)
    }

    pub(crate) fn last_resort(action: impl Into<String>) -> Self {
        Self { certainty: Certainty::LastResort, ..Self::sure(action) }
    }

    /// The sure proposal to write `text` in place of `range`.
    pub(crate) fn write(range: Range<usize>, text: &str) -> Self {
        Self::sure(format!("write `{text}`")).replace(range, text)
    }

    pub(crate) fn sure_if(self, is_sure: bool) -> Self {
        if is_sure {
            self
        } else {
            Self { certainty: self.certainty.max(Certainty::Guess), ..self }
        }
    }

    pub(crate) fn is_sure(&self) -> bool {
        self.certainty == Certainty::Sure
    }

    pub(crate) fn because(self, reason: impl Into<String>) -> Self {
        Self { reason: Some(reason.into()), ..self }
    }

    pub(crate) fn replace(mut self, range: Range<usize>, text: impl Into<String>) -> Self {
        let place = self
            .edits
            .partition_point(|edit| (edit.range.start, edit.range.end) <= (range.start, range.end));
        self.edits.insert(place, Edit { range, text: text.into() });
        self
    }

    pub(crate) fn insert(self, offset: usize, text: impl Into<String>) -> Self {
        self.replace(offset..offset, text)
    }

    pub(crate) fn delete(self, range: Range<usize>) -> Self {
        self.replace(range, "")
    }
}

/// Words a chain of proposals as one sentence, which is a question unless all are sure.
pub(crate) fn message(steps: &[Proposal]) -> String {
    let mut actions: Vec<&str> = Vec::new();
    for step in steps {
        if !actions.contains(&&*step.action) {
            actions.push(&step.action);
        }
    }
    let spellings: Option<Vec<&str>> = actions
        .iter()
        .map(|action| {
            action.strip_prefix("write ").filter(|rest| {
                rest.starts_with('`') && rest.ends_with('`') && rest.matches('`').count() == 2
            })
        })
        .collect();
    let reason = steps.first().and_then(|step| step.reason.as_deref());
    let (pause, request) = match (steps.iter().all(Proposal::is_sure), spellings) {
        (true, Some(spellings)) => (':', format!("write {}", list(&spellings))),
        (true, None) => (':', list(&actions)),
        (false, Some(spellings)) => (';', format!("did you mean {}?", list(&spellings))),
        (false, None) => (';', format!("did you mean to {}?", list(&actions))),
    };
    reason.map_or(request.clone(), |reason| format!("{reason}{pause} {request}"))
}

fn list(items: &[&str]) -> String {
    match items {
        [first, last] if !first.contains(' ') => format!("{first} and {last}"),
        [others @ .., last] if !others.is_empty() => format!("{}, and {last}", others.join(", ")),
        _ => items.concat(),
    }
}
