//! Looks for the few switches under which the misinterpreter prints what a program printed.
//!
//! Each unexplained answer proposes the mistakes that would give it. Each of those is weighed on
//! all samples, in each place that it could be in, and the best is switched on. When nothing more
//! can be gained, every switch has to stand alone: it goes if the others do its work, if the
//! answers speak against it, or if its hits could be chance. That may free answers for another round.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::proposals::proposals;
use super::sample::Sample;
use super::support::{Instance, Support, doubts};
use crate::compare::{Observation, Shape, Symptom};
use crate::misinterpreter::{Prediction, predict};
use crate::mistakes::{Diagnosis, Mistake, Place, Switch};
use crate::script::Script;

/// So many different unexplained answers get to propose a mistake, in one pass.
const MOST_PROPOSERS: usize = 200;
const MOST_ROUNDS: usize = 8;
/// Another bug can undo a mistake by chance, so one answer in so many may speak against it.
const HITS_PER_EXCEPTION: usize = 10;

/// What two unexplained answers share if they would propose the same. Where a run has died, all
/// that tells one from another is the index of the sample.
type Likeness = (Option<Shape>, Symptom, Option<usize>);

/// The samples of one program, and the mistakes that predict them.
#[derive(Debug, Default)]
pub struct Fit {
    /// The newest first.
    pub switches: Vec<Switch>,
    pub samples: Vec<Sample>,
    index_of: HashMap<Vec<u8>, usize>,
    /// The mistakes that are not to be named, whatever speaks for them.
    refuted: Vec<Mistake>,
    /// What has led nowhere, and is not tried again before [`Self::reconsider`].
    useless: HashSet<Switch>,
    barren: HashSet<Likeness>,
}

impl Fit {
    /// Takes note of an observation, in place of an earlier one of the same script.
    pub fn add(&mut self, script: &Script, observation: &Observation) {
        let sample = self.sample(script, observation);
        let index = *self.index_of.entry(script.text.to_vec()).or_insert(self.samples.len());
        match self.samples.get_mut(index) {
            Some(earlier) => *earlier = sample,
            None => self.samples.push(sample),
        }
    }

    pub fn has_sample_of(&self, script: &Script) -> bool {
        self.index_of.contains_key(&*script.text)
    }

    /// Holds an observation against the mistakes that are known, without taking note of it.
    pub fn sample(&self, script: &Script, observation: &Observation) -> Sample {
        Sample::new(script.clone(), observation.clone(), &self.switches)
    }

    /// Brings the switches into line with the samples. Each mistake needs `least_hits`.
    pub fn update(&mut self, least_hits: usize) {
        for _ in 0..MOST_ROUNDS {
            self.adopt();
            if !self.prune(least_hits) {
                return;
            }
        }
    }

    /// Gives all that was turned down another chance: it may only have lacked another mistake.
    pub fn reconsider(&mut self) {
        self.useless.clear();
        self.barren.clear();
    }

    pub fn refute(&mut self, mistake: Mistake) {
        self.refuted.push(mistake);
        self.barren.clear();
        self.set(self.without(&self.own(mistake)));
    }

    /// The mistakes that are switched on, in the table's order.
    pub fn mistakes(&self) -> Vec<Mistake> {
        let mistakes: BTreeSet<_> = self.switches.iter().map(|switch| switch.mistake).collect();
        mistakes.into_iter().collect()
    }

    /// It is limited to a place or a symbol only if the program was seen to be right elsewhere.
    pub fn diagnosis(&self, mistake: Mistake) -> Diagnosis {
        let widest = |own: Switch| {
            let everywhere = Switch { place: Place::Everywhere, ..own };
            let wider = [Switch { symbol: None, ..everywhere }, everywhere];
            let holds = |it: &Switch| self.weigh(&[*it], &self.switches).contradictions.is_empty();
            wider.into_iter().find(|it| *it == own || holds(it)).unwrap_or(own)
        };
        Diagnosis::of(mistake, &self.own(mistake).into_iter().map(widest).collect::<Vec<_>>())
    }

