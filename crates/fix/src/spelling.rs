//! Finds the names that a misspelt one may have been meant to be.

use std::cell::Cell;

/// How many pairs of letters one run may compare. Without a bound, many errors among many
/// variables would take quadratic time. With it, the later ones go without a suggestion.
const BUDGET: usize = 200_000_000;
/// The overhead of looking at one candidate, in pairs of letters.
const OVERHEAD: usize = 32;
const LONGEST_NAME: usize = 64;

#[derive(Debug, Default)]
pub(crate) struct Speller {
    spent: Cell<usize>,
}

impl Speller {
    /// The candidates that are nearest, if they are near enough, and at most two. A change of case is nearest.
    pub(crate) fn nearest<'a>(
        &self,
        name: &str,
        candidates: impl Iterator<Item = &'a str>,
    ) -> Vec<&'a str> {
        if name.len() > LONGEST_NAME {
            return Vec::new();
        }
        let affordable = candidates.take_while(|_| self.spend(OVERHEAD + name.len() * name.len()));
        let (mut nearest, mut least) = (Vec::new(), usize::MAX);
        for (distance, candidate) in
            affordable.filter_map(|candidate| Some((distance(name, candidate)?, candidate)))
        {
            if distance < least {
                (nearest, least) = (Vec::new(), distance);
            }
            if distance == least && nearest.len() < 2 && !nearest.contains(&candidate) {
                nearest.push(candidate);
            }
        }
        nearest
    }

    fn spend(&self, cost: usize) -> bool {
        self.spent.set(self.spent.get().saturating_add(cost));
        self.spent.get() < BUDGET
    }
}

/// How far `candidate` is from `name`, if it is a likely slip: a few wrong letters, or a shortening.
fn distance(name: &str, candidate: &str) -> Option<usize> {
    let reach = (name.len().max(candidate.len()) / 3).min(2);
    let (short, long) =
        if name.len() < candidate.len() { (name, candidate) } else { (candidate, name) };
    let is_shortening = short.len() >= 3 && long.starts_with(short);
    if name == candidate || (long.len() - short.len() > reach && !is_shortening) {
        return None;
    }
    let edits = strsim::osa_distance(&name.to_ascii_lowercase(), &candidate.to_ascii_lowercase());
    let is_swap = name.len() == 2 && name.chars().rev().eq(candidate.chars());
    (edits <= reach || is_swap).then_some(edits).or(is_shortening.then_some(3))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_near_name_is_suggested() {
        let nearest = |name| {
            Speller::default()
                .nearest(name, ["x", "totals", "Total", "salary"].into_iter())
                .join(" ")
        };
        assert_eq!(
            ["slaary", "total", "X", "y", "wage", "sal", "totas"].map(nearest),
            ["salary", "Total", "x", "", "", "salary", "totals Total"]
        );
    }

    #[test]
    fn the_search_stops_when_the_budget_is_spent() {
        let speller = Speller::default();
        assert!(speller.nearest(&"n".repeat(60), std::iter::repeat("x")).is_empty());
        assert!(speller.nearest("salry", ["salary"].into_iter()).is_empty());
    }
}
