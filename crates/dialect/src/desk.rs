//! The desk calculator of Stroustrup's *The C++ Programming Language*.

use std::f64::consts::{E, PI};

use ourc_checker::{CheckErrorKind, Rules, Unassigned};
use ourc_eval::Arithmetic;
use ourc_lexer::Lexicon;
use ourc_number::FloatFormat;
use ourc_parser::{Assignment, Expected, Grammar, KeywordRule, Layout, Signs};

use crate::spec::too_deep;
use crate::{Classic, ErrorKind, Predefined, Recovery, Spec, Stream};

pub(crate) static SPEC: Spec = Spec {
    name: "desk",
    extension: "desk",
    lexicon: Lexicon::Desk,
    grammar: Grammar {
        layout: Layout::Lines,
        signs: Signs::Negation,
        assignment: Assignment::Expression,
        functions: &[],
        keywords: &[],
        keyword_rule: KeywordRule::Reserved,
    },
    rules: Rules { unassigned: Unassigned::IsZero, checks_literals: false },
    arithmetic: Arithmetic { has_ints: false, poles_fail: true, root_is_positive: false },
    predefined: Predefined { values: &[("pi", PI), ("e", E)], constant: false },
    recovery: Recovery::Statement,
    floats: FloatFormat::General(6),
    classic: Classic {
        test_number: false,
        is_judged: false,
        banner: "",
        prompt: "",
        names_assignments: false,
        on_quit: "",
        on_end: "",
        error_stream: Stream::Error,
        error_prefix: "error: ",
        message,
        counts_errors: true,
    },
};

fn message(kind: ErrorKind, _text: &str) -> String {
    match kind {
        ErrorKind::Check(CheckErrorKind::TooDeep) => too_deep(),
        ErrorKind::Check(CheckErrorKind::Unrecognized(_)) => "bad token".into(),
        ErrorKind::Check(CheckErrorKind::Unexpected(_, Expected::Close { .. })) => {
            "')' expected".into()
        }
        ErrorKind::Check(CheckErrorKind::Unexpected(_, Expected::End(_))) => "';' expected".into(),
        ErrorKind::Check(_) => "primary expected".into(),
        ErrorKind::Eval(_) => "divide by 0".into(),
    }
}
