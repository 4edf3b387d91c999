//! Finds the size at which a program breaks.

use ourc_process::RunError;

use super::lab::Lab;
use super::trial::Evidence;
use crate::grades::{Failure, Limit};
use crate::reference::Reference;
use crate::rule::Rule;
use crate::size::{Dimension, fill_one_buffer};

/// No buffer is smaller. What fails at this size has another cause.
const SMALL: usize = 4;

/// An input that is just too large.
pub(super) struct Breach {
    dimension: Dimension,
    size: usize,
    evidence: Evidence,
}

impl Breach {
    /// Bisects the sizes. `None` if the program does not fail for the size alone, and every time.
    pub(super) fn find(lab: &Lab<'_>, dimension: Dimension) -> Result<Option<Self>, RunError> {
        let try_size = |size| lab.evidence(&dimension.script(size));
        let (mut passes, mut size) = (SMALL, dimension.scale().1);
        let (None, Some(mut evidence)) = (try_size(passes)?, try_size(size)?) else {
            return Ok(None);
        };
        while passes + 1 < size {
            let middle = passes.midpoint(size);
            match try_size(middle)? {
                Some(found) => (size, evidence) = (middle, found),
                None => passes = middle,
            }
        }
        // The command that goes wrong may do so without the others.
        let part = evidence.script.slice(evidence.answer);
        if part.commands.len() * SMALL < evidence.script.commands.len()
            && lab.evidence(&part)?.is_some()
        {
            return Ok(None);
        }
        let mut repeats = lab.repeat(&evidence, 6)?;
        let is_steady = repeats.failing.len() == repeats.runs;
        Ok(repeats.failing.pop().filter(|_| is_steady).map(|evidence| Self {
            dimension,
            size,
            evidence,
        }))
    }

    /// Whether `script` is too large in the same way.
    pub(super) fn explains(&self, script: &Reference) -> bool {
        self.dimension.measure(script) >= self.size
    }

    pub(super) fn is_one_with(&self, other: &Self) -> bool {
        self.explains(&other.evidence.script)
            || fill_one_buffer(&self.evidence.script, &other.evidence.script)
    }

    pub(super) fn limit(&self) -> Limit {
        Limit { unit: self.dimension.scale().0, size: self.size }
    }

    pub(super) fn failure(&self, lab: &Lab<'_>) -> Failure {
        Failure {
            title: format!("too many {}", self.limit().unit),
            rule: Rule::Size,
            is_minimal: true,
            limit: Some(self.limit()),
            passing: vec![self.dimension.script(self.size - 1).text],
            ..lab.failure(&self.evidence)
        }
    }
}
