//! Searches for the few switches under which the misinterpreter prints what a program printed.
//!
//! The search is greedy. Each unexplained answer proposes the switches that would give it. Each of
//! those is weighed on all samples, and the best is adopted. When nothing more can be gained, the
//! switches are pruned: one goes if the others do its work, if the answers speak against it, or if
//! its hits could be chance. That may leave answers unexplained for another round.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::log::{Decision, Refutation};
use super::proposals::proposals;
use super::sample::Sample;
use super::support::{AnswerId, Support, unexplained_by_outline};
use crate::compare::{Observation, Shape, Symptom};
use crate::misinterpreter::{Prediction, predict};
use crate::mistakes::{Diagnosis, Mistake, Place, Switch};
use crate::script::Script;

/// This many different unexplained answers get to propose switches, in one pass.
const MOST_PROPOSERS: usize = 200;
const MOST_ROUNDS: usize = 8;
/// Another bug can undo a mistake by chance, so one answer in this many may speak against it.
const HITS_PER_EXCEPTION: usize = 10;
/// A title must not say that a mistake is only in one place if it shows this often in the others.
const EXCEPTIONS_PER_HIT_ELSEWHERE: usize = 2;

/// The samples of one program, and the mistakes that predict them.
#[derive(Debug, Default)]
pub struct Fit {
    /// The switches that are on, the newest first.
    pub switches: Vec<Switch>,
    /// What the program has answered so far, each held against those switches.
    pub samples: Vec<Sample>,
    /// What has been decided so far.
    pub log: Vec<Decision>,
    /// The index of each sample, under the text of its script.
    index_of: HashMap<Vec<u8>, usize>,
    /// The mistakes that are not to be named, whatever speaks for them.
    refuted: Vec<Mistake>,
    /// The switches that have gained nothing. They are not tried again before [`Self::reconsider`].
    rejected: HashSet<Switch>,
    /// Likewise, the unexplained answers that have proposed nothing of use.
    fruitless: HashSet<Proposer>,
}

/// What two unexplained answers have in common if they would propose the same switches.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Proposer {
    shape: Option<Shape>,
    symptom: Symptom,
    /// The index of the sample, if its ending is wrong. Any of its commands may be the cause.
    whole_sample: Option<usize>,
}

impl Fit {
    /// Adds an observation to the samples, in place of an earlier one of the same script.
    pub fn add(&mut self, script: &Script, observation: &Observation) {
        let sample = self.sample(script, observation);
        let index = *self.index_of.entry(script.text.to_vec()).or_insert(self.samples.len());
        match self.samples.get_mut(index) {
            Some(earlier) => *earlier = sample,
            None => self.samples.push(sample),
        }
    }

    /// Whether an observation of `script` has been added.
    pub fn has_sample_of(&self, script: &Script) -> bool {
        self.index_of.contains_key(&*script.text)
    }

    /// Holds an observation against the switches that are on, without adding it.
    pub fn sample(&self, script: &Script, observation: &Observation) -> Sample {
        Sample::new(script.clone(), observation.clone(), &self.switches)
    }

    /// Brings the switches into line with the samples. Each mistake needs `least_hits`.
    pub fn update(&mut self, least_hits: usize) {
        for _ in 0..MOST_ROUNDS {
            // With one lost or gained line explained, an output may have a next difference to offer.
            while self.adopt_switches() {}
            if !self.prune(least_hits) {
                return;
            }
        }
    }

    /// Gives all that was turned down another chance: it may only have lacked another mistake.
    pub fn reconsider(&mut self) {
        self.rejected.clear();
        self.fruitless.clear();
    }

    /// Switches `mistake` off for good.
    pub fn refute(&mut self, mistake: Mistake, why: Refutation) {
        self.log.push(Decision::Refuted(mistake, why));
        self.refuted.push(mistake);
        self.fruitless.clear();
        self.set_switches(self.without(&self.switches_of(mistake)));
    }

    /// The mistakes that are switched on, in the table's order.
    pub fn mistakes(&self) -> Vec<Mistake> {
        let mistakes: BTreeSet<_> = self.switches.iter().map(|switch| switch.mistake).collect();
        mistakes.into_iter().collect()
    }

    /// Where `mistake` is made. It is limited to a place or a symbol only if the program was seen to
    /// be right elsewhere, and seldom to be wrong there as the mistake predicts.
    pub fn diagnosis(&self, mistake: Mistake) -> Diagnosis {
        Diagnosis::of(mistake, &self.claimed_switches(mistake))
    }

    /// Whether a commoner mistake, as far as its title claims, predicts `sample` without `mistake`.
    pub fn is_covered_by_another(&self, mistake: Mistake, sample: &Sample) -> bool {
        let others = self.without(&self.switches_of(mistake));
        let mut commoner = self.mistakes().into_iter().filter(|other| *other < mistake);
        commoner.any(|other| {
            let switches = [self.claimed_switches(other), others.clone()].concat();
            sample.under(&switches).differences.is_empty()
        })
    }

