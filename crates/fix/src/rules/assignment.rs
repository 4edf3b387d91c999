//! Assignments as other languages write them.

use crate::diagnostic::DiagnosticKind;
use crate::fix::Proposal;
use crate::loose::Piece;
use crate::memory::words;
use crate::phrase::{ARITHMETIC, Phrase};
use crate::scene::{Scene, Token};

/// The sign after the name that opens a command.
fn after_target(token: Token<'_>) -> Option<Token<'_>> {
    (token.opens_command() && token.is_word()).then(|| token.next())
}

/// Makes `sign` the dialect's own, if it is an `=` that would compare.
pub(super) fn with_own_sign(proposal: Proposal, sign: Token<'_>) -> Proposal {
    if sign.is("=") && sign.scene.assign_sign() == ":=" {
        proposal.insert(sign.start(), ":")
    } else {
        proposal
    }
}

pub(super) fn equals_to_assign(sign: Token<'_>) -> Proposal {
    with_own_sign(Proposal::sure("assign with `:=`").because("`=` compares"), sign)
}

/// Whether `name = …`, with its `=` at `sign`, assigns in a script whose author assigns with `=`.
/// It does if it computes from the name or the name is used afterwards, or if `==` is what compares.
pub(super) fn reads_as_assignment(scene: &Scene<'_>, name: &str, sign: usize) -> bool {
    let later = scene.pieces_from(sign).any(|piece| &scene.text[piece.range] == name);
    later || scene.site.text.contains("==")
}

/// `x = 5`, where `=` compares.
pub(super) fn equals(token: Token<'_>) -> Option<Proposal> {
    let (scene, name) = (token.scene, token.text());
    let sign = after_target(token).filter(|sign| {
        sign.is("=") && scene.assign_sign() == ":=" && token.shows(DiagnosticKind::Undefined)
    })?;
    // An `=` that an earlier step has made of `==` is a comparison.
    sign.assign_sign().filter(|_| !sign.is_edited() || !scene.site.text.contains("=="))?;
    if token.is_variable() && !reads_as_assignment(scene, name, sign.start()) {
        return None;
    }
    Some(equals_to_assign(sign).sure_if(leaves_no_doubt(scene, name, sign.end())))
}

/// Once `name` has a value, each later `name = …` runs silently. Is it clear that all of them assign?
fn leaves_no_doubt(scene: &Scene<'_>, name: &str, from: usize) -> bool {
    let pieces: Vec<_> = scene.pieces_from(from).collect();
    let text = |piece: &Piece| &scene.text[piece.range.clone()];
    pieces.windows(3).all(|run| {
        let (sign, rest) = (run[2].range.start, &scene.text[run[2].range.start..]);
        let is_equals = matches!(rest.as_bytes(), [b'=', after, ..] if !b"=<>".contains(after));
        let is_doubtful =
            text(&run[1]) == name && (text(&run[0]) == ";" || run[1].opens_line) && is_equals;
        let computes_from_itself =
            || words(rest.split([';', '\n']).next().unwrap_or_default()).any(|word| word == name);
        !is_doubtful
            || computes_from_itself()
            || (!scene.site.has_written_assign() && reads_as_assignment(scene, name, sign))
    })
}

/// `x : = 1`, `x =: 1`, `x <- 1`, and `x := 1` where the sign is `=`.
pub(super) fn sign(token: Token<'_>) -> Option<Proposal> {
    let (sign, own) = (after_target(token)?, token.scene.assign_sign());
    let is_new = !token.is_variable();
    let spellings = [
        (":==", true),
        ("::=", true),
        (":=", true),
        (": =", true),
        ("=:", true),
        ("= :", true),
        (";=", true),
        ("<-", is_new || own == "="),
        ("==", false),
        (":-", false),
        (":", is_new),
    ];
    let (last, is_sure) = spellings
        .into_iter()
        .find_map(|(spelling, is_sure)| Some((sign.spells(spelling)?, is_sure)))?;
    let last = if last.is("-") && last.touches_next() && sign.is(":") { sign } else { last };
    let is_comparison = sign.text_to(last) == "==" && (own == ":=" || !is_new);
    // In `x: int = 1` the `:` gives a type, and in `Math::PI` it is half of a `::`.
    let is_type = (last.next().is_word() && last.next().next().assign_sign().is_some())
        || last.next().is(":");
    let gap = if token.touches_next() && !last.touches_next() { " " } else { "" };
    (sign.text_to(last) != own && !is_comparison && !is_type && (is_sure || !sign.is("<"))).then(
        || {
            Proposal::sure(format!("assign with `{own}`"))
                .replace(sign.to(last), format!("{gap}{own}"))
                .sure_if(is_sure)
        },
    )
}

/// `n -= 2 + 3`.
pub(super) fn update(token: Token<'_>) -> Option<Proposal> {
    let first = after_target(token)?;
    let operator = if first.is(":") && first.touches_next() { first.next() } else { first };
    let last = operator.spells("**").or(operator.is_any(ARITHMETIC).then_some(operator))?;
    let sign = last.next().assign_sign()?;
    let (value, symbol) = (sign.next().rest()?, operator.text_to(last));
    let written = format!("{} {} {symbol}", token.scene.assign_sign(), token.text());
    let padded = format!(
        "{}{written}{}",
        if token.touches_next() { " " } else { "" },
        if sign.touches_next() { " " } else { "" }
    );
    let proposal = Proposal::sure("write the assignment out")
        .because(format!("there is no `{}`", first.text_to(sign)))
        .replace(first.to(sign), padded);
    let is_loose = value.has_operator(if operator.is_any("+ -") { "+ -" } else { ARITHMETIC })
        || value.tokens().any(|token| !token.text().is_ascii());
    Some(if is_loose {
        proposal.insert(value.first.start(), "(").insert(value.last.end(), ")")
    } else {
        proposal
    })
}

/// `i++`, `--i`.
pub(super) fn step(token: Token<'_>) -> Option<Proposal> {
    let (name, first) =
        if token.is_word() { (token, token.next()) } else { (token.next().next(), token) };
    let second = first.spells("++").or_else(|| first.spells("--"))?;
    let last = if name == token { second } else { name };
    let written =
        format!("{0} {1} {0} {2} 1", name.text(), token.scene.assign_sign(), first.text());
    (token.opens_command() && name.is_variable() && last.next().is_past_command()).then(|| {
        Proposal::write(token.to(last), &written)
            .because(format!("there is no `{}`", first.text_to(second)))
    })
}

/// `a := b := 0`.
pub(super) fn chain(token: Token<'_>) -> Option<Proposal> {
    let (scene, outer) = (token.scene, after_target(token)?);
    let (mut names, mut inner) = (vec![token], outer.assign_sign()?.next());
    // After `:=`, an `=` between a variable and a value may be a comparison that was to be stored.
    let is_link = |name: Token<'_>| {
        name.is_word()
            && name.next().assign_sign().is_some()
            && (name.next().text() == outer.text() || !name.is_variable())
    };
    while let Some(next) =
        inner.next().assign_sign().map(Token::next).filter(|&next| is_link(inner) && is_link(next))
    {
        names.push(std::mem::replace(&mut inner, next));
    }
    let value = inner.next().assign_sign().filter(|_| is_link(inner))?.next().rest()?;
    let mut source = inner.text();
    let copies: String = names
        .iter()
        .rev()
        .map(|name| {
            format!(
                "{}{} {} {}",
                scene.separator(),
                name.text(),
                scene.assign_sign(),
                std::mem::replace(&mut source, name.text())
            )
        })
        .collect();
    let proposal =
        Proposal::sure("assign one name at a time").because("assignments cannot be chained");
    let is_sure = outer.text() == inner.next().text()
        && (outer.is(":") || scene.assign_sign() == "=" || !token.is_variable());
    let is_plain = !value.has_operator("= < >");
    is_plain.then(|| {
        with_own_sign(proposal, inner.next())
            .delete(token.start()..inner.start())
            .insert(value.last.end(), copies)
            .sure_if(is_sure)
    })
}

