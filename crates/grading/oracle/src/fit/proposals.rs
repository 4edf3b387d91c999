//! Finds the switches that would give one unexplained answer.

use super::sample::Sample;
use crate::compare::Difference;
use crate::misinterpreter::predict;
use crate::mistakes::Switch;
use crate::transcript::{Ending, Transcript};

/// A script of so few commands is tried whole, since any of them may matter.
const SHORT: usize = 6;

/// The switches that, beside the `known` ones, would give what `sample` has at `difference`. They
/// are in the order of the table, and each comes in every place that would do, the broadest first.
pub(super) fn proposals(sample: &Sample, difference: &Difference, known: &[Switch]) -> Vec<Switch> {
    let Sample { script, observation, .. } = sample;
    let index = script.index_at(difference.at);
    let part = if script.commands.len() <= SHORT || difference.is_ending {
        script.clone()
    } else {
        script.excerpt(index.saturating_sub(1)..=index + 1)
    };
    let mut before = predict(&part, known);

    let is_promising = |switch: Switch| {
        let after = predict(&part, &[&[switch], known].concat()).transcript;
        if difference.is_ending && observation.ending.is_fatal() {
            return after.ending == observation.ending || after.ending == Ending::Unknown;
        }
        if after.ending.is_fatal() {
            return false;
        }
        match difference.actual {
            // The line that was printed should be predicted more often than before.
            Some(line) if !difference.is_ending => {
                let line = &observation.lines[line];
                let count =
                    |it: &Transcript| it.answers.iter().filter(|it| line.gives(&it.text)).count();
                count(&after) > count(&before.transcript)
            }
            _ => after.answers.len() < before.transcript.answers.len(),
        }
    };

    before.sites.sort_unstable();
    before.sites.dedup();
    let mut proposals = Vec::new();
    for sites in before.sites.chunk_by(|a, b| a.mistake == b.mistake) {
        for broadest in Switch::everywhere(sites[0].mistake) {
            // Made at all sites at once, a mistake may do too much. Made at one, too little.
            let works_at_all_sites = is_promising(broadest);
            for &site in sites {
                if works_at_all_sites || (sites.len() > 1 && is_promising(broadest.only_at(site))) {
                    proposals.extend(broadest.all_on_at(site));
                }
            }
        }
    }
    proposals.sort_by_key(|it| (it.mistake, it.symbol.is_some(), it.place, it.way, it.symbol));
    proposals.dedup();
    proposals
}
