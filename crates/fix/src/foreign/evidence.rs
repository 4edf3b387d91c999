//! What one line says about the kind of its file.

use std::collections::HashSet;

use ourc_dialect::Spec;
use ourc_parser::Layout;

use super::kind::ForeignFile::{self, LaterProject, Other, Output, Scheme, Source};
use crate::syntax::words::{self, DECLARERS, IMPORTERS, PRINTERS, STRUCTURES};
use crate::syntax::{Cursor, Kind, Operator, Token};

const SCHEME_FORMS: &str = "define cons car cdr list quote lambda let cond if begin display eqv \
    pair null exit + - * / < > =";
const ANSWERS: &str = "true false Error Program Unexpected Undefined Unrecognized";
/// The commands that the course's later projects add.
const LATER_COMMANDS: &str = "Done ListAllVariables ListVariable ListAllFunctions ListFunction";
/// An assignment's sign comes after this many tokens at most, as in `const double rate =`.
const LONGEST_TARGET: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Evidence {
    Command,
    /// A lone word, a date or a setting, which a script could hold too.
    Doubtful,
    /// `int a;`, which is a habit in a script, and the rule in C.
    Declaration,
    Foreign(ForeignFile),
    None,
}

impl Evidence {
    /// Judges the line that opens at `first`. `assigned` has the names that earlier ones have assigned.
    pub(super) fn of(first: Cursor<'_>, assigned: &HashSet<String>, spec: &Spec) -> Self {
        let has_prompt = first.kind == Kind::Prompt || first.is(">");
        let first = first.skip(has_prompt.into());
        let (second, last) = (first.next(), first.skip(first.rest().len()).previous());
        let is_value = first.is_last() && first.is_number() && first.text.parse::<f64>().is_ok();
        let is_declared = first.is_any(DECLARERS) && second.is_word();
        let is_heading = (first.is_any(STRUCTURES) && second.operator().is_none())
            || (is_declared && second.next().is("("));
        let is_infix = |at: Cursor<'_>| at.ends_value() && at.next().is_any("+ - * / ;");
        if has_prompt && (is_value || first.is_any(ANSWERS)) {
            Self::Foreign(Output)
        } else if first.is("(") && second.is_any(SCHEME_FORMS) && !first.onward().any(is_infix) {
            Self::Foreign(Scheme)
        } else if first.is_any(LATER_COMMANDS) && second.is("(") {
            Self::Foreign(LaterProject)
        } else if is_heading && last.is_any("; { } ) :") {
            Self::Foreign(Source)
        } else if is_declared && last.is(";") && !first.onward().any(|it| it.may_assign()) {
            Self::Declaration
        } else if first.is_edge() || (first.is_any(IMPORTERS) && second.is_word()) {
            Self::None
        } else if is_value {
            if spec.grammar.layout == Layout::Lines { Self::None } else { Self::Doubtful }
        } else {
            Self::of_calculation(first, assigned)
        }
    }

    /// Judges a line that has no sign of any particular language.
    fn of_calculation(first: Cursor<'_>, assigned: &HashSet<String>) -> Self {
        let sign = first.onward().take(LONGEST_TARGET + 1).find(|token| token.assigns());
        let value = sign.unwrap_or(first).onward();
        let is_unknown = |token: &Token| token.is_word() && !is_known(token, assigned);
        let operands = value.clone().filter(|at| at.is_number() || at.is_word()).count();
        let unknown = value.clone().filter(|at| is_unknown(at)).count();
        let is_phrase = |at: Cursor<'_>| {
            is_unknown(&at.next()) && (is_unknown(&at) || at.is_first() && at.is_word())
        };
        let has_number = first.onward().any(|at| at.is_number());
        let is_alien = |at: Cursor<'_>| match at.kind {
            Kind::Quoted => !first.is_word_of(PRINTERS),
            // Chinese has no spaces between its words, and its full stop passes for a `;`.
            Kind::Word if !at.text.is_ascii() => is_unknown(&at) && !has_number && sign.is_none(),
            Kind::Word => is_unknown(&at) && at.text.contains(['.', ':']),
            // Tables and trees are drawn with these.
            _ => at.text.starts_with(|c| matches!(c, '─'..='╿')),
        };
        let commas = first.onward().filter(|at| at.is(",")).count();
        let is_row = commas >= 2
            && !first.onward().any(|at| at.is_any("( ; + * =") || at.is_word_of(PRINTERS));
        let is_arithmetic = operands > 1 && value.clone().any(|at| at.is_any("+ *"));
        let uses_names = unknown == 0 && operands > 0 && first.onward().any(|at| at.is_word());
        let computes = (unknown * 2 < operands || is_arithmetic) && first.onward().any(is_at_work);
        let is_call = is_unknown(&first) && first.next().is("(");
        let is_ended = !is_call && first.onward().any(|at| at.is(";"));
        if is_row || value.clone().any(is_phrase) || first.onward().any(is_alien) {
            Self::Foreign(Other)
        } else if uses_names || computes || is_ended {
            Self::Command
        } else {
            Self::Doubtful
        }
    }
}

/// Whether this is an operator or a call. Dates and paths have a `-` or a `/` too, but no space around it.
fn is_at_work(at: Cursor<'_>) -> bool {
    match at.operator() {
        Some(Operator::Comma) => false,
        Some(Operator::Subtract | Operator::Divide) if at.previous().touches_next() => false,
        Some(_) => at.previous().ends_value() || at.previous().is("%"),
        None => !at.is_first() && (at.is_any("( ++ --") || at.kind == Kind::Superscript),
    }
}

fn is_known(word: &Token, assigned: &HashSet<String>) -> bool {
    let text = word.text.to_lowercase();
    let name = text.strip_prefix("math.").or(text.strip_prefix("math::")).unwrap_or(&text);
    assigned.contains(name) || Operator::of_word(name).is_some() || words::is_known(name)
}
