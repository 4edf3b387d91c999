//! The switches that would give one unexplained answer.

use super::sample::Sample;
use crate::compare::Difference;
use crate::misinterpreter::predict;
use crate::mistakes::Switch;
use crate::transcript::{Ending, Transcript};

/// A script of so few commands is tried whole, since any of them may matter.
const SHORT: usize = 6;

/// Those that would give what `sample` has at `difference`, beside the `known` ones. They are in
/// the order of the table, and each comes in every place that would do, the broadest first.
pub(super) fn proposals(sample: &Sample, difference: &Difference, known: &[Switch]) -> Vec<Switch> {
    let (script, seen) = (&sample.script, &sample.observation);
    let index = script.index_at(difference.at);
    let part = match script.commands.len() <= SHORT || difference.is_ending {
        true => script.clone(),
        false => script.excerpt(index.saturating_sub(1)..=index + 1),
    };
    let before = predict(&part, known);
    let line = difference.actual.filter(|_| !difference.is_ending).map(|it| &seen.lines[it]);
    // An answer that is there should be predicted more often, and one that is missing less often.
    let nearness = |it: &Transcript| match line {
        Some(line) => it.answers.iter().filter(|answer| line.gives(&answer.text)).count(),
        None => usize::MAX - it.answers.len(),
    };
    let is_promising = |switch: Switch| {
        let after = predict(&part, &[&[switch], known].concat()).transcript;
        match seen.ending.is_fatal() && difference.is_ending {
            true => after.ending == seen.ending || after.ending == Ending::Unknown,
            false => !after.ending.is_fatal() && nearness(&after) > nearness(&before.transcript),
        }
    };
    let mut sites = before.sites.clone();
    sites.sort_unstable();
    sites.dedup();
    let mut proposals = Vec::new();
    for sites in sites.chunk_by(|a, b| a.mistake == b.mistake) {
        for broadest in Switch::everywhere(sites[0].mistake) {
            // Made at all sites at once, a mistake may do too much. Made at one, too little.
            let at_all = is_promising(broadest);
            let at_one = |site| sites.len() > 1 && is_promising(broadest.only_at(site));
            let promising = sites.iter().filter(|&&site| at_all || at_one(site));
            proposals.extend(promising.flat_map(|&site| broadest.around(site)));
        }
    }
    proposals.sort_by_key(|it| (it.mistake, it.symbol.is_some(), it.place, it.way, it.symbol));
    proposals.dedup();
    proposals
}