    /// The switches that make `mistake`.
    pub fn own(&self, mistake: Mistake) -> Vec<Switch> {
        self.switches.iter().copied().filter(|switch| switch.mistake == mistake).collect()
    }

    pub fn without(&self, chosen: &[Switch]) -> Vec<Switch> {
        self.switches.iter().copied().filter(|switch| !chosen.contains(switch)).collect()
    }

    pub fn predict(&self, script: &Script) -> Prediction {
        predict(script, &self.switches)
    }

    /// Where in `script` the first command starts whose answer the `chosen` switches change.
    pub fn effect(&self, chosen: &[Switch], script: &Script) -> Option<usize> {
        let without = predict(script, &self.without(chosen)).transcript;
        self.predict(script).transcript.departure(&without)
    }

    /// The answers of `samples` that only the `chosen` switches predict.
    pub fn hits(&self, chosen: &[Switch], samples: &[Sample]) -> Vec<Instance> {
        Support::of(chosen, &self.without(chosen), &self.switches, samples).hits
    }

    /// The other mistakes that would predict the hits of `mistake` as well as it does.
    pub fn rivals(&self, mistake: Mistake) -> Vec<Mistake> {
        let (own, others) = (self.own(mistake), self.without(&self.own(mistake)));
        let support = self.weigh(&own, &others);
        let Some(&(index, at)) = support.hits.first() else { return Vec::new() };
        let Sample { script, observation, .. } = self.samples[index].clone();
        let sample = Sample::new(script, observation, &others);
        let first = sample.differences.iter().find(|difference| difference.at >= at);
        let proposals = first.map(|it| proposals(&sample, it, &others)).unwrap_or_default();
        let is_rival = |it: &Switch| {
            it.mistake != mistake && self.weigh(&[*it], &others).score() >= support.score()
        };
        proposals.into_iter().filter(is_rival).map(|rival| rival.mistake).collect()
    }

    fn weigh(&self, chosen: &[Switch], others: &[Switch]) -> Support {
        Support::of(chosen, others, &self.switches, &self.samples)
    }

    fn set(&mut self, switches: Vec<Switch>) {
        let is_changed = |it: &&Switch| switches.contains(it) != self.switches.contains(it);
        let changed: Vec<_> = switches.iter().chain(&self.switches).filter(is_changed).collect();
        for sample in &mut self.samples {
            if changed.iter().any(|switch| sample.meets(switch)) {
                let observation = std::mem::take(&mut sample.observation);
                *sample = Sample::new(sample.script.clone(), observation, &switches);
            }
        }
        self.switches = switches;
    }

    /// Lets the unexplained answers propose switches, the shortest first, until none is left to ask.
    fn adopt(&mut self) {
        let mut proposers = Vec::new();
        for (index, sample) in self.samples.iter().enumerate() {
            for it in sample.unexplained() {
                let (shape, dead) = (sample.shape_at(it.at), it.is_ending.then_some(index));
                let size = dead.map_or(0, |_| sample.script.commands.len())
                    + shape.as_ref().map_or(0, Shape::len);
                proposers.push((size, index, it.at, (shape, sample.symptom(it), dead)));
            }
        }
        proposers.retain(|(.., likeness)| !self.barren.contains(likeness));
        proposers.sort_by_key(|&(size, index, ..)| (size, index));
        let (count, mut asked) = (self.switches.len(), 0);
        for (_, index, at, likeness) in proposers {
            let sample = &self.samples[index];
            let Some(difference) = sample.differences.iter().find(|it| it.at == at) else {
                continue;
            };
            if asked == MOST_PROPOSERS || self.barren.contains(&likeness) {
                continue;
            }
            asked += 1;
            match self.best(proposals(sample, difference, &self.switches)) {
                Some(best) => self.set([best, self.switches.clone()].concat()),
                None => _ = self.barren.insert(likeness),
            }
        }
        // An output that was out of step may now have a next difference.
        if self.switches.len() > count {
            self.adopt();
        }
    }

