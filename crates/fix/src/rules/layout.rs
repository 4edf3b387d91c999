//! Where commands end: semicolons that are missing or astray, and broken lines.

use crate::diagnostic::DiagnosticKind;
use crate::fix::Proposal;
use crate::scene::{Scene, Token};

fn indent(scene: &Scene<'_>, offset: usize) -> usize {
    let line = &scene.text[scene.line(offset)];
    line.len() - line.trim_start().len()
}

/// Whether `token` is an int that stands alone before all commands, as the judge's test number does.
fn is_like_test_number(scene: &Scene<'_>, start: usize) -> bool {
    let mut pieces = scene.pieces_from(0);
    let is_first = pieces.next().is_some_and(|first| {
        first.range.start == start && scene.text[first.range].parse::<u64>().is_ok()
    });
    scene.site.opens_input && scene.is_free_form() && is_first
}

/// A line, or the input, that ends without `;`, and two assignments with nothing between them.
pub(super) fn missing_semicolon(token: Token<'_>) -> Option<Proposal> {
    let (scene, last) = (token.scene, token.prev());
    if !token.is_culprit() || !last.ends_value() {
        return None;
    }
    let is_assignment = token.is_word()
        && token.next().spells(scene.assign_sign()).is_some()
        && !last.touches_next();
    if !token.opens_line() && is_assignment && !last.opens_command() {
        let proposal = Proposal::sure(if scene.site.has(";") {
            "end the first command with `;`"
        } else {
            "start a new line"
        });
        let is_name = token.is_word() && scene.first().until(token).all(|word| word.is_word());
        return (!is_name).then(|| proposal.replace(last.end()..token.start(), scene.separator()));
    }
    let is_missing = token.is_edge()
        || (token.opens_line() && (token.is_past_command() || token.next().is(">")));
    let is_foreign = scene.diagnostic.kind == DiagnosticKind::Unrecognized && token.is_any("# {");
    if !scene.is_free_form()
        || !is_missing
        || is_foreign
        || last.is_unknown_word() && last.opens_command()
    {
        return None;
    }
    // An indented line may be the rest of the sum, with its operator forgotten.
    let is_indented = !token.is_edge()
        && indent(scene, token.start()) > indent(scene, scene.first().start())
        && !is_assignment;
    let is_sure =
        !(is_indented || (last.opens_command() && is_like_test_number(scene, last.start())));
    Some(Proposal::sure("end the command with `;`").insert(last.end(), ";").sure_if(is_sure))
}

/// `a := 5:`, `a := 5.`, and `a := 1, b := 2`.
pub(super) fn wrong_terminator(token: Token<'_>) -> Option<Proposal> {
    let (scene, next) = (token.scene, token.next());
    if !token.is_any(": , .") || !token.prev().ends_value() || token.prev().is_unknown_word() {
        return None;
    }
    if token.ends_line() {
        let ending = if scene.is_free_form() { ";" } else { "" };
        let action = if scene.is_free_form() {
            "end the command with `;`".into()
        } else {
            format!("leave the `{}` out", token.text())
        };
        return Some(Proposal::sure(action).replace(token.range(), ending));
    }
    let is_assignment = next.is_word() && next.next().assign_sign().is_some();
    let action =
        if scene.site.has(";") { "set the commands apart with `;`" } else { "start a new line" };
    (is_assignment && token.enclosing().is_none())
        .then(|| Proposal::sure(action).replace(token.start()..next.start(), scene.separator()))
}

/// `a := 5;;`, and any `;` where the line's end does its work.
pub(super) fn needless_semicolon(token: Token<'_>) -> Option<Proposal> {
    let scene = token.scene;
    if !token.is(";") || !token.is_culprit() {
        return None;
    }
    if scene.site.has(";") {
        return token.opens_command().then(|| {
            Proposal::sure("remove this `;`")
                .because("a command cannot be empty")
                .delete(token.with_space())
        });
    }
    let reason = "a statement ends with its line here";
    let rest = &scene.text[token.end()..];
    Some(match token.ends_line() {
        true => Proposal::sure("leave the `;` out")
            .because(reason)
            .delete(token.prev().end()..token.end()),
        false => Proposal::sure("start a new line")
            .because(reason)
            .replace(token.prev().end()..scene.text.len() - rest.trim_start().len(), "\n"),
    })
}

