use ourc_dialect::{Dialect, Spec};
use ourc_parser::{NodeId, NodeKind, Operator, Tree};
use ourc_session::{Depth, Ending, Event, Session};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

/// A tree without spans or parentheses.
#[derive(Clone, Debug, PartialEq)]
enum Expr {
    Leaf(String),
    Negated(Box<Expr>),
    Root(Box<Expr>),
    Binary(Box<Expr>, Operator, Box<Expr>),
}

fn operators(dialect: Dialect) -> Vec<(Operator, &'static str)> {
    use Operator::*;
    let all = [
        (Add, "+"),
        (Subtract, "-"),
        (Multiply, "*"),
        (Divide, "/"),
        (Remainder, "%"),
        (Power, "^"),
        (Power, "**"),
    ];
    all.into_iter()
        .filter(|(_, symbol)| Spec::of(dialect).kind_of(symbol.as_bytes()).is_some())
        .collect()
}

fn expression() -> impl Strategy<Value = (Dialect, Expr)> {
    select(Dialect::ALL).prop_flat_map(|dialect| {
        let tree = "[abc]|[1-9][0-9]?(\\.[0-9])?".prop_map(Expr::Leaf).prop_recursive(
            6,
            40,
            2,
            move |inner| {
                (0..8, inner.clone(), select(operators(dialect)), inner).prop_map(
                    move |(form, left, (operator, _), right)| match form {
                        0 if dialect != Dialect::OurC => Expr::Negated(left.into()),
                        1 if !Spec::of(dialect).grammar.functions.is_empty() => {
                            Expr::Root(left.into())
                        }
                        _ => Expr::Binary(left.into(), operator, right.into()),
                    },
                )
            },
        );
        tree.prop_map(move |tree| (dialect, tree))
    })
}

/// Prints with the fewest parentheses that keep an expression at least as tight as `floor`.
fn print(expr: &Expr, floor: u8, dialect: Dialect) -> String {
    let (rank, text) = match expr {
        Expr::Leaf(text) => (6, text.clone()),
        Expr::Root(argument) => (6, format!("sqrt ( {} )", print(argument, 0, dialect))),
        Expr::Negated(operand) if dialect == Dialect::Expr => {
            (5, format!("- {}", print(operand, 6, dialect)))
        }
        Expr::Negated(operand) => (3, format!("- {}", print(operand, 3, dialect))),
        Expr::Binary(left, operator, right) => {
            let (rank, left_floor, right_floor) = match operator {
                Operator::Add | Operator::Subtract => (1, 1, 2),
                Operator::Power => (4, 5, 3),
                _ => (2, 2, 3),
            };
            let symbol =
                operators(dialect).into_iter().find(|(known, _)| known == operator).unwrap().1;
            (
                rank,
                format!(
                    "{} {symbol} {}",
                    print(left, left_floor, dialect),
                    print(right, right_floor, dialect)
                ),
            )
        }
    };
    if rank < floor { format!("( {text} )") } else { text }
}

fn read_back(tree: &Tree, id: NodeId, text: &str) -> Expr {
    let child = |id| Box::new(read_back(tree, id, text));
    match tree[id].kind {
        NodeKind::Group { inner } => *child(inner),
        NodeKind::Signed { operand, .. } => Expr::Negated(child(operand)),
        NodeKind::Call { argument, .. } => Expr::Root(child(argument)),
        NodeKind::Binary { operator, left, right } => {
            Expr::Binary(child(left), operator, child(right))
        }
        _ => Expr::Leaf(text[tree[id].span.start()..tree[id].span.end()].into()),
    }
}

fn parse(dialect: Dialect, text: &str) -> Tree {
    let mut session = Session::new(dialect, Depth::Parse);
    session.push(text.as_bytes()).and_then(|()| session.end(Ending::Lenient)).unwrap();
    assert!(matches!(session.next_event(), Ok(Some(Event::Passed))), "{text}");
    session.command().tree().clone()
}

fn with_variables(dialect: Dialect) -> ourc::Session {
    let mut session = ourc::Session::new(dialect);
    [("a", 2), ("b", 0), ("c", -3)]
        .into_iter()
        .for_each(|(name, value)| session.set(name, value).unwrap());
    session
}

/// The value or the error's code, as text so that NaN equals itself.
fn outcome(dialect: Dialect, text: &str) -> String {
    format!("{:?}", with_variables(dialect).eval(text).map_err(|error| error.code()))
}

fn token_soup() -> impl Strategy<Value = String> {
    let tokens =
        "a b d pi 0 1 2.5 1e + - * / / % ^ ** ( ( ) ) = = := := < ; \n $ é sqrt clear list // #"
            .split(' ');
    prop::collection::vec(select(tokens.collect::<Vec<_>>()), 0..14)
        .prop_map(|tokens| tokens.join(" "))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_printed_tree_parses_back_to_itself((dialect, expr) in expression()) {
        let text = print(&expr, 0, dialect);
        let tree = parse(dialect, &text);
        prop_assert_eq!(read_back(&tree, tree.root().unwrap(), &text), expr);
    }

    #[test]
    fn spans_nest((dialect, expr) in expression()) {
        let text = format!("n {} {}", if dialect == Dialect::OurC { ":=" } else { "=" }, print(&expr, 0, dialect));
        let tree = parse(dialect, &text);
        let root = tree[tree.root().unwrap()].span;
        prop_assert_eq!(root.start()..root.end(), 0..text.len());
        for node in tree.nodes() {
            let inner = node.kind.children().flat_map(|child| [tree[child].span.start(), tree[child].span.end()]);
            prop_assert!([node.span.start()].into_iter().chain(inner).chain([node.span.end()]).is_sorted(), "{node:?}");
        }
    }

    #[test]
    fn white_space_and_comments_change_nothing((dialect, expr) in expression(), picks in prop::collection::vec(0..5usize, 1..9)) {
        let gaps = if dialect == Dialect::OurC { ["", "\t ", "\n", " // ; $\n", "\r\n\n"] } else { ["", "\t", "  ", "\x0c", " \t"] };
        let text = print(&expr, 0, dialect);
        let spaced: String = text.split(' ').zip(picks.iter().cycle()).flat_map(|(token, &pick)| [token, gaps[pick]]).collect();
        let comment = Spec::of(dialect).lexicon.comment();
        prop_assert_eq!(outcome(dialect, &format!("{comment}\n{spaced} {comment} 1")), outcome(dialect, &text));
    }

    #[test]
    fn a_failed_command_changes_no_variable((dialect, expr) in expression(), soup in token_soup()) {
        let (sign, value) = (if dialect == Dialect::OurC { ":=" } else { "=" }, print(&expr, 0, dialect));
        for text in [format!("a {sign} (d {sign} c {sign} 7) * {value} / b"), format!("d {sign} {value} {soup}"), format!("clear a {soup}")] {
            let mut session = with_variables(dialect);
            let before = format!("{session:?}");
            let first = session.run(&text).find(|output| !matches!(output, Ok(ourc::Output::Warning(_))));
            prop_assert!(first.unwrap().is_ok() || format!("{session:?}") == before, "{text}");
        }
    }

    #[test]
    fn every_error_has_a_span_in_the_text_and_a_report(dialect in select(Dialect::ALL), text in token_soup()) {
        for error in with_variables(dialect).run(&text).filter_map(Result::err) {
            prop_assert!(text.get(error.span()).is_some());
            let place = format!("<input>:{}:{}\n", error.line(), error.column());
            prop_assert!(error.report().contains(&place) && error.report().contains('^'), "{}", error.report());
        }
    }
}
