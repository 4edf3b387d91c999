//! Weighs the evidence for some switches: which answers they predict, and which speak against them.

use std::borrow::Cow;
use std::collections::HashMap;

use super::sample::Sample;
use crate::answer::Kind;
use crate::compare::{Difference, Shape, differences, is_in_step};
use crate::misinterpreter::predict;
use crate::mistakes::{Mistake, Switch};
use crate::rule::Rule;
use crate::transcript::Transcript;

/// A switch with this many answers against it, and fewer for it, is not weighed any further.
const HOPELESS: usize = 6;

/// An answer: the index of its sample, and the offset of its command.
pub type Instance = (usize, usize);

/// What some samples say of the answers that some switches change.
#[derive(Debug, Default)]
pub(super) struct Support {
    /// Those that are predicted only with the switches.
    pub(super) hits: Vec<Instance>,
    /// Those that are predicted only without them.
    pub(super) contradictions: Vec<Instance>,
    /// Those that are not predicted either way.
    pub(super) misses: Vec<Instance>,
}

/// A prediction, and what it leaves unexplained.
struct Account<'a> {
    transcript: Cow<'a, Transcript>,
    differences: Cow<'a, [Difference]>,
}

impl<'a> Account<'a> {
    /// `sample` was predicted with the `current` switches.
    fn new(sample: &'a Sample, switches: &[Switch], current: &[Switch]) -> Self {
        let known = &sample.prediction.transcript;
        let is_current =
            switches.len() == current.len() && switches.iter().all(|it| current.contains(it));
        let other = (!is_current).then(|| predict(&sample.script, switches).transcript);
        match other.filter(|transcript| transcript != known) {
            Some(transcript) => Self {
                differences: differences(&transcript, &sample.observation).into(),
                transcript: Cow::Owned(transcript),
            },
            None => Self {
                transcript: Cow::Borrowed(known),
                differences: Cow::from(&sample.differences),
            },
        }
    }

    fn offsets_not_in(&self, other: &Self) -> impl Iterator<Item = usize> {
        let offsets = self.differences.iter().map(|difference| difference.at);
        offsets.filter(|&at| other.differences.iter().all(|theirs| theirs.at != at))
    }

    /// How many lines are predicted before the first that is not.
    fn reach(&self) -> usize {
        match self.differences.first() {
            None => usize::MAX,
            Some(death) if death.is_ending && death.expected.is_some() => 0,
            Some(first) => first.actual.or(first.expected).unwrap_or(usize::MAX - 1),
        }
    }
}

impl Support {
    /// For having the `chosen` switches beside the `others`. The samples have the `current` ones.
    pub(super) fn of(
        chosen: &[Switch],
        others: &[Switch],
        current: &[Switch],
        samples: &[Sample],
    ) -> Self {
        let (mut support, all) = (Self::default(), [chosen, others].concat());
        let is_new = !chosen.iter().any(|switch| current.contains(switch));
        for (index, sample) in samples.iter().enumerate() {
            if chosen.iter().any(|switch| sample.meets(switch)) {
                let [with, without] = [&all, others].map(|it| Account::new(sample, it, current));
                support.add(index, &with, &without);
            }
            if is_new && support.contradictions.len() >= HOPELESS.max(support.hits.len()) {
                break;
            }
        }
        support
    }

    fn add(&mut self, sample: usize, with: &Account<'_>, without: &Account<'_>) {
        let Some(departure) = with.transcript.departure(&without.transcript) else { return };
        if is_in_step(&with.differences) && is_in_step(&without.differences) {
            self.hits.extend(without.offsets_not_in(with).map(|at| (sample, at)));
            self.contradictions.extend(with.offsets_not_in(without).map(|at| (sample, at)));
            let answer = |side: &Account<'_>, it: &Difference| {
                it.expected.and_then(|index| side.transcript.answers.get(index)).cloned()
            };
            let is_miss = |it: &&Difference| {
                without.differences.contains(it) && answer(with, it) != answer(without, it)
            };
            self.misses.extend(with.differences.iter().filter(is_miss).map(|it| (sample, it.at)));
            return;
        }
        // Out of step, only the first difference is sure: it must come later, or not at all.
        let (left, was) = (with.differences.len(), without.differences.len());
        if with.reach() > without.reach() && left <= was {
            self.hits.push((sample, departure));
        } else if with.reach() < without.reach() && left >= was {
            self.contradictions.push((sample, departure));
        } else if with.differences.first().is_some_and(|it| it.at == departure && !it.is_ending) {
            self.misses.push((sample, departure));
        }
    }

    /// How good a guess it is. Another mistake that is still unknown may account for some misses.
    pub(super) fn score(&self) -> isize {
        self.hits.len() as isize - 3 * self.contradictions.len() as isize
    }

    /// How many hits show `mistake` itself. A wrong truth is no sign of how a sum went wrong, nor a
    /// crash of what led up to it.
    pub(super) fn exact_hits(&self, samples: &[Sample], mistake: Mistake) -> usize {
        let is_about_truth =
            matches!(mistake.rule(), Rule::Comparison | Rule::Tolerance | Rule::OneComparison);
        let is_about_dying = matches!(mistake, Mistake::ErrorCrashes | Mistake::ErrorLoops);
        let is_exact = |&&(sample, at): &&Instance| {
            let transcript = &samples[sample].prediction.transcript;
            match transcript.answers.iter().find(|answer| answer.at == at) {
                Some(answer) => is_about_truth || Kind::of(&answer.text) != Some(Kind::Truth),
                None => is_about_dying || !transcript.ending.is_fatal(),
            }
        };
        self.hits.iter().filter(is_exact).count()
    }

    /// How many hits are on commands of an outline that is otherwise understood. Where most such
    /// commands go wrong for an unknown reason, a few will fit any mistake by chance.
    pub(super) fn telling_hits(&self, samples: &[Sample], doubts: &HashMap<Shape, usize>) -> usize {
        let mut outlines: HashMap<_, usize> = HashMap::new();
        for &(sample, at) in &self.hits {
            *outlines.entry(samples[sample].shape_at(at).map(Shape::outline)).or_default() += 1;
        }
        let doubts = |outline: &Option<Shape>| outline.as_ref().and_then(|it| doubts.get(it));
        let is_telling = |(outline, hits): &(_, usize)| doubts(outline).is_none_or(|it| it < hits);
        outlines.into_iter().filter(is_telling).map(|(_, hits)| hits).sum()
    }
}

/// How many commands of each outline are unexplained.
pub(super) fn doubts(samples: &[Sample]) -> HashMap<Shape, usize> {
    let mut doubts = HashMap::new();
    for sample in samples {
        let located = sample.unexplained().filter(|difference| !difference.is_ending);
        for shape in located.filter_map(|difference| sample.shape_at(difference.at)) {
            *doubts.entry(shape.outline()).or_default() += 1;
        }
    }
    doubts
}
