//! OurC, Project 1 of the programming-languages course at Chung Yuan Christian University.

use ourc_checker::{CheckErrorKind, Rules, Unassigned};
use ourc_eval::Arithmetic;
use ourc_lexer::Lexicon;
use ourc_number::FloatFormat;
use ourc_parser::{Assignment, Grammar, Keyword, KeywordRule, Layout, Signs};

use crate::{Classic, ErrorKind, Predefined, Recovery, Spec, Stream};

const FAREWELL: &str = "Program exits...\n";

pub(crate) static SPEC: Spec = Spec {
    name: "ourc",
    extension: "ourc",
    lexicon: Lexicon::OurC,
    grammar: Grammar {
        layout: Layout::Free,
        signs: Signs::OnNumbers,
        assignment: Assignment::Command,
        functions: &[],
        keywords: &[("quit", Keyword::Quit)],
        keyword_rule: KeywordRule::Opening,
    },
    rules: Rules { unassigned: Unassigned::Fails, checks_literals: true },
    arithmetic: Arithmetic { has_ints: true, poles_fail: true, root_is_positive: false },
    predefined: Predefined { values: &[], constant: false },
    recovery: Recovery::Line,
    floats: FloatFormat::ThreeDecimals,
    classic: Classic {
        test_number: true,
        is_judged: true,
        banner: "Program starts...\n",
        prompt: "> ",
        names_assignments: false,
        on_quit: FAREWELL,
        on_end: FAREWELL,
        error_stream: Stream::Output,
        error_prefix: "",
        message,
        counts_errors: false,
    },
};

fn message(kind: ErrorKind, text: &str) -> String {
    match kind {
        ErrorKind::Check(CheckErrorKind::Unrecognized(_)) => {
            format!("Unrecognized token with first char : '{text}'")
        }
        ErrorKind::Check(CheckErrorKind::Unexpected(..)) => format!("Unexpected token : '{text}'"),
        ErrorKind::Check(CheckErrorKind::Undefined) => format!("Undefined identifier : '{text}'"),
        _ => "Error".into(),
    }
}
