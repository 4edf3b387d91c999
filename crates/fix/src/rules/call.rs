//! Functions as other languages and spreadsheets write them.

use crate::fix::Proposal;
use crate::phrase::{ARITHMETIC, Phrase};
use crate::scene::Token;

/// Other names for a function, and whether they can mean nothing else.
const SYNONYMS: [(&str, &str, bool); 11] = [
    ("ln loge", "log", true),
    ("lg", "log10", false),
    ("arcsin", "asin", true),
    ("arccos", "acos", true),
    ("arctan arctg atn", "atan", true),
    ("sine", "sin", true),
    ("cosine", "cos", true),
    ("tangent tg", "tan", true),
    ("squareroot square_root sqroot sqrtf", "sqrt", true),
    ("root", "sqrt", false),
    ("trunc truncate", "int", true),
];

/// `Math.sqrt`, `std::sqrt`.
pub(super) fn module(token: Token<'_>) -> Option<Proposal> {
    let last = token.next().spells("::").or_else(|| token.next().spells("."))?;
    (token.is_any_word("math np numpy std cmath") && !token.is_variable() && last.next().is_word())
        .then(|| {
            Proposal::sure(format!("leave `{}` out", token.text_to(last))).delete(token.to(last))
        })
}

/// `(float) x`, `float(x)`, `x.to_f`, and `(int) x` where there is such a function.
pub(super) fn cast(token: Token<'_>) -> Option<Proposal> {
    let is_float =
        |word: Token<'_>| word.is_any_word("float double real") && word.is_unknown_word();
    let drop =
        Proposal::sure("leave the conversion out").because("division always keeps the fraction");
    if token.is("(") && token.closing() == Some(token.next().next()) {
        let value = token.next().next().next().operand()?;
        let cast = token.start()..value.first.start();
        if token.next().is("int") && token.next().is_function() {
            return Some(Proposal::write(token.to(value.last), &format!("int({})", value.text())));
        }
        return is_float(token.next()).then(|| drop.delete(cast));
    }
    if token.is("to_f") && token.prev().is_number() && token.prev().text().ends_with('.') {
        return Some(drop.delete(token.start() - 1..token.end()));
    }
    if let Some(method) = token.spells(".to_f") {
        return Some(drop.delete(token.to(method)));
    }
    let [value] = token.next().arguments().filter(|_| is_float(token))?[..] else { return None };
    Some(drop.replace(token.to(value.last.next()), value.grouped()))
}

/// `ln(x)`, `SQRT(x)`, `sqr(x)`, `PI()`, and logarithms to a base that the dialect lacks.
pub(super) fn synonym(token: Token<'_>) -> Option<Proposal> {
    let (scene, name) = (token.scene, token.text().to_ascii_lowercase());
    if let Some(close) = token.next().spells("()").filter(|_| name == "pi") {
        return Some(
            Proposal::sure("leave the `()` out")
                .because("a constant is no function")
                .delete(token.next().to(close)),
        );
    }
    let has_argument =
        token.next().is("(") || (token.next().starts_value() && !token.next().opens_line());
    if !token.is_unknown_word() || !has_argument {
        return None;
    }
    let known = SYNONYMS
        .into_iter()
        .find(|(others, own, _)| token.is_any_word(others) && scene.is_function(own));
    if let Some((_, own, is_sure)) = known.or(scene.is_function(&name).then_some(("", &name, true)))
    {
        return Some(Proposal::write(token.range(), own).sure_if(is_sure));
    }
    let close = token.next().closing();
    if let Some((base, close)) = name
        .strip_prefix("log")
        .filter(|base| base.parse::<u8>().is_ok() && scene.is_function("log"))
        .zip(close)
    {
        return Some(logarithm(
            Phrase { first: token, last: close },
            token.next().next().text_to(close.prev()),
            base,
        ));
    }
    let functions = scene.site.spec.grammar.functions.iter().map(|function| function.name());
    // These are one letter from a function, and are other functions.
    let is_other = token.is_any_word(
        "sinh cosh tanh asin acos atan atan2 cot sec sign abs exp2 exp10 expm1 cbrt int min log1p",
    );
    let nearest = scene.site.memory.speller.nearest(&name, functions);
    let own = nearest.first().filter(|_| !is_other && token.next().is("("))?;
    Some(Proposal::write(token.range(), own).sure_if(false))
}