    /// The switches of `mistake`, each as broad as the answers allow.
    fn claimed_switches(&self, mistake: Mistake) -> Vec<Switch> {
        let widened = |switch: Switch| {
            let wider = [switch.broadest(), Switch { place: Place::Everywhere, ..switch }];
            let holds = |it: Switch| {
                let elsewhere = self.weigh(&[it], &self.switches);
                elsewhere.contradictions.len()
                    <= EXCEPTIONS_PER_HIT_ELSEWHERE * elsewhere.hits.len()
            };
            wider.into_iter().find(|&it| it == switch || holds(it)).unwrap_or(switch)
        };
        self.switches_of(mistake).into_iter().map(widened).collect()
    }

    /// The switches that are on for `mistake`.
    pub fn switches_of(&self, mistake: Mistake) -> Vec<Switch> {
        self.switches.iter().copied().filter(|switch| switch.mistake == mistake).collect()
    }

    /// The switches that are on, except the `excluded` ones.
    pub fn without(&self, excluded: &[Switch]) -> Vec<Switch> {
        self.switches.iter().copied().filter(|switch| !excluded.contains(switch)).collect()
    }

    /// What the program should answer to `script`, going by its known mistakes.
    pub fn predict(&self, script: &Script) -> Prediction {
        predict(script, &self.switches)
    }

    /// The offset of the first command in `script` whose predicted answer depends on `switches`.
    pub fn first_effect(&self, switches: &[Switch], script: &Script) -> Option<usize> {
        let without = predict(script, &self.without(switches)).transcript;
        self.predict(script).transcript.first_difference(&without)
    }

    /// The answers of `samples` that are predicted only thanks to `switches`.
    pub fn hits(&self, switches: &[Switch], samples: &[Sample]) -> Vec<AnswerId> {
        Support::of(switches, &self.without(switches), &self.switches, samples).hits
    }

    /// The other mistakes that would predict the hits of `mistake` as well as it does.
    pub(crate) fn rivals(&self, mistake: Mistake) -> Vec<Mistake> {
        let own = self.switches_of(mistake);
        let others = self.without(&own);
        let support = self.weigh(&own, &others);
        let Some(&first_hit) = support.hits.first() else { return Vec::new() };
        let mut rivals = self.proposals_under(&others, first_hit);
        rivals.retain(|&rival| {
            rival.mistake != mistake && self.weigh(&[rival], &others).score() >= support.score()
        });
        rivals.into_iter().map(|rival| rival.mistake).collect()
    }

    /// What `answer`, or the next wrong one after it, would propose if just `switches` were on.
    fn proposals_under(&self, switches: &[Switch], answer: AnswerId) -> Vec<Switch> {
        let sample = self.samples[answer.sample].under(switches);
        match sample.differences.iter().find(|difference| difference.at >= answer.at) {
            Some(difference) => proposals(&sample, difference, switches),
            None => Vec::new(),
        }
    }

    fn weigh(&self, tested: &[Switch], others: &[Switch]) -> Support {
        Support::of(tested, others, &self.switches, &self.samples)
    }

