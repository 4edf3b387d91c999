//! Names that have no value, and names that the dialect does not allow.

use std::collections::HashMap;
use std::f64::consts;

use ourc_dialect::Spec;
use ourc_parser::Word;

use super::rule::{Change, Effect, Spliced};
use crate::context::{Context, Rename};
use crate::syntax::characters::latin;
use crate::syntax::words::{self, E, PI, STRUCTURES};
use crate::syntax::{Cursor, Expr, Kind, Token};

/// A name is written as this many tokens at most.
const LONGEST_NAME: usize = 5;

/// The word that `node` is, if it has no value and no other command gives it one, too late.
fn stranger<'a>(cx: &Context<'_>, node: &'a Expr) -> Option<&'a str> {
    let word = node.word().filter(|_| cx.is_unknown(&node.token))?;
    let assignment = cx.survey().uses(word).first_assignment;
    assignment.is_none_or(|start| start == cx.command.range.start).then_some(word)
}

/// desk: speed = 3⏎SPEED += 2π ═> speed = 3⏎speed = speed + 2 * pi
/// ourc: R := 3; width := 1;⏎R*R - r*r;⏎widht; ┄> R := 3; width := 1;⏎R*R - R*R;⏎width;
/// ourc: late := 1;⏎later + 1;⏎later := 2; ═╳
pub(super) fn misspelt(cx: &Context<'_>, node: &Expr) -> Option<Change<Expr>> {
    let word = stranger(cx, node)?;
    let seen: String = word.chars().map(|c| latin(c).unwrap_or(c)).collect();
    let mut aliases = words::each(PI).filter(|_| node.token.is_any(PI)).chain([&*seen]);
    let alias = aliases.find(|alias| cx.is_variable(alias)).map(str::to_owned);
    let meant = alias.clone().or_else(|| cx.pick(cx.scope.nearest(word)))?;
    // Mathematics tells `R` from `r`, and so does a command that has both spellings.
    let uses = cx.survey().uses(word);
    let is_case = meant.eq_ignore_ascii_case(word) && meant.len() > 1 && !uses.has_twin;
    let is_sure = (alias.is_some() || is_case) && uses.first_assignment.is_none();
    Some(Change::to(node.respelt(Kind::Word, &meant)).saying(meant).sure_if(is_sure))
}

/// ourc: 7⏎r := 1;⏎2πr; ┄> 7⏎pi := 3.141592653589793;⏎r := 1;⏎2 * pi * r;
/// ourc: e + 1; ═╳
pub(super) fn missing_constant(cx: &Context<'_>, node: &Expr) -> Option<Change<Expr>> {
    // Most uses of `e` are of a variable that has no value yet.
    let is_scientific = || cx.command.code.iter().any(|token| token.is_any("^ ** log ln Math.log"));
    let (names, value) = match stranger(cx, node)? {
        _ if node.token.is_any(PI) => (PI, consts::PI),
        _ if node.token.is_any(E) && is_scientific() => (E, consts::E),
        _ => return None,
    };
    let mut spellings = std::iter::once(&*node.token.text).chain(words::each(names));
    let name = spellings.clone().find(|name| cx.is_assignable(name))?;
    let is_own = spellings.any(|it| cx.is_variable(it) || cx.command.targets().any(|at| at.is(it)));
    let end = if cx.is_free_form() { ";" } else { "" };
    let line = format!("{name} {} {value}{end}\n", cx.spec.assign_sign());
    let change = Change::to(node.respelt(Kind::Word, name)).saying(name);
    (!is_own).then(|| change.with(Effect::Define(line)))
}

/// ourc: a := 1; c := 2;⏎4ac^2; ┄> a := 1; c := 2;⏎4 * a * c * c;
pub(super) fn run_together(cx: &Context<'_>, word: Cursor<'_>) -> Spliced {
    let mut rest = Some(&*word.text).filter(|text| text.len() <= 4 && cx.is_unknown(&word))?;
    let mut factors = Vec::new();
    while !rest.is_empty() {
        let mut splits = [2, 1].into_iter().filter_map(|length| rest.split_at_checked(length));
        let (factor, after) = splits.find(|(factor, _)| cx.is_variable(factor))?;
        factors.push(Token::new(Kind::Word, factor));
        rest = after;
    }
    let is_product = word.is_plain_word() && !cx.may_be_variable(&word.text);
    is_product.then(|| Change::replace(word, 1, factors).saying(&word.text))
}

