//! rb-calculator, after Hal Perkins's assignment at the University of Washington.

use std::f64::consts::PI;

use ourc_checker::{CheckErrorKind, Rules, Unassigned};
use ourc_eval::{Arithmetic, EvalErrorKind};
use ourc_lexer::Lexicon;
use ourc_number::FloatFormat;
use ourc_parser::Function::*;
use ourc_parser::{Assignment, Expected, Grammar, Keyword, KeywordRule, Layout, Signs};

use crate::spec::too_deep;
use crate::{Classic, ErrorKind, Predefined, Recovery, Spec, Stream};

pub(crate) static SPEC: Spec = Spec {
    name: "rb",
    extension: "rbcalc",
    lexicon: Lexicon::Rb,
    grammar: Grammar {
        layout: Layout::Lines,
        signs: Signs::Negation,
        assignment: Assignment::Command,
        functions: &[Sqrt, Tan, Cos, Sin, Log, Exp],
        keywords: &[
            ("clear", Keyword::Clear),
            ("list", Keyword::List),
            ("quit", Keyword::Quit),
            ("exit", Keyword::Quit),
        ],
        keyword_rule: KeywordRule::Reserved,
    },
    rules: Rules { unassigned: Unassigned::Fails, checks_literals: false },
    arithmetic: Arithmetic { has_ints: false, poles_fail: false, root_is_positive: true },
    predefined: Predefined { values: &[("PI", PI)], constant: false },
    recovery: Recovery::Statement,
    floats: FloatFormat::Ruby,
    classic: Classic {
        test_number: false,
        is_judged: false,
        banner: "",
        prompt: "",
        names_assignments: true,
        on_quit: "Bye\n",
        on_end: "",
        error_stream: Stream::Output,
        error_prefix: "",
        message,
        counts_errors: false,
    },
};

fn message(kind: ErrorKind, text: &str) -> String {
    let invalid =
        |to: &str, argument| format!("invalid argument to {to}: {}", SPEC.floats.text(argument));
    match kind {
        ErrorKind::Check(
            CheckErrorKind::Unrecognized(expected) | CheckErrorKind::Unexpected(_, expected),
        ) => wanted(expected).into(),
        ErrorKind::Check(CheckErrorKind::Undefined) => format!("{text} not defined"),
        ErrorKind::Check(CheckErrorKind::NothingToClear) => format!("Variable {text} not defined"),
        ErrorKind::Eval(EvalErrorKind::Domain(function, argument)) => {
            invalid(function.name(), argument)
        }
        ErrorKind::Eval(EvalErrorKind::NegativeBase(base)) => invalid("**", base),
        _ => too_deep(),
    }
}

fn wanted(expected: Expected) -> &'static str {
    match expected {
        Expected::Command | Expected::Operand | Expected::Unsigned => {
            "ID, number, '(', - or function expected"
        }
        Expected::Open => "( expected",
        Expected::Close { .. } => ") expected",
        Expected::Name => "Expected ID",
        Expected::End(_) => "Expected ';'",
    }
}
