//! One token too many, or one too few.

use crate::diagnostic::DiagnosticKind;
use crate::fix::Proposal;
use crate::loose::Kind;
use crate::phrase::ARITHMETIC;
use crate::scene::Token;

fn remove(token: Token<'_>) -> Proposal {
    // Two tokens must not grow together.
    let joins = token.prev().touches_next()
        && token.touches_next()
        && token.prev().ends_value()
        && token.next().starts_value();
    Proposal::last_resort(format!("leave the `{}` out", token.text()))
        .replace(token.with_space(), if joins { " " } else { "" })
}

/// A spreadsheet's `=1+2`, and a pocket calculator's `1 + 2 =` or `1 + 2 = ?`.
pub(super) fn equals(token: Token<'_>) -> Option<Proposal> {
    let mark = if token.next().is("?") { token.next() } else { token };
    let proposal = Proposal::sure(format!("leave the `{}` out", token.text_to(mark)))
        .because("every result is printed");
    if !token.is("=") {
        return None;
    }
    if token.opens_command() {
        return token
            .next()
            .operand()
            .or(token.next().rest().filter(|rest| rest.first.starts_value()))
            .map(|_| proposal.delete(token.with_space()));
    }
    let is_last = mark.next().is(";") || mark.ends_line();
    let is_target = token.prev().opens_command() && !token.prev().is_number() && mark == token;
    let ending = if token.scene.is_free_form() && !mark.next().is(";") { ";" } else { "" };
    (is_last && !is_target && token.prev().ends_value())
        .then(|| proposal.replace(token.prev().end()..mark.end(), ending))
}

/// `2 + * 3`, `2 + ;`, `* 2`.
pub(super) fn operator(token: Token<'_>) -> Option<Vec<Proposal>> {
    let (before, is_operator) = (token.prev(), |token: Token<'_>| token.is_any("+ - * /"));
    if !token.shows(DiagnosticKind::Syntax) {
        return None;
    }
    // These are other languages' operators, and half of one is not what was meant.
    let is_foreign =
        |first: Token<'_>| ["**", "//", "/*", "*/"].iter().any(|pair| first.spells(pair).is_some());
    let is_step = before.is(before.prev().text()) && before.prev().touches_next();
    if is_foreign(before) || is_foreign(token) || is_step {
        return None;
    }
    let lacks_operand = is_operator(token) || token.is_past_command() || token.is(")");
    let spare = [
        (is_operator(token) && (is_operator(before) || token.opens_sum())).then_some(token),
        (is_operator(before) && lacks_operand).then_some(before),
    ];
    Some(spare.into_iter().flatten().map(remove).collect())
}

/// An operator at a line's end, where the next line opens a command of its own.
pub(super) fn dangling_operator(token: Token<'_>) -> Option<Proposal> {
    let is_command = token.next().spells(":=").is_some()
        || (token.is_word() && !token.is_unknown_word() && !token.is_variable());
    let operator = Some(token.prev())
        .filter(|operator| operator.is_any(ARITHMETIC) && token.opens_line() && is_command)?;
    let action = format!("end the command with `;` in place of the `{}`", operator.text());
    Some(Proposal::last_resort(action).replace(operator.prev().end()..operator.end(), ";"))
}

/// `a b`, `1 + 2 3`.
pub(super) fn missing_operator(token: Token<'_>) -> Option<Vec<Proposal>> {
    let (left, is_known) =
        (token.prev(), |value: Token<'_>| value.is_number() || value.is_variable());
    let is_gap = (is_known(left) || (left.is(")") && !left.prev().is_unknown_word()))
        && is_known(token)
        && !left.touches_next()
        && !token.is_past_command();
    if !is_gap || !token.shows(DiagnosticKind::Syntax) {
        return None;
    }
    let neighbour =
        [left.prev(), token.next()].into_iter().find(|neighbour| neighbour.is_any(ARITHMETIC));
    let is_sum = neighbour.map_or(left.is_number() && token.is_number(), |neighbour| {
        neighbour.is("+") && token.is_number()
    });
    let put = |operator| {
        Proposal::last_resort(format!("put `{operator}` between the two"))
            .insert(left.end(), format!(" {operator}"))
    };
    Some(if is_sum { ["+", "*"] } else { ["*", "+"] }.map(put).into())
}

/// A mark that means nothing in arithmetic, and quotes around a number.
pub(super) fn punctuation(token: Token<'_>) -> Option<Proposal> {
    if !token.shows(DiagnosticKind::Unrecognized) {
        return None;
    }
    if token.kind() == Kind::Quoted {
        let inner = &token.text()[1..token.text().len() - 1];
        return inner.parse::<f64>().is_ok().then(|| {
            Proposal::guess("leave the quotes out")
                .because("there are only numbers")
                .replace(token.range(), inner)
        });
    }
    let is_prime = token.is("'") && token.prev().is_word() && token.prev().touches_next();
    let is_member = token.is(".") && token.next().is_word() && token.touches_next();
    let is_control =
        token.text().starts_with(|c: char| c.is_ascii_control() && c != crate::draft::UNDECODABLE);
    if is_control {
        return Some(Proposal::last_resort("delete this character").replace(token.range(), " "));
    }
    (token.is_any("` ' \" \\ ? @ . , : $") && !is_prime && !is_member).then(|| remove(token))
}
