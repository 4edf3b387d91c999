//! Functions as other languages and spreadsheets write them.

use super::operators::is_never_negative;
use super::rule::{Change, Spliced};
use crate::context::{Context, nearest};
use crate::syntax::Operator::{Add, Divide, Implied, Multiply, Power, Remainder};
use crate::syntax::words::{self, DEGREES, PI};
use crate::syntax::{Cursor, Expr, Form, Kind, Token};

/// Each function, with the other names that can mean nothing else.
const SYNONYMS: [(&str, &str); 8] = [
    ("log", "ln loge"),
    ("asin", "arcsin"),
    ("acos", "arccos"),
    ("atan", "arctan arctg atn"),
    ("sin", "sine"),
    ("cos", "cosine"),
    ("sqrt", "squareroot square_root sqrtf"),
    ("int", "trunc truncate"),
];
/// These are a letter or two from a dialect's function, and are other functions.
const OTHER_FUNCTIONS: &str =
    "sinh cosh tanh asin acos atan atan2 cot sec sign exp2 exp10 cbrt int min lg log1p log2 log10";

/// The same call of another function.
fn calling(function: &str, call: &Expr) -> Change<Expr> {
    Change::to(call.respelt(Kind::Word, function)).saying(function)
}

/// rb: Math::PI * std::sqrt(4) * PI() ═> PI * sqrt(4) * PI
/// ourc: pi := 3;⏎math.pi; ┄> pi := 3;⏎pi;
pub(super) fn module(cx: &Context<'_>, at: Cursor<'_>) -> Spliced {
    if at.is("(") && at.next().is(")") && at.previous().is_any(PI) {
        return Some(Change::remove(at, 2).saying("()").sure());
    }
    let (path, member) = at.text.split_at(at.text.rfind(['.', ':'])? + 1);
    if !words::has("math. math:: np. numpy. std::", path) || words::has("cout endl", member) {
        return None;
    }
    let is_taken = cx.survey().uses(member).first_assignment.is_some();
    Some(Change::replace(at, 1, [at.respelt(Kind::Word, member)]).saying(path).sure_if(!is_taken))
}

/// rb: k = 7⏎(double) k / float(1 + 2) + k.to_f ═> k = 7⏎k / (1 + 2) + k
pub(super) fn cast(cx: &Context<'_>, at: Cursor<'_>) -> Spliced {
    let is_float = |word: Cursor<'_>| word.is_word_of("float double") && cx.is_unknown(&word);
    let change = match &*at.text {
        "(" if at.skip(2).is(")") && is_float(at.next()) => Change::remove(at, 3),
        "." if at.next().is("to_f") => Change::remove(at, 2),
        _ if at.next().is("(") && is_float(at) => Change::remove(at, 1),
        word => Change::write(at, 1, Kind::Word, word.strip_suffix(".to_f")?),
    };
    Some(change.sure())
}

/// expr: =LOG(100) ┄> log10(100)
pub(super) fn spreadsheet_log(cx: &Context<'_>, call: &Expr) -> Option<Change<Expr>> {
    let is_log = call.only(Form::Call)?.items().len() == 1 && call.token.is_word_of("log");
    let may_be_decimal = is_log && (cx.is_formula() || !call.token.is("log"));
    (may_be_decimal && cx.agrees(true)).then(|| calling("log10", call))
}

/// expr: SQRT(4) + arctan(1) + ln(2) ═> sqrt(4) + atan(1) + log(2)
/// expr: sqr(4)⏎INT(-1.5) ┄> sqrt(4)⏎int(-1.5)
/// expr: sinh(1) ═╳
pub(super) fn function_name(cx: &Context<'_>, call: &Expr) -> Option<Change<Expr>> {
    let argument = call.only(Form::Call).filter(|_| cx.is_unknown(&call.token))?;
    let name = call.token.text.to_ascii_lowercase();
    if cx.is_function(&name) {
        // A spreadsheet's `INT` rounds down, and this one toward zero.
        return Some(
            calling(&name, call).sure_if(name != "int" || is_never_negative(cx, argument)),
        );
    }
    if let Some((own, _)) = SYNONYMS.into_iter().find(|(_, others)| words::has(others, &name)) {
        // Whoever writes both `ln` and `log` means two functions.
        return Some(calling(own, call).sure_if(own != "log" || !cx.survey().mentions("log")));
    }
    let near = nearest(&name, cx.spec.grammar.functions.iter().map(|function| function.name()));
    near.first().filter(|_| !words::has(OTHER_FUNCTIONS, &name)).map(|own| calling(own, call))
}

