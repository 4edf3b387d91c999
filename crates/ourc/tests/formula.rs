//! A formula agrees with a session, and refuses what only a script may hold.

#![cfg(test)]

use std::panic::{RefUnwindSafe, UnwindSafe};

use ourc::Dialect::{Desk, Expr, OurC, Rb};
use ourc::{Dialect, Error, ErrorKind, Formula, Session, Value};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

#[track_caller]
fn names(dialect: Dialect, text: &str) -> Vec<String> {
    Formula::parse(dialect, text).unwrap().names().map(str::to_owned).collect()
}

#[track_caller]
fn eval(dialect: Dialect, text: &str, values: &[Value]) -> Result<Value, Error> {
    Formula::parse(dialect, text).unwrap().eval(values)
}

fn fixed(text: &str, fix: &ourc::Fix) -> String {
    let mut text = text.to_owned();
    fix.edits().iter().rev().for_each(|edit| text.replace_range(edit.span(), edit.text()));
    text
}

#[test]
fn names_come_once_in_order_of_first_use_without_constants_and_functions() {
    assert_eq!(names(OurC, "b * (a + b) < pi // c"), ["b", "a", "pi"]);
    assert_eq!(names(Expr, "sin(widht) * pi + width * e"), ["widht", "width"]);
    assert_eq!(names(Rb, "PI * pi"), ["pi"]);
    assert!(names(Desk, "pi").is_empty());
    assert_eq!(eval(Desk, "e * x", &[1.into()]).unwrap(), Value::Float(std::f64::consts::E));
}

#[test]
fn the_text_is_laid_out_as_a_script_may_be() {
    for text in ["n + 1", "n + 1;", "\u{feff}// why\r\n\r\nn // the count\r + 1 ; // done\n\n"] {
        assert_eq!(eval(OurC, text, &[2.into()]).unwrap(), Value::Int(3), "{text:?}");
    }
    assert_eq!(eval(Desk, "# why\n;n + 1;; # done\n", &[2.into()]).unwrap(), Value::Float(3.0));
}

#[test]
fn what_only_a_script_may_hold_is_refused_where_it_stands() {
    let cases = [
        (OurC, "n := 1", "E0207", 2..4),
        (OurC, "1 + (n := 1", "E0207", 7..9),
        (Desk, "2 * (n = 1)", "E0207", 7..8),
        (Expr, "pi = 3", "E0207", 3..4),
        (OurC, "quit", "E0210", 0..4),
        (OurC, "1 +\r\nquit", "E0210", 5..9),
        (Expr, "quit", "E0210", 0..4),
        (Expr, "quit + 1", "E0210", 0..4),
        (Rb, "clear n", "E0210", 0..5),
        (Rb, "list", "E0210", 0..4),
        (OurC, "a; b", "E0202", 3..4),
        (OurC, "a; $", "E0202", 3..4),
        (Expr, "a\n + b", "E0202", 3..4),
        (Rb, "a; exit", "E0202", 3..7),
        (OurC, "", "E0201", 0..0),
        (OurC, " // nothing\n", "E0201", 0..0),
        (Desk, ";", "E0201", 0..0),
    ];
    for (dialect, text, code, span) in cases {
        let error = Formula::parse(dialect, text).unwrap_err();
        let found = (error.kind(), error.code(), error.span());
        assert_eq!(found, (ErrorKind::Unexpected, Some(code), span), "{text:?}");
        let report = error.report();
        assert!(report.starts_with(&format!("error[{code}]: {error}\n")), "{report}");
        assert!(error.to_string().contains("formula") && report.contains("<formula>:"), "{report}");
    }
}

#[test]
fn an_earlier_error_wins_over_a_refusal() {
    let code = |text| Formula::parse(OurC, text).unwrap_err().code();
    assert_eq!(code("a $ b := 1"), Some("E0101"));
    assert_eq!(code("a / 0; b"), Some("E0401"));
}

#[test]
fn a_fix_is_offered_only_if_it_gives_a_formula() {
    let fixes = |dialect, text| {
        let error = Formula::parse(dialect, text).unwrap_err();
        error.fixes().iter().map(|fix| fixed(text, fix)).collect::<Vec<_>>()
    };
    assert_eq!(fixes(OurC, "a != b")[0], "a <> b");
    assert_eq!(fixes(Expr, "2 * sqr(area)")[0], "2 * sqrt(area)");
    assert_eq!(fixes(OurC, "n += 1"), [""; 0]);
}

#[test]
fn the_number_of_values_must_be_right() {
    let message = |text, values| eval(OurC, text, values).unwrap_err().to_string();
    let one = &[Value::Int(1)][..];
    assert_eq!(message("a + b", one), "the formula takes 2 values, for `a`, `b`, but was given 1");
    assert_eq!(message("a + a", &[]), "the formula takes 1 value, for `a`, but was given 0");
    assert_eq!(message("7", one), "the formula takes no values, but was given 1");
    let error = eval(OurC, "a + b", one).unwrap_err();
    assert_eq!((error.kind(), error.code(), error.span()), (ErrorKind::Values, None, 0..5));
}

#[test]
fn a_value_that_no_variable_can_hold_is_blamed_on_its_name() {
    let text = "a +\r\n  rate * rate";
    let error = eval(OurC, text, &[1.into(), f64::NAN.into()]).unwrap_err();
    assert_eq!(
        error.report(),
        "error: `rate` was given NaN, but this dialect's floats are finite\n"
    );
    assert_eq!((error.kind(), error.span()), (ErrorKind::Values, 7..11));
    assert_eq!((error.line(), error.column()), (2, 3));

    let error = eval(Expr, "a", &[Value::Bool(true)]).unwrap_err();
    assert_eq!(error.to_string(), "`a` was given a bool, but needs a number");
    assert_eq!(eval(Expr, "1 / a", &[f64::INFINITY.into()]).unwrap(), Value::Float(0.0));
}

