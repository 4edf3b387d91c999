//! Operators as other languages and school mathematics write them.

use crate::diagnostic::DiagnosticKind;
use crate::fix::Proposal;
use crate::phrase::Phrase;
use crate::scene::Token;

/// Longer spellings come before their beginnings.
const RELATIONS: [(&str, &str); 15] = [
    ("===", "="),
    ("!==", "<>"),
    ("=/=", "<>"),
    ("==", "="),
    ("= =", "="),
    ("!=", "<>"),
    ("! =", "<>"),
    ("~=", "<>"),
    ("=!", "<>"),
    ("><", "<>"),
    ("< >", "<>"),
    ("=<", "<="),
    ("=>", ">="),
    ("< =", "<="),
    ("> =", ">="),
];

/// Each with its operator, and whether it can mean nothing else.
const WORDS: [(&str, &str, bool); 15] = [
    ("x", "*", true),
    ("X", "*", true),
    ("times", "*", true),
    ("multiplied by", "*", true),
    ("of", "*", true),
    ("plus", "+", true),
    ("minus", "-", true),
    ("divided by", "/", true),
    ("over", "/", true),
    ("mod", "%", true),
    ("MOD", "%", true),
    ("equals", "=", false),
    ("\\", "/", false),
    (":", "/", false),
    ("div", "/", false),
];

/// `==`, `!=`, `=>`.
pub(super) fn relation(token: Token<'_>) -> Option<Proposal> {
    let (written, own, last) = RELATIONS
        .into_iter()
        .find_map(|(written, own)| Some((written, own, token.spells(written)?)))?;
    (token.scene.site.has("<") && token.prev().ends_value()).then(|| {
        Proposal::sure(format!("write `{own}` in place of `{written}`"))
            .replace(token.to(last), own)
    })
}

/// `12 x 4`, `3x4`, `n mod 5`.
pub(super) fn word(token: Token<'_>) -> Option<Proposal> {
    if !token.prev().ends_value()
        || token.opens_line()
        || (token.prev().is_unknown_word() && token.prev().opens_command())
    {
        return None;
    }
    let factors = token.text().strip_prefix(['x', 'X']).filter(|rest| {
        rest.starts_with(|c: char| c.is_ascii_digit())
            && rest.chars().all(|c| c.is_ascii_digit() || "xX".contains(c))
    });
    if factors.is_some() && !token.is_variable() && !token.prev().is("0") && !token.prev().is_word()
    {
        return Some(
            Proposal::sure("multiply with `*`")
                .replace(token.range(), token.text().replace(['x', 'X'], "*")),
        );
    }
    let (written, own, is_sure, last) = WORDS.into_iter().find_map(|(written, own, is_sure)| {
        Some((written, own, is_sure, token.spells(written)?))
    })?;
    let has_operand = last.next().starts_value() && !last.next().opens_line();
    let is_time = token.is(":") && token.touches_next() && token.next().text().len() == 2;
    let is_factor = token.is_variable() && (token.prev().touches_next() || token.touches_next());
    let reason = if written == "div" { ", which keeps the fraction" } else { "" };
    (has_operand
        && !is_time
        && !is_factor
        && token.scene.site.has(own)
        && (own != "=" || token.scene.site.has("<")))
    .then(|| {
        Proposal::sure(format!("write `{own}` in place of `{written}`{reason}"))
            .replace(token.to(last), own)
            .sure_if(is_sure)
    })
}

/// `2x`, `2(3 + 4)`, `(a + b)(a - b)`.
pub(super) fn implied_product(left: Token<'_>) -> Option<Vec<Proposal>> {
    let right = left.next();
    let is_constant = right.is_any("pi π PI") && left.touches_next();
    let is_factor = right.is("(")
        || right.is_variable()
        || right.is_function()
        || is_constant
        || (right.is_number() && left.is(")"));
    let is_cast = left.is(")") && left.prev().is_unknown_word();
    let is_known = left.is_number()
        || (left.is(")") && !is_cast)
        || (left.is_variable() && (right.is("(") || left.is_any("pi PI")));
    let is_operator = right.is_any("x X") && right.next().starts_value() && !left.touches_next();
    let is_target = right.next().assign_sign().is_some() && !left.touches_next();
    if !is_known || !is_factor || right.opens_line() || is_operator || is_target {
        return None;
    }
    // `2e` may also be an exponent that lacks its digits.
    let is_sure =
        (left.touches_next() || (right.is("(") && !left.is_word()) || right.is_any("pi PI"))
            && !left.shows(DiagnosticKind::Unrecognized);
    let star = if left.touches_next() { "*" } else { " *" };
    let multiply = |action| {
        Proposal::sure(action)
            .because("multiplication is never implied")
            .insert(left.end(), star)
            .sure_if(is_sure)
    };
    // People disagree about `1/2x`.
    let product = Phrase {
        first: left.operand_before()?.first,
        last: right.operand().map_or(right, |operand| operand.last),
    };
    let plain = multiply("multiply with `*`");
    let grouped = multiply("multiply with `*`, in parentheses")
        .insert(product.first.start(), "(")
        .insert(product.last.end(), ")");
    let follows_tight = Phrase { last: left, ..product }.is_held_tight();
    Some(if follows_tight { vec![grouped, plain] } else { vec![plain] })
}

/// `-x` where only a number takes a sign, `+5` where there is no such sign, and `--3`.
pub(super) fn sign(token: Token<'_>) -> Option<Proposal> {
    let next = token.next();
    let is_sign = token.is_any("+ -") && !token.prev().ends_value() && !next.opens_line();
    let is_refused = token.shows(DiagnosticKind::Syntax) || next.shows(DiagnosticKind::Syntax);
    let is_step = token.prev().is(token.text())
        && token.prev().touches_next()
        && !token.prev().prev().ends_value()
        && next.is_word();
    if !is_sign || !is_refused || is_step || token.operand().is_none() && !next.is_any("+ -") {
        return None;
    }
    if next.is(token.text()) && token.touches_next() && next.next().is_word() {
        return None;
    }
    if token.is("+") {
        let is_operator = !token.touches_next() && token.opens_command();
        let proposal = if is_operator {
            Proposal::last_resort("leave the `+` out")
        } else {
            Proposal::sure("leave the `+` out")
        };
        let is_sure = token.touches_next() || token.prev().is("+");
        return Some(proposal.delete(token.with_space()).sure_if(is_sure))
            .filter(|_| is_sure || is_operator || token.opens_sum());
    }
    if next.is("-") {
        return Some(
            Proposal::guess("leave both signs out")
                .because("a value takes one sign at most")
                .delete(token.start()..next.next().start()),
        );
    }
    let operand = token.operand().filter(|_| token.scene.is_free_form() && !next.is_number())?;
    let proposal = Proposal::sure("subtract from 0").because("only a number takes a sign");
    let minus = token.start()..next.start();
    if token.opens_sum() {
        return Some(proposal.replace(minus, "0 - "));
    }
    // A power binds tighter than the sign, and so stays inside.
    let after = operand.last.next();
    let exponent = after
        .spells("**")
        .or_else(|| after.spells("^"))
        .map(Token::next)
        .or(after.is_any("² ³").then_some(after));
    Some(proposal.replace(minus, "(0 - ").insert(exponent.unwrap_or(operand.last).end(), ")"))
}
