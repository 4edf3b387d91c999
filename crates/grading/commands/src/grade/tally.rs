//! What all formats of a report count and clip alike.

use ourc_grade::Outcome;

/// How many bytes of a program's output a report holds.
pub(super) const LONGEST_OUTPUT: usize = 4096;

/// How many of `outcomes` passed, failed and were skipped.
pub(super) fn tally(outcomes: impl Iterator<Item = Outcome>) -> [usize; 3] {
    outcomes.fold([0; 3], |[passed, failed, skipped], outcome| match outcome {
        Outcome::Passed => [passed + 1, failed, skipped],
        Outcome::Failed(_) => [passed, failed + 1, skipped],
        Outcome::Skipped => [passed, failed, skipped + 1],
    })
}
