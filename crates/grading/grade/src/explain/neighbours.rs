//! Runs the inputs that differ from a failing one in a single thing, to find some that pass.

use ourc_oracle::fit::Sample;
use ourc_oracle::mistakes::Mistake;
use ourc_oracle::script::Script;
use ourc_oracle::variation::{Variation, variations};
use ourc_process::RunError;

use crate::budget;
use crate::tester::Tester;

/// This many inputs that pass are shown beside a failure.
const MOST_SHOWN: usize = 2;

/// What came of the variations of one script.
pub(super) struct Neighbours {
    /// The most telling of those that pass.
    passing: Vec<Variation>,
    /// Those that fail in a way that no mistake predicts.
    pub(super) failing: Vec<Sample>,
}

impl Neighbours {
    /// Runs the variations of `script` that no known mistake affects, unless one `is_likely_fatal`.
    pub(super) fn of(
        tester: &Tester<'_>,
        script: &Script,
        is_likely_fatal: impl Fn(&Script) -> bool,
    ) -> Result<Self, RunError> {
        let mut candidates = variations(script);
        candidates.retain(|Variation { script: other, .. }| {
            other.error_count() <= script.error_count()
                && !other.commands.is_empty()
                && tester.is_fair_and_unaffected(other)
                && !is_likely_fatal(other)
        });
        // The same answer from another spelling shows the most, since only the spelling can matter.
        candidates.sort_by_key(|variation| last_answer(&variation.script) != last_answer(script));

        let mut passed = Vec::new();
        let mut failing = Vec::new();
        let mut pending: Vec<_> = candidates.into_iter().enumerate().collect();
        let before = tester.harness.runner.cost();
        for _ in 0..budget::ROUNDS_FOR_NEIGHBOURS {
            let cost = tester.harness.runner.cost().since(before);
            if passed.len() >= MOST_SHOWN || cost.exceeds(budget::NEIGHBOURS) {
                break;
            }
            let scripts: Vec<_> = pending.iter().map(|(_, variation)| &variation.script).collect();
            let observations = tester.harness.run_together(&scripts)?;
            let round = std::mem::take(&mut pending);
            for ((rank, variation), seen) in round.into_iter().zip(observations) {
                match seen.map(|seen| tester.fit.sample(&variation.script, &seen)) {
                    None => pending.push((rank, variation)),
                    Some(sample) if sample.differences.is_empty() => passed.push((rank, variation)),
                    Some(sample) => failing.push(sample),
                }
            }
        }

        passed.sort_by_key(|&(rank, _)| rank);
        // The second that is shown should have another kind of change than the first.
        passed.dedup_by_key(|(_, variation)| variation.change);
        let mut passing = Vec::new();
        for (_, variation) in passed.into_iter().take(MOST_SHOWN + 1) {
            // It has passed in a batch, and the student will run it alone.
            if passing.len() < MOST_SHOWN && passes_alone(tester, &variation.script)? {
                passing.push(variation);
            }
        }
        Ok(Self { passing, failing })
    }

    pub(super) fn passing_texts(&self) -> Vec<Vec<u8>> {
        self.passing.iter().map(|variation| variation.script.text.to_vec()).collect()
    }
}

/// An odd line counts against it, unless the program chatters whatever its input.
fn passes_alone(tester: &Tester<'_>, script: &Script) -> Result<bool, RunError> {
    let sample = tester.test(script)?;
    let always_chatters =
        tester.harness.common_flaws.iter().any(|it| it.mistake == Mistake::Chatter);
    Ok(sample.is_right() && (always_chatters || !sample.observation.has_chatter()))
}

fn last_answer(script: &Script) -> Option<&str> {
    script.commands.last().map(|command| &*command.answer)
}
