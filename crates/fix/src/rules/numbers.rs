//! Numbers as other languages, other countries and everyday text write them.

use super::rule::{Change, Spliced};
use crate::context::Context;
use crate::syntax::Operator::{Add, Divide, Multiply, Subtract};
use crate::syntax::words::{DEGREES, LIST_FUNCTIONS, PI};
use crate::syntax::{Cursor, Expr, Form, Kind, Numeral, Token, is_digits, shifted};

/// These words multiply a number, so that it cannot do without them.
const SCALES: &str =
    "hundred thousand million billion mil bn percent squared cubed 百 千 萬 万 億 亿 折";

/// ourc: 1,234,567.5 + 2,500 + 1_000 + 1.000.000 + 10 000; ═> 1234567.5 + 2500 + 1000 + 1000000 + 10000;
/// ourc: 3,142;⏎3,5; 1,250; 3_4; ┄> 3142;⏎3.5; 1250; 34;
pub(super) fn thousands(cx: &Context<'_>, at: Cursor<'_>) -> Spliced {
    let Numeral { length, grouped: Some(grouped), decimal } = Numeral::at(at)? else { return None };
    // Nobody writes two and a half as `2,500`, unless the comma is their decimal mark.
    let is_mixed = length > 1 && cx.survey().has_decimal_comma;
    let may_be_decimal = decimal.is_some() && (!grouped.ends_with('0') || is_mixed);
    if (may_be_decimal || (length > 1 && at.is_in_list())) && !cx.agrees(true) {
        return None;
    }
    let may_lack_operator = at.text.contains(' ') && !at.text.contains(" 0");
    // An `_` is a `-` with the shift key down, unless it sets thousands apart.
    let may_subtract = at.text.split('_').skip(1).any(|group| !is_group_of_three(group));
    let is_sure = !is_mixed && !may_lack_operator && !may_subtract;
    Some(Change::write(at, length, Kind::Number, &grouped).sure_if(is_sure))
}

fn is_group_of_three(digits: &str) -> bool {
    digits.split('.').next().is_some_and(|whole| whole.len() == 3)
}

/// ourc: 0,125 + 1.234,56 * (3,5 + 1); ═> 0.125 + 1234.56 * (3.5 + 1);
/// expr: sqrt(2,25)⏎2.5 * 3,5 ┄> sqrt(2.25)⏎2.5 * 3.5
/// expr: atan(1,2) ═╳
pub(super) fn decimal_comma(cx: &Context<'_>, at: Cursor<'_>) -> Spliced {
    let Numeral { length, decimal: Some(decimal), .. } = Numeral::at(at)? else { return None };
    let is_all_inside = at.previous().is("(") && at.skip(length).is(")");
    // In `pow(2,3)` the function needs the comma, and in `log(8,2)` it may.
    let function = at.previous().previous();
    let is_log = function.is_word_of("log");
    let needs_comma = is_all_inside && function.is_word_of(LIST_FUNCTIONS) && !is_log;
    if needs_comma || (at.is_in_list() && !cx.agrees(!is_log)) {
        return None;
    }
    let is_sure = !is_all_inside && !cx.survey().has_other_number_marks;
    Some(Change::write(at, length, Kind::Number, &decimal).sure_if(is_sure))
}

/// ourc: 0xFF + 0b101 + 0o17; ═> 255 + 5 + 15;
pub(super) fn radix(_: &Context<'_>, at: Cursor<'_>) -> Spliced {
    let prefixes = [("0x", 16), ("0X", 16), ("0b", 2), ("0o", 8)];
    let (_, radix) = prefixes.into_iter().find(|(prefix, _)| at.text.starts_with(prefix))?;
    let value = u64::from_str_radix(&at.text[2..], radix).ok()?;
    Some(Change::write(at, 1, Kind::Number, &value.to_string()).sure())
}

/// ourc: 2.5E-2 + 6.02e23; ═> 0.025 + 602000000000000000000000.0;
/// ourc: 3e8;⏎e := 2; 2e-1; ┄> 300000000;⏎e := 2; 0.2;
pub(super) fn exponent(cx: &Context<'_>, at: Cursor<'_>) -> Spliced {
    let (mantissa, exponent) = at.text.split_once(['e', 'E']).filter(|_| at.is_number())?;
    let digits = shifted(mantissa, exponent.parse().ok()?).filter(|_| !cx.has("1e1"))?;
    // An int and a float print differently, and either may be meant.
    let is_int = digits.parse::<i64>().is_ok() && cx.agrees(!mantissa.contains('.'));
    let written = if is_int || digits.contains('.') { digits } else { digits + ".0" };
    let may_be_product = cx.is_variable(at.text[mantissa.len()..].split(['+', '-']).next()?);
    Some(Change::write(at, 1, Kind::Number, &written).sure_if(!may_be_product))
}

