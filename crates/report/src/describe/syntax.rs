use ourc_lexer::TokenKind;
use ourc_parser::{Assignment, Complete, Expected, Keyword, NESTING_LIMIT, Signs, Word};
use ourc_source::{Span, first_char};

use crate::report::Label;
use crate::scene::Scene;
use crate::{Code, Report, hint};

pub(super) fn unrecognized(scene: &Scene<'_>, expected: Expected) -> Report {
    let report = match first_char(scene.bytes(scene.span)) {
        _ if scene.token.kind == TokenKind::Malformed => scene
            .report(Code::MALFORMED_NUMBER, "this exponent has no digits")
            .or_help("write the digits, as in `2e3`, or put a `*` before the `e`".to_owned()),
        None | Some(char::REPLACEMENT_CHARACTER) => {
            scene.report(Code::UNDECODABLE, "this cannot be read as text").or_help(
                "save the file as UTF-8, or name its encoding, as in `--encoding big5`".to_owned(),
            )
        }
        Some(c) if c.is_ascii_graphic() => {
            scene.report(Code::UNKNOWN_CHARACTER, "no token starts with this character")
        }
        Some(c) => scene.report(
            Code::UNKNOWN_CHARACTER,
            format!("no token starts with U+{:04X}", u32::from(c)),
        ),
    };
    report.with_note(expectation(scene, expected)).or_help(hint::for_token(scene))
}

pub(super) fn unexpected(scene: &Scene<'_>, found: TokenKind, expected: Expected) -> Report {
    let slip = hint::for_token(scene);
    let plain = |code| scene.report(code, expectation(scene, expected));
    let report = match (found, expected) {
        (_, Expected::Unsigned) => misplaced_sign(scene, plain(Code::MISPLACED_SIGN)),
        (_, Expected::Open) => bare_function(scene, plain(Code::BARE_FUNCTION)),
        (_, Expected::Name | Expected::End(Complete::Keyword)) => {
            misused_keyword(scene, plain(Code::MISUSED_KEYWORD))
        }
        (TokenKind::Name, Expected::Command | Expected::Operand) => plain(Code::MISUSED_KEYWORD)
            .with_note(format!(
                "`{}` is a keyword, and only opens a statement",
                scene.quote(scene.span)
            )),
        (_, Expected::Command | Expected::Operand) if slip.is_some() => {
            plain(Code::MISSING_OPERAND)
        }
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
            .with_note(expectation(scene, expected))
            .or_help("remove this `)`, or add the `(` that it should close".to_owned()),
        (_, Expected::Close { open, .. }) => {
            plain(Code::UNCLOSED).with_labels([unclosed(scene, open)]).or_help(format!(
                "add {}",
                if starts_operand(found) { "an operator or the `)`" } else { "the `)`" }
            ))
        }
        (_, Expected::End(_)) => missing_operator(scene, plain(Code::MISSING_OPERATOR)),
    };
    // A known slip explains more than the grammar's own advice does.
    Report { help: slip.or(report.help), ..report }
}

pub(super) fn unfinished(scene: &Scene<'_>, expected: Expected) -> Report {
    let report = scene
        .report(Code::UNFINISHED, expectation(scene, expected))
        .or_help(hint::for_token(scene));
    match expected {
        Expected::Close { open, .. } => {
            report.with_labels([unclosed(scene, open)]).or_help("add the `)`".to_owned())
        }
        Expected::End(_) => {
            report.with_labels(scene.earlier_start()).or_help("end the command with `;`".to_owned())
        }
        _ => report.with_labels(scene.earlier_start()),
    }
}

pub(super) fn too_deep(scene: &Scene<'_>) -> Report {
    scene
        .report(Code::TOO_DEEP, "this opens one level too many")
        .with_note(format!(
            "the limit is {},{:03} levels of nesting",
            NESTING_LIMIT / 1000,
            NESTING_LIMIT % 1000
        ))
        .or_help("assign an inner part to a variable first".to_owned())
}

