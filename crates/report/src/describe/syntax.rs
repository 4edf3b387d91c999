//! Reports of text that is no token, and of tokens in the wrong place.

use ourc_lexer::TokenKind;
use ourc_parser::{Complete, Expected, Keyword, NESTING_LIMIT, Signs, Word};
use ourc_source::{Span, first_char};

use super::name;
use super::scene::Scene;
use crate::code::Code;
use crate::report::{Label, Report};

pub(super) fn unrecognized(scene: &Scene<'_>, expected: Expected) -> Report {
    let report = match first_char(scene.bytes(scene.span)) {
        _ if scene.token.kind == TokenKind::Malformed => {
            scene.report(Code::MALFORMED_NUMBER, "this exponent has no digits")
        }
        None | Some(char::REPLACEMENT_CHARACTER) => undecodable(scene),
        Some(':') if scene.spec.assign_sign() == ":=" => {
            scene.report(Code::UNKNOWN_CHARACTER, "this is a token only as part of `:=`")
        }
        Some('.') => {
            scene.report(Code::UNKNOWN_CHARACTER, "this is a token only as part of a number")
        }
        Some(c) if c.is_ascii_graphic() => {
            scene.report(Code::UNKNOWN_CHARACTER, "no token starts with this character")
        }
        Some(c) => scene.report(
            Code::UNKNOWN_CHARACTER,
            format!("no token starts with U+{:04X}", u32::from(c)),
        ),
    };
    report.with_note(expectation(scene, expected))
}

/// Naming an encoding helps only with bytes that have not been through one yet.
fn undecodable(scene: &Scene<'_>) -> Report {
    let report = scene.report(Code::UNDECODABLE, "this cannot be read as text");
    if first_char(scene.bytes(scene.span)).is_some() || scene.command.source().has_named_encoding()
    {
        return report;
    }
    report.with_help(
        "to see which character this is, name the file's encoding, as in `--encoding big5`",
    )
}

pub(super) fn unexpected(scene: &Scene<'_>, found: TokenKind, expected: Expected) -> Report {
    let plain = |code| scene.report(code, expectation(scene, expected));
    match (found, expected) {
        (_, Expected::Unsigned) => misplaced_sign(scene, plain(Code::MISPLACED_SIGN)),
        (_, Expected::Open) => {
            plain(Code::BARE_FUNCTION).with_labels(at_previous(scene, "this is a function"))
        }
        (_, Expected::Name | Expected::End(Complete::Keyword)) => {
            misused_keyword(scene, plain(Code::MISUSED_KEYWORD))
        }
        (TokenKind::Name, Expected::Command | Expected::Operand) => plain(Code::MISUSED_KEYWORD)
            .with_note(format!(
                "`{}` is a keyword, and only opens a statement",
                scene.quote(scene.span)
            )),
        (_, Expected::Command | Expected::Operand) => {
            missing_operand(scene, plain(Code::MISSING_OPERAND))
        }
        _ if found.relation().is_some() => {
            misplaced_comparison(scene, plain(Code::MISPLACED_COMPARISON), expected)
        }
        (TokenKind::Assign, _) => {
            misplaced_assignment(scene, plain(Code::MISPLACED_ASSIGNMENT), expected)
        }
        (TokenKind::Close, _) => scene
            .report(Code::UNOPENED, "no `(` is open here")
            .with_note(expectation(scene, expected)),
        (_, Expected::Close { open, .. }) => {
            let cause = no_function(scene).unwrap_or_else(|| unclosed(scene, open));
            plain(Code::UNCLOSED).with_labels([cause])
        }
        (_, Expected::End(_)) => missing_operator(scene, plain(Code::MISSING_OPERATOR)),
    }
}

pub(super) fn unfinished(scene: &Scene<'_>, expected: Expected) -> Report {
    let report = scene.report(Code::UNFINISHED, expectation(scene, expected));
    match expected {
        Expected::Close { open, .. } => report.with_labels([unclosed(scene, open)]),
        _ => report.with_labels(scene.earlier_start()),
    }
}

pub(super) fn too_deep(scene: &Scene<'_>) -> Report {
    let limit = format!(
        "the limit is {},{:03} levels of nesting",
        NESTING_LIMIT / 1000,
        NESTING_LIMIT % 1000
    );
    scene.report(Code::TOO_DEEP, "this opens one level too many").with_note(limit)
}

