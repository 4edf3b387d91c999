//! Finds the inputs nearest to a failing one that the program gets right.

use ourc_oracle::fit::Sample;
use ourc_oracle::script::Script;
use ourc_oracle::variation::{Variation, variations};
use ourc_process::RunError;

use super::inquiry::Inquiry;

const MOST_SHOWN: usize = 2;
/// A variation that ends its run hides those after it, so they are run again, this often.
const ROUNDS: usize = 3;

/// What came of the variations of one script.
pub(super) struct Neighbours {
    /// The most telling that pass.
    pub(super) passing: Vec<Variation>,
    /// Those that fail in a way that no mistake predicts.
    pub(super) failing: Vec<Sample>,
}

impl Neighbours {
    /// Tries those that no known mistake spoils, and that are not `likely_fatal`.
    pub(super) fn of(
        inquiry: &Inquiry<'_>,
        script: &Script,
        likely_fatal: impl Fn(&Script) -> bool,
    ) -> Result<Self, RunError> {
        let mut pending = variations(script);
        pending.retain(|Variation { script: other, .. }| {
            other.error_count() <= script.error_count()
                && !other.commands.is_empty()
                && inquiry.scope.allows(other)
                && inquiry.fit.predict(other).transcript.departure(&other.right).is_none()
                && !likely_fatal(other)
        });
        // The same answer from another spelling shows the most, since only the spelling can matter.
        let answer = |script: &Script| script.commands.last().map(|last| last.answer.clone());
        pending.sort_by_cached_key(|variation| answer(&variation.script) != answer(script));
        let (mut right, mut failing, meter) = (Vec::new(), Vec::new(), inquiry.lab.runner.meter());
        let mut pending: Vec<_> = pending.into_iter().enumerate().collect();
        for _ in 0..ROUNDS {
            if right.len() >= MOST_SHOWN || meter().1 > 1 {
                break;
            }
            let scripts: Vec<_> = pending.iter().map(|(_, variation)| &variation.script).collect();
            let observations = inquiry.lab.together(&scripts)?;
            for ((rank, variation), seen) in
                std::mem::take(&mut pending).into_iter().zip(observations)
            {
                match seen.map(|seen| inquiry.fit.sample(&variation.script, &seen)) {
                    None => pending.push((rank, variation)),
                    Some(sample) if sample.differences.is_empty() => right.push((rank, variation)),
                    Some(sample) => failing.push(sample),
                }
            }
        }
        right.sort_by_key(|&(rank, _)| rank);
        let mut passing: Vec<Variation> = Vec::new();
        // The second should be another kind of change than the first.
        let words = |it: &Variation| it.change.split('`').step_by(2).collect::<String>();
        right.dedup_by_key(|(_, variation)| words(variation));
        for (_, variation) in right.into_iter().take(MOST_SHOWN + 1) {
            if passing.len() < MOST_SHOWN && inquiry.sample(&variation.script)?.is_right() {
                passing.push(variation);
            }
        }
        Ok(Self { passing, failing })
    }

    pub(super) fn passing_texts(&self) -> Vec<Vec<u8>> {
        self.passing.iter().map(|variation| variation.script.text.to_vec()).collect()
    }
}