    /// The first of the best `proposals`, if any gains.
    fn best(&mut self, proposals: Vec<Switch>) -> Option<Vec<Switch>> {
        let mut best = (0, None);
        for switch in proposals {
            let is_known = self.switches.contains(&switch) || self.useless.contains(&switch);
            if is_known || self.refuted.contains(&switch.mistake) {
                continue;
            }
            let (score, team) = self.with_best_partner(switch);
            if score > best.0 {
                best = (score, Some(team));
            } else if score <= 0 {
                self.useless.insert(switch);
            }
        }
        best.1
    }

    /// The score of `switch`, alone or with the other side of a chosen rule. What a mistake gives
    /// can depend on such a side, which the fair cases hide as long as the mistake is not made.
    fn with_best_partner(&self, switch: Switch) -> (isize, Vec<Switch>) {
        let support = self.weigh(&[switch], &self.switches);
        let mut best = (support.score(), vec![switch]);
        let with = [&[switch], &self.switches[..]].concat();
        let partners_for = |&(index, at): &Instance| {
            let Sample { script, observation, .. } = &self.samples[index];
            let sample = Sample::new(script.clone(), observation.clone(), &with);
            let difference = sample.differences.iter().find(|difference| difference.at >= at);
            difference.map(|it| proposals(&sample, it, &with)).unwrap_or_default()
        };
        let wrong = [support.contradictions.first(), support.misses.first()].into_iter().flatten();
        let partners = wrong.filter(|_| support.score() > 0).flat_map(partners_for);
        for partner in partners.filter(|it| it.mistake.is_chosen()).collect::<BTreeSet<_>>() {
            let score = self.weigh(&[switch, partner], &self.switches).score();
            best = if score > best.0 { (score, vec![switch, partner]) } else { best };
        }
        best
    }

    /// Drops each switch that cannot stand alone, the oldest first. Says whether any went.
    fn prune(&mut self, least_hits: usize) -> bool {
        let count = self.switches.len();
        for switch in self.switches.clone().into_iter().rev() {
            let support = self.weigh(&[switch], &self.without(&[switch]));
            if support.hits.is_empty() || self.is_contradicted(switch, &support) {
                self.drop(&[switch]);
            }
        }
        let doubts = doubts(&self.samples);
        for mistake in self.mistakes().into_iter().filter(|mistake| !mistake.is_chosen()) {
            let own = self.own(mistake);
            let support = self.weigh(&own, &self.without(&own));
            let (hits, telling) =
                (support.hits.len(), support.telling_hits(&self.samples, &doubts));
            let is_sure = telling.min(support.exact_hits(&self.samples, mistake)) >= least_hits;
            if !is_sure || 3 * telling < hits || support.misses.len() > hits {
                self.drop(&own);
            }
        }
        self.switches.len() < count
    }

    /// A few exceptions are chance, unless they are the rule for one symbol in one place.
    fn is_contradicted(&self, switch: Switch, support: &Support) -> bool {
        let sites =
            support.contradictions.iter().flat_map(|&(it, _)| &self.samples[it].prediction.sites);
        let narrowest =
            sites.filter(|site| switch.is_on_at(site)).map(|&site| switch.only_at(site));
        let is_refuted =
            |narrow: Switch| self.weigh(&[narrow], &self.without(&[switch])).score() < 0;
        HITS_PER_EXCEPTION * support.contradictions.len() > support.hits.len()
            || narrowest.collect::<BTreeSet<_>>().into_iter().any(is_refuted)
    }

    fn drop(&mut self, switches: &[Switch]) {
        self.useless.extend(switches);
        self.set(self.without(switches));
    }
}
