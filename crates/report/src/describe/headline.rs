//! The first line of an error's report, which is all that an editor shows.

use ourc_checker::CheckErrorKind;
use ourc_dialect::ErrorKind;
use ourc_eval::{EvalErrorKind, Number};
use ourc_lexer::TokenKind;
use ourc_parser::{Complete, Expected, NESTING_LIMIT};
use ourc_session::CommandError;
use ourc_source::Span;

use super::fact;
use super::scene::Scene;
use crate::code::Code;

/// The original program's message, and the cause too where that message is only `Error`.
pub(super) fn original(error: &CommandError, scene: &Scene<'_>, code: Code) -> String {
    let message = (scene.spec.classic.message)(error.kind, &scene.quote(scene.span));
    match message.as_str() {
        "Error" => format!("Error: {}", cause(error, scene, code)),
        _ => message,
    }
}

/// What is wrong, in our own words. They depend on the command alone, and on no advice.
pub(super) fn cause(error: &CommandError, scene: &Scene<'_>, code: Code) -> String {
    let kind = match error.kind {
        ErrorKind::Check(kind) => kind,
        ErrorKind::Eval(kind) => return no_result(kind, scene),
    };
    let text = scene.quote(scene.span);
    match kind {
        CheckErrorKind::Unrecognized(_) => unrecognized(scene, code),
        CheckErrorKind::Unexpected(found, expected) => unexpected(scene, found, expected),
        CheckErrorKind::Unfinished(_) => "the input ends inside a command".into(),
        CheckErrorKind::TooDeep => format!("nesting deeper than {NESTING_LIMIT} levels"),
        CheckErrorKind::Undefined if scene.called_name().is_some() => {
            no_function(scene.span, scene)
        }
        CheckErrorKind::Undefined => format!("`{text}` has no value"),
        CheckErrorKind::NothingToClear => format!("`{text}` has no value to clear"),
        CheckErrorKind::Constant => format!("`{text}` is a constant, and cannot be assigned"),
        CheckErrorKind::ZeroDivisor => "division by zero".into(),
        CheckErrorKind::HugeLiteral => "this number is too large".into(),
    }
}

pub(super) fn no_function(name: Span, scene: &Scene<'_>) -> String {
    format!("there is no function `{}`", scene.quote(name))
}

fn no_result(kind: EvalErrorKind, scene: &Scene<'_>) -> String {
    match kind {
        EvalErrorKind::DivisionByZero => "division by zero".into(),
        EvalErrorKind::Overflow => "overflow".into(),
        EvalErrorKind::Domain(function, argument) => {
            format!(
                "`{}` has no result for {}",
                function.name(),
                scene.number(Number::Float(argument))
            )
        }
        EvalErrorKind::NegativeBase(base) => {
            format!(
                "a fractional power of {} has no real result",
                scene.number(Number::Float(base))
            )
        }
    }
}

fn unrecognized(scene: &Scene<'_>, code: Code) -> String {
    let text = scene.quote(scene.span);
    match (code, fact::missing_symbol(scene)) {
        (Code::MALFORMED_NUMBER, _) => format!("the exponent of `{text}` has no digits"),
        (Code::UNDECODABLE, _) => "these bytes cannot be read as text".into(),
        (_, Some(fact)) => format!("unrecognized `{text}`: {fact}"),
        (_, None) => format!("unrecognized character `{text}`"),
    }
}

fn unexpected(scene: &Scene<'_>, kind: TokenKind, expected: Expected) -> String {
    let found = scene.found();
    let before = scene.previous().map(|token| scene.quote(token.span)).unwrap_or_default();
    if let Some(name) = scene.called_name() {
        return no_function(name, scene);
    }
    if let Some(fact) = fact::missing_symbol(scene) {
        return format!("unexpected {found}: {fact}");
    }
    if let Some(pieces) = fact::split_number(scene) {
        return pieces;
    }
    match (kind, expected) {
        (TokenKind::Assign, Expected::Open) => {
            format!("`{before}` is a function, and cannot be assigned")
        }
        (TokenKind::Assign, Expected::Name | Expected::End(Complete::Keyword))
            if scene.after(TokenKind::Name) == Some(scene.command.first_token()) =>
        {
            format!("`{before}` is a keyword, and cannot be assigned")
        }
        (_, Expected::Open) => format!("the function `{before}` needs a `(` after its name"),
        (_, Expected::Name) => format!("`{before}` needs the name of a variable, not {found}"),
        (_, Expected::End(Complete::Keyword)) => format!("nothing may follow `{before}`"),
        (TokenKind::Name, Expected::Command | Expected::Operand | Expected::Unsigned) => {
            format!("{found} is a keyword, not a value")
        }
        (TokenKind::Plus | TokenKind::Minus, Expected::Unsigned) => {
            "a value takes only one sign".into()
        }
        (_, Expected::Command) => format!("a {} cannot start with {found}", scene.unit()),
        (_, Expected::Operand | Expected::Unsigned) => {
            format!("expected a value after `{before}`, found {found}")
        }
        (TokenKind::Assign, Expected::End(Complete::Assignment(_)))
            if !scene.nests_assignments() =>
        {
            "a statement holds only one assignment".into()
        }
        (TokenKind::Assign, Expected::Close { .. }) if !scene.nests_assignments() => {
            "an assignment cannot stand inside parentheses".into()
        }
        (TokenKind::Assign, _) => "only a name can be assigned".into(),
        (TokenKind::Close, _) => "this `)` has no `(`".into(),
        (kind, Expected::Close { .. }) if kind.is_layout() || kind == TokenKind::Semicolon => {
            "a `(` is not closed".into()
        }
        _ => format!("expected an operator between `{before}` and {found}"),
    }
}
