//! Looks past a name without a value, for the errors that it hides in its command.

use ourc_session::Depth;

use crate::diagnostic::DiagnosticKind;
use crate::search::original;
use crate::site::Site;
use crate::trial::{Trial, TrialError};

const MOST_ERRORS: usize = 16;

/// The other names without a value, and then any error that ends the reading. The trial starts at
/// `from`, which is at the command or in the layout before it.
pub(crate) fn errors(site: &Site<'_>, from: usize) -> Vec<TrialError> {
    let (mut trial, original, mut masked) = (Trial::new(site), original(site), Vec::new());
    let mut last = site.diagnostic.clone();
    while last.kind == DiagnosticKind::Undefined && masked.len() < MOST_ERRORS {
        trial.assumed.push(site.text[last.range.clone()].to_owned());
        let outcome = trial.run_from(from, &original, Depth::Check);
        let is_next = |error: &TrialError| {
            error.start == site.start && error.diagnostic.range.start >= last.range.end
        };
        let Some(error) = outcome.and_then(|(outcome, _)| outcome.error).filter(is_next) else {
            break;
        };
        last = error.diagnostic.clone();
        masked.push(error);
    }
    masked
}
