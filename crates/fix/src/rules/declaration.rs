//! Declarations, which no dialect has.

use super::assignment::with_own_sign;
use crate::fix::Proposal;
use crate::phrase::Phrase;
use crate::scene::Token;

const DECLARERS: &str = "int integer long short unsigned float double real decimal number num const constant final static auto var val let mut set dim my local def define";

/// Whether `word` declares the name after it. In `long side`, it may instead be half of a name,
/// which shows when the two are used together later.
pub(super) fn is_declarer(word: Token<'_>) -> bool {
    let (scene, name) = (word.scene, word.next());
    let is_used = |(at, both): (usize, &str)| {
        !scene.text[name.end() + at + both.len()..].trim_start().starts_with([':', '='])
    };
    word.is_any_word(DECLARERS)
        && name.is_word()
        && !name.opens_line()
        && (name.is_any_word(DECLARERS)
            || !scene.text[name.end()..].match_indices(word.text_to(name)).any(is_used))
}

/// `int x = 5`, `let x: f64 = 5`, `int x;`.
pub(super) fn declaration(token: Token<'_>) -> Option<Proposal> {
    let name = token
        .onward()
        .find(|&word| !is_declarer(word))
        .filter(|name| token.opens_command() && name.is_word())?;
    let has_type = (name.next().is(":") || name.next().is_any_word("as"))
        && name.next().next().is_unknown_word()
        || name.next().is(":") && name.next().next().is("int");
    let last = if has_type { name.next().next() } else { name };
    let propose = |action| Proposal::sure(action).because("variables are not declared");
    if last == token {
        return None;
    }
    if last.next().assign_sign().is_none() {
        let rest = name.rest().filter(|rest| {
            rest.tokens().all(|token| token.is_word() || token.is_any(", :")) && !name.is_variable()
        })?;
        let end = if rest.last.next().is(";") { rest.last.next() } else { rest.last };
        return Some(
            propose("delete this declaration")
                .delete(Phrase { first: token, last: end }.with_space())
                .sure_if(false),
        );
    }
    let compares = last.next().is("=") && token.scene.assign_sign() == ":=";
    let action =
        if compares { "write just the name, and assign with `:=`" } else { "write just the name" };
    let proposal = with_own_sign(propose(action), last.next());
    let proposal =
        if name == token { proposal } else { proposal.delete(token.start()..name.start()) };
    // C would cut off the fraction.
    let truncates = token.is_any_word("int integer long short")
        && last.next().rest()?.text().contains(['.', '/']);
    Some(
        if has_type { proposal.delete(name.end()..last.end()) } else { proposal }
            .sure_if(!truncates),
    )
}

/// `#define N 10`.
pub(super) fn define(token: Token<'_>) -> Option<Proposal> {
    let (scene, line) = (token.scene, token.rest_of_line());
    let name = token.spells("#define").filter(|_| token.opens_command())?.next();
    let end = if scene.is_free_form() && !line.contains(';') { ";" } else { "" };
    let last = name.onward().take_while(|part| part.end() <= token.start() + line.len()).last()?;
    let proposal = Proposal::sure("write an assignment")
        .because("there is no `#define`")
        .delete(token.start()..name.start());
    (last != name).then(|| {
        proposal.insert(name.end(), format!(" {}", scene.assign_sign())).insert(last.end(), end)
    })
}
