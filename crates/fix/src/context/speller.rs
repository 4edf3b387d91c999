//! Finds the names that a misspelt one may have been meant to be, in time that does not grow with
//! their number.
//!
//! A slip leaves the start of a name as it was, or else its end. So the name that was meant lies
//! close to the wrong one in the order of the alphabet, read forwards or read backwards.

use std::collections::BTreeSet;

/// How many names are compared on each side of the wrong one, in each of the two orders.
const NEIGHBOURS: usize = 12;
const LONGEST_NAME: usize = 64;

/// Each order holds pairs of a key in lower case and a name.
#[derive(Debug, Default)]
pub(crate) struct Speller {
    forwards: BTreeSet<(String, String)>,
    backwards: BTreeSet<(String, String)>,
}

impl Speller {
    pub(crate) fn learn(&mut self, name: &str) {
        if name.len() <= LONGEST_NAME {
            let (forwards, backwards) = keys(name);
            self.forwards.insert((forwards, name.to_owned()));
            self.backwards.insert((backwards, name.to_owned()));
        }
    }

    /// The learnt names that are worth comparing with `name`. One may come twice.
    pub(crate) fn neighbours(&self, name: &str) -> impl Iterator<Item = &str> {
        let (forwards, backwards) = keys(name);
        [(&self.forwards, forwards), (&self.backwards, backwards)].into_iter().flat_map(
            |(order, key)| {
                let place = (key, String::new());
                let before = order.range(..&place).rev().take(NEIGHBOURS);
                before.chain(order.range(&place..).take(NEIGHBOURS)).map(|(_, name)| name.as_str())
            },
        )
    }
}

fn keys(name: &str) -> (String, String) {
    let key = name.to_ascii_lowercase();
    let reversed = key.chars().rev().collect();
    (key, reversed)
}

/// The candidates that are nearest to `name`, if they are near enough, and two at most.
pub(crate) fn nearest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut near: Vec<_> = candidates.filter_map(|it| Some((distance(name, it)?, it))).collect();
    near.sort_unstable();
    near.dedup();
    let least = near.first().map(|&(distance, _)| distance);
    near.iter()
        .filter(|&&(distance, _)| Some(distance) == least)
        .map(|&(_, it)| it)
        .take(2)
        .collect()
}

/// How far `candidate` is from `name`, if it is a likely slip: a few wrong letters, or a shortening.
/// Case counts for nothing.
fn distance(name: &str, candidate: &str) -> Option<usize> {
    let (short, long) =
        if name.len() < candidate.len() { (name, candidate) } else { (candidate, name) };
    let reach = (long.len() / 3).min(2);
    let is_shortening = short.len() >= 3 && long.starts_with(short);
    if name == candidate || long.len() - short.len() > reach {
        return (is_shortening && name != candidate).then_some(3);
    }
    let edits = strsim::osa_distance(&name.to_ascii_lowercase(), &candidate.to_ascii_lowercase());
    let is_swap = name.len() == 2 && name.chars().rev().eq(candidate.chars());
    (edits <= reach || is_swap).then_some(edits)
}
