//! Chooses, of the variations that pass, those to show beside a failing input.

use crate::cause::Cause;
use crate::feature::{Feature, Features};
use crate::reference::Reference;

const MOST_SHOWN: usize = 2;

/// For each of the most surprising needs, the variation that lacks it and keeps the most else.
pub(crate) fn nearest<'a>(
    cause: &Cause,
    (example, own): (&Reference, &Features),
    passing: &'a [(Reference, Features)],
) -> Vec<&'a Reference> {
    let last_answer = |script: &Reference| script.commands.last().map(|it| it.answer.clone());
    let remoteness = |(script, features): &(Reference, Features), keeps_answer: bool| {
        let distance = distance(&script.text, &example.text);
        if own.contains(&Feature::Fails) {
            // Beside an error, the same text with the error mended says the most.
            return [distance.max(2), usize::from(features.contains(&Feature::Fails)), distance, 0];
        }
        let has_other_answer = keeps_answer && last_answer(script) != last_answer(example);
        // Of those that keep the answer, the variations that come first read best.
        let (changes, distance) =
            if keeps_answer { (features - own, 0) } else { (features ^ own, distance) };
        [
            cause.needs.difference(features).count(),
            usize::from(has_other_answer),
            changes.len(),
            distance,
        ]
    };
    let lacking = |need: &Feature| {
        // Where the matter is a command's shape, the same sum in another shape shows it best.
        let is_shape = need.is_place() || matches!(need, Feature::Precedence | Feature::Grouping);
        passing
            .iter()
            .filter(|(_, it)| !it.contains(need))
            .min_by_key(|it| remoteness(it, is_shape))
    };
    let mut needs: Vec<_> = cause.needs.iter().collect();
    // Where a command stands is what a student least suspects.
    needs.sort_by_key(|&&need| (!need.is_place(), Some(need) != cause.chief));
    let any = passing.iter().min_by_key(|it| remoteness(it, false)).filter(|_| needs.is_empty());
    let mut nearest: Vec<_> = needs.into_iter().filter_map(lacking).chain(any).collect();
    nearest.dedup_by_key(|(script, _)| &script.text);
    nearest.into_iter().take(MOST_SHOWN).map(|(script, _)| script).collect()
}

/// How many bytes lie between the start and the end that two texts have in common.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let start = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let end = a[start..].iter().rev().zip(b[start..].iter().rev()).take_while(|(a, b)| a == b);
    a.len().max(b.len()) - start - end.count()
}
