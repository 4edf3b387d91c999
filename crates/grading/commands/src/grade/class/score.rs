//! Counts what a program has passed, and gives it a score.

use std::collections::BTreeMap;

use ourc_grade::{CaseResult, Outcome};

/// How many topics or cases a program has passed.
#[derive(Clone, Copy, serde::Serialize)]
pub(super) struct Count {
    pub(super) passed: usize,
    /// With a wrong banner, prompt or the like forgiven.
    pub(super) passed_forgiven: usize,
    pub(super) total: usize,
}

/// How far a program has got.
#[derive(Clone, Copy)]
pub(super) struct Marks {
    /// From 0 to 100, in steps of 0.1: the mean of the topics' shares of cases that pass with the
    /// frame forgiven. A case that was not run has not passed.
    pub(super) score: f64,
    /// A topic is passed if all its cases are.
    pub(super) topics: Count,
    pub(super) cases: Count,
    pub(super) not_run: usize,
}

impl Marks {
    pub(super) fn of(results: &[CaseResult]) -> Self {
        let mut by_topic: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for result in results {
            by_topic.entry(result.topic).or_default().push(result);
        }
        let topics: Vec<_> = by_topic.values().map(|results| count(results)).collect();
        Self {
            score: score(&topics),
            topics: Count {
                passed: topics.iter().filter(|it| it.passed == it.total).count(),
                passed_forgiven: topics.iter().filter(|it| it.passed_forgiven == it.total).count(),
                total: topics.len(),
            },
            cases: count(&results.iter().collect::<Vec<_>>()),
            not_run: results.iter().filter(|result| result.outcome == Outcome::Skipped).count(),
        }
    }
}

fn count(results: &[&CaseResult]) -> Count {
    Count {
        passed: results.iter().filter(|result| result.outcome == Outcome::Passed).count(),
        passed_forgiven: results.iter().filter(|result| result.passes_forgiven).count(),
        total: results.len(),
    }
}

fn score(topics: &[Count]) -> f64 {
    let share = |topic: &Count| topic.passed_forgiven as f64 / topic.total as f64;
    let mean = topics.iter().map(share).sum::<f64>() / topics.len().max(1) as f64;
    let tenths = (mean * 1000.0).round();
    // Rounding must give neither full marks nor none.
    (if 0.0 < mean && mean < 1.0 { tenths.clamp(1.0, 999.0) } else { tenths }) / 10.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_topic_weighs_the_same_and_only_all_or_nothing_is_100_or_0() {
        let of = |shares: &[(usize, usize)]| {
            let topic = |&(passed_forgiven, total)| Count { passed: 0, passed_forgiven, total };
            score(&shares.iter().map(topic).collect::<Vec<_>>())
        };
        assert_eq!(of(&[(1, 2), (300, 300), (0, 7)]), 50.0);
        assert_eq!(of(&[(2, 3)]), 66.7);
        assert_eq!([of(&[(9, 9), (4, 4)]), of(&[(9999, 10_000)])], [100.0, 99.9]);
        assert_eq!([of(&[(0, 9), (0, 4)]), of(&[(1, 10_000)])], [0.0, 0.1]);
    }
}
