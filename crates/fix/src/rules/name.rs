//! Names that have no value: misspelt, run together, or constants that the dialect lacks.

use crate::diagnostic::DiagnosticKind;
use crate::fix::Proposal;
use crate::scene::{Scene, Token};

/// The usual names of each constant, and its value.
const CONSTANTS: [(&str, &str, &str); 2] =
    [("pi", "pi PI Pi π M_PI", "3.141592653589793"), ("e", "e E M_E", "2.718281828459045")];

/// Whether a later command assigns the name, which then is no slip but comes too early.
fn is_assigned_later(token: Token<'_>) -> bool {
    let scene = token.scene;
    let is_target = |end: usize| scene.text[end..].trim_start().starts_with(scene.assign_sign());
    scene
        .pieces_from(scene.first().start())
        .any(|piece| is_target(piece.range.end) && token.is(&scene.text[piece.range]))
}

/// `widht`, `Total`.
pub(super) fn misspelt(token: Token<'_>) -> Option<Vec<Proposal>> {
    let (scene, name) = (token.scene, token.text());
    let site = scene.site;
    let follows_number = token.prev().is_number() && token.prev().touches_next();
    if !token.shows(DiagnosticKind::Undefined) || token.is_variable() || follows_number {
        return None;
    }
    let is_used_later =
        scene.pieces_from(token.end()).any(|piece| &scene.text[piece.range] == name);
    let opens_with_equals =
        token.opens_command() && token.next().is("=") && !token.next().touches_next();
    let variables =
        site.session.variables().rev().map(|(name, _)| name).chain(site.memory.lost_names());
    let is_alone = token.opens_command() && token.next().is_past_command();
    let keywords = site.spec.grammar.keywords.iter().map(|&(word, _)| word).filter(|_| is_alone);
    let nearest = site.memory.speller.nearest(name, variables.chain(keywords));
    let is_case = nearest.len() == 1 && nearest[0].eq_ignore_ascii_case(name);
    // Numbered names are similar on purpose.
    let stem = |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    let is_sibling = |other: &str| opens_with_equals && stem(other) == stem(name);
    let is_call = token.next().is("(") && !is_case;
    if (opens_with_equals && is_used_later)
        || is_call
        || (is_assigned_later(token) && !token.next().is("=") && !is_target_here(token))
    {
        return None;
    }
    let propose = |other: &str| {
        let proposal =
            Proposal::write(token.range(), other).sure_if(is_case && !is_assigned_later(token));
        if is_case { proposal.because("upper and lower case differ") } else { proposal }
    };
    Some(nearest.into_iter().filter(|other| !is_sibling(other)).map(propose).collect())
}

fn is_target_here(token: Token<'_>) -> bool {
    token.scene.first().is(token.text())
}

/// `pi` where there is none, and `π` where it has another name.
pub(super) fn constant(token: Token<'_>) -> Option<Proposal> {
    let scene = token.scene;
    let (name, spellings, value) =
        CONSTANTS.into_iter().find(|(_, spellings, _)| token.is_any(spellings))?;
    if !token.is_culprit()
        || token.is_variable()
        || token.prev().ends_value()
        || token.next().assign_sign().is_some()
        || is_assigned_later(token)
    {
        return None;
    }
    if let Some(own) = spellings.split(' ').find(|own| scene.has_value(own)) {
        return (!token.text().eq_ignore_ascii_case(own))
            .then(|| Proposal::write(token.range(), own));
    }
    let written = if scene.site.is_name(token.text()) { token.text() } else { name };
    let end = if scene.is_free_form() { ";" } else { "" };
    let proposal = Proposal::last_resort("assign it first")
        .because(format!("this dialect has no constant `{written}`"));
    let proposal = proposal.insert(
        definitions_place(scene),
        format!("{written} {} {value}{end}\n", scene.assign_sign()),
    );
    let is_likely = name == "pi"
        || token.next().is("^")
        || token.next().spells("**").is_some()
        || token.prev().is("(");
    is_likely.then(|| {
        if token.is(written) { proposal } else { proposal.replace(token.range(), written) }
    })
}

/// Before the script's first command if that is in sight, and otherwise before this one.
fn definitions_place(scene: &Scene<'_>) -> usize {
    let first = scene.pieces_from(0).next().filter(|_| scene.site.opens_input);
    first.map_or(scene.first().start(), |first| first.range.start)
}

/// `4ac`, `pir`.
pub(super) fn run_together(token: Token<'_>) -> Option<Vec<Proposal>> {
    let (scene, name) = (token.scene, token.text());
    let is_short = name.len() <= 4 && name.is_ascii();
    if !token.is_unknown_word()
        || !token.is_culprit()
        || !is_short
        || token.next().assign_sign().is_some()
        || is_assigned_later(token)
    {
        return None;
    }
    let (mut factors, mut rest) = (Vec::new(), name);
    while !rest.is_empty() {
        let (factor, after) = (1..=rest.len().min(2))
            .rev()
            .map(|length| rest.split_at(length))
            .find(|(factor, _)| scene.has_value(factor))?;
        factors.push(factor);
        rest = after;
    }
    let star = if token.prev().is_number() && token.prev().touches_next() { "*" } else { "" };
    let product = Proposal::guess("multiply with `*`").because("multiplication is never implied");
    (!token.prev().is("/"))
        .then(|| vec![product.replace(token.range(), format!("{star}{}", factors.join("*")))])
}