fn logarithm(call: Phrase<'_>, argument: &str, base: &str) -> Proposal {
    let quotient = format!("log({argument}) / log({base})");
    let written = if call.is_held_tight() { format!("({quotient})") } else { quotient };
    Proposal::sure("divide by the logarithm of the base")
        .because("`log` is the natural logarithm")
        .replace(call.range(), written)
}

/// `log(8, 2)`, `SUM(a, b)`, `AVERAGE(a, b)`, `mod(a, b)`.
pub(super) fn several_arguments(token: Token<'_>) -> Option<Proposal> {
    let arguments =
        token.next().arguments().filter(|arguments| arguments.len() > 1 && !token.is_variable())?;
    let call = Phrase { first: token, last: token.next().closing()? };
    let join = |operator: &str, looser: &str| {
        let part = |part: &Phrase<'_>| {
            if part.has_operator(looser) { part.grouped() } else { part.text().to_owned() }
        };
        arguments.iter().map(part).collect::<Vec<_>>().join(operator)
    };
    let (written, is_product) = match (token.text().to_ascii_lowercase().as_str(), &arguments[..]) {
        ("log", [value, base]) if token.is_function() => {
            return Some(logarithm(call, value.text(), base.text()));
        }
        ("sum" | "add", _) => (join(" + ", "<"), false),
        ("average" | "avg" | "mean", _) => {
            (format!("({}) / {}", join(" + ", "<"), arguments.len()), true)
        }
        ("product", _) => (join(" * ", "+ - %"), true),
        ("mod" | "fmod", [_, _]) => (join(" % ", ARITHMETIC), false),
        _ => return None,
    };
    let is_bare = call.stands_alone() || (is_product && !call.is_held_tight());
    let written = if is_bare { written } else { format!("({written})") };
    Some(
        Proposal::sure("write it with operators")
            .because(format!("there is no `{}`", token.text()))
            .replace(call.range(), written),
    )
}

/// `sin 0.5`, `sqrt16`.
pub(super) fn bare_function(token: Token<'_>) -> Option<Vec<Proposal>> {
    let enclose = |argument: &str| Proposal::sure(format!("put `{argument}` in parentheses"));
    let (function, digits) =
        token.text().split_at(token.text().trim_end_matches(|c: char| c.is_ascii_digit()).len());
    if token.is_unknown_word() && token.scene.is_function(function) && !token.next().is("(") {
        let fraction =
            if token.touches_next() && token.next().is_number() { token.next() } else { token };
        let proposal = enclose(&token.scene.text[token.end() - digits.len()..fraction.end()])
            .insert(token.end() - digits.len(), "(")
            .insert(fraction.end(), ")");
        return Some(vec![proposal.sure_if(false)]);
    }
    let operand =
        token.next().operand().filter(|_| token.is_function() && !token.next().is("("))?;
    let closes = |next: &Token<'_>| next.is_past_command() || next.is(")");
    let rest = Phrase { first: operand.first, last: operand.first.command_end().prev() };
    let end = rest
        .top_level()
        .find(|next| closes(next) && next.opening().is_none_or(|open| open.start() < token.start()))
        .map_or(rest.last, Token::prev);
    // In `sin x + cos x`, the second function shows where the first argument ends.
    let has_sibling =
        operand.last.next().is_any(ARITHMETIC) && operand.last.next().next().is_function();
    let is_suffixed = operand.last.touches_next() && !operand.last.next().is_any("+ - * / ^ )");
    let ends = [(!is_suffixed).then_some(operand.last), (!has_sibling).then_some(end)];
    let wrap = |last: Token<'_>| {
        enclose(operand.first.text_to(last))
            .replace(token.end()..operand.first.start(), "(")
            .insert(last.end(), ")")
    };
    Some(ends.into_iter().flatten().map(wrap).collect())
}
