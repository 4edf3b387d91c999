//! Assignments and declarations as other languages write them.

use ourc_parser::{Assignment, Signs};

use super::rule::{Change, Spliced};
use crate::context::Context;
use crate::syntax::Operator::{self, Assign, Equals};
use crate::syntax::words::{DECLARERS, INTEGERS};
use crate::syntax::{Cursor, Expr, Form, Kind, Token};

/// The declarers that are also the first halves of names, as in `final score`.
const ADJECTIVES: &str = "long short real final my local number num double";

/// ourc: n = 1;⏎n = n + 1;⏎n = 7;⏎n; ═> n := 1;⏎n := n + 1;⏎n := 7;⏎n;
/// ourc: a = 3;⏎a = 4; ┄> a := 3;⏎a = 4;
/// ourc: c := 1 % 2;⏎c = 100; ═╳
pub(super) fn equals(cx: &Context<'_>, statement: &Expr) -> Option<Change<Vec<Expr>>> {
    let (name, value) =
        statement.assignment().filter(|_| statement.form == Form::Binary(Equals))?;
    let (survey, uses, here) = (cx.survey(), cx.survey().uses(name), cx.command.range.start);
    // To an author who never writes `:=`, an `=` assigns if `==` compares or the name is read later.
    let surely_assigns = |offset| {
        let is_read_later = survey.has_double_equals || uses.last_read > Some(offset);
        is_read_later && !survey.has_colon_equals && !survey.compares_with_equals
    };
    let is_sure = if !cx.is_variable(name) {
        // A name that is never read may be a misspelt one that is compared.
        let is_unused = survey.has_colon_equals && uses.last_read <= Some(here);
        let stem = name.trim_end_matches(char::is_numeric);
        let is_slip = |other: &String| other.trim_end_matches(char::is_numeric) != stem;
        if is_unused && cx.scope.nearest(name).iter().any(is_slip) && cx.agrees(true) {
            return None;
        }
        // Once the name has a value, each later `name = …` runs, whatever was meant.
        uses.last_equation.is_none_or(surely_assigns) && !(is_unused && survey.compares_with_equals)
    } else if cx.has_foreign_assignment(name) && (value.mentions(name) || surely_assigns(here)) {
        true
    } else if value.mentions(name) && cx.agrees(true) {
        false
    } else {
        return None;
    };
    let assignment = Expr { form: Form::Binary(Assign), ..statement.respelt(Kind::Symbol, ":=") };
    Some(Change::to(vec![assignment]).sure_if(is_sure))
}

/// ourc: k : = 1; k ;= 2;⏎j <- 1;⏎j <- 2; ═> k := 1; k := 2;⏎j := 1;⏎j := 2;
/// ourc: k := 1;⏎k <- k; ┄> k := 1;⏎k := k;
pub(super) fn assignment_sign(cx: &Context<'_>, node: &Expr) -> Option<Change<Expr>> {
    let ((name, _), sign, own) = (node.assignment()?, &node.token, cx.spec.assign_sign());
    if node.form != Form::Binary(Assign) || sign.is_edge() || sign.is(own) {
        return None;
    }
    let may_compare = sign.is("<-") && cx.has("<") && cx.is_variable(name);
    let is_sure = !may_compare || cx.has_foreign_assignment(name);
    Some(Change::to(node.respelt(Kind::Symbol, own)).saying(own).sure_if(is_sure))
}

/// What is no sign of assignment anywhere, after a name that has no value yet.
/// ourc: k: 8;⏎k; ═> k := 8;⏎k;
/// desk: j == 1⏎k 5⏎k ┄> j = 1⏎k = 5⏎k
pub(super) fn missing_sign(cx: &Context<'_>, sign: Cursor<'_>) -> Spliced {
    let (name, own) = (sign.previous(), cx.spec.assign_sign());
    if !name.is_first() || !cx.is_unknown(&name) || sign.onward().any(|token| token.assigns()) {
        return None;
    }
    let is_read = || cx.survey().uses(&name.text).last_read > Some(cx.command.range.start);
    let has_minus = sign.next().is("-") && sign.touches_next();
    let length = match &*sign.text {
        ":" | "is" | "equals" => 1,
        "==" if own == "=" => 1,
        "<" if has_minus => 2,
        _ => (sign.is_number() && name.is_plain_word() && is_read()).then_some(0)?,
    };
    let is_sure = sign.is(":") && name.touches_next() && !has_minus && is_read();
    Some(Change::replace(sign, length, [Token::symbol(own)]).saying(own).sure_if(is_sure))
}

/// ourc: k := 8;⏎k /= 2 x 3;⏎k++ ═> k := 8;⏎k := k / (2 * 3);⏎k := k + 1;
/// desk: k = 1⏎--k ┄> k = 1⏎k = k - 1
/// ourc: k := 8;⏎j := k++; ═╳
pub(super) fn update(cx: &Context<'_>, statement: &Expr) -> Option<Change<Vec<Expr>>> {
    let (sign, one) = (&statement.token, Expr::number("1"));
    let (name, symbol, value) = match (statement.form, &statement.parts[..]) {
        (Form::Binary(Operator::Update), [name, value]) => {
            (name, sign.text.trim_end_matches(['=', ' ']), value)
        }
        (_, [name]) if sign.is_any("++ --") => (name, &sign.text[1..], &one),
        _ => return None,
    };
    let value = Expr::name(name.word()?).join(Operator::of_symbol(symbol)?, value);
    let negates_twice = statement.first().is("--") && cx.spec.grammar.signs == Signs::Negation;
    let change = Change::to(vec![name.join(Assign, &value)]).saying(&sign.text);
    Some(change.sure_if(!negates_twice))
}

