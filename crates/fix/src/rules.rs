//! The rules, each of which proposes edits for one kind of mistake.
//!
//! A rule looks at one token and its neighbours. It need not be careful about whether its edit
//! works, since a trial decides that. It must be careful about calling an edit sure.

mod assignment;
mod call;
mod character;
mod command;
mod comment;
mod declaration;
mod layout;
mod name;
mod number;
mod operator;
mod parenthesis;
mod paste;
mod power;
mod quantity;
mod rename;
mod silent;
mod stray;

use crate::diagnostic::DiagnosticKind;
use crate::fix::Proposal;
use crate::scene::{Scene, Token};

/// A mistake may start this many tokens before its error shows, as `x++;` does.
const LOOK_BACK: usize = 3;

enum Rule {
    /// Finds at most one reading.
    One(fn(Token<'_>) -> Option<Proposal>),
    /// May find several, best first.
    Many(fn(Token<'_>) -> Option<Vec<Proposal>>),
}
use Rule::{Many, One};

/// Where the readings of two rules both run, the earlier rule's is the better guess.
const RULES: &[Rule] = &[
    One(character::lookalikes),
    One(paste::prompts),
    One(paste::fences),
    One(paste::line_number),
    One(comment::floor_division),
    One(comment::line),
    One(comment::block),
    One(command::import),
    One(command::block_word),
    One(command::print),
    One(command::quit),
    One(command::clear),
    One(command::two_comparisons),
    One(assignment::chain),
    One(assignment::equals),
    One(assignment::sign),
    One(declaration::declaration),
    One(declaration::define),
    One(assignment::update),
    One(assignment::step),
    One(assignment::tuple),
    One(call::module),
    One(call::cast),
    One(call::synonym),
    One(call::several_arguments),
    Many(call::bare_function),
    One(power::operator),
    One(power::function),
    One(power::of_function),
    One(power::root),
    One(power::factorial),
    Many(number::separators),
    One(number::spaced_point),
    One(number::radix),
    One(number::suffix),
    One(number::letter_for_digit),
    Many(number::exponent),
    One(number::too_large),
    One(quantity::currency),
    Many(quantity::percent),
    One(quantity::degrees),
    One(quantity::mixed_fraction),
    One(operator::relation),
    One(operator::word),
    Many(operator::implied_product),
    One(layout::early_semicolon),
    One(layout::continued_line),
    One(operator::sign),
    One(layout::missing_semicolon),
    One(layout::wrong_terminator),
    One(layout::needless_semicolon),
    One(stray::equals),
    One(parenthesis::brackets),
    Many(parenthesis::unclosed),
    Many(parenthesis::unopened),
    One(rename::foreign_characters),
    One(rename::several_words),
    One(rename::reserved),
    Many(name::misspelt),
    One(name::constant),
    Many(name::run_together),
    Many(quantity::unit),
    One(assignment::reversed),
    One(assignment::missing_sign),
    One(stray::dangling_operator),
    Many(stray::operator),
    Many(stray::missing_operator),
    One(stray::punctuation),
    One(comment::prose),
];

/// What the rules propose for the scene's diagnostic, best first.
pub(crate) fn propose<'a>(scene: &'a Scene<'a>) -> Vec<Proposal> {
    if scene.diagnostic.kind.is_warning() || scene.diagnostic.kind == DiagnosticKind::Comparison {
        return silent::readings(scene.culprit()).unwrap_or_default();
    }
    let culprit = scene.culprit();
    let mut places = vec![culprit];
    let before = scene.first().until(culprit).rev().take(LOOK_BACK);
    for token in before.chain([scene.first()]).chain(culprit.enclosing().map(Token::prev)) {
        if !places.contains(&token) && !token.is_edge() {
            places.push(token);
        }
    }
    let readings = |rule: &Rule, token| match rule {
        One(rule) => rule(token).into_iter().collect(),
        Many(rule) => rule(token).unwrap_or_default(),
    };
    RULES
        .iter()
        .flat_map(|rule| places.iter().flat_map(move |&token| readings(rule, token)))
        .collect()
}
