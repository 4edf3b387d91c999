//! One token too many, or one too few.
//!
//! Each place where a missing parenthesis could go is a reading. So that fix is sure only if the
//! place makes no difference to the value.

use super::rule::{Change, Spliced};
use crate::context::Context;
use crate::syntax::words::PI;
use crate::syntax::{Cursor, Kind, Operator, Precedence, Token};

/// ourc: 2 * (1 - 3;) ═> 2 * (1 - 3);
/// ourc: k := 1;⏎k := 2;⏎  + k; ┄> k := 1;⏎k := 2⏎  + k;
pub(super) fn early_semicolon(_: &Context<'_>, at: Cursor<'_>) -> Spliced {
    let ends_item = at.previous().ends_value() && (at.next().starts_value() || at.next().is("}"));
    (at.is(";") && !ends_item).then(|| Change::remove(at, 1).sure_if(at.next().is(")")))
}

/// ourc: k := 1,⏎k + \⏎  1:⏎2 * k. ═> k := 1;⏎k +⏎  1;⏎2 * k;
pub(super) fn line_end_mark(cx: &Context<'_>, at: Cursor<'_>) -> Spliced {
    let joins = at.is("\\") && cx.command.breaks_after(at);
    let ends = at.is_last() && at.is_any(": , .") && at.previous().ends_value();
    // After a lone word, `:` marks a heading. Before a `;`, something may be missing.
    let is_sure = joins || ((at.index > 1 || !at.is(":")) && cx.command.semicolon.is_none());
    (joins || ends).then(|| Change::remove(at, 1).saying(&at.text).sure_if(is_sure))
}

/// ourc: =2*(3+4)⏎2 * 3 =⏎4 * 5 = ? ═> 2*(3+4);⏎2 * 3;⏎4 * 5;
/// expr: =2^3^2 ┄> 2^3^2
pub(super) fn spare_equals(cx: &Context<'_>, at: Cursor<'_>) -> Spliced {
    if at.is("=") && at.is_first() && !at.is_last() {
        // A spreadsheet groups powers to the left, and its `int` rounds down.
        let differs =
            at.onward().filter(|it| it.is("^")).count() > 1 || at.onward().any(|it| it.is("int"));
        let may_be_answer = !at.touches_next() && at.next().is_last();
        return Some(Change::remove(at, 1).sure_if(!differs && !may_be_answer));
    }
    let length = 1 + usize::from(at.next().is("?"));
    let is_last = at.is("=") && at.skip(length).is_edge();
    let is_spare = is_last && (length == 2 || !at.backward().all(|it| it.is_word()));
    // Before a `;`, a comparison may have lost its right side.
    is_spare
        .then(|| Change::remove(at, length).sure_if(length == 2 || cx.command.semicolon.is_none()))
}

/// ourc: 2 + * 3;⏎2 + 3?;⏎k := 5 +⏎j := 6; ┄> 2 + 3;⏎2 + 3;⏎k := 5;⏎j := 6;
/// desk: k = 1⏎k' + 1 ═╳
pub(super) fn stray(cx: &Context<'_>, at: Cursor<'_>) -> Spliced {
    let (before, next) = (at.previous(), at.next());
    let stray = match &*at.text {
        _ if at.kind != Kind::Symbol => return None,
        // Half of another language's comment marker is not what was meant.
        "*" | "/" if before.is_any("* /") && before.touches_next() => return None,
        "*" | "/" if before.is_any("+ - * /") => cx.pick([at, before])?,
        "*" | "/" if before.is_edge() || before.is_any("( = :=") => at,
        "+" | "-" | "*" | "/" if before.ends_value() && (next.is_edge() || next.is(")")) => at,
        "'" if before.is_word() => return None,
        "`" | "'" | "\"" | "?" | "@" | "$" => at,
        other => other.starts_with(char::is_control).then_some(at)?,
    };
    Some(Change::remove(stray, 1).saying(&stray.text).wild())
}

