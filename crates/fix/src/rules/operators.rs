//! Operators, powers and signs as other languages and school mathematics write them.

use ourc_parser::Signs;

use super::rule::{Change, Spliced};
use crate::context::Context;
use crate::syntax::Operator::{Assign, Divide, Implied, Multiply, Power, Subtract};
use crate::syntax::words::PI;
use crate::syntax::{Cursor, Expr, Form, Kind, Token, is_digits};

/// A longer product is no longer something that anyone would write.
const MOST_FACTORS: usize = 10;
const MOST_COMPOUND_FACTORS: usize = 3;
const MOST_NODES: usize = 60;

/// ourc: 1 == 1; 1 != 2; 1 =< 2; 1 ≥ 2; ═> 1 = 1; 1 <> 2; 1 <= 2; 1 >= 2;
/// expr: 6 divided by 2 plus 3 x -4 + 7 mod 2**3 ═> 6 / 2 + 3 * -4 + 7 % 2^3
/// expr: -7 mod 2⏎6 : 2⏎x = 2⏎3 x 4 ┄> -7 % 2⏎6 / 2⏎x = 2⏎3 * 4
pub(super) fn operator(cx: &Context<'_>, node: &Expr) -> Option<Change<Expr>> {
    let (Form::Binary(operator), symbol) = (node.form, &node.token) else { return None };
    let own = operator.spelling(cx.spec).filter(|_| operator != Assign && symbol.is_written())?;
    let is_sure = match &*symbol.text {
        _ if symbol.is(own) => return None,
        // As in `1:30`, which is a time.
        ":" if !symbol.is_followed_by_space(cx.script.text) => return None,
        ":" | "\\" | "over" => false,
        // Languages disagree on the remainder of a negative number.
        "mod" | "MOD" => is_never_negative(cx, node),
        // In `1 / 20% of 50`, the `of` may bind tighter.
        "of" => node.parts[0].parts.is_empty(),
        word => !cx.is_variable(word),
    };
    let change = Change::to(node.respelt(Kind::Symbol, own));
    Some(change.saying(own).saying(&symbol.text).sure_if(is_sure))
}

/// Whether `expr` has no minus, no call and no variable below zero.
pub(super) fn is_never_negative(cx: &Context<'_>, expr: &Expr) -> bool {
    !expr.any(&|node| match node.word() {
        Some(name) => cx.number(name) < Some(0.0),
        None => matches!(node.form, Form::Prefix | Form::Call | Form::Binary(Subtract)),
    })
}

/// ourc: k := 9 // 4⏎k; ┄> k := 9 / 4;⏎k;
/// rb: s = 90⏎m = s // 60; r = s - m * 60 ┄> s = 90⏎m = s / 60; r = s - m * 60
pub(super) fn floor_division(_: &Context<'_>, node: &Expr) -> Option<Change<Expr>> {
    let is_floor = node.form == Form::Binary(Divide) && node.token.is_any("// div");
    is_floor.then(|| Change::to(node.respelt(Kind::Symbol, "/")).saying(&node.token.text))
}

/// The `x4` of `3x4`, which is one word to the lexer.
/// ourc: 3x4x25; ═> 3 * 4 * 25;
pub(super) fn times(cx: &Context<'_>, word: Cursor<'_>) -> Spliced {
    let factors = word.text.strip_prefix('x').filter(|_| word.previous().is_number())?.split('x');
    if !factors.clone().all(is_digits) || !cx.is_unknown(&word) {
        return None;
    }
    let tokens = factors.flat_map(|factor| [Token::symbol("*"), Token::new(Kind::Number, factor)]);
    let is_sure = !["x", "x1", &word.text].iter().any(|name| cx.may_be_variable(name));
    Some(Change::replace(word, 1, tokens.collect::<Vec<_>>()).saying("x").sure_if(is_sure))
}

/// desk: x = 2; y = 3⏎x²y + 2 pi + 3x(y + 1) ═> x = 2; y = 3⏎x * x * y + 2 * pi + 3 * x * (y + 1)
/// desk: k = 2⏎1/2k⏎2e⏎2 (3) ┄> k = 2⏎1/(2 * k)⏎2 * e⏎2 * (3)
pub(super) fn implied_product(cx: &Context<'_>, node: &Expr) -> Option<Change<Expr>> {
    let (Form::Binary(Implied), [left, right]) = (node.form, &node.parts[..]) else { return None };
    let (last, next) = (left.last(), right.first());
    let is_sure = match node.token.text.is_empty() {
        _ if next.is_number() => last.is(")").then_some(false)?,
        // The rule that has split a word into names answers for their product.
        _ if !next.is_written() => true,
        // `2e` may be an exponent that lacks its digits.
        true => !(last.is_number() && next.is_any("e E")),
        // With a space, another operator may be missing.
        false => next.is_any(PI) || last.is_any(PI) || cx.is_function(&next.text),
    };
    Some(Change::to(left.join(Multiply, right)).at(next.range.start).sure_if(is_sure))
}

