//! Looks past a name without a value, for the errors that it hides in its command.

use ourc_session::Depth;

use crate::search::original;
use crate::site::Site;
use crate::symptom::SymptomKind;
use crate::trial::{Failure, Trial};

const MOST_ERRORS: usize = 16;

/// The other names without a value, and then any error that ends the reading. The trial starts at
/// `from`, which is at the command or in the layout before it.
pub(crate) fn errors(site: &Site<'_>, from: usize) -> Vec<Failure> {
    let (mut trial, original, mut masked) = (Trial::new(site), original(site), Vec::new());
    let mut last = site.symptom.clone();
    while last.kind == SymptomKind::Undefined && masked.len() < MOST_ERRORS {
        trial.assumed.push(site.text[last.range.clone()].to_owned());
        let outcome = trial.run_from(from, &original, Depth::Check);
        let is_next = |failure: &Failure| {
            failure.start == site.start && failure.symptom.range.start >= last.range.end
        };
        let Some(failure) = outcome.and_then(|(outcome, _)| outcome.failure).filter(is_next) else {
            break;
        };
        last = failure.symptom.clone();
        masked.push(failure);
    }
    masked
}
