//! How the parser is used: give it a grammar and whole lines, and read the tree that it has built.

#![cfg(test)]

use ourc_lexer::{Lexicon, TokenKind};
use ourc_parser::{
    Assignment, Ending, Expected, Function, Grammar, Keyword, KeywordRule, Layout, NESTING_LIMIT,
    NodeId, NodeKind, Parser, Signs, Step, SyntaxErrorKind, Tree,
};

/// OurC's grammar: `;` ends a command, and only a number takes a sign.
static FREE: Grammar = Grammar {
    layout: Layout::Free,
    signs: Signs::OnNumbers,
    assignment: Assignment::Command,
    functions: &[],
    keywords: &[("quit", Keyword::Quit)],
    keyword_rule: KeywordRule::Opening,
};

/// A calculator's: a line ends a command, and an assignment is an expression.
static LINES: Grammar = Grammar {
    layout: Layout::Lines,
    signs: Signs::Negation,
    assignment: Assignment::Expression,
    functions: &[Function::Sqrt],
    keywords: &[("clear", Keyword::Clear)],
    keyword_rule: KeywordRule::Reserved,
};

fn parse(lexicon: Lexicon, grammar: &'static Grammar, text: &str) -> (Step, Parser) {
    let mut parser = Parser::new(lexicon, grammar);
    let (step, _) = parser.parse(text.as_bytes(), 0, Ending::Strict);
    (step, parser)
}

/// The tree of an expression, with each node that has children as `(Kind child …)`.
fn shape(lexicon: Lexicon, grammar: &'static Grammar, text: &str) -> String {
    fn show(id: NodeId, tree: &Tree, text: &str) -> String {
        let head = match tree[id].kind {
            NodeKind::Binary { operator, .. } => format!("{operator:?}"),
            NodeKind::Compare { relation, .. } => format!("{relation:?}"),
            NodeKind::Signed { sign, .. } => format!("{sign:?}"),
            NodeKind::Call { function, .. } => format!("{function:?}"),
            NodeKind::Assign { .. } => "Assign".to_owned(),
            NodeKind::Group { .. } => "Group".to_owned(),
            _ => return text[tree[id].span.range()].to_owned(),
        };
        let children: Vec<_> = tree[id].kind.children().map(|id| show(id, tree, text)).collect();
        format!("({head} {})", children.join(" "))
    }
    let (step, parser) = parse(lexicon, grammar, text);
    assert_eq!(step, Step::Expression);
    show(parser.tree().root().unwrap(), parser.tree(), text)
}

#[test]
fn a_product_binds_tighter_than_a_sum_and_both_group_to_the_left() {
    let shape = |text| shape(Lexicon::OurC, &FREE, text);
    assert_eq!(shape("1 - 2 - 3 * 4;"), "(Subtract (Subtract 1 2) (Multiply 3 4))");
    assert_eq!(shape("n := (a + -1) / 2;"), "(Assign n (Divide (Group (Add a -1)) 2))");
    assert_eq!(shape("a + 1 < b;"), "(Less (Add a 1) b)");
}

#[test]
fn the_grammar_says_how_a_sign_binds_and_where_an_assignment_may_stand() {
    let shape = |text| shape(Lexicon::Rb, &LINES, text);
    assert_eq!(shape("-2 ** 3 ** 4\n"), "(Minus (Power 2 (Power 3 4)))");
    assert_eq!(shape("a = b = sqrt(2)\n"), "(Assign a (Assign b (Sqrt 2)))");
    assert_eq!(parse(Lexicon::OurC, &FREE, "a := b := 2;").0, Step::Error);
}

#[test]
fn nodes_lie_in_post_order() {
    let text = "a * (b + 1);";
    let (_, parser) = parse(Lexicon::OurC, &FREE, text);
    let texts: Vec<_> = parser.tree().nodes().iter().map(|node| &text[node.span.range()]).collect();
    assert_eq!(texts, ["a", "b", "1", "b + 1", "(b + 1)", "a * (b + 1)"]);
}

#[test]
fn it_pauses_at_the_end_of_a_line_and_goes_on_from_there() {
    let mut parser = Parser::new(Lexicon::OurC, &FREE);
    assert_eq!(parser.parse(b"1 +\n", 0, Ending::Strict), (Step::Open, 4));
    assert_eq!(parser.tree().nodes().len(), 1);
    assert_eq!(parser.parse(b"1 +\n2; 3;\n", 4, Ending::Strict), (Step::Expression, 6));
    assert_eq!(parser.tree().nodes().len(), 3);

    parser.reset();
    assert_eq!(parser.parse(b" 3;\n", 0, Ending::Strict), (Step::Expression, 3));
    assert_eq!(parser.tree().nodes().len(), 1);
}

#[test]
fn a_command_may_be_a_keyword_or_missing() {
    assert_eq!(parse(Lexicon::Rb, &LINES, "clear n\n").0, Step::Keyword(Keyword::Clear));
    assert_eq!(parse(Lexicon::OurC, &FREE, "// nothing\n").0, Step::Blank);
}

#[test]
fn an_error_says_what_was_found_and_what_was_expected() {
    let (step, parser) = parse(Lexicon::OurC, &FREE, "1 + * 2;");
    let error = parser.error().unwrap();
    assert_eq!((step, error.found.kind), (Step::Error, TokenKind::Star));
    assert_eq!(error.kind, SyntaxErrorKind::Expected(Expected::Operand));
}

#[test]
fn nesting_has_a_limit_and_needs_no_call_stack() {
    let nested = |depth| {
        let text = format!("{}1{};", "(".repeat(depth), ")".repeat(depth));
        parse(Lexicon::OurC, &FREE, &text).1.error().map(|error| error.kind)
    };
    assert_eq!(nested(NESTING_LIMIT), None);
    assert_eq!(nested(NESTING_LIMIT + 1), Some(SyntaxErrorKind::TooDeep));
}
