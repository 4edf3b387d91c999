//! Names that the dialect does not allow. Each is changed wherever it stands in sight.

use std::ops::Range;

use super::declaration::is_declarer;
use crate::diagnostic::DiagnosticKind;
use crate::fix::Proposal;
use crate::loose::{self, is_word_character};
use crate::memory::words;
use crate::phrase::Phrase;
use crate::scene::{Scene, Token};

/// Replaces `old` by `new` from `start` on, except in comments and where `keeps` says so.
fn rename(
    proposal: Proposal,
    scene: &Scene<'_>,
    start: usize,
    old: &str,
    new: &str,
    keeps: impl Fn(&Range<usize>) -> bool,
) -> Proposal {
    let is_old = |range: &Range<usize>| {
        scene.text.get(range.clone()) == Some(old)
            && !scene.text[range.end..].starts_with(is_word_character)
            && !keeps(range)
    };
    let places = scene
        .pieces_from(start)
        .map(|piece| piece.range.start..piece.range.start + old.len())
        .filter(is_old);
    places.fold(proposal, |proposal, range| proposal.replace(range, new))
}

/// Whether the script has no other word that `old` could clash with, once it is written `new`.
fn is_free(scene: &Scene<'_>, old: &str, new: &str) -> bool {
    let plain = new.replace('_', "");
    let clashes = |word: &str| word != old && word.replace('_', "") == plain;
    let is_reserved = !scene.site.spec.grammar.is_assignable(new.as_bytes())
        || scene.site.spec.predefined.values.iter().any(|&(name, _)| name == new);
    !is_reserved
        && match &scene.site.memory.vocabulary {
            Some(vocabulary) => {
                vocabulary.get(&plain).is_none_or(|words| !words.iter().any(|word| clashes(word)))
            }
            None => {
                let text = &scene.site.text;
                let mut code = loose::pieces(text, 0, scene.comment());
                !code.any(|piece| clashes(&text[piece.range]))
                    && scene.site.session.get(new.as_bytes()).is_none()
            }
        }
}

/// The first of `candidates`, and then of `v1`, `v2` and so on, that the script does not use yet.
/// A name that is made up here must be changed everywhere at once, so all the rest must be in sight.
fn invent(scene: &Scene<'_>, candidates: &[String]) -> Option<String> {
    let numbered = (1..100).map(|number| format!("v{number}"));
    let is_new = |name: &String| {
        scene.site.is_name(name)
            && is_free(scene, "", name)
            && !scene.has_value(name)
            && !words(scene.text).any(|word| word == name)
    };
    candidates.iter().cloned().chain(numbered).find(is_new).filter(|_| scene.site.ending.is_some())
}

fn is_target(name: Phrase<'_>) -> bool {
    name.first.opens_command() && name.last.next().assign_sign().is_some()
}

/// `_tmp`, `unit_price` where names have no `_`, `薪水`.
pub(super) fn foreign_characters(token: Token<'_>) -> Option<Proposal> {
    let (scene, old) = (token.scene, token.text());
    let follows_number = token.prev().is_number() && token.prev().touches_next();
    if !token.is_word() || scene.site.is_name(old) || follows_number {
        return None;
    }
    let allows_underscores = scene.site.is_name("a_b");
    let plain = if allows_underscores {
        old.trim_start_matches('_').to_owned()
    } else {
        old.replace('_', "")
    };
    let is_assigned = is_target(Phrase { first: token, last: token });
    let reason = match (old.is_ascii(), allows_underscores) {
        (true, true) => "a name starts with a letter",
        (true, false) => "a name holds only letters and digits in this dialect",
        (false, _) => "a name is written in ASCII",
    };
    let (new, is_sure) = match scene.site.is_name(&plain) {
        true if is_free(scene, old, &plain) => (plain, true),
        true if !is_assigned => (plain, false),
        _ if is_assigned => {
            (invent(scene, &[old.chars().filter(char::is_ascii_alphanumeric).collect()])?, false)
        }
        _ => return None,
    };
    let proposal = Proposal::sure(format!("call it `{new}`")).because(reason).sure_if(is_sure);
    Some(rename(proposal, scene, token.start(), old, &new, |_| false))
}

/// `unit price := 3`, `my-rate := 3`, `2nd := 3`.
pub(super) fn several_words(token: Token<'_>) -> Option<Proposal> {
    let scene = token.scene;
    let is_part = |part: &Token<'_>| {
        !part.opens_line()
            && (part.is_word()
                || part.is_number()
                || (part.is_any("- . ' $ # ? %") && part.prev().touches_next()))
    };
    let name = Phrase { first: token, last: token.onward().take_while(is_part).last()? };
    let parts: Vec<_> = name.tokens().filter(|part| part.is_word() || part.is_number()).collect();
    let is_arithmetic = parts.iter().all(|part| part.is_variable() || part.is_number())
        || (token.is_number() && !token.touches_next());
    let is_declaration = is_declarer(token) || token.is_any_word("if while then else for print");
    if name.first == name.last
        || is_arithmetic
        || is_declaration
        || !is_target(name)
        || !(token.is_word() || token.is_number())
    {
        return None;
    }
    let joined = parts
        .iter()
        .map(|part| part.text())
        .collect::<Vec<_>>()
        .join(if scene.site.is_name("a_b") && !token.is_number() { "_" } else { "" });
    let new = invent(scene, &[joined.clone(), format!("v{joined}")])?;
    let reason =
        if token.is_number() { "a name starts with a letter" } else { "a name is one word" };
    Some(rename(
        Proposal::guess(format!("call it `{new}`")).because(reason),
        scene,
        token.start(),
        name.text(),
        &new,
        |_| false,
    ))
}

/// `exp = 3`, `list = 3`, `e = 3`.
pub(super) fn reserved(token: Token<'_>) -> Option<Proposal> {
    let (scene, old) = (token.scene, token.text());
    let is_reserved = token.shows(DiagnosticKind::Constant)
        || !scene.site.spec.grammar.is_assignable(old.as_bytes());
    if !is_reserved || !is_target(Phrase { first: token, last: token }) {
        return None;
    }
    if old == "pi" && token.next().next().text().starts_with("3.14159265358") {
        let comment = format!("{} ", scene.comment());
        return Some(
            Proposal::guess("make this line a comment")
                .because("`pi` has that value already")
                .insert(token.start(), comment),
        );
    }
    let new = invent(scene, &[format!("{old}1"), format!("my{old}")])?;
    let is_call = |range: &Range<usize>| {
        token.is_function() && scene.text[range.end..].trim_start().starts_with('(')
    };
    let proposal = Proposal::guess(format!("call the variable `{new}`"))
        .because(format!("`{old}` is reserved"));
    Some(rename(proposal, scene, token.start(), old, &new, is_call))
}