    /// Predicts those samples anew that the change can affect.
    fn set_switches(&mut self, switches: Vec<Switch>) {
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

    /// Lets the unexplained answers propose switches, and adopts the best that each proposes. Says
    /// whether any was adopted.
    fn adopt_switches(&mut self) -> bool {
        let count = self.switches.len();
        let mut asked = 0;
        for (answer, proposer) in self.proposers() {
            if asked == MOST_PROPOSERS {
                break;
            }
            // A switch that was adopted a moment ago may have explained this answer.
            let sample = &self.samples[answer.sample];
            let difference = sample.differences.iter().find(|it| it.at == answer.at);
            let Some(difference) = difference else { continue };
            if self.fruitless.contains(&proposer) {
                continue;
            }
            asked += 1;
            let Some((best, support)) = self.best(proposals(sample, difference, &self.switches))
            else {
                self.fruitless.insert(proposer);
                continue;
            };
            let tally = support.tally(&self.samples);
            self.log.extend(best.iter().map(|&switch| Decision::Adopted(switch, tally.clone())));
            self.set_switches([best, self.switches.clone()].concat());
        }
        self.switches.len() > count
    }

    /// The unexplained answers that are still worth asking, those of the shortest commands first.
    fn proposers(&self) -> Vec<(AnswerId, Proposer)> {
        let mut proposers = Vec::new();
        for (index, sample) in self.samples.iter().enumerate() {
            for difference in sample.unexplained() {
                let proposer = Proposer {
                    shape: sample.shape_at(difference.at),
                    symptom: sample.symptom(difference),
                    whole_sample: difference.is_ending.then_some(index),
                };
                if !self.fruitless.contains(&proposer) {
                    proposers.push((AnswerId { sample: index, at: difference.at }, proposer));
                }
            }
        }
        proposers.sort_by_key(|(_, Proposer { shape, whole_sample, .. })| {
            let commands =
                whole_sample.map_or(0, |index| self.samples[index].script.commands.len());
            commands + shape.as_ref().map_or(0, Shape::len)
        });
        proposers
    }

    /// The first of `proposals` with the highest score, with its partner if it needs one. `None` if
    /// none gains anything.
    fn best(&mut self, proposals: Vec<Switch>) -> Option<(Vec<Switch>, Support)> {
        let mut best: Option<(Vec<Switch>, Support)> = None;
        for switch in proposals {
            let is_decided = self.switches.contains(&switch)
                || self.rejected.contains(&switch)
                || self.refuted.contains(&switch.mistake);
            if is_decided {
                continue;
            }
            let (switches, support) = self.with_best_partner(switch);
            if support.score() <= 0 {
                self.rejected.insert(switch);
                // A line for each place and symbol would drown the log.
                if switch == switch.broadest() {
                    self.log.push(Decision::Rejected(switch, support.tally(&self.samples)));
                }
            } else if best.as_ref().is_none_or(|(_, best)| support.score() > best.score()) {
                best = Some((switches, support));
            }
        }
        best
    }

    /// `switch` alone, or with the other side of a chosen rule if that scores higher. What a mistake
    /// prints can depend on such a side, which fair cases do not show while the mistake is not made.
    fn with_best_partner(&self, switch: Switch) -> (Vec<Switch>, Support) {
        let alone = self.weigh(&[switch], &self.switches);
        let mut partners = BTreeSet::new();
        if !alone.hits.is_empty() {
            let with_switch = [&[switch], &self.switches[..]].concat();
            for &wrong in [alone.contradictions.first(), alone.misses.first()].into_iter().flatten()
            {
                let proposals = self.proposals_under(&with_switch, wrong).into_iter();
                partners.extend(proposals.filter(|partner| partner.mistake.is_chosen()));
            }
        }
        let mut best = (vec![switch], alone);
        for partner in partners {
            let together = self.weigh(&[switch, partner], &self.switches);
            if together.score() > best.1.score() {
                best = (vec![switch, partner], together);
            }
        }
        best
    }

    /// Drops each switch that the samples do not bear out, the oldest first. Says whether any went.
    fn prune(&mut self, least_hits: usize) -> bool {
        let count = self.switches.len();
        for switch in self.switches.clone().into_iter().rev() {
            let support = self.weigh(&[switch], &self.without(&[switch]));
            if support.hits.is_empty() {
                self.drop(&[switch], Decision::Redundant(switch));
            } else if self.is_contradicted(switch, &support) {
                self.drop(&[switch], Decision::Contradicted(switch, support.tally(&self.samples)));
            }
        }
        let unexplained = unexplained_by_outline(&self.samples);
        for mistake in self.mistakes().into_iter().filter(|mistake| !mistake.is_chosen()) {
            let switches = self.switches_of(mistake);
            let support = self.weigh(&switches, &self.without(&switches));
            let hits = support.hits.len();
            let significant = support.significant_hits(&self.samples, &unexplained);
            let is_conclusive = significant >= least_hits
                && support.direct_hits(&self.samples, mistake) >= least_hits
                && 3 * significant >= hits
                && support.misses.len() <= hits;
            if !is_conclusive {
                self.drop(&switches, Decision::Inconclusive(mistake, support.tally(&self.samples)));
            }
        }
        self.switches.len() < count
    }

    /// A few exceptions may be chance, unless they are the rule for one symbol in one place.
    fn is_contradicted(&self, switch: Switch, support: &Support) -> bool {
        if HITS_PER_EXCEPTION * support.contradictions.len() > support.hits.len() {
            return true;
        }
        let mut narrow = BTreeSet::new();
        for contradiction in &support.contradictions {
            let sites = self.samples[contradiction.sample].prediction.sites.iter();
            narrow.extend(sites.filter(|site| switch.is_on_at(site)).map(|&it| switch.only_at(it)));
        }
        let others = self.without(&[switch]);
        narrow.into_iter().any(|narrow| self.weigh(&[narrow], &others).score() < 0)
    }

    fn drop(&mut self, switches: &[Switch], why: Decision) {
        self.log.push(why);
        self.rejected.extend(switches);
        self.set_switches(self.without(switches));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compare::{Frame, Output};

    #[test]
    fn a_rarer_mistake_is_covered_where_the_title_of_a_commoner_one_reaches() {
        let switch = |mistake, place| Switch { mistake, way: 0, symbol: Some(">"), place };
        let switches = vec![
            switch(Mistake::NoTolerance, Place::OtherOpening),
            switch(Mistake::NarrowTolerance, Place::NameOpening),
        ];
        let fit = Fit { switches, ..Fit::default() };
        let sample = |input: &str, printed: &str| {
            let output = format!("Program starts...\n{printed}> Program exits...\n");
            let lines = Output::read(output.as_bytes(), &Frame::standard()).lines;
            fit.sample(&Script::from_lines(input), &Observation { lines, ..Observation::default() })
        };
        let of_narrow = sample("a:=0;\na+1.00008>1;", "> 0\n> true\n");
        assert!(fit.is_covered_by_another(Mistake::NarrowTolerance, &of_narrow));
        let of_exact = sample("1.00008>1;", "> true\n");
        assert!(!fit.is_covered_by_another(Mistake::NoTolerance, &of_exact));
    }
}
