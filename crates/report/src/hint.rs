//! Common slips, and how to mend them. In each list, the first hint that fits is shown.

mod lookalike;
mod symbol;
mod word;

use ourc_dialect::Spec;
pub(crate) use word::comparison_for_assignment;

use crate::scene::Scene;

type Hint = fn(&Scene<'_>) -> Option<String>;

/// For a token that is unrecognized, unexpected or missing.
pub(crate) fn for_token(scene: &Scene<'_>) -> Option<String> {
    const HINTS: &[Hint] = &[
        lookalike::character,
        symbol::comment,
        symbol::power,
        symbol::assignment,
        symbol::comparison,
        symbol::punctuation,
        symbol::number,
        word::before_token,
        symbol::multiplication,
    ];
    HINTS.iter().find_map(|hint| hint(scene))
}

/// For a name that has no value.
pub(crate) fn for_name(scene: &Scene<'_>) -> Option<String> {
    const HINTS: &[Hint] = &[comparison_for_assignment, word::name];
    HINTS.iter().find_map(|hint| hint(scene))
}

/// Names the dialects that have a `feature` which this one lacks.
fn elsewhere(scene: &Scene<'_>, feature: &str, has: impl Fn(&Spec) -> bool) -> Option<String> {
    let flags: Vec<_> =
        Spec::all().filter(|spec| has(spec)).map(|spec| format!("`-d {}`", spec.name)).collect();
    let flags = match flags.split_last().filter(|_| !has(scene.spec))? {
        (only, []) => only.clone(),
        (last, others) => format!("{} or {last}", others.join(", ")),
    };
    Some(format!("this dialect has no {feature}; run with {flags} for that"))
}
