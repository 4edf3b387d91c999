//! The smallest input that shows some switches. It is shrunk on the misinterpreter, at no start.

use std::convert::Infallible;

use ourc_oracle::answer::Kind;
use ourc_oracle::misinterpreter::predict;
use ourc_oracle::mistakes::Switch;
use ourc_oracle::script::Script;
use ourc_oracle::shrink::{Choice, shrink, simplicity};
use ourc_oracle::transcript::{Answer, Ending};

use super::inquiry::Inquiry;

/// What makes an example worse, the worst first: it shows another mistake too, it reads past
/// `quit`, or it has errors, whether due or predicted.
type Drawbacks = (bool, bool, usize);

/// The least of `script` around the offset `at` that is in scope, and that `chosen` make wrong.
pub(super) fn excerpt(
    inquiry: &Inquiry<'_>,
    chosen: &[Switch],
    script: &Script,
    at: usize,
) -> Option<Script> {
    let mut parts = script.surroundings(script.index_at(at)).map(|it| inquiry.scope.part_of(it));
    parts.find(|part| drawbacks(inquiry, chosen, part).is_some())
}

/// The best example of the `chosen` switches but for those to `avoid`, and whether it is minimal.
pub(super) fn smallest(
    inquiry: &Inquiry<'_>,
    chosen: &[Switch],
    avoid: &[Script],
) -> Option<(Script, bool)> {
    let fit = &inquiry.fit;
    let rate = |script: &Script| {
        drawbacks(inquiry, chosen, script).filter(|_| avoid.iter().all(|it| it.text != script.text))
    };
    let hits = fit.hits(chosen, &fit.samples).into_iter();
    let excerpts =
        hits.filter_map(|(it, at)| excerpt(inquiry, chosen, &fit.samples[it].script, at));
    let rated = excerpts.filter_map(|script| Some((rate(&script)?, script)));
    let (bound, start) = rated.min_by_key(|(drawbacks, it)| (*drawbacks, simplicity(&it.text)))?;
    let Ok(shrunk) = shrink(start, |proposals| {
        let found = proposals.iter().position(|it| rate(it).is_some_and(|it| it <= bound));
        Ok::<_, Infallible>(found.map_or(Choice::Neither, Choice::Take))
    });
    Some(shrunk)
}

/// `None` if `script` is no example of the `chosen` switches.
fn drawbacks(inquiry: &Inquiry<'_>, chosen: &[Switch], script: &Script) -> Option<Drawbacks> {
    let with = inquiry.fit.predict(script).transcript;
    let without = predict(script, &inquiry.fit.without(chosen)).transcript;
    let is_open = with.ending == Ending::Unknown;
    with.departure(&script.right).filter(|&at| at < script.right.end || !is_open)?;
    with.departure(&without).filter(|_| inquiry.scope.allows(script))?;
    let has_others = without != *script.right || predict(script, chosen).transcript != with;
    let is_error = |it: &&Answer| Kind::of(&it.text).is_some_and(Kind::is_error);
    Some((has_others, is_open, script.error_count() + with.answers.iter().filter(is_error).count()))
}
