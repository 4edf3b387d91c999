//! Finds the sizes at which a program breaks, such as the length of a name or the number of
//! variables. These come of fixed-size buffers.

use ourc_oracle::cases::{Dimension, fill_one_buffer};
use ourc_oracle::finding::{Cause, SizeLimit};
use ourc_oracle::fit::Sample;
use ourc_oracle::script::Script;
use ourc_oracle::shrink::bisect;
use ourc_process::RunError;

use super::from_run::failure_at;
use super::repetition::{Repetition, repeat};
use crate::failure::{Failure, Note};
use crate::tester::Tester;

/// No buffer is smaller than this. What fails at this size has another cause.
const SMALL: usize = 4;

/// The limits that have been found, and one failure for each buffer.
#[derive(Default)]
pub(crate) struct SizeLimits {
    overflows: Vec<Overflow>,
    pub(crate) failures: Vec<Failure>,
}

/// An input that is just too large.
struct Overflow {
    limit: SizeLimit,
    script: Script,
    /// The index of its failure.
    failure: usize,
}

impl SizeLimits {
    /// The index of the failure whose limit `script` exceeds.
    pub(crate) fn exceeded_by(&self, script: &Script) -> Option<usize> {
        let overflow = self.overflows.iter().find(|it| it.limit.is_exceeded_by(script))?;
        Some(overflow.failure)
    }

    /// Looks for a limit in each dimension whose largest input fails for no known limit.
    pub(crate) fn search(
        &mut self,
        tester: &Tester<'_>,
        dimensions: &[Dimension],
    ) -> Result<(), RunError> {
        for &dimension in dimensions {
            if self.exceeded_by(&dimension.largest_script()).is_none()
                && let Some((size, sample)) = least_failing_size(tester, dimension)?
            {
                self.add(tester, SizeLimit { dimension, size }, sample);
            }
        }
        Ok(())
    }

    fn add(&mut self, tester: &Tester<'_>, limit: SizeLimit, sample: Sample) {
        let Sample { script, observation, differences, .. } = sample;
        let same_buffer = self.overflows.iter().find(|it| fill_one_buffer(&it.script, &script));
        let index = if let Some(known) = same_buffer {
            self.failures[known.failure].notes.push(Note::AlsoTooLarge(limit));
            known.failure
        } else {
            let at = match differences.first() {
                Some(first) if !first.is_ending => first.at,
                _ => script.expected.end,
            };
            let mut failure =
                failure_at(Cause::TooLarge(limit), tester.harness, &script, &observation, at);
            failure.is_minimal = true;
            failure.passing.push(limit.dimension.script(limit.size - 1).text.to_vec());
            self.failures.push(failure);
            self.failures.len() - 1
        };
        self.overflows.push(Overflow { limit, script, failure: index });
    }
}

/// `None` unless the program fails for the size alone, and every time.
fn least_failing_size(
    tester: &Tester<'_>,
    dimension: Dimension,
) -> Result<Option<(usize, Sample)>, RunError> {
    let fails = |script: &Script| Ok(tester.test(script)?.first_symptom().is_some());
    if !fails(&dimension.largest_script())?
        || tester.harness.runner.is_out_of_hangs()
        || !tester.test(&dimension.script(SMALL))?.differences.is_empty()
    {
        return Ok(None);
    }
    let size = bisect(SMALL, dimension.largest(), |size| fails(&dimension.script(size)))?;
    let sample = tester.test(&dimension.script(size))?;

    // The command that goes wrong may do so without the others.
    let index = sample.script.index_at(sample.differences.first().map_or(0, |first| first.at));
    let excerpt = sample.script.excerpt(index..=index);
    if excerpt.commands.len() * SMALL < sample.script.commands.len() && fails(&excerpt)? {
        return Ok(None);
    }
    match repeat(tester, sample)? {
        Repetition::Always(sample) => Ok(Some((size, sample))),
        _ => Ok(None),
    }
}
