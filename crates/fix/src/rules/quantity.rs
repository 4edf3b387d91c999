//! Numbers as everyday text writes them: money, percentages, degrees and units.

use super::number::shifted;
use crate::fix::Proposal;
use crate::phrase::Phrase;
use crate::scene::Token;

const CURRENCIES: &str = "$ € £ ¥ ￥ ￡ ₩ ₹";
/// Words that multiply a number, with their powers of ten.
const SCALES: [(&str, i32); 6] = [
    ("k K thousand 千", 3),
    ("萬 万", 4),
    ("M million mil", 6),
    ("億 亿", 8),
    ("B bn billion", 9),
    ("hundred 百", 2),
];

/// `$19.99`, `NT$100`, `5€`, and `$x` and `@x` as in PHP and Ruby.
pub(super) fn currency(token: Token<'_>) -> Option<Proposal> {
    let sign = token
        .spells("NT$")
        .or_else(|| token.spells("US$"))
        .or((token.is_any(CURRENCIES) || (token.is("@") && token.next().is_word()))
            .then_some(token))?;
    let is_amount = (sign.touches_next() && sign.next().is_number())
        || (token.prev().is_number() && !sign.next().starts_value());
    let is_sigil = token.is_any("$ @") && token.touches_next() && token.next().is_word();
    let is_loose = !token.prev().ends_value() && sign.next().is_number();
    let range =
        if is_sigil { token.range() } else { Phrase { first: token, last: sign }.with_space() };
    ((is_amount || is_sigil || is_loose)
        && !(token.prev().ends_value() && sign.next().starts_value()))
    .then(|| {
        Proposal::sure(format!("leave the `{}` out", token.text_to(sign)))
            .delete(range)
            .sure_if(is_amount || is_sigil)
    })
}

/// `price * 5%`, `price + 5%`, `20% of 50`.
pub(super) fn percent(token: Token<'_>) -> Option<Vec<Proposal>> {
    let (sign, after) = (token.next().spells("%")?, token.next().next());
    let is_remainder = !after.is_past_command()
        && !after.is_any_word("of")
        && (after.starts_value() || (after.is_any("+ -") && after.touches_next()));
    let reason = if token.scene.site.has("%") { "`%` is the remainder" } else { "there is no `%`" };
    if is_remainder || !token.ends_value() || after.is("=") {
        return None;
    }
    let Some(fraction) = shifted(token.text(), -2).filter(|_| token.is_number()) else {
        let operand = token.operand_before()?;
        return Some(vec![
            Proposal::write(operand.first.to(sign), &format!("({} / 100)", operand.text()))
                .because(reason)
                .sure_if(false),
        ]);
    };
    let plain = Proposal::write(token.to(sign), &fraction).because(reason);
    let (operator, left) = (token.prev(), token.prev().prev());
    let is_addend = operator.is_any("+ -")
        && left.ends_value()
        && !after.is_any("* /")
        && !after.is_any_word("of");
    if !is_addend || left.is("1") || left.text().starts_with("0.") {
        return Some(vec![plain]);
    }
    // On a pocket calculator, `price + 5%` adds five per cent of the price.
    let sum_start = token
        .scene
        .first()
        .until(operator)
        .rev()
        .find(|first| first.opens_sum() && first.enclosing() == operator.enclosing())?;
    let base = Phrase { first: sum_start, last: left };
    let base_text = if base.has_operator("+ -") { base.grouped() } else { base.text().to_owned() };
    let share = Proposal::write(
        sum_start.to(sign),
        &format!("{base_text} * (1 {} {fraction})", operator.text()),
    )
    .because(reason);
    Some(vec![share, plain])
}

/// `sin(30°)`.
pub(super) fn degrees(token: Token<'_>) -> Option<Proposal> {
    let (scene, sign) = (token.scene, token.next());
    let pi = ["pi", "PI"].into_iter().find(|pi| scene.has_value(pi) && scene.is_function("sin"))?;
    let operand = token
        .operand_before()
        .filter(|_| sign.is_any("° º deg degrees degree") && !sign.is_variable())?;
    let angle =
        Some(Phrase { last: sign, ..operand }).filter(|angle| !angle.first.prev().is_function())?;
    let radians = format!("{} * {pi} / 180", operand.text());
    let is_argument = token.enclosing().is_some_and(|open| open.prev().is_any("sin cos tan"));
    let written = if angle.is_held_tight() { format!("({radians})") } else { radians };
    Some(
        Proposal::write(angle.range(), &written)
            .because("angles are in radians")
            .sure_if(is_argument),
    )
}

/// `1 1/2`, `½`.
pub(super) fn mixed_fraction(token: Token<'_>) -> Option<Proposal> {
    let is_int = |token: Token<'_>| token.is_number() && !token.text().contains('.');
    if let Some((_, digits)) =
        [("½", ".5"), ("¼", ".25"), ("¾", ".75")].into_iter().find(|(sign, _)| token.is(sign))
    {
        let first = if is_int(token.prev()) { token.prev() } else { token };
        return Some(Proposal::write(
            first.to(token),
            &format!("{}{digits}", if first == token { "0" } else { first.text() }),
        ));
    }
    let (top, bottom) = (token.next(), token.next().next().next());
    let is_proper = top.text().parse::<u32>().ok()? < bottom.text().parse().ok()?;
    (is_int(token) && top.next().is("/") && top.touches_next() && is_proper && !top.opens_line())
        .then(|| {
            Proposal::write(
                token.to(bottom),
                &format!("({} + {})", token.text(), top.text_to(bottom)),
            )
            .sure_if(false)
        })
}

/// `42km`, `60 km/h`, `10k`.
pub(super) fn unit(token: Token<'_>) -> Option<Vec<Proposal>> {
    let word = token.next();
    let is_unit = (word.is_unknown_word() || word.is("°"))
        && !word.opens_line()
        && !word.text().contains(|c: char| c.is_ascii_digit() || c == '_');
    if !token.is_number() || !is_unit {
        return None;
    }
    if let Some((_, places)) = SCALES.into_iter().find(|(words, _)| word.is_any(words)) {
        return Some(vec![
            Proposal::write(token.to(word), &shifted(token.text(), places)?).sure_if(false),
        ]);
    }
    let is_compound = word.touches_next() && (word.next().is("/") || word.is("°"));
    let last = [word.next().next(), word.next()]
        .into_iter()
        .find(|last| is_compound && last.is_unknown_word())
        .unwrap_or(word);
    // These are what people call their variables and constants.
    let is_symbol =
        word.text().len() == 1 && !word.is_any("m g s h l A V W N C J") || word.is_any_word("pi");
    (!is_symbol && (!last.next().starts_value() || last.next().is_past_command())).then(|| {
        let proposal = Proposal::last_resort(format!("leave `{}` out", word.text_to(last)))
            .because("a number has no unit");
        vec![proposal.delete(token.end()..last.end())]
    })
}
