//! The calculator of *A C++ Expression Parser Tutorial*.

use std::f64::consts::{E, PI};

use ourc_checker::{CheckErrorKind, Rules, Unassigned};
use ourc_eval::{Arithmetic, EvalErrorKind};
use ourc_lexer::{Lexicon, TokenKind};
use ourc_number::FloatFormat;
use ourc_parser::Function::*;
use ourc_parser::{Assignment, Complete, Expected, Grammar, Keyword, KeywordRule, Layout, Signs};

use crate::spec::too_deep;
use crate::{Classic, ErrorKind, Predefined, Recovery, Spec, Stream};

pub(crate) static SPEC: Spec = Spec {
    name: "expr",
    extension: "expr",
    lexicon: Lexicon::Expr,
    grammar: Grammar {
        layout: Layout::Lines,
        signs: Signs::OnPrimaries,
        assignment: Assignment::Command,
        functions: &[Sin, Cos, Tan, Asin, Acos, Atan, Log, Exp, Log10, Exp10, Sqrt, Int],
        keywords: &[("quit", Keyword::Quit)],
        keyword_rule: KeywordRule::Alone,
    },
    rules: Rules { unassigned: Unassigned::IsZero, checks_literals: false },
    arithmetic: Arithmetic { has_ints: false, poles_fail: true, root_is_positive: false },
    predefined: Predefined { values: &[("pi", PI), ("e", E)], constant: true },
    recovery: Recovery::Statement,
    floats: FloatFormat::General(12),
    classic: Classic {
        test_number: false,
        is_judged: false,
        banner: "",
        prompt: "",
        names_assignments: false,
        on_quit: "",
        on_end: "",
        error_stream: Stream::Error,
        error_prefix: "",
        message,
        counts_errors: false,
    },
};

fn message(kind: ErrorKind, text: &str) -> String {
    match kind {
        ErrorKind::Check(CheckErrorKind::Unrecognized(_)) => format!("Lexical error: {text}"),
        ErrorKind::Check(CheckErrorKind::Constant) => {
            format!("Syntax error: attempt to modify the constant {text}")
        }
        ErrorKind::Check(CheckErrorKind::TooDeep) => format!("Syntax error: {}", too_deep()),
        ErrorKind::Check(kind) => format!("Syntax error: {}", syntax(kind)),
        ErrorKind::Eval(error) => format!("Runtime error: {}", runtime(error)),
    }
}

fn syntax(kind: CheckErrorKind) -> &'static str {
    match kind {
        CheckErrorKind::Unexpected(_, Expected::Open) => "missing ( after function name",
        CheckErrorKind::Unexpected(_, Expected::Close { call: false, .. }) => {
            "missing ) after subexpression"
        }
        CheckErrorKind::Unexpected(_, Expected::Close { call: true, .. }) => {
            "missing ) after function argument"
        }
        CheckErrorKind::Unexpected(TokenKind::Assign, Expected::End(Complete::Sum)) => {
            "target of assignment must be an identifier"
        }
        CheckErrorKind::Unexpected(_, Expected::End(_)) => "unexpected text after expression",
        _ => "invalid primary expression",
    }
}

fn runtime(error: EvalErrorKind) -> String {
    match error {
        EvalErrorKind::Domain(Sqrt, _) => "attempt to take square root of negative number".into(),
        EvalErrorKind::Domain(function, argument) => {
            format!(
                "invalid argument to {}: {}",
                function.name(),
                FloatFormat::General(6).text(argument)
            )
        }
        EvalErrorKind::NegativeBase(_) => "attempt to take root of a negative number".into(),
        _ => "attempt to divide by zero".into(),
    }
}