/// A name gets a new spelling where it is first assigned.
/// desk: _k = 1; my_rate = _k2 = 2 ═> k = 1; myrate = k2 = 2
/// ourc: 薪水 := 獎金 := 5;⏎unit price := 1; ┄> v2 := 5; v1 := v2;⏎unit_price := 1;
/// rb: sqrt = 3⏎sqrt(sqrt) ┄> sqrt1 = 3⏎sqrt(sqrt1)
pub(super) fn bad_name(cx: &Context<'_>, first: Cursor<'_>) -> Spliced {
    let (length, old) = target(cx, first).map(|name| (name.len(), key(name)))?;
    let (new, is_sure) = new_name(cx, &old, first.tokens)?;
    let (mut tokens, mut at) = (Vec::new(), first);
    while !at.is_edge() {
        let is_old =
            at.rest().get(..length).is_some_and(|it| key(it) == old) && !is_call(cx.spec, at);
        tokens.push(if is_old { at.joined(length, Kind::Word, &new) } else { (*at).clone() });
        at = at.skip(if is_old { length } else { 1 });
    }
    let spelt = |at: Cursor<'_>| at.text.clone() + if at.touches_next() { "" } else { " " };
    let written: String = first.onward().take(length).map(spelt).collect();
    let change =
        Change::replace(first, first.rest().len(), tokens).saying(&new).saying(written.trim_end());
    Some(change.sure_if(is_sure).with(Effect::Rename(Rename { old, new, is_sure })))
}

/// A name like `old` that neither the script nor the `command` uses. It is sure if only marks go, and
/// no other word of the script could end up the same.
fn new_name(cx: &Context<'_>, old: &str, command: &[Token]) -> Option<(String, bool)> {
    let parts = old.split(|c: char| !c.is_ascii_alphanumeric()).filter(|part| !part.is_empty());
    let (spaced, plain) = (parts.clone().collect::<Vec<_>>().join("_"), parts.collect::<String>());
    let alike = [spaced, plain.clone(), format!("{plain}1"), format!("v{plain}")];
    let numbered = (1..100).map(|number| format!("v{}", cx.scope.renames().len() + number));
    let new = alike.iter().filter(|_| !plain.is_empty()).cloned().chain(numbered).find(|name| {
        let is_used = cx.survey().mentions(name) || command.iter().any(|token| token.is(name));
        cx.is_assignable(name) && !cx.is_variable(name) && !is_used
    })?;
    let keeps_letters =
        alike[..2].contains(&new) && old.is_ascii() && !old.contains([' ', '.', ':']);
    Some((new, keeps_letters && !cx.survey().has_namesake(old)))
}

/// The tokens from `first` on, if they are assigned as one name and the dialect has no such name.
fn target<'a>(cx: &Context<'_>, first: Cursor<'a>) -> Option<&'a [Token]> {
    let is_head = first.is_first() || first.previous().is(",") || first.previous().may_assign();
    let is_part =
        |at: &Cursor<'_>| at.is_word() || at.is_number() || (at.is("-") && at.touches_next());
    let length = first.onward().take_while(|at| is_head && is_part(at)).count();
    let name = Some(&first.rest()[..length]).filter(|_| first.skip(length).may_assign())?;
    let is_bad = match name {
        [word] => word.is_word() && !cx.is_assignable(&word.text),
        _ if !first.is_first() || first.is_any(STRUCTURES) || length > LONGEST_NAME => false,
        _ => (first.is_word() || first.touches_next()) && name.iter().any(|it| cx.is_unknown(it)),
    };
    is_bad.then_some(name)
}

/// The later uses of a name that has been given another.
/// expr: e = 2⏎e * 3 ┄> e1 = 2⏎e1 * 3
pub(super) fn renamed(cx: &Context<'_>, at: Cursor<'_>) -> Spliced {
    let (length, rename) = name_at(at, cx.spec, cx.scope.renames())?;
    let change = Change::write(at, length, Kind::Word, &rename.new);
    let change = if rename.is_sure { change.sure() } else { change.carried() };
    Some(change.with(Effect::Rename(rename.clone())))
}

/// Each place from `first` on that has one of the old `names`, with its length in tokens and its entry.
pub(crate) fn uses_of_names<'a, T>(
    first: Cursor<'a>,
    spec: &'a Spec,
    names: &'a HashMap<String, T>,
) -> impl Iterator<Item = (Cursor<'a>, usize, &'a T)> {
    let mut free = first.index;
    first.onward().filter_map(move |at| {
        let (length, entry) = name_at(at, spec, names).filter(|_| at.index >= free)?;
        free = at.index + length;
        Some((at, length, entry))
    })
}

fn name_at<'a, T>(
    at: Cursor<'_>,
    spec: &Spec,
    names: &'a HashMap<String, T>,
) -> Option<(usize, &'a T)> {
    if names.is_empty() || is_call(spec, at) {
        return None;
    }
    let mut candidates = (1..=LONGEST_NAME).rev().filter_map(|length| at.rest().get(..length));
    candidates.find_map(|name| Some((name.len(), names.get(&key(name))?)))
}

fn is_call(spec: &Spec, word: Cursor<'_>) -> bool {
    word.next().is("(") && matches!(spec.grammar.word(word.text.as_bytes()), Word::Function(_))
}

fn key(name: &[Token]) -> String {
    name.iter().map(|token| &*token.text).collect::<Vec<_>>().join(" ")
}
