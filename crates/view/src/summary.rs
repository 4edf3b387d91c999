//! What a dialect has, read off its description.

use ourc_dialect::Spec;
use ourc_lexer::TokenKind;
use ourc_parser::Layout;

/// One kind of thing that a dialect has.
#[derive(Debug)]
pub struct SummaryRow {
    /// `example`, `operators`, `functions`, `predefined` or `keywords`.
    pub heading: &'static str,
    /// The things, between spaces.
    pub text: String,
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
    let end =
        if spec.grammar.layout == Layout::Free { ";  (every command ends with `;`)" } else { "" };
    let example = format!("x {} (1 + 2) * 3.5{end}", spec.assign_sign());
    let rows: [(_, Vec<&str>); 5] = [
        ("example", vec![&example]),
        ("operators", operators.iter().map(String::as_str).collect()),
        ("functions", spec.grammar.functions.iter().map(|function| function.name()).collect()),
        ("predefined", spec.predefined.values.iter().map(|&(name, _)| name).collect()),
        ("keywords", spec.grammar.keywords.iter().map(|&(keyword, _)| keyword).collect()),
    ];
    rows.into_iter()
        .filter(|(_, words)| !words.is_empty())
        .map(|(heading, words)| SummaryRow { heading, text: words.join(" ") })
        .collect()
}
