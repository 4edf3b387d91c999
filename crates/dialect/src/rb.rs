//! rb-calculator, after Hal Perkins's assignment at the University of Washington.

use std::f64::consts::PI;

use ourc_checker::{Flaw, Rules, Unassigned};
use ourc_eval::{Arithmetic, MathError};
use ourc_lexer::Lexicon;
use ourc_number::FloatFormat;
use ourc_parser::Function::*;
use ourc_parser::{Assignment, Expected, Grammar, Keyword, KeywordRule, Layout, Signs};

use crate::spec::too_deep;
use crate::{Classic, Fault, Predefined, Recovery, Spec, Stream};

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
    rules: Rules { unassigned: Unassigned::Fails, vets_literals: false },
    arithmetic: Arithmetic { has_ints: false, poles_fail: false, root_is_positive: true },
    predefined: Predefined { values: &[("PI", PI)], constant: false },
    recovery: Recovery::Statement,
    floats: FloatFormat::Ruby,
    classic: Classic {
        test_number: false,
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

fn message(fault: Fault, text: &str) -> String {
    let invalid =
        |to: &str, argument| format!("invalid argument to {to}: {}", SPEC.floats.text(argument));
    match fault {
        Fault::Check(Flaw::Unrecognized(expected) | Flaw::Unexpected(_, expected)) => {
            wanted(expected).into()
        }
        Fault::Check(Flaw::Undefined) => format!("{text} not defined"),
        Fault::Check(Flaw::NothingToClear) => format!("Variable {text} not defined"),
        Fault::Math(MathError::Domain(function, argument)) => invalid(function.name(), argument),
        Fault::Math(MathError::NegativeBase(base)) => invalid("**", base),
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