/// `a, b = 1, 2`.
pub(super) fn tuple(token: Token<'_>) -> Option<Proposal> {
    after_target(token).filter(|comma| comma.is(","))?;
    let sign = token.onward().find(|sign| sign.assign_sign().is_some())?;
    let (names, rest) = (
        Phrase { first: token, last: sign.prev() }.split(",")?,
        sign.assign_sign()?.next().rest()?,
    );
    let values = rest.split(",").filter(|values| values.len() == names.len())?;
    // In a swap, the first assignment would change the second value.
    let is_independent =
        !words(rest.text()).any(|word| names.iter().any(|name| name.text() == word));
    let pairs = names.iter().zip(values).map(|(name, value)| {
        format!("{} {} {}", name.text(), token.scene.assign_sign(), value.text())
    });
    let commands = pairs.collect::<Vec<_>>().join(token.scene.separator());
    is_independent
        .then(|| Proposal::sure("assign one name at a time").replace(token.to(rest.last), commands))
}

/// `a + b = total`, `5 -> x`.
pub(super) fn reversed(token: Token<'_>) -> Option<Proposal> {
    let name = token.rest().filter(|_| token.opens_command())?.last;
    let sign = [name.prev().prev(), name.prev()]
        .into_iter()
        .find(|sign| ["=", ":=", "=:", "->", "=>"].contains(&sign.text_to(name.prev())))?;
    let is_target = name.is_word()
        && (!name.is_variable()
            || sign.text_to(name.prev()) != "="
            || token.scene.assign_sign() == "=");
    let is_value = sign != token
        && (sign.prev() != token || !token.is_word())
        && !token.until(sign).any(|part| part.is("="));
    (is_target && is_value && sign.prev().ends_value()).then(|| {
        let proposal = Proposal::guess(format!("assign to `{}`", name.text()))
            .because("the name comes first in an assignment");
        proposal
            .insert(token.start(), format!("{} {} ", name.text(), token.scene.assign_sign()))
            .delete(sign.prev().end()..name.end())
    })
}

/// `x 5`, `x is 5`.
pub(super) fn missing_sign(token: Token<'_>) -> Option<Proposal> {
    let (next, own) = (
        after_target(token).filter(|next| token.is_unknown_word() && !next.opens_line())?,
        token.scene.assign_sign(),
    );
    let proposal = Proposal::last_resort(format!("assign with `{own}`"));
    if next.is_any_word("is be equals") {
        return Some(proposal.replace(next.range(), own));
    }
    // A longer word before a number is more likely a function, as in `sqrt 2`.
    let is_used =
        token.scene.pieces_from(next.end()).any(|piece| token.is(&token.scene.text[piece.range]));
    (next.is_number()
        && !token.touches_next()
        && is_used
        && !token.is_any_word("sqrt sin cos tan log ln exp abs"))
    .then(|| proposal.insert(next.start(), format!("{own} ")))
}