fn expectation(scene: &Scene<'_>, expected: Expected) -> String {
    let grammar = &scene.spec.grammar;
    let value = if grammar.functions.is_empty() {
        "a number, a name or `(`"
    } else {
        "a number, a name, a function or `(`"
    };
    match expected {
        Expected::Command => format!("expected {value} to start a {}", scene.unit()),
        Expected::Unsigned if grammar.signs == Signs::OnNumbers => "expected a number".into(),
        Expected::Operand | Expected::Unsigned => format!("expected {value}"),
        Expected::Open => "expected `(`".into(),
        Expected::Close { .. } => "expected an operator or `)`".into(),
        Expected::Name => "expected the name of a variable".into(),
        Expected::End(Complete::Keyword) => format!("expected {}", scene.terminator()),
        Expected::End(_) if scene.after(TokenKind::Name) == Some(scene.command.first_token()) => {
            format!(
                "expected `{}`, an operator or {}",
                scene.spec.assign_sign(),
                scene.terminator()
            )
        }
        Expected::End(_) => format!("expected an operator or {}", scene.terminator()),
    }
}

fn unclosed(scene: &Scene<'_>, open: Span) -> Label {
    scene.label(open, "this `(` is still open")
}

fn no_function(scene: &Scene<'_>) -> Option<Label> {
    scene.missing_function().map(|name| scene.label(name, name::call_label(name, scene)))
}

fn at_previous(scene: &Scene<'_>, text: &str) -> Option<Label> {
    scene.previous().map(|token| scene.label(token.span, text))
}

fn missing_operand(scene: &Scene<'_>, report: Report) -> Report {
    // The first half of another language's operator, as in `**`, is not waiting for a value.
    if scene.token.kind.is_operator()
        && scene
            .previous()
            .is_some_and(|last| last.kind.is_operator() && last.span.touches(scene.span))
    {
        return report;
    }
    let report = report.with_labels(at_previous(scene, "a value must follow this"));
    let ends_line = scene.token.kind.is_layout() && !scene.is_free_form();
    if ends_line { report.with_note("the end of a line ends the statement") } else { report }
}

fn missing_operator(scene: &Scene<'_>, report: Report) -> Report {
    let Some(last) = scene.previous().filter(|token| scene.is_on_earlier_line(token.span)) else {
        return report.with_labels(no_function(scene));
    };
    let report =
        report.with_labels([scene.label(last.span.after(), "no `;` ends the command here")]);
    let opens_input = scene.command.is_first() && last.span == scene.command.first_token();
    if opens_input && last.kind == TokenKind::Int {
        return report
            .with_note("the judge's test number is skipped only on the script's first line");
    }
    report
}

fn misplaced_sign(scene: &Scene<'_>, report: Report) -> Report {
    let on_numbers = scene.spec.grammar.signs == Signs::OnNumbers;
    let cause = if on_numbers {
        "only a number can follow a sign"
    } else {
        "a value must follow this sign"
    };
    report.with_labels(at_previous(scene, cause))
}

fn misused_keyword(scene: &Scene<'_>, report: Report) -> Report {
    let first = scene.command.first_token();
    let rule = match scene.spec.grammar.word(scene.bytes(first)) {
        Word::Keyword(Keyword::Clear) => "this keyword takes one variable",
        _ => "this keyword is a whole statement",
    };
    report.with_labels([scene.label(first, rule)])
}

fn misplaced_comparison(scene: &Scene<'_>, report: Report, expected: Expected) -> Report {
    let cause = match expected {
        Expected::End(Complete::Comparison(first)) => {
            scene.label(first, "the command already compares here")
        }
        Expected::End(Complete::Assignment(sign)) => {
            scene.label(sign, "a variable holds only a number")
        }
        Expected::Close { open, .. } => unclosed(scene, open),
        _ => return report,
    };
    Report { primary: scene.label(scene.span, "a comparison cannot stand here"), ..report }
        .with_labels([cause])
}

fn misplaced_assignment(scene: &Scene<'_>, report: Report, expected: Expected) -> Report {
    let report = report.with_labels(scene.earlier_start());
    match (expected, scene.previous()) {
        (Expected::End(Complete::Sum), Some(last)) if report.secondary.is_empty() => report
            .with_labels([scene
                .label(scene.command.first_token().to(last.span), "only a name can be assigned")]),
        _ if scene.nests_assignments() => {
            report.with_note(format!("only a name can stand before `{}`", scene.spec.assign_sign()))
        }
        _ => report.with_note(format!(
            "an assignment is a whole {}, and opens with its name",
            scene.unit()
        )),
    }
}
