//! Weighs the evidence for some switches: which answers they predict, and which speak against them.

use std::borrow::Cow;
use std::collections::HashMap;

use super::log::Tally;
use super::sample::Sample;
use crate::answer::AnswerKind;
use crate::compare::{Difference, Shape, differences, is_aligned};
use crate::misinterpreter::predict;
use crate::mistakes::{Mistake, Switch};
use crate::rule::Rule;
use crate::transcript::{Answer, Transcript};

/// A new switch with this many answers against it, and no more for it, is not weighed any further.
const HOPELESS: usize = 6;
/// One answer against a switch outweighs this many for it.
const WEIGHT_OF_CONTRADICTION: isize = 3;

/// One answer among all samples.
#[derive(Clone, Copy, Debug)]
pub struct AnswerId {
    /// The index of its sample.
    pub sample: usize,
    /// Where in that sample's script its command starts.
    pub at: usize,
}

/// What the samples say of the answers that some switches change.
#[derive(Debug, Default)]
pub(super) struct Support {
    /// The answers that are predicted only with the switches.
    pub(super) hits: Vec<AnswerId>,
    /// The answers that are predicted only without them.
    pub(super) contradictions: Vec<AnswerId>,
    /// The answers that are not predicted either way.
    pub(super) misses: Vec<AnswerId>,
}

impl Support {
    /// The support for having the `tested` switches beside the `others`. The predictions that
    /// `samples` hold were made with the `current` switches.
    pub(super) fn of(
        tested: &[Switch],
        others: &[Switch],
        current: &[Switch],
        samples: &[Sample],
    ) -> Self {
        let mut support = Self::default();
        let all = [tested, others].concat();
        let is_new = !tested.iter().any(|switch| current.contains(switch));
        for (index, sample) in samples.iter().enumerate() {
            if tested.iter().any(|switch| sample.meets(switch)) {
                let with = Attempt::new(sample, &all, current);
                let without = Attempt::new(sample, others, current);
                support.add(index, &with, &without);
            }
            if is_new && support.contradictions.len() >= HOPELESS.max(support.hits.len()) {
                break;
            }
        }
        support
    }

    fn add(&mut self, sample: usize, with: &Attempt<'_>, without: &Attempt<'_>) {
        let Some(at) = with.transcript.first_difference(&without.transcript) else { return };
        let id = |at| AnswerId { sample, at };
        if is_aligned(&with.differences) && is_aligned(&without.differences) {
            self.hits.extend(without.wrong_where_right(with).map(id));
            self.contradictions.extend(with.wrong_where_right(without).map(id));
            for wrong in with.differences.iter() {
                if without.differences.contains(wrong)
                    && with.answer(wrong) != without.answer(wrong)
                {
                    self.misses.push(id(wrong.at));
                }
            }
            return;
        }
        // Once a line is lost or gained, only the first difference is sure. So the better attempt
        // is the one that comes further before it goes wrong, and is not wrong more often.
        let further =
            with.lines_before_first_difference().cmp(&without.lines_before_first_difference());
        let wrong = with.differences.len().cmp(&without.differences.len());
        let spoils_ending = with.has_wrong_ending() && !without.has_wrong_ending();
        if further.is_gt() && wrong.is_le() && !spoils_ending {
            self.hits.push(id(at));
        } else if further.is_lt() && wrong.is_ge() {
            self.contradictions.push(id(at));
        } else if with.differences.first().is_some_and(|first| first.at == at && !first.is_ending) {
            self.misses.push(id(at));
        }
    }

    /// How good a guess the switches are. Misses do not count, since another mistake that is still
    /// unknown may account for them.
    pub(super) fn score(&self) -> isize {
        self.hits.len() as isize - WEIGHT_OF_CONTRADICTION * self.contradictions.len() as isize
    }

    pub(super) fn tally(&self, samples: &[Sample]) -> Tally {
        let command_text = |id: &AnswerId| {
            let script = &samples[id.sample].script;
            Some(script.text[script.command_at(id.at)?.range.clone()].to_vec())
        };
        Tally {
            hits: self.hits.len(),
            contradictions: self.contradictions.len(),
            misses: self.misses.len(),
            counterexample: self.contradictions.first().and_then(command_text),
        }
    }

