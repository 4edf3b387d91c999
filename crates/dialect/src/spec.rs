//! The shape of a dialect's description, with a part for each phase.

use ourc_checker::{CheckErrorKind, Rules};
use ourc_eval::{Arithmetic, EvalErrorKind, Value};
use ourc_lexer::{Lexer, Lexicon, TokenKind};
use ourc_number::{FloatFormat, write_int};
use ourc_parser::Grammar;

/// All that makes a dialect.
#[derive(Clone, Debug)]
pub struct Spec {
    /// The name that `-d` takes.
    pub name: &'static str,
    /// The file extension that chooses it.
    pub extension: &'static str,
    /// The lexer's part.
    pub lexicon: Lexicon,
    /// The parser's part.
    pub grammar: Grammar,
    /// The checker's part.
    pub rules: Rules,
    /// The evaluator's part.
    pub arithmetic: Arithmetic,
    /// The names that have a value from the start.
    pub predefined: Predefined,
    /// What is dropped after an error.
    pub recovery: Recovery,
    /// How floats print.
    pub floats: FloatFormat,
    /// How the original program talks.
    pub classic: Classic,
}

/// The names that have a value from the start.
#[derive(Clone, Debug)]
pub struct Predefined {
    /// Each with its value.
    pub values: &'static [(&'static str, f64)],
    /// Whether assigning them is an error.
    pub constant: bool,
}

/// What is dropped after an error, starting at the last token read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recovery {
    /// The rest of the line.
    Line,
    /// The rest of the statement.
    Statement,
}

/// How the original program talks.
#[derive(Clone, Debug)]
pub struct Classic {
    /// Whether its input opens with the judge's test number.
    pub test_number: bool,
    /// Whether a judge compares its messages, which a report's headline then keeps.
    pub is_judged: bool,
    /// What it prints first.
    pub banner: &'static str,
    /// What it prints before it reads a command, whether or not at a terminal.
    pub prompt: &'static str,
    /// Whether an assignment prints as `name = value`.
    pub names_assignments: bool,
    /// What it prints on a command to quit.
    pub on_quit: &'static str,
    /// What it prints when the input ends without one.
    pub on_end: &'static str,
    /// Where it prints errors.
    pub error_stream: Stream,
    /// What it prints before each message.
    pub error_prefix: &'static str,
    /// Its message for a fault, given the offending text.
    pub message: fn(ErrorKind, &str) -> String,
    /// Whether its exit status is the number of errors.
    pub counts_errors: bool,
}

/// A standard stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    /// Standard output.
    Output,
    /// Standard error.
    Error,
}

/// Why a command failed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ErrorKind {
    /// The checker refused it.
    Check(CheckErrorKind),
    /// An operation had no result.
    Eval(EvalErrorKind),
}

impl Spec {
    /// Appends `value` to `out` as this dialect prints it.
    #[inline(always)]
    pub fn write_value(&self, value: Value, out: &mut Vec<u8>) {
        match value {
            Value::Int(int) => write_int(int, out),
            Value::Float(float) => self.floats.write(float, out),
            Value::Bool(bool) => out.extend_from_slice(if bool { b"true" } else { b"false" }),
        }
    }

    /// `value` as this dialect prints it.
    pub fn value_text(&self, value: Value) -> String {
        let mut out = Vec::new();
        self.write_value(value, &mut out);
        String::from_utf8_lossy(&out).into_owned()
    }

    /// The tokens of `text`.
    pub fn tokens<'a>(&self, text: &'a [u8]) -> Lexer<'a> {
        Lexer::new(self.lexicon, text, 0)
    }

    /// The kind of `text`, if this dialect reads it as exactly one token.
    pub fn kind_of(&self, text: &[u8]) -> Option<TokenKind> {
        let token = self.tokens(text).next()?;
        (token.span.of(text).len() == text.len() && !token.kind.is_unrecognized())
            .then_some(token.kind)
    }

    /// How this dialect writes an assignment.
    pub fn assign_sign(&self) -> &'static str {
        if self.kind_of(b":=") == Some(TokenKind::Assign) { ":=" } else { "=" }
    }
}

/// The words for an error that no original program has.
pub(crate) fn too_deep() -> String {
    format!("nesting deeper than {} levels", ourc_parser::NESTING_LIMIT)
}