/// desk: k = 3⏎k =- 1 + 1 ┄> k = 3⏎k = k - (1 + 1)
pub(super) fn reversed_update(cx: &Context<'_>, equals: Cursor<'_>) -> Spliced {
    let (name, sign) = (equals.previous(), equals.next());
    let is_pair = equals.is("=") && sign.is_sign() && equals.touches_next();
    if !is_pair || name.touches_next() || sign.touches_next() || !name.is_first() {
        return None;
    }
    let is_update = cx.is_variable(&name.text) && cx.agrees(true);
    let text = if is_update { format!("{}=", sign.text) } else { format!("= {}", sign.text) };
    let tokens: Vec<_> = text.split(' ').map(Token::symbol).collect();
    Some(Change::replace(equals, 2, tokens).saying(text).at(name.range.start))
}

/// ourc: p = q = r = 1; ═> r := 1; q := r; p := q;
/// ourc: a := // first⏎b := 0; ┄> // first⏎b := 0; a := b;
pub(super) fn chain(cx: &Context<'_>, statement: &Expr) -> Option<Change<Vec<Expr>>> {
    let links = std::iter::successors(Some(statement), |link| link.parts.get(1));
    let links: Vec<_> = links.take_while(|link| link.assignment().is_some()).collect();
    let may_compare = |link: &&Expr| {
        let name = &link.first().text;
        link.form == Form::Binary(Equals)
            && cx.is_variable(name)
            && !cx.has_foreign_assignment(name)
    };
    let is_allowed = cx.spec.grammar.assignment == Assignment::Expression;
    if links.len() < 2 || is_allowed || links.iter().any(may_compare) {
        return None;
    }
    let (mut statements, mut value) = (Vec::new(), links.last()?.parts[1].clone());
    for link in links.iter().rev() {
        statements.push(link.parts[0].join(Assign, &value));
        value = Expr::name(&link.first().text);
    }
    // On a line of its own, the inner one may follow an assignment that lacks its value.
    let is_sure = links.iter().all(|link| link.token.text == statement.token.text)
        && !cx.command.start().onward().any(|at| cx.command.breaks_after(at));
    Some(Change::to(statements).sure_if(is_sure))
}

/// ourc: 2 + 3 = sum;⏎5 -> k; ┄> sum := 2 + 3;⏎k := 5;
pub(super) fn reversed(cx: &Context<'_>, statement: &Expr) -> Option<Change<Vec<Expr>>> {
    let ([value, name], sign) = (&statement.parts[..], &statement.token) else { return None };
    let name = name.word()?;
    // A name that is a variable's, or nearly so, is likelier to be compared.
    let may_compare =
        || cx.has("<") && (cx.is_variable(name) || !cx.scope.nearest(name).is_empty());
    let is_reversed = sign.is_any("-> →")
        || (value.word().is_none()
            && (sign.is_any(":= =:") || sign.is_any("= =>") && !may_compare()));
    is_reversed.then(|| Change::to(vec![Expr::name(name).join(Assign, value)]).saying(name))
}

/// ourc: const double g = 9.8, h = 2;⏎var k: integer = 4; ═> g := 9.8; h := 2;⏎k := 4;
/// ourc: #define N 10⏎N; ═> N := 10;⏎N;
/// desk: int k = 7 / 2 ┄> k = 7 / 2
/// ourc: int k = 7;⏎k /= 2;⏎int j = 010; ┄> k := 7;⏎k := k / 2;⏎j := 010;
pub(super) fn declaration(cx: &Context<'_>, first: Cursor<'_>) -> Spliced {
    // A word that is read before another elsewhere is no declarer, but half of a name.
    let is_half =
        |word: &Token| word.is_word_of(ADJECTIVES) && cx.survey().uses(&word.text).leads_word;
    let is_declarer =
        |it: &Cursor<'_>| it.next().is_word() && it.is_word_of(DECLARERS) && !is_half(it);
    let name = first.onward().take_while(|_| first.is_first()).find(|word| !is_declarer(word))?;
    let has_type = name.next().is_any(": as As") && name.skip(2).is_word_of(DECLARERS);
    let (sign, own) = (name.skip(if has_type { 3 } else { 1 }), cx.spec.assign_sign());
    let is_macro = first.is("#define") && !name.touches_next() && !sign.may_assign();
    if !name.is_word() || (name.is_first() && !has_type) || !(sign.may_assign() || is_macro) {
        return None;
    }
    let as_own =
        |it: &Token| if it.may_assign() { it.respelt(Kind::Symbol, own) } else { it.clone() };
    let mut tokens: Vec<_> = name.rest()[..1].iter().chain(sign.rest()).map(as_own).collect();
    tokens.splice(1..1, is_macro.then(|| Token::symbol(own)));
    let is_integer = first.rest()[..sign.index].iter().any(|word| word.is_word_of(INTEGERS));
    let may_be_cut = is_integer && !sign.onward().all(|at| keeps_whole(cx, at));
    let may_be_new_name = first.is_word_of(ADJECTIVES) && cx.is_variable(&name.text);
    // A macro is its text, so that `2 * N` would take only a part of `1 + 2`.
    let is_sure = !(may_be_cut || may_be_new_name || (is_macro && !sign.is_last()));
    let change = Change::replace(first, first.rest().len(), tokens);
    Some(change.saying(&name.text).saying(own).sure_if(is_sure))
}

/// Whether this token can bring no fraction into a value.
fn keeps_whole(cx: &Context<'_>, at: Cursor<'_>) -> bool {
    match at.kind {
        Kind::Number => !at.text.contains(['.', '-']) && !at.next().is_joining_comma(),
        Kind::Word => {
            at.next().may_assign() || cx.number(&at.text).is_some_and(|it| it.fract() == 0.0)
        }
        _ => at.is_any("+ - * ( ) , = :="),
    }
}
