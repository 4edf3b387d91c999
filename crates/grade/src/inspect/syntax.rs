//! Features of a command's tokens: which they are, where they stand, and which one is wrong.

use ourc_checker::CheckErrorKind;
use ourc_dialect::ErrorKind;
use ourc_eval::EvalErrorKind;
use ourc_lexer::{Token, TokenKind};
use ourc_parser::Expected;
use ourc_session::CommandError;

use crate::feature::{Feature, Features, present};
use crate::reference::Command;

const SYMBOLS: &str = "+ - * / = <> < <= > >= ( ) ; := ! \" # % & ' , . : ? @ [ \\ ] ^ _ ` { | } ~";

pub(super) fn features(command: &Command, tokens: &[Token]) -> Features {
    let opens_with_name = tokens.first().is_some_and(|token| token.kind == TokenKind::Name);
    let outermost = if opens_with_name { Feature::AfterName } else { Feature::AfterOther };
    let (mut features, mut places) = (Features::new(), Features::new());
    let (mut depth, mut is_second_sum, mut follows_operand) = (0, false, false);
    let mut last_operand = outermost;
    for token in tokens {
        let kind = token.kind;
        let place = if depth > 0 || is_second_sum { Feature::Nested } else { outermost };
        let is_wrong = command.failure.is_some_and(|failure| failure.span == token.span);
        let is_additive = matches!(kind, TokenKind::Plus | TokenKind::Minus);
        let (is_sign, is_relation) = (is_additive && !follows_operand, kind.relation().is_some());
        if is_wrong || (kind.is_operator() && !is_sign) {
            let text = command.bytes(token.span);
            let symbol = SYMBOLS.split(' ').find(|symbol| symbol.as_bytes() == text);
            features.extend(symbol.map(Feature::Symbol));
            places.insert(place);
        }
        let is_product = matches!(kind, TokenKind::Star | TokenKind::Slash);
        // In the handout, all terms but the first and all factors but the first are read alike.
        let is_later = (is_product && features.contains(&Feature::Additive))
            || (is_sign && token.span != tokens[0].span);
        features.extend(present([
            (Feature::Later, is_later),
            (Feature::Signed, is_sign),
            (Feature::PlusSign, is_sign && kind == TokenKind::Plus),
            (Feature::MinusSign, is_sign && kind == TokenKind::Minus),
            (Feature::Additive, is_additive && !is_sign),
            (Feature::Multiplicative, is_product),
            (Feature::Computes, kind.is_operator() && !is_sign && !is_relation),
            (Feature::Compares, is_relation),
            (Feature::Assigns, kind == TokenKind::Assign),
            (Feature::Parentheses, kind == TokenKind::Open),
            (Feature::Int, kind == TokenKind::Int),
            (Feature::Float, kind == TokenKind::Float),
        ]));
        depth += i32::from(kind == TokenKind::Open) - i32::from(kind == TokenKind::Close);
        is_second_sum |= is_relation || kind == TokenKind::Assign;
        follows_operand = kind.is_number() || matches!(kind, TokenKind::Name | TokenKind::Close);
        if follows_operand && kind != TokenKind::Close {
            last_operand = place;
        }
    }
    features.extend(if places.is_empty() { [last_operand].into() } else { places });
    features.extend(features.contains(&Feature::Nested).then_some(Feature::Later));
    features
        .extend(command.failure.iter().flat_map(|&failure| of_failure(command, failure, tokens)));
    features
}

fn of_failure(command: &Command, failure: CommandError, read: &[Token]) -> Features {
    let (kind, expected) = match failure.kind {
        ErrorKind::Check(CheckErrorKind::Unrecognized(it)) => (Feature::Unrecognized, Some(it)),
        ErrorKind::Check(CheckErrorKind::Unexpected(_, it)) => (Feature::Unexpected, Some(it)),
        ErrorKind::Check(CheckErrorKind::Undefined) => (Feature::Undefined, None),
        ErrorKind::Check(CheckErrorKind::Unfinished(_)) => (Feature::NoQuit, None),
        ErrorKind::Check(CheckErrorKind::ZeroDivisor)
        | ErrorKind::Eval(EvalErrorKind::DivisionByZero) => (Feature::ZeroDivisor, None),
        _ => (Feature::Overflow, None),
    };
    let mut features = Features::from([Feature::Fails, kind]);
    features.extend(has_second_error(command, failure).then_some(Feature::SecondError));
    let (Some(expected), Some(found)) = (expected, read.last().map(|token| token.kind)) else {
        return features;
    };
    let follows_operand = matches!(expected, Expected::End(_) | Expected::Close { .. });
    let is_unexpected = kind == Feature::Unexpected;
    features.extend(present([
        (Feature::OpeningName, matches!(read, [Token { kind: TokenKind::Name, .. }, _])),
        (Feature::MisplacedSign, is_unexpected && expected == Expected::Unsigned),
        (Feature::SecondComparison, found.relation().is_some() && follows_operand),
        (Feature::EmptyCommand, found == TokenKind::Semicolon && expected == Expected::Command),
        (Feature::Unclosed, matches!(expected, Expected::Close { .. })),
        (Feature::OperatorDue, matches!(expected, Expected::End(_))),
        (Feature::OperandDue, !follows_operand),
        (Feature::AtName, found == TokenKind::Name),
        (Feature::AtNumber, found.is_number()),
    ]));
    features
}

/// Whether a program that read on to the `;` would find something else wrong.
fn has_second_error(command: &Command, failure: CommandError) -> bool {
    let after = command.tokens().filter(|token| token.span.start() >= failure.span.end());
    let mut rest = after.take_while(|token| token.kind != TokenKind::Semicolon);
    // The parser runs ahead of an undefined name, so its tree shows whether the rest is right.
    let root = command.tree.root().map(|root| command.tree[root].span);
    let ends_well =
        root.is_some_and(|root| root.start() == command.span().start() && command.ends_after(root));
    (command.undefined_name().is_some() && !ends_well)
        || rest.any(|token| token.kind.is_unrecognized() || token.kind == TokenKind::Name)
}
