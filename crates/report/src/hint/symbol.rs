//! Operators, punctuation and numbers as other languages write them.

use ourc_dialect::Spec;
use ourc_lexer::TokenKind;

use super::elsewhere;
use crate::scene::Scene;

pub(super) fn comment(scene: &Scene<'_>) -> Option<String> {
    let own = scene.spec.lexicon.comment();
    let foreign = ["/*", "*/", "//", "#"]
        .into_iter()
        .find(|&opening| opening != own && scene.spells(opening))?;
    let foreign = if foreign.contains('*') { "/* */" } else { foreign };
    Some(format!(
        "`{foreign}` makes no comment here: a comment starts with `{own}`, and ends with its line"
    ))
}

pub(super) fn power(scene: &Scene<'_>) -> Option<String> {
    let written = ["**", "^"].into_iter().find(|symbol| scene.spells(symbol))?;
    match scene.symbol(TokenKind::Power) {
        Some(own) => {
            (own != written).then(|| format!("a power is written `{own}` in this dialect"))
        }
        None => foreign_symbol(scene, written),
    }
}

pub(super) fn assignment(scene: &Scene<'_>) -> Option<String> {
    let sign = scene.spec.assign_sign();
    if let Some(update) = ["+=", "-=", "*=", "/="].into_iter().find(|symbol| scene.spells(symbol)) {
        return Some(format!("there is no `{update}`: write `x {sign} x {} 1`", &update[..1]));
    }
    let before =
        scene.previous().map_or(&[][..], |token| &scene.command.text()[..token.span.end()]);
    let ends_here = scene.token.kind.is_layout() || scene.token.kind == TokenKind::Semicolon;
    if let Some(step) =
        ["++", "--"].into_iter().find(|step| ends_here && before.ends_with(step.as_bytes()))
    {
        return Some(format!("there is no `{step}`: write `x {sign} x {} 1`", &step[..1]));
    }
    let spaced = if scene.bytes(scene.next.span) == b"=" && sign == ":=" {
        ", with no space inside"
    } else {
        ""
    };
    scene
        .spells(":")
        .then(|| format!("an assignment is written `{sign}`{spaced}"))
        .filter(|_| scene.token.kind != TokenKind::Assign)
}

pub(super) fn comparison(scene: &Scene<'_>) -> Option<String> {
    const MENDS: [(&str, &str); 5] =
        [("==", "="), ("!=", "<>"), ("=<", "<="), ("=>", ">="), ("><", "<>")];
    let misspelt = MENDS.into_iter().find(|(written, _)| scene.spells(written));
    let compares = |spec: &Spec| spec.kind_of(b"<") == Some(TokenKind::Less);
    if !compares(scene.spec) {
        let wanted = misspelt.is_some() || scene.spells("<") || scene.spells(">");
        return elsewhere(scene, "comparisons", compares).filter(|_| wanted);
    }
    if let Some((written, mend)) = misspelt {
        return Some(format!("write `{mend}` instead of `{written}`"));
    }
    let joined = scene.quote(scene.previous()?.span) + &scene.quote(scene.span);
    let is_split = joined.len() == 2
        && scene.spec.kind_of(joined.as_bytes()).and_then(TokenKind::relation).is_some();
    is_split.then(|| format!("write `{joined}` with no space inside"))
}

pub(super) fn punctuation(scene: &Scene<'_>) -> Option<String> {
    if scene.token.kind != TokenKind::Unknown {
        return None;
    }
    let help = match scene.bytes(scene.span) {
        b"%" => return foreign_symbol(scene, "%"),
        b";" => {
            "a statement ends with its line here: leave the `;` out, and write one statement a line"
        }
        b"[" | b"]" | b"{" | b"}" => "only `(` and `)` group",
        b"," if scene.joined().is_some_and(|token| token.kind.is_number()) => {
            "a number has no commas: write `1000` or `2.5`"
        }
        b"." => "a point needs a digit beside it, as in `0.5`",
        b"_" if scene.spec.kind_of(b"a_").is_some() => "a name starts with a letter",
        b"_" => "a name holds only letters and digits in this dialect",
        b"&" | b"|" | b"!" => "there are no logical operators",
        _ => return None,
    };
    Some(help.into())
}

/// A number that the lexer cut in two.
pub(super) fn number(scene: &Scene<'_>) -> Option<String> {
    let first = scene.joined().filter(|token| token.kind.is_number())?;
    match scene.from(scene.token.span) {
        [b'.', b'0'..=b'9', ..] => {
            Some("a number has one point at most, and none in its exponent".into())
        }
        [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => {
            let has_exponents = |spec: &Spec| spec.kind_of(b"1e5").is_some();
            let advice = elsewhere(scene, "exponents", has_exponents)?;
            let literal = scene.from(first.span);
            let literal = Spec::all()
                .find(|spec| has_exponents(spec))?
                .tokens(literal)
                .next()?
                .span
                .of(literal);
            let value = ourc_number::read_float(literal);
            let example = if (1e-20..1e20).contains(&value) { value } else { 1e5 };
            let point = if example.fract() == 0.0 { ".0" } else { "" };
            Some(format!("write the number out, as in `{example}{point}`\n{advice}"))
        }
        _ => None,
    }
}

pub(super) fn multiplication(scene: &Scene<'_>) -> Option<String> {
    let previous = scene.previous().filter(|token| !scene.is_on_earlier_line(token.span))?;
    let ends_value = previous.kind.is_number() || previous.kind == TokenKind::Close;
    let implied = match scene.token.kind {
        TokenKind::Open => {
            ends_value || scene.command.session().get(scene.bytes(previous.span)).is_some()
        }
        TokenKind::Name | TokenKind::Int | TokenKind::Float => {
            ends_value && scene.joined().is_some()
        }
        _ => false,
    };
    let (left, right) = (scene.quote(previous.span), scene.quote_operand());
    let left = if previous.kind == TokenKind::Close { "(…)" } else { &left };
    implied.then(|| format!("to multiply, write the `*`: `{left} * {right}`"))
}

fn foreign_symbol(scene: &Scene<'_>, symbol: &str) -> Option<String> {
    elsewhere(scene, &format!("`{symbol}`"), |spec| spec.kind_of(symbol.as_bytes()).is_some())
}