fn expectation(scene: &Scene<'_>, expected: Expected) -> String {
    let grammar = &scene.spec.grammar;
    let value = if grammar.functions.is_empty() {
        "a number, a name or `(`"
    } else {
        "a number, a name, a function or `(`"
    };
    match expected {
        Expected::Command => format!("expected {value} to start a command"),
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

fn starts_operand(kind: TokenKind) -> bool {
    kind.is_number() || matches!(kind, TokenKind::Name | TokenKind::Open)
}

fn unclosed(scene: &Scene<'_>, open: Span) -> Label {
    scene.label(open, "this `(` is still open")
}

fn at_previous(scene: &Scene<'_>, text: &str) -> Option<Label> {
    scene.previous().map(|token| scene.label(token.span, text))
}

fn missing_operand(scene: &Scene<'_>, report: Report) -> Report {
    let help = match (scene.previous(), scene.token.kind) {
        (None, TokenKind::Semicolon) => Some("remove this `;`: a command cannot be empty"),
        (_, TokenKind::Plus) => Some("this dialect has no `+` sign: leave it out"),
        (Some(_), TokenKind::Newline | TokenKind::Comment) => {
            Some("a statement cannot go on in the next line")
        }
        _ => None,
    };
    report
        .with_labels(at_previous(scene, "a value must follow this"))
        .or_help(help.map(str::to_owned))
}

fn missing_operator(scene: &Scene<'_>, report: Report) -> Report {
    let Some(last) = scene.previous().filter(|token| scene.is_on_earlier_line(token.span)) else {
        return report.or_help(format!("put an operator before `{}`", scene.quote(scene.span)));
    };
    let report = report
        .with_labels([scene.label(last.span.after(), "this line ends without `;`")])
        .or_help("add a `;` there: the end of a line does not end a command".to_owned());
    let opens_input = scene.command.is_first() && last.span == scene.command.first_token();
    if opens_input && last.kind == TokenKind::Int {
        return report
            .with_note("if that is the judge's test number, move it to the script's first line");
    }
    report
}

fn misplaced_sign(scene: &Scene<'_>, report: Report) -> Report {
    let on_numbers = scene.spec.grammar.signs == Signs::OnNumbers;
    let operand = scene.quote_operand();
    let help = match scene.token.kind {
        TokenKind::Plus | TokenKind::Minus => Some("a value takes one sign at most".to_owned()),
        TokenKind::Name | TokenKind::Open if scene.after(TokenKind::Plus).is_some() => {
            Some("leave the `+` out".into())
        }
        TokenKind::Name | TokenKind::Open => {
            Some(format!("write `0 - {operand}`, in parentheses if an operator stands beside it"))
        }
        _ => None,
    };
    let cause = if on_numbers {
        "only a number can follow a sign"
    } else {
        "a value must follow this sign"
    };
    report.with_labels(at_previous(scene, cause)).or_help(help)
}

fn bare_function(scene: &Scene<'_>, report: Report) -> Report {
    let function = scene.previous().map(|token| scene.quote(token.span)).unwrap_or_default();
    let help = match scene.token.kind {
        TokenKind::Assign => format!("`{function}` is reserved: give the variable another name"),
        kind if starts_operand(kind) => format!("write `{function}({})`", scene.quote_operand()),
        _ => format!("put its argument in parentheses, as in `{function}(2)`"),
    };
    report.with_labels(at_previous(scene, "this is a function")).or_help(help)
}

fn misused_keyword(scene: &Scene<'_>, report: Report) -> Report {
    let first = scene.command.first_token();
    let keyword = scene.quote(first);
    let help = match scene.spec.grammar.word(scene.bytes(first)) {
        _ if scene.token.kind == TokenKind::Assign => {
            format!("`{keyword}` is reserved: give the variable another name")
        }
        Word::Keyword(Keyword::Clear) => {
            format!("`{keyword}` takes one variable, as in `{keyword} x`")
        }
        _ => format!("`{keyword}` is a whole statement"),
    };
    report.with_labels([scene.label(first, "this is a keyword")]).or_help(help)
}

fn misplaced_comparison(scene: &Scene<'_>, report: Report, expected: Expected) -> Report {
    let (cause, help) = match expected {
        Expected::End(Complete::Comparison(first)) => (
            scene.label(first, "the command already compares here"),
            "make each comparison a command of its own",
        ),
        Expected::End(Complete::Assignment(sign)) => (
            scene.label(sign, "a variable holds only a number"),
            "assign first, and compare in the next command",
        ),
        Expected::Close { open, .. } => (
            unclosed(scene, open),
            "a comparison cannot stand in parentheses: close them before it, or remove them",
        ),
        _ => return report,
    };
    Report { primary: scene.label(scene.span, "a comparison cannot stand here"), ..report }
        .with_labels([cause])
        .or_help(help.to_owned())
}

fn misplaced_assignment(scene: &Scene<'_>, report: Report, expected: Expected) -> Report {
    let sign = scene.spec.assign_sign();
    let report = report.with_labels(scene.earlier_start());
    match (expected, scene.previous()) {
        (Expected::End(Complete::Sum), Some(last)) if report.secondary.is_empty() => report
            .with_labels([
                scene.label(scene.command.first_token().to(last.span), "this is not a name")
            ])
            .or_help(format!("only a name can be assigned, as in `x {sign} 1`")),
        _ if scene.spec.grammar.assignment == Assignment::Expression => {
            report.or_help(format!("only a name can stand before `{sign}`"))
        }
        _ => report.or_help("make each assignment a command of its own".to_owned()),
    }
}
