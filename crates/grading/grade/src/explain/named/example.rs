//! Finds the smallest input that shows a mistake. It shrinks the example on the misinterpreter,
//! without starting the student's program.

use std::convert::Infallible;

use ourc_oracle::answer::AnswerKind;
use ourc_oracle::misinterpreter::predict;
use ourc_oracle::mistakes::Switch;
use ourc_oracle::script::Script;
use ourc_oracle::shrink::{Choice, Shrunk, shrink, simplicity};
use ourc_oracle::transcript::{Ending, Transcript};

use crate::tester::Tester;

/// What makes an example worse. The first field weighs the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Drawbacks {
    shows_another_mistake: bool,
    reads_past_quit: bool,
    ends_early: bool,
    /// The errors that are expected, plus those that are predicted.
    errors: usize,
}

/// The least part of `script` around the offset `at` that is fair, and that `switches` make wrong.
pub(super) fn excerpt(
    tester: &Tester<'_>,
    switches: &[Switch],
    script: &Script,
    at: usize,
) -> Option<Script> {
    let mut parts = script.surroundings(script.index_at(at)).map(|it| tester.scope.part_of(it));
    parts.find(|part| drawbacks(tester, switches, part).is_some())
}

/// The best example of `switches` that is not among the `rejected` ones.
pub(super) fn smallest_example(
    tester: &Tester<'_>,
    switches: &[Switch],
    rejected: &[Script],
) -> Option<Shrunk> {
    let rate = |script: &Script| {
        if rejected.iter().any(|other| other.text == script.text) {
            return None;
        }
        drawbacks(tester, switches, script)
    };
    let samples = &tester.fit.samples;
    let mut starts = Vec::new();
    for hit in tester.fit.hits(switches, samples) {
        if let Some(script) = excerpt(tester, switches, &samples[hit.sample].script, hit.at)
            && let Some(drawbacks) = rate(&script)
        {
            starts.push((drawbacks, script));
        }
    }
    let (bound, start) = starts
        .into_iter()
        .min_by_key(|(drawbacks, script)| (*drawbacks, simplicity(&script.text)))?;
    let Ok(shrunk) = shrink(start, |candidates| {
        let is_no_worse = |script| rate(script).is_some_and(|drawbacks| drawbacks <= bound);
        let found = candidates.iter().position(is_no_worse);
        Ok::<_, Infallible>(found.map_or(Choice::Neither, Choice::Take))
    });
    Some(shrunk)
}

/// `None` if `script` is no fair example of `switches`.
fn drawbacks(tester: &Tester<'_>, switches: &[Switch], script: &Script) -> Option<Drawbacks> {
    let predicted = tester.fit.predict(script).transcript;
    let first_wrong = predicted.first_difference(&script.expected)?;
    let reads_past_quit = predicted.ending == Ending::Unknown;
    if reads_past_quit && first_wrong >= script.expected.end {
        // Nothing is predicted of what follows `quit`, and nothing before it is wrong.
        return None;
    }
    let without = predict(script, &tester.fit.without(switches)).transcript;
    let shown = predicted.first_difference(&without)?;
    // The report shows this answer under the mistake's name, so no other mistake may have a part in it.
    let chosen_sides = tester.fit.switches.iter().filter(|switch| switch.mistake.is_chosen());
    let alone: Vec<_> = switches.iter().chain(chosen_sides).copied().collect();
    let alone = predict(script, &alone).transcript;
    let answer =
        |transcript: &Transcript| transcript.answers.iter().find(|it| it.at >= shown).cloned();
    if answer(&alone) != answer(&predicted)
        || alone == *script.expected
        || !tester.scope.allows(script)
    {
        return None;
    }
    let shows_another_mistake =
        without != *script.expected || predict(script, switches).transcript != predicted;
    let kinds = predicted.answers.iter().filter_map(|answer| AnswerKind::of(&answer.text));
    let errors = script.error_count() + kinds.filter(|kind| kind.is_error()).count();
    let ends_early = predicted.end < script.expected.end;
    Some(Drawbacks { shows_another_mistake, reads_past_quit, ends_early, errors })
}