#[test]
fn a_formula_may_be_long_and_deep() {
    let text =
        (0..5000).map(|n| format!("v{n} + 1 * (")).collect::<String>() + "0" + &")".repeat(5000);
    assert_eq!(eval(OurC, &text, &[Value::Int(2); 5000]).unwrap(), Value::Int(10_000));
    let error = Formula::parse(OurC, &"(".repeat(10_001)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn threads_share_a_formula_and_its_errors_outlive_it() {
    fn shared<T: Clone + Send + Sync + UnwindSafe + RefUnwindSafe + 'static>(it: T) -> T {
        it
    }
    let formula = shared(Formula::parse(OurC, "6 / n").unwrap());
    let results = std::thread::scope(|scope| {
        let formula = &formula;
        [0, 2].map(|n| scope.spawn(move || formula.eval(&[n.into()]))).map(|it| it.join().unwrap())
    });
    drop(formula);
    let [failed, passed] = shared(results);
    assert_eq!(failed.unwrap_err().span(), 2..3);
    assert_eq!(passed.unwrap(), Value::Int(3));
}

/// An expression of the dialect, or in OurC perhaps a comparison.
fn expression(dialect: Dialect) -> BoxedStrategy<String> {
    let (operators, prefixes, constant) = match dialect {
        OurC => ("+ - * /", "", "-3"),
        Desk => ("+ - * /", "-", "e"),
        Expr => ("+ - * / % ^", "sqrt log asin int", "pi"),
        _ => ("+ - * / **", "- sqrt log exp", "PI"),
    };
    let leaves = ["a", "b", "alongname", "0", "2", "0.5", constant].map(str::to_owned).to_vec();
    let sum = select(leaves).prop_recursive(5, 30, 2, move |inner| {
        let operator = select(operators.split(' ').collect::<Vec<_>>());
        let prefix = select(prefixes.split(' ').chain([""]).collect::<Vec<_>>());
        prop_oneof![
            3 => (inner.clone(), operator, inner.clone()).prop_map(|(a, op, b)| format!("{a} {op} {b}")),
            1 => (prefix, inner).prop_map(|(prefix, inner)| format!("{prefix}({inner})")),
        ]
    });
    if dialect != OurC {
        return sum.boxed();
    }
    let comparison = (sum.clone(), select(&["=", "<>", "<", ">="][..]), sum.clone());
    prop_oneof![sum, comparison.prop_map(|(a, relation, b)| format!("{a}\r\n{relation} {b};"))]
        .boxed()
}

fn value() -> impl Strategy<Value = Value> {
    prop_oneof![
        4 => (-2..4i64).prop_map(Value::Int),
        4 => (-8..8).prop_map(|n| Value::Float(f64::from(n) / 4.0)),
        1 => select(&[i64::MIN, i64::MAX][..]).prop_map(Value::Int),
        1 => select(&[-0.0, 1e308, f64::INFINITY, f64::NAN][..]).prop_map(Value::Float),
    ]
}

/// All that a caller can see of a result, as text so that NaN equals itself.
fn outcome(result: Result<Value, Error>) -> String {
    // A formula gives no advice on a result, since its text is not at fault.
    let facts = |error: &Error| {
        error.report().lines().filter(|line| !line.contains("help:")).collect::<String>()
    };
    format!("{:?}", result.map_err(|error| (error.kind(), error.span(), facts(&error))))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_formula_agrees_with_a_session(
        (dialect, text) in select(Dialect::ALL).prop_flat_map(|it| (Just(it), expression(it))),
        values in [value(), value(), value()],
    ) {
        let names = ["a", "b", "alongname"];
        let mut session = Session::new(dialect);
        let refused: Vec<_> = names.into_iter().zip(values).filter(|&(name, value)| session.set(name, value).is_err()).collect();
        refused.iter().for_each(|(name, _)| session.set(name, 1).unwrap());
        let expected = session.run_named("<formula>", &text).find_map(|result| match result {
            Ok(ourc::Output::Value { value, .. }) => Some(Ok(value)),
            Ok(_) => None,
            Err(error) => Some(Err(error)),
        });

        let mut reads_refused = false;
        let found = Formula::parse(dialect, &text).and_then(|formula| {
            reads_refused = formula.names().any(|name| refused.iter().any(|(other, _)| name == *other));
            let value_of = |name| values[names.iter().position(|&other| other == name).unwrap()];
            formula.eval(&formula.names().map(value_of).collect::<Vec<_>>())
        });
        if reads_refused {
            prop_assert_eq!(found.unwrap_err().kind(), ErrorKind::Values);
        } else {
            prop_assert_eq!(outcome(found), outcome(expected.unwrap()));
        }
    }

    #[test]
    fn any_text_is_a_formula_or_has_an_error_with_a_code(
        dialect in select(Dialect::ALL),
        tokens in prop::collection::vec(select("a b a b pi 0 1 2.5 1e + + - * / % ^ ** ( ) = := < ; \n \r\n $ é sqrt list quit // #".split(' ').collect::<Vec<_>>()), 0..7),
    ) {
        let text = tokens.join(" ");
        let result = Formula::parse(dialect, &text)
            .and_then(|formula| formula.eval(&vec![Value::Int(0); formula.names().len()]));
        if let Err(error) = result {
            prop_assert!(error.code().is_some() && text.get(error.span()).is_some(), "{:?}", error);
            prop_assert!(error.report().contains("<formula>:"));
            for fix in error.fixes() {
                prop_assert!(Formula::parse(dialect, &fixed(&text, fix)).is_ok());
            }
        }
    }
}
