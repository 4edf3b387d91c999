//! What a dialect has, read off its description.

use std::fmt;

use ourc_dialect::Spec;
use ourc_lexer::TokenKind;
use ourc_parser::Layout;
use serde::Serialize;

/// One kind of thing that a dialect has.
#[derive(Debug)]
pub struct SummaryRow {
    /// The kind.
    pub heading: Heading,
    /// The things, between spaces.
    pub text: String,
    /// What the things alone do not show.
    pub remark: Option<&'static str>,
}

/// A kind of thing that a dialect can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[expect(missing_docs, reason = "each is its name")]
pub enum Heading {
    Example,
    Operators,
    Functions,
    Predefined,
    Keywords,
}

impl fmt::Display for Heading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// A row for each kind of thing that `spec` has any of.
pub fn summary(spec: &Spec) -> Vec<SummaryRow> {
    // The lexer is asked about every short run of symbols, so that a new operator needs no entry here.
    const SYMBOLS: &str = "+-*/%^=<>!&|~@?\\";
    let singles = SYMBOLS.chars().map(String::from);
    let symbols = singles.flat_map(|first| {
        [first.clone()]
            .into_iter()
            .chain(SYMBOLS.chars().map(move |second| format!("{first}{second}")))
    });
    let operators: Vec<_> = symbols
        .filter(|symbol| spec.kind_of(symbol.as_bytes()).is_some_and(TokenKind::is_operator))
        .collect();
    let (end, remark) = match spec.grammar.layout {
        Layout::Free => (";", Some("every command ends with `;`")),
        Layout::Lines => ("", None),
    };
    let example = format!("x {} (1 + 2) * 3.5{end}", spec.assign_sign());
    let rows: [(_, Vec<&str>); 5] = [
        (Heading::Example, vec![&example]),
        (Heading::Operators, operators.iter().map(String::as_str).collect()),
        (
            Heading::Functions,
            spec.grammar.functions.iter().map(|function| function.name()).collect(),
        ),
        (Heading::Predefined, spec.predefined.values.iter().map(|&(name, _)| name).collect()),
        (Heading::Keywords, spec.grammar.keywords.iter().map(|&(keyword, _)| keyword).collect()),
    ];
    rows.into_iter()
        .filter(|(_, words)| !words.is_empty())
        .map(|(heading, words)| SummaryRow {
            heading,
            text: words.join(" "),
            remark: remark.filter(|_| heading == Heading::Example),
        })
        .collect()
}