/// The power of `-2^2`, if the dialect or a spreadsheet would raise the sign too. Mathematics would not.
fn disputed_power<'a>(cx: &Context<'_>, node: &'a Expr) -> Option<&'a Expr> {
    let power = node.affixed(Form::Prefix, "-").filter(|it| it.form == Form::Binary(Power))?;
    let takes_sign = match cx.spec.grammar.signs {
        Signs::OnNumbers => power.parts[0].token.is_number(),
        signs => signs == Signs::OnPrimaries,
    };
    (power.token.is_written() && (takes_sign || cx.is_formula())).then_some(power)
}

/// rb: =-2^2 ┄> (-2)**2
pub(super) fn negative_base(cx: &Context<'_>, node: &Expr) -> Option<Change<Expr>> {
    let mut power = disputed_power(cx, node).filter(|_| cx.agrees(cx.is_formula()))?.clone();
    power.parts[0] = Expr::new(Form::Prefix, node.token.clone(), [power.parts[0].clone()]);
    Some(Change::to(power).sure())
}

/// expr: -2^2 ┄> -(2^2)
pub(super) fn negated_power(cx: &Context<'_>, node: &Expr) -> Option<Change<Expr>> {
    disputed_power(cx, node).map(|_| Change::to(node.clone()).sure())
}

/// expr: -3² + 10⁻¹ ═> -(3^2) + 10^-1
pub(super) fn superscript(cx: &Context<'_>, node: &Expr) -> Option<Change<Expr>> {
    let (base, exponent) = power_of(node).filter(|_| node.form == Form::Postfix)?;
    Some(Change::to(base.join(Power, &exponent)).saying(Power.spelling(cx.spec)?).sure())
}

/// ourc: k := 2;⏎8 / k^2 + 10**-2; ═> k := 2;⏎8 / (k * k) + 1 / (10 * 10);
/// ourc: 2 ^ 0.5;⏎2 ^ 3 ^ 2;⏎2^3!;⏎(1 + 2)^12; ═╳
pub(super) fn power(cx: &Context<'_>, node: &Expr) -> Option<Change<Expr>> {
    let (base, exponent) = power_of(node).filter(|_| Power.spelling(cx.spec).is_none())?;
    let negated = exponent.ungrouped().affixed(Form::Prefix, "-");
    let count = Some(&negated.unwrap_or(exponent.ungrouped()).token).filter(|it| it.is_number())?;
    let most = if base.parts.is_empty() { MOST_FACTORS } else { MOST_COMPOUND_FACTORS };
    let is_short = |&count: &usize| count <= most && count * base.size() <= MOST_NODES;
    // An assignment in the base would be made once for each factor.
    let base = Some(base).filter(|base| !base.any(&|node| node.token.assigns()))?;
    let product = Expr::join_all(Multiply, &vec![base; count.text.parse().ok().filter(is_short)?])?;
    let inverse = negated.map(|_| Expr::number(1).join(Divide, &product));
    Some(Change::to(inverse.unwrap_or(product)).sure())
}

/// The base and the exponent of `x^2` or of `x²`.
fn power_of(node: &Expr) -> Option<(&Expr, Expr)> {
    let exponent = match node.token.text.strip_prefix('-') {
        _ if node.form == Form::Binary(Power) => node.parts[1].clone(),
        _ if node.token.kind != Kind::Superscript => return None,
        Some(digits) => Expr::new(Form::Prefix, Token::symbol("-"), [Expr::number(digits)]),
        None => Expr::number(&node.token.text),
    };
    Some((node.parts.first()?, exponent))
}

/// rb: 3 * +5 ═> 3 * 5
/// expr: --2 ┄> 2
pub(super) fn spare_sign(cx: &Context<'_>, node: &Expr) -> Option<Change<Expr>> {
    let signs = cx.spec.grammar.signs;
    if let Some(inner) = node.affixed(Form::Prefix, "-").filter(|_| signs != Signs::Negation) {
        return Some(Change::to(inner.affixed(Form::Prefix, "-")?.clone()).saying("--"));
    }
    let operand = node.affixed(Form::Prefix, "+")?;
    let is_allowed = match signs {
        Signs::OnNumbers => operand.token.is_number(),
        _ => signs == Signs::OnPrimaries && !operand.first().is_sign(),
    };
    let change = Change::to(operand.clone()).saying("+");
    (!is_allowed).then(|| change.sure_if(node.token.touches(operand.first())))
}

/// ourc: k := 2;⏎-k + 3 * -k^2; ═> k := 2;⏎0 - k + 3 * (0 - k * k);
/// ourc: k := 2;⏎- k; ┄> k := 2;⏎0 - k;
pub(super) fn minus(cx: &Context<'_>, node: &Expr) -> Option<Change<Expr>> {
    let operand = node.affixed(Form::Prefix, "-").filter(|it| !it.token.is_number())?;
    // With a space at a command's start, it may subtract from the line before.
    let start = cx.command.start();
    let is_sure = start.range != node.token.range || start.touches_next();
    let change = Change::to(Expr::number(0).join(Subtract, operand)).sure_if(is_sure);
    (cx.spec.grammar.signs == Signs::OnNumbers).then_some(change)
}
