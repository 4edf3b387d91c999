//! Parentheses that are missing, spare, or of the wrong shape.

use crate::diagnostic::DiagnosticKind;
use crate::fix::Proposal;
use crate::phrase::{ARITHMETIC, Phrase};
use crate::scene::Token;

/// How many places are tried for one parenthesis.
const MOST_PLACES: usize = 6;

/// `[1 + 2] * 3`, `{1 + 2} * 3`.
pub(super) fn brackets(token: Token<'_>) -> Option<Proposal> {
    let is_bracket = |token: &Token<'_>| token.is_any("[ ] { }");
    let rest = token.rest().filter(|_| token.is_culprit() && is_bracket(&token))?;
    // These hold a list, an index or a block.
    let is_other = rest.tokens().any(|part| {
        part.is_any(", = :")
            && part.enclosing().is_none()
            && rest.tokens().skip_while(|&other| other != part).any(|other| other.is_any("] }"))
    });
    let is_index = token.is("[") && token.prev().is_word() && !token.prev().is_function();
    let round = |proposal: Proposal, bracket: Token<'_>| {
        proposal.replace(bracket.range(), if bracket.is_any("[ {") { "(" } else { ")" })
    };
    let proposal = Proposal::sure("write round parentheses").because("only `(` and `)` group");
    let is_block = token.is("{") && !rest.tokens().any(|part| part.is("}"));
    (!is_other && !is_index && !is_block)
        .then(|| rest.tokens().filter(is_bracket).fold(proposal, round))
}

/// Each place where the `)` could go that changes the meaning, and the end.
pub(super) fn unclosed(token: Token<'_>) -> Option<Vec<Proposal>> {
    let ends_sum = token.is_past_command() || token.is_any("< > =");
    let open = token
        .enclosing()
        .filter(|_| token.shows(DiagnosticKind::Syntax) && ends_sum && token.prev().ends_value())?;
    // A comparison in parentheses is another mistake.
    if let Some(close) = open.closing().filter(|_| !token.is_past_command()) {
        let is_whole = open.opens_command() && close.next().is_past_command();
        return is_whole.then(|| {
            vec![
                Proposal::sure("leave the parentheses out")
                    .because("a comparison must be the whole command")
                    .delete(open.range())
                    .delete(close.range()),
            ]
        });
    }
    let inside = Phrase { first: open.next(), last: token.prev() };
    let is_call = open.prev().is_function();
    let operators = inside
        .top_level()
        .filter(|operator| operator.is_any(ARITHMETIC) && operator.prev().ends_value());
    let is_worth_closing = |operator: &Token<'_>| {
        is_call || Phrase { last: operator.prev(), ..inside }.has_operator(ARITHMETIC)
    };
    let mut inner: Vec<_> = operators.filter(is_worth_closing).map(Token::prev).collect();
    inner.retain(|last| !last.next().is("^") && last.next().spells("**").is_none() || !is_call);
    inner.reverse();
    inner.sort_by_key(|last| last.next().is_any("+ -"));
    inner.truncate(MOST_PLACES);
    // Parentheses around a whole sum do nothing, so a product after them is the likelier reading.
    let is_idle = !is_call && (open.opens_sum() || open.prev().is("+"));
    let products = inner.iter().filter(|last| is_idle && !last.next().is_any("+ -")).count();
    inner.insert(products, inside.last);
    let close = |last: Token<'_>| {
        let place = if last == inside.last {
            "at the end".into()
        } else {
            format!("before the `{}`", last.next().text())
        };
        Proposal::sure(format!("close the `(` {place}")).insert(last.end(), ")")
    };
    Some(inner.into_iter().map(close).collect())
}

/// Removing the `)`, and each place where its `(` could go.
pub(super) fn unopened(token: Token<'_>) -> Option<Vec<Proposal>> {
    if !token.is(")")
        || !token.shows(DiagnosticKind::Syntax)
        || token.enclosing().is_some()
        || !token.prev().ends_value()
    {
        return None;
    }
    if token.prev().opens_command() && token.next().starts_value() {
        return None;
    }
    let first = token
        .scene
        .first()
        .until(token)
        .rev()
        .find(|first| first.opens_sum() && first.enclosing().is_none())?;
    let sum = Phrase { first, last: token.prev() };
    let is_start = |start: &Token<'_>| {
        start.starts_value()
            && !start.prev().is_function()
            && Phrase { first: *start, ..sum }.has_operator("+ - * /")
    };
    let open = |start: Token<'_>| {
        Proposal::sure(format!("open a `(` before `{}`", start.text())).insert(start.start(), "(")
    };
    let mut starts: Vec<_> = sum.top_level().filter(is_start).take(MOST_PLACES).collect();
    // Before a `*` the whole sum is the likeliest content, and at the end the part after one.
    if !token.next().is_any("* / ^") {
        starts.sort_by_key(|start| !start.prev().is_any("* / -"));
    }
    let mut readings: Vec<_> = starts.iter().copied().map(open).collect();
    let is_needed = !token.prev().is(")")
        && starts
            .first()
            .is_some_and(|start| start.prev().is_any("* / -") || token.next().is_any("* / ^"));
    readings.insert(
        if is_needed { 1 } else { 0 },
        Proposal::sure("remove this `)`").delete(token.range()),
    );
    Some(readings)
}