/// ourc: 1O0 + 2o; ┄> 100 + 20;
pub(super) fn letter_for_digit(cx: &Context<'_>, at: Cursor<'_>) -> Spliced {
    let word = Some(at.next()).filter(|word| at.is_number() && at.touches(word))?;
    let digits = word.text.replace(['O', 'o'], "0").replace(['l', 'I'], "1");
    let change = Change::write(at, 2, Kind::Number, &format!("{}{digits}", at.text));
    (cx.is_unknown(&word) && is_digits(&digits)).then_some(change)
}

/// ourc: 99999999999999999999; ┄> 99999999999999999999.0;
pub(super) fn too_large(cx: &Context<'_>, at: Cursor<'_>) -> Spliced {
    let is_int = at.is_number() && cx.spec.arithmetic.has_ints && is_digits(&at.text);
    let is_too_large = is_int && at.text.parse::<i64>().is_err();
    is_too_large.then(|| Change::write(at, 1, Kind::Number, &format!("{}.0", at.text)))
}

/// ourc: €5 + 3€ - NT$1,200; ═> 5 + 3 - 1200;
/// ourc: 2 $ 3; ═╳
pub(super) fn currency(_: &Context<'_>, at: Cursor<'_>) -> Spliced {
    let length = 1 + usize::from(at.is_any("NT US") && at.touches_next());
    let (before, sign, after) = (at.previous(), at.skip(length - 1), at.skip(length));
    let is_prefix = after.is_number() && !before.ends_value();
    let is_money =
        (is_prefix || before.is_number() && !after.starts_value()) && sign.is_any("$ € £ ¥ ￥");
    let clings = if is_prefix { sign.touches_next() } else { before.touches_next() };
    is_money.then(|| Change::remove(at, length).saying(&sign.text).sure_if(clings || !sign.is("$")))
}

/// ourc: 2.5f * 100L; ═> 2.5 * 100;
/// ourc: 60 km/h + 5 km/h;⏎100元; ┄> 60 + 5;⏎100;
/// ourc: 5km + 300m;⏎3x;⏎2 million; ═╳
pub(super) fn unit(cx: &Context<'_>, word: Cursor<'_>) -> Spliced {
    let (number, next) = (word.previous(), word.next());
    if !number.is_number() || !cx.is_unknown(&word) || next.starts_value() {
        return None;
    }
    let is_suffix = word.is_any("L LL UL") || (number.text.contains('.') && word.is_any("f F d D"));
    // Most single letters are variables that have no value yet.
    let is_name = (word.text.len() == 1 && !is_suffix && !word.is_any("m g s h f V W N J"))
        || word.text.contains(|c: char| !c.is_alphabetic())
        || [PI, DEGREES, SCALES].iter().any(|list| word.is_any(list));
    if is_name || cx.may_be_variable(&word.text) {
        return None;
    }
    let is_rate = next.is("/") && word.touches_next() && cx.is_unknown(&next.next());
    let length = if is_rate { 3 } else { 1 + usize::from(next.kind == Kind::Superscript) };
    let change = Change::remove(word, length).saying(&word.text);
    let is_sure = is_suffix && length == 1 && number.touches_next();
    Some(if is_sure { change.sure() } else { change.wild() })
}

/// ourc: 80 / 12.5% * (1 + 5%) - 20% of 50; ═> 80 / 0.125 * (1 + 0.05) - 0.2 * 50;
/// expr: 200 * 10% - 5 ┄> 200 * 0.1 - 5
/// ourc: 80 % 7;⏎80%7; ═╳
pub(super) fn percent(cx: &Context<'_>, node: &Expr) -> Option<Change<Expr>> {
    let (amount, sign) = (node.affixed(Form::Postfix, "%")?, &node.token);
    let Some(fraction) = shifted(&amount.token.text, -2).filter(|_| amount.parts.is_empty()) else {
        return Some(Change::to(amount.join(Divide, &Expr::number(100))).saying("/ 100"));
    };
    // A remainder may have lost its divisor, or have one with a sign.
    let is_signed = |pair: &[Token]| pair[0].range == sign.range && pair[1].is_sign();
    let may_divide =
        !amount.token.touches(sign) || cx.has("%") && cx.command.code.windows(2).any(is_signed);
    Some(Change::to(amount.respelt(Kind::Number, &fraction)).saying(fraction).sure_if(!may_divide))
}

/// On a pocket calculator, `price + 5%` adds five per cent of the price.
/// ourc: 70 + 10 - 10%; ┄> (70 + 10) * (1 - 0.1);
pub(super) fn share(cx: &Context<'_>, node: &Expr) -> Option<Change<Expr>> {
    let Form::Binary(sign @ (Add | Subtract)) = node.form else { return None };
    let (amount, share) = (&node.parts[0], &node.parts[1]);
    share.affixed(Form::Postfix, "%").filter(|_| !amount.token.is_any("1 %") && cx.agrees(true))?;
    Some(Change::to(amount.join(Multiply, &Expr::number(1).join(sign, share))))
}