    /// How many hits show `mistake` directly. A wrong truth does not show how a sum went wrong, and
    /// a crash does not show what led up to it.
    pub(super) fn direct_hits(&self, samples: &[Sample], mistake: Mistake) -> usize {
        let is_about_truth =
            matches!(mistake.rule(), Rule::Comparison | Rule::Tolerance | Rule::OneComparison);
        let is_about_dying = matches!(mistake, Mistake::ErrorCrashes | Mistake::ErrorLoops);
        let is_direct = |hit: &&AnswerId| {
            let transcript = &samples[hit.sample].prediction.transcript;
            match transcript.answers.iter().find(|answer| answer.at == hit.at) {
                Some(answer) => {
                    is_about_truth || AnswerKind::of(&answer.text) != Some(AnswerKind::Truth)
                }
                None => is_about_dying || !transcript.ending.is_fatal(),
            }
        };
        self.hits.iter().filter(is_direct).count()
    }

    /// How many hits are unlikely to be chance. If most commands of one outline go wrong for an
    /// unknown reason, a few of them will fit any mistake, and so the hits on those do not count.
    pub(super) fn significant_hits(
        &self,
        samples: &[Sample],
        unexplained: &HashMap<Shape, usize>,
    ) -> usize {
        let mut hits_on: HashMap<_, usize> = HashMap::new();
        for hit in &self.hits {
            *hits_on
                .entry(samples[hit.sample].shape_at(hit.at).map(Shape::outline))
                .or_default() += 1;
        }
        hits_on.retain(|outline, hits| {
            let unexplained = outline.as_ref().and_then(|outline| unexplained.get(outline));
            unexplained.is_none_or(|unexplained| unexplained < hits)
        });
        hits_on.values().sum()
    }
}

/// How many commands of each outline have an unexplained answer.
pub(super) fn unexplained_by_outline(samples: &[Sample]) -> HashMap<Shape, usize> {
    let mut counts = HashMap::new();
    for sample in samples {
        let located = sample.unexplained().filter(|difference| !difference.is_ending);
        for shape in located.filter_map(|difference| sample.shape_at(difference.at)) {
            *counts.entry(shape.outline()).or_default() += 1;
        }
    }
    counts
}

/// One attempt at predicting a sample, and where it is wrong.
struct Attempt<'a> {
    transcript: Cow<'a, Transcript>,
    differences: Cow<'a, [Difference]>,
}

impl<'a> Attempt<'a> {
    /// Reuses the prediction that `sample` holds if it can. That was made with the `current` switches.
    fn new(sample: &'a Sample, switches: &[Switch], current: &[Switch]) -> Self {
        let known = &sample.prediction.transcript;
        let is_current =
            switches.len() == current.len() && switches.iter().all(|it| current.contains(it));
        if !is_current {
            let transcript = predict(&sample.script, switches).transcript;
            if transcript != *known {
                let differences = differences(&transcript, &sample.observation).into();
                return Self { transcript: Cow::Owned(transcript), differences };
            }
        }
        Self { transcript: Cow::Borrowed(known), differences: Cow::from(&sample.differences) }
    }

    /// The offsets of the commands that this attempt gets wrong and `other` gets right.
    fn wrong_where_right(&self, other: &Self) -> impl Iterator<Item = usize> {
        let offsets = self.differences.iter().map(|difference| difference.at);
        offsets.filter(|&at| other.differences.iter().all(|theirs| theirs.at != at))
    }

    fn has_wrong_ending(&self) -> bool {
        self.differences.last().is_some_and(|last| last.is_ending)
    }

    fn answer(&self, difference: &Difference) -> Option<&Answer> {
        self.transcript.answers.get(difference.expected?)
    }

    fn lines_before_first_difference(&self) -> usize {
        match self.differences.first() {
            None => usize::MAX,
            // No line can be trusted of a run that died unforeseen.
            Some(death) if death.is_ending && death.expected.is_some() => 0,
            // With neither a line nor an answer, only the ending is wrong.
            Some(first) => first.actual.or(first.expected).unwrap_or(usize::MAX - 1),
        }
    }
}
