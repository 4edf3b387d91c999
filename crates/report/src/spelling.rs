use std::cell::Cell;

/// How many pairs of letters one run may compare. Without a bound, many errors among many
/// variables would take quadratic time. With it, the later ones go without a suggestion.
const BUDGET: usize = 200_000_000;
/// The overhead of looking at one candidate, in pairs of letters.
const OVERHEAD: usize = 32;
const LONGEST_NAME: usize = 64;

/// Finds the name that a misspelt one was meant to be.
#[derive(Debug)]
pub(crate) struct Speller {
    budget: Cell<usize>,
}

impl Speller {
    pub(crate) fn new() -> Self {
        Self { budget: Cell::new(BUDGET) }
    }

    /// The first of the nearest candidates, if it is near enough. A change of case is nearest.
    pub(crate) fn nearest<'a>(
        &self,
        name: &str,
        candidates: impl Iterator<Item = &'a str>,
    ) -> Option<&'a str> {
        if name.len() > LONGEST_NAME {
            return None;
        }
        let reach = (name.len() / 3).min(2);
        let affordable = candidates.take_while(|_| self.spend(OVERHEAD + name.len() * name.len()));
        let near = affordable.filter(|candidate| {
            *candidate != name && candidate.len().abs_diff(name.len()) <= reach
        });
        near.map(|candidate| (distance(name, candidate), candidate))
            .filter(|&(distance, _)| distance <= reach)
            .min_by_key(|&(distance, _)| distance)
            .map(|(_, candidate)| candidate)
    }

    fn spend(&self, cost: usize) -> bool {
        self.budget.set(self.budget.get().saturating_sub(cost));
        self.budget.get() > 0
    }
}

fn distance(a: &str, b: &str) -> usize {
    if a.eq_ignore_ascii_case(b) { 0 } else { strsim::osa_distance(a, b) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_near_name_is_suggested() {
        let nearest =
            |name| Speller::new().nearest(name, ["x", "totals", "Total", "salary"].into_iter());
        assert_eq!(
            ["slaary", "total", "X", "y", "wage"].map(nearest),
            [Some("salary"), Some("Total"), Some("x"), None, None]
        );
    }

    #[test]
    fn the_search_stops_when_the_budget_is_spent() {
        let speller = Speller::new();
        assert_eq!(speller.nearest(&"n".repeat(60), std::iter::repeat("x")), None);
        assert_eq!(speller.nearest("salry", ["salary"].into_iter()), None);
    }
}
