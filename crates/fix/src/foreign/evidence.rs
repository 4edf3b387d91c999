//! What one line says about the kind of its file.

use std::collections::HashSet;

use ourc_dialect::Spec;
use ourc_parser::Layout;

use super::kind::ForeignFile::{self, LaterProject, Other, Output, Scheme, Source};
use crate::syntax::operator::Operator;
use crate::syntax::token::{EDGE, Kind, Token};
use crate::syntax::words::{
    self, CLEARERS, DECLARERS, FUNCTIONS, IMPORTERS, LIST_FUNCTIONS, PRINTERS, STRUCTURES,
};

const SCHEME_FORMS: &str = "define cons car cdr list quote lambda let cond if begin display eqv \
    pair null exit + - * / < > =";
/// The commands that the course's later projects add.
const LATER_COMMANDS: &str = "Done ListAllVariables ListVariable ListAllFunctions ListFunction";
/// The words that a script may use without assigning them.
const KNOWN_WORDS: [&str; 6] =
    [PRINTERS, CLEARERS, DECLARERS, FUNCTIONS, LIST_FUNCTIONS, "pi π e list quit exit endl by"];
/// An assignment's sign comes after this many tokens at most, as in `const double rate =`.
const LONGEST_TARGET: usize = 5;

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
    /// `line` holds no comments, and `assigned` has the names that earlier lines have assigned.
    pub(super) fn of(line: &[Token], assigned: &HashSet<String>, spec: &Spec) -> Self {
        let (has_prompt, line) = match line {
            [first, rest @ ..] if first.kind == Kind::Prompt || first.is(">") => (true, rest),
            _ => (false, line),
        };
        match line {
            _ if has_prompt && is_answer(line) => Self::Foreign(Output),
            _ if is_scheme(line) => Self::Foreign(Scheme),
            [name, open, ..] if name.is_any(LATER_COMMANDS) && open.is("(") => {
                Self::Foreign(LaterProject)
            }
            _ if is_structure(line) => Self::Foreign(Source),
            [declarer, .., end]
                if declarer.is_any(DECLARERS)
                    && end.is(";")
                    && line[1].is_word()
                    && !line.iter().any(Token::may_assign) =>
            {
                Self::Declaration
            }
            [] => Self::None,
            [word, library, ..] if word.is_any(IMPORTERS) && library.is_word() => Self::None,
            [number] if number.text.parse::<f64>().is_ok() && number.is_number() => {
                if spec.grammar.layout == Layout::Lines { Self::None } else { Self::Doubtful }
            }
            _ => Self::of_calculation(line, assigned),
        }
    }

    /// Judges a line that has no sign of any particular language.
    fn of_calculation(line: &[Token], assigned: &HashSet<String>) -> Self {
        let is_sign =
            |token: &Token| token.may_assign() || token.operator() == Some(Operator::Update);
        let sign = line.iter().take(LONGEST_TARGET + 1).position(is_sign);
        let (target, value) = line.split_at(sign.unwrap_or(0));
        let is_unknown = |token: &Token| token.is_word() && !is_known(token, assigned);
        let is_member = |token: &Token| is_unknown(token) && token.text.contains(['.', ':']);
        let is_prose = value.windows(2).any(|pair| pair.iter().all(is_unknown));
        let has_text = line.iter().any(|token| token.kind == Kind::Quoted);
        let operands = value.iter().filter(|token| token.is_number() || token.is_word()).count();
        let unknown = value.iter().filter(|token| is_unknown(token)).count();
        if is_prose
            || line.iter().any(is_member)
            || (has_text && !line[0].is_word_of(PRINTERS))
            || (target.is_empty() && is_row(line))
        {
            return Self::Foreign(Other);
        }
        let is_ended = line.iter().any(|token| token.is(";"));
        let uses_names = unknown == 0 && operands > 0 && line.iter().any(Token::is_word);
        let is_arithmetic = operands > 1 && value.iter().any(|token| token.is_any("+ *"));
        let is_grounded = unknown * 2 < operands || is_arithmetic;
        if is_ended || uses_names || (computes(line) && is_grounded) {
            Self::Command
        } else {
            Self::Doubtful
        }
    }
}

fn is_answer(line: &[Token]) -> bool {
    match line {
        [value] => value.is_number() || value.is_any("true false Error"),
        [first, ..] => first.is_any("Program Unexpected Undefined Unrecognized"),
        [] => false,
    }
}

/// A list that opens with one of Scheme's words, and has no operator between two operands.
fn is_scheme(line: &[Token]) -> bool {
    let [open, head, rest @ ..] = line else { return false };
    let is_infix = |pair: &[Token]| pair[0].ends_value() && pair[1].is_any("+ - * / ;");
    open.is("(") && head.is_any(SCHEME_FORMS) && !rest.is_empty() && !line.windows(2).any(is_infix)
}

/// The head of a condition, a loop, a class or a function.
fn is_structure(line: &[Token]) -> bool {
    let [first, second, third] = [0, 1, 2].map(|index| line.get(index).unwrap_or(&EDGE));
    let is_statement = first.is_any(STRUCTURES) && second.operator().is_none();
    let is_function = first.is_any(DECLARERS) && second.is_word() && third.is("(");
    (is_statement || is_function) && line.last().is_some_and(|last| last.is_any("; { } ) :"))
}

/// Three or more fields with commas between them, and no call that would take those.
fn is_row(line: &[Token]) -> bool {
    let commas: usize = line.iter().map(|token| token.text.matches(',').count()).sum();
    let is_code = |token: &Token| token.is_any("( ; + *") || token.is_word_of(PRINTERS);
    commas >= 2 && !line.iter().any(is_code)
}

/// Whether the line has an operator at work. Dates and paths have a `-` or a `/` too, but no space around it.
fn computes(line: &[Token]) -> bool {
    line.windows(2).any(|pair| match pair[1].operator() {
        Some(Operator::Comma) => false,
        Some(Operator::Subtract | Operator::Divide) if pair[0].touches(&pair[1]) => false,
        Some(_) => pair[0].ends_value() || pair[0].is("%"),
        None => pair[1].is_any("( ++ --") || pair[1].kind == Kind::Superscript,
    })
}

fn is_known(word: &Token, assigned: &HashSet<String>) -> bool {
    let text = word.text.to_lowercase();
    let name = text.strip_prefix("math.").or(text.strip_prefix("math::")).unwrap_or(&text);
    assigned.contains(name)
        || Operator::of_word(name).is_some()
        || KNOWN_WORDS.iter().any(|list| words::has(list, name))
}