/// A `;` that ends a command too early, so that the next line opens with an operator.
pub(super) fn early_semicolon(token: Token<'_>) -> Option<Proposal> {
    let scene = token.scene;
    let proposal = Proposal::guess("leave that `;` out, and go on with the command")
        .because("the `;` of the line before ends the command");
    if !scene.is_free_form() || scene.diagnostic.kind != DiagnosticKind::Syntax {
        return None;
    }
    if token.is(";")
        && token.is_culprit()
        && (token.prev().is_any("+ - * / =") || token.enclosing().is_some())
        && token.ends_line()
    {
        let next = scene.pieces_from(token.end()).next()?;
        let is_indented = indent(scene, next.range.start) > indent(scene, scene.first().start());
        return is_indented.then(|| {
            Proposal::guess("leave this `;` out, and go on with the command").delete(token.range())
        });
    }
    let is_spaced = !token.touches_next() || indent(scene, token.start()) > 0;
    if !token.opens_command()
        || !token.is_any("+ - * /")
        || (token.is_any("+ -") && !is_spaced)
        || token.next().is(token.text())
    {
        return None;
    }
    let before: Vec<_> =
        scene.pieces_from(0).take_while(|piece| piece.range.end <= token.start()).collect();
    let [.., value, end] = &before[..] else { return None };
    let is_apart = scene.text[end.range.end..token.start()].contains('\n');
    (&scene.text[end.range.clone()] == ";"
        && is_apart
        && !is_like_test_number(scene, value.range.start))
    .then(|| proposal.delete(end.range.clone()))
}

/// A statement that goes on in the next line, where lines end statements, and a `\` that says so.
pub(super) fn continued_line(token: Token<'_>) -> Option<Proposal> {
    let scene = token.scene;
    if scene.is_free_form() {
        return (token.is("\\") && token.ends_line()).then(|| {
            Proposal::sure("leave the `\\` out")
                .because("a command goes on until its `;`")
                .delete(token.with_space())
        });
    }
    let proposal =
        Proposal::sure("join the lines").because("a statement cannot go on in the next line");
    if token.opens_command()
        && token.is_any("+ * / ) ^")
        && token.is_culprit()
        && (!token.touches_next() || !token.is("+"))
    {
        let previous = scene.text[..token.start()].trim_end();
        let line = &previous[scene.line(previous.len()).start..];
        let is_joinable = !line.contains(scene.comment())
            && !line.ends_with(';')
            && scene.text[previous.len()..token.start()].matches('\n').count() == 1;
        return (is_joinable && !line.is_empty()).then(|| {
            proposal
                .replace(previous.len()..token.start(), " ")
                .sure_if(indent(scene, token.start()) > 0)
        });
    }
    let is_open = token.is_any("+ - * / ^ % = ( \\") || token.next().enclosing().is_some();
    let next = scene
        .pieces_from(token.end())
        .next()
        .filter(|next| next.opens_line && is_open && !token.is_edge())?;
    let (gap, next_line) = (
        &scene.text[token.end()..next.range.start],
        &scene.text[next.range.start..scene.line(next.range.start).end],
    );
    let is_indented = indent(scene, next.range.start) > indent(scene, token.start());
    let is_percent = token.is("%") && token.prev().touches_next();
    let is_statement = next_line.contains('=')
        || (token.is("=") && token.prev() != scene.first())
        || token.prev().spells("++").is_some()
        || token.prev().spells("--").is_some();
    let is_unclosed = token.ends_value() && !next_line.starts_with(['+', '-', '*', '/', ')']);
    if is_statement || is_percent || is_unclosed || gap.matches('\n').count() > 1 {
        return None;
    }
    let start = if token.is("\\") { token.prev().end() } else { token.end() };
    let joined =
        proposal.replace(start..next.range.start, " ").sure_if(is_indented || token.is("\\"));
    // A comment between the halves moves to the end.
    Some(match gap.trim() {
        "" => joined,
        comment => joined.insert(next.range.start + next_line.len(), format!(" {comment}")),
    })
}
