//! Finds the sizes at which a program breaks.

use ourc_oracle::cases::{Dimension, fill_one_buffer};
use ourc_oracle::fit::Sample;
use ourc_oracle::rule::Rule;
use ourc_oracle::script::Script;
use ourc_oracle::shrink::bisect;
use ourc_process::RunError;

use super::inquiry::Inquiry;
use super::study::{Repeats, repeat};
use crate::grades::{Failure, Limit};

/// No buffer is smaller. What fails at this size has another cause.
const SMALL: usize = 4;

/// The limits that have been found, and one failure for each buffer.
#[derive(Default)]
pub(crate) struct Limits {
    breaches: Vec<Breach>,
    pub(crate) failures: Vec<Failure>,
}

/// An input that is just too large.
struct Breach {
    dimension: Dimension,
    size: usize,
    script: Script,
    /// The index of its failure.
    failure: usize,
}

impl Limits {
    /// The index of the failure that `script` is too large for.
    pub(crate) fn passed_by(&self, script: &Script) -> Option<usize> {
        let is_passed = |breach: &&Breach| breach.dimension.measure(script) >= breach.size;
        self.breaches.iter().find(is_passed).map(|breach| breach.failure)
    }

    /// Looks for a limit in `dimension`, if the largest input fails and no known limit is the cause.
    pub(crate) fn search(
        &mut self,
        inquiry: &Inquiry<'_>,
        dimension: Dimension,
    ) -> Result<(), RunError> {
        if self.passed_by(&dimension.script(dimension.scale().1)).is_some() {
            return Ok(());
        }
        let Some((size, sample)) = least_failing(inquiry, dimension)? else { return Ok(()) };
        let (script, unit) = (sample.script.clone(), dimension.scale().0);
        let twin = self.breaches.iter().find(|known| fill_one_buffer(&known.script, &script));
        let failure = twin.map_or(self.failures.len(), |twin| twin.failure);
        match self.failures.get_mut(failure) {
            Some(known) => known.notes.push(format!("It also fails at {size} {unit}.")),
            None => {
                let at = sample.differences.first().filter(|it| !it.is_ending).map(|it| it.at);
                self.failures.push(Failure {
                    title: format!("It cannot take {size} {unit}"),
                    rule: Rule::Size,
                    is_minimal: true,
                    limit: Some(Limit { unit, size }),
                    passing: vec![dimension.script(size - 1).text.to_vec()],
                    ..Failure::at(
                        inquiry.lab,
                        &script,
                        &sample.observation,
                        at.unwrap_or(script.right.end),
                    )
                });
            }
        }
        self.breaches.push(Breach { dimension, size, script, failure });
        Ok(())
    }
}

/// `None` if the program does not fail for the size alone, and every time.
fn least_failing(
    inquiry: &Inquiry<'_>,
    dimension: Dimension,
) -> Result<Option<(usize, Sample)>, RunError> {
    let fails = |script: &Script| Ok(inquiry.sample(script)?.first_symptom().is_some());
    let largest = dimension.scale().1;
    if !fails(&dimension.script(largest))?
        || inquiry.lab.has_waited_long()
        || !inquiry.sample(&dimension.script(SMALL))?.differences.is_empty()
    {
        return Ok(None);
    }
    let size = bisect(SMALL, largest, |size| fails(&dimension.script(size)))?;
    let sample = inquiry.sample(&dimension.script(size))?;
    // The command that goes wrong may do so without the others.
    let index = sample.script.index_at(sample.differences.first().map_or(0, |first| first.at));
    let part = sample.script.excerpt(index..=index);
    if part.commands.len() * SMALL < sample.script.commands.len() && fails(&part)? {
        return Ok(None);
    }
    Ok(match repeat(inquiry, sample)? {
        Repeats::Always(sample) => Some((size, sample)),
        _ => None,
    })
}