/// expr: sin 1 + cos 1 + √16 ═> sin(1) + cos(1) + sqrt(16)
/// expr: sqrt 9 + 16⏎sqrt16 ┄> sqrt(9) + 16⏎sqrt(16)
pub(super) fn bare_argument(cx: &Context<'_>, node: &Expr) -> Option<Change<Expr>> {
    if let Some(word) = node.word().filter(|_| cx.is_unknown(&node.token)) {
        let (function, digits) = word.split_at(word.find(char::is_numeric)?);
        let call = Expr::call(function, &Expr::number(digits));
        return cx.is_function(function).then(|| Change::to(call).saying(function));
    }
    if let Some(argument) = node.affixed(Form::Prefix, "√") {
        return Some(Change::to(Expr::call("sqrt", argument)).saying("sqrt").sure());
    }
    (node.only(Form::Call)?.form != Form::Group).then(|| calling(&node.token.text, node).sure())
}

/// rb: 6 / log(100, 10) + log2(8) ═> 6 / (log(100) / log(10)) + log(8) / log(2)
pub(super) fn logarithm(cx: &Context<'_>, call: &Expr) -> Option<Change<Expr>> {
    let arguments = call.only(Form::Call)?.items();
    let base = match (call.token.text.to_ascii_lowercase().strip_prefix("log")?, &arguments[..]) {
        ("", &[_, base]) => base.clone(),
        (base @ ("2" | "10"), [_]) if !cx.is_function(&call.token.text) => Expr::number(base),
        _ => return None,
    };
    Some(Change::to(Expr::call("log", arguments[0]).join(Divide, &Expr::call("log", &base))).sure())
}

/// ourc: AVERAGE(1, 2, 6) / SUM(1,2); ═> (1 + 2 + 6) / 3 / (1 + 2);
/// expr: -pow(1 + 1, 2) + MOD(7, 2) ═> -((1 + 1)^2) + 7 % 2
/// expr: MOD(-7, 2)⏎SUM(1,500,2,500) ┄> -7 % 2⏎1 + 500 + 2 + 500
/// expr: SUM(1,000,2,000) ═╳
pub(super) fn operator_function(cx: &Context<'_>, call: &Expr) -> Option<Change<Expr>> {
    let arguments = call.only(Form::Call)?.items();
    // No list has an item such as `000`, so the comma before it sets thousands apart.
    if arguments.iter().any(|item| matches!(item.first().text.as_bytes(), [b'0', b'0'..=b'9', ..]))
    {
        return None;
    }
    let joined = |operator| Expr::join_all(operator, &arguments);
    let written = match (&*call.token.text.to_ascii_lowercase(), arguments.len()) {
        ("sum", 2..) => joined(Add)?,
        ("product", 2..) => joined(Multiply)?,
        ("average" | "avg" | "mean", count @ 2..) => {
            joined(Add)?.join(Divide, &Expr::number(count))
        }
        ("pow" | "power", 2) => joined(Power)?,
        ("mod" | "fmod", 2) => joined(Remainder)?,
        _ => return None,
    };
    let is_sure = !call.token.is_word_of("mod") || is_never_negative(cx, &written);
    Some(Change::to(written).saying(&call.token.text).sure_if(is_sure))
}

/// expr: sin 30° + cos(60 deg) ═> sin(30 * pi / 180) + cos(60 * pi / 180)
/// expr: sin(30 + 15°) ═╳
pub(super) fn degrees(cx: &Context<'_>, call: &Expr) -> Option<Change<Expr>> {
    let angle = call.only(Form::Call).filter(|_| call.token.is_any("sin cos tan"))?.ungrouped();
    let is_unit = |unit: &Token| unit.is_any(DEGREES) && !cx.is_variable(&unit.text);
    let has_unit =
        matches!(angle.form, Form::Postfix | Form::Binary(Implied)) && is_unit(angle.last());
    let pi = words::each(PI).find(|pi| has_unit && cx.number(pi) == Some(std::f64::consts::PI))?;
    let radians = angle.parts[0].join(Multiply, &Expr::name(pi)).join(Divide, &Expr::number(180));
    Some(Change::to(Expr::new(Form::Call, call.token.clone(), [radians])).saying(pi).sure())
}
