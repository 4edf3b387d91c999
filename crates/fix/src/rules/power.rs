//! Powers, roots and factorials, in the dialect's own spelling or written out as products.

use crate::fix::Proposal;
use crate::phrase::Phrase;
use crate::scene::{Scene, Token};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/// A longer product is no longer something that anyone would write.
const MOST_FACTORS: usize = 12;

fn own_sign(scene: &Scene<'_>) -> Option<&'static str> {
    ["^", "**"].into_iter().find(|sign| scene.site.has(sign))
}

fn write_product(place: Phrase<'_>, factors: &[String], reason: &str) -> Proposal {
    let product = factors.join(" * ");
    let written =
        if place.is_held_tight() && factors.len() > 1 { format!("({product})") } else { product };
    Proposal::sure("write the product out").because(reason).replace(place.range(), written)
}

fn repeat(place: Phrase<'_>, base: &str, exponent: &str) -> Option<Proposal> {
    let count = exponent
        .parse()
        .ok()
        .filter(|count| (1..=MOST_FACTORS).contains(count) && !base.contains('\n'))?;
    Some(write_product(place, &vec![base.to_owned(); count], "this dialect has no powers"))
}

/// `r ** 2`, `r ^ 2`, `r²`.
pub(super) fn operator(token: Token<'_>) -> Option<Proposal> {
    let (base, own) = (token.prev().operand_before()?, own_sign(token.scene));
    let digit =
        |token: &Token<'_>| SUPERSCRIPTS.chars().position(|digit| token.text().starts_with(digit));
    let raised: Vec<_> = token.onward().take_while(|token| digit(token).is_some()).collect();
    if let Some(&last) = raised.last() {
        let exponent: String =
            raised.iter().filter_map(digit).map(|digit| digit.to_string()).collect();
        return match own {
            Some(own) => Some(Proposal::write(token.to(last), &format!("{own}{exponent}"))),
            None => repeat(Phrase { last, ..base }, base.text(), &exponent),
        };
    }
    let sign = ["**", "* *", "^^", "^"].into_iter().find_map(|sign| token.spells(sign))?;
    let is_sure = token.text_to(sign) != "* *";
    if let Some(own) = own {
        return (token.text_to(sign) != own).then(|| {
            Proposal::sure(format!("write the power with `{own}`"))
                .replace(token.to(sign), own)
                .sure_if(is_sure)
        });
    }
    let place = Phrase { last: sign.next(), ..base };
    let is_tower = place.last.next().is("^") || place.last.next().spells("**").is_some();
    repeat(place, base.text(), sign.next().text())
        .filter(|_| !is_tower && is_sure && !sign.next().opens_line())
}

/// `pow(2, 8)`, `square(x)`.
pub(super) fn function(token: Token<'_>) -> Option<Proposal> {
    let arguments = token.next().arguments().filter(|_| token.is_unknown_word())?;
    let (base, exponent) = match (token.text().to_ascii_lowercase().as_str(), &arguments[..]) {
        ("pow" | "power" | "powf", [base, exponent]) => (base.grouped(), exponent.grouped()),
        ("square", [base]) => (base.grouped(), "2".into()),
        ("cube", [base]) => (base.grouped(), "3".into()),
        _ => return None,
    };
    let call = Phrase { first: token, last: token.next().closing()? };
    let Some(own) = own_sign(token.scene) else { return repeat(call, &base, &exponent) };
    let is_signed = token.prev().is("-") && !token.prev().prev().ends_value();
    let power = format!("{base} {own} {exponent}");
    let written = if is_signed || call.is_held_tight() { format!("({power})") } else { power };
    Some(
        Proposal::sure(format!("write the power with `{own}`"))
            .because(format!("there is no `{}`", token.text()))
            .replace(call.range(), written),
    )
}

/// `sin^2(x)`.
pub(super) fn of_function(token: Token<'_>) -> Option<Proposal> {
    let own = own_sign(token.scene).filter(|_| token.is_function())?;
    let exponent = token
        .next()
        .spells("^2")
        .or_else(|| token.next().spells("**2"))
        .or_else(|| token.next().spells("²"))?;
    let close = exponent.next().closing()?;
    Some(
        Proposal::sure("put the power after the argument")
            .delete(token.next().to(exponent))
            .insert(close.end(), format!("{own}2")),
    )
}

/// `√2`.
pub(super) fn root(token: Token<'_>) -> Option<Proposal> {
    let operand =
        token.next().operand().filter(|_| token.is("√") && token.scene.is_function("sqrt"))?;
    let proposal = Proposal::sure("write the root with `sqrt`");
    Some(match operand.first.is("(") {
        true => proposal.replace(token.range(), "sqrt"),
        false => proposal.replace(token.range(), "sqrt(").insert(operand.last.end(), ")"),
    })
}

/// `5!`.
pub(super) fn factorial(token: Token<'_>) -> Option<Proposal> {
    let mark = token
        .next()
        .spells("!")
        .filter(|mark| token.touches_next() && !mark.next().is_any("= !"))?;
    let number = token.text().parse().ok().filter(|number| (1..=MOST_FACTORS).contains(number))?;
    let factors: Vec<_> = (1..=number).rev().map(|factor: usize| factor.to_string()).collect();
    Some(write_product(Phrase { first: token, last: mark }, &factors, "there is no factorial"))
}