/// ourc: k := 1;⏎1 + 2 3;⏎2 k; ┄> k := 1;⏎1 + 2 + 3;⏎2 * k;
pub(super) fn missing_operator(cx: &Context<'_>, right: Cursor<'_>) -> Spliced {
    let is_name = |at: Cursor<'_>| {
        let is_operator =
            at.is_any("x X") && at.previous().ends_value() && at.next().starts_value();
        at.is_word() && cx.is_variable(&at.text) && !is_operator && !at.is_any(PI)
    };
    // In `3 .5` and `3. 5`, the space is the slip.
    let is_number = |at: Cursor<'_>| at.is_number() && at.text.trim_matches('.') == at.text;
    let is_value = |at: Cursor<'_>| is_number(at) || is_name(at);
    let left = right.previous();
    let is_spaced = left.is_written() && right.is_written() && !left.touches_next();
    if !is_spaced
        || !(left.is(")") && left.enclosing().is_some() || is_value(left))
        || !is_value(right)
    {
        return None;
    }
    // Nor is one missing in `1 1/2`, which is a mixed fraction.
    let right = Some(right).filter(|it| !(it.next().is("/") && it.next().is_between_digits()))?;
    let is_sum = right.is_number() && !left.previous().is("*") && !right.next().is("*");
    let operator = if cx.agrees(is_sum) { "+" } else { "*" };
    Some(Change::replace(right, 0, [Token::symbol(operator)]).saying(operator).wild())
}

/// expr: {2 * [1 + 2]} - sqrt[4] ═> (2 * (1 + 2)) - sqrt(4)
/// ourc: k := 1;⏎k[2];⏎{ k + 1; } ═╳
pub(super) fn brackets(cx: &Context<'_>, at: Cursor<'_>) -> Spliced {
    let bracket = Some(at).filter(|at| at.is_any("[ ] { }"))?;
    let is_index = at.is("[") && at.previous().is_word() && !cx.is_function(&at.previous().text);
    let is_block = at.tokens.iter().map(Token::nesting).sum::<isize>() != 0;
    let round = bracket.respelt(Kind::Symbol, if at.nesting() > 0 { "(" } else { ")" });
    (!is_index && !is_block).then(|| Change::replace(at, 1, [round]).sure())
}

/// ourc: 2 * (3 + 4 > 5;⏎((1 + 2) * 3; ═> 2 * (3 + 4) > 5;⏎((1 + 2) * 3);
/// ourc: (80 + 90 + 70 / 3; ┄> (80 + 90 + 70) / 3;
pub(super) fn unclosed(cx: &Context<'_>, open: Cursor<'_>) -> Spliced {
    let open = Some(open).filter(|open| open.is("(") && open.closing().is_none())?;
    let may_end = |at: &Cursor<'_>| {
        let is_function = at.is_word() && at.next().starts_value() && !cx.is_variable(&at.text);
        (at.ends_value() || at.is("%") && !at.next().starts_value()) && !is_function
    };
    let mut ends: Vec<_> = open.onward().take_while(is_in_sum).filter(may_end).collect();
    let end = ends.pop()?;
    // Parentheses around one number or name are pointless, unless they are a call's.
    ends.retain(|last| !last.previous().is("(") || last.previous().previous().is_word());
    let last = cx.pick([end].into_iter().chain(ends.into_iter().rev()))?;
    let change = Change::replace(last.next(), 0, [Token::symbol(")")]).saying(&last.text);
    Some(change.at(last.range.end).sure())
}

/// ourc: 1 + 2) / 2;⏎2 * 3 + 4); ┄> (1 + 2) / 2;⏎2 * (3 + 4);
pub(super) fn unopened(cx: &Context<'_>, close: Cursor<'_>) -> Spliced {
    let close = Some(close).filter(|&close| is_unmatched(close))?;
    let may_start = |at: &Cursor<'_>| {
        let (before, is_call) = (at.previous(), at.previous().is_word() && at.is("("));
        let is_pointless = at.next().is(")") && !cx.is_function(&before.text);
        (at.starts_value() || at.is_sign() && !before.ends_value()) && !is_call && !is_pointless
    };
    let starts: Vec<_> = close.backward().take_while(is_in_sum).filter(may_start).collect();
    // The last reading leaves it to the next rule.
    let first = cx.pick(starts.into_iter().rev().map(Some).chain([None]))??;
    Some(Change::replace(first, 0, [Token::symbol("(")]).saying(&first.text).sure())
}

/// ourc: 2 * (3 + 4)); ═> 2 * (3 + 4);
/// ourc: 15)0; ═╳
pub(super) fn spare_parenthesis(_: &Context<'_>, close: Cursor<'_>) -> Spliced {
    let is_sure = close.previous().ends_value() && !close.next().starts_value();
    is_unmatched(close).then(|| Change::remove(close, 1).sure_if(is_sure))
}

/// Whether this is a `)` without a `(`. Before digits, it is likelier a slip for another key.
fn is_unmatched(close: Cursor<'_>) -> bool {
    close.is(")") && close.enclosing().is_none() && !close.next().is_number()
}

/// Whether parentheses may hold this token.
fn is_in_sum(at: &Cursor<'_>) -> bool {
    at.operator().is_none_or(|it| it.precedence() >= Precedence::Sum || it == Operator::Comma)
}
