use ourc::{Dialect, ErrorKind, Output, Session, SetError, Value};

#[test]
fn spans_index_the_text_as_it_was_given() {
    let text = "\u{feff}1; // é\r\n\r\n2 + first;\r\nsecond\r;\r\n(3\r\n";
    let mut session = Session::new(Dialect::OurC);
    let spans: Vec<_> =
        session.run(text).filter_map(Result::err).map(|error| error.span()).collect();
    assert_eq!(
        spans.iter().map(|span| &text[span.clone()]).collect::<Vec<_>>(),
        ["first", "second", ""]
    );
    assert!(text[..spans[2].start].ends_with("(3"));
}

#[test]
fn every_kind_of_output() {
    let outputs: Vec<_> = Session::new(Dialect::Rb)
        .run("clear PI; n = 2; list; exit; 3")
        .map(Result::unwrap)
        .collect();
    let [Output::Cleared(cleared), Output::Value { name, .. }, Output::List(list), Output::Quit] =
        &outputs[..]
    else {
        panic!("{outputs:?}");
    };
    assert_eq!(
        (&**cleared, name.as_deref(), &list[..]),
        ("PI", Some("n"), &[("n".into(), Value::Float(2.0))][..])
    );
    let warning = Session::new(Dialect::Desk).run("n").next();
    assert!(
        matches!(warning, Some(Ok(Output::Warning(warning))) if warning.kind() == ErrorKind::Warning)
    );
}

#[test]
fn set_refuses_what_no_script_could_do() {
    let set = |dialect, name: &str, value: Value| Session::new(dialect).set(name, value);
    for (dialect, name) in [
        (Dialect::OurC, "quit"),
        (Dialect::OurC, ""),
        (Dialect::OurC, " n"),
        (Dialect::Desk, "a_b"),
        (Dialect::Rb, "sin"),
    ] {
        assert_eq!(set(dialect, name, 1.into()), Err(SetError::Name(name.into())));
    }
    assert_eq!(set(Dialect::Expr, "e", 1.into()), Err(SetError::Constant("e".into())));
    assert_eq!(set(Dialect::OurC, "n", f64::NAN.into()), Err(SetError::Value));
    assert_eq!(set(Dialect::Rb, "n", Value::Bool(true)), Err(SetError::Value));
}

#[test]
fn get_finds_only_the_very_name() {
    let session = Session::new(Dialect::Desk);
    assert_eq!(
        ["e", "e\0", "E", ""].map(|name| session.get(name).is_some()),
        [true, false, false, false]
    );
}

#[test]
fn a_run_that_is_dropped_leaves_the_rest_unrun() {
    let mut session = Session::new(Dialect::OurC);
    assert!(session.eval("a := 1; b := ;\nc := 3;").is_err());
    assert!(session.run("d := 4; e := 5;").next().is_some());
    assert_eq!(session.eval("quit").unwrap(), None);
    assert_eq!(session.variables().map(|(name, _)| name).collect::<Vec<_>>(), ["a", "d"]);
}

#[test]
fn a_clone_is_independent_and_may_change_threads() {
    let mut session = Session::new(Dialect::OurC);
    session.set("n", 1).unwrap();
    let mut clone = session.clone();
    let error: Box<dyn std::error::Error + Send + Sync> =
        std::thread::spawn(move || clone.eval("n := n + 1; n / (n - 2)").unwrap_err().into())
            .join()
            .unwrap();
    assert_eq!(
        (error.to_string(), session.get("n")),
        ("Error: division by zero".into(), Some(Value::Int(1)))
    );
}

/// This fails to compile if a promised trait goes.
#[test]
fn the_exported_types_keep_their_traits() {
    use std::fmt::{Debug, Display};
    use std::iter::FusedIterator;

    fn shared<T: Clone + Debug + Send + Sync + 'static>() {}
    fn error<T: std::error::Error + PartialEq + Eq + Clone + Send + Sync>() {}
    fn name<
        T: Copy
            + Default
            + Eq
            + std::hash::Hash
            + Display
            + std::str::FromStr<Err = ourc::UnknownDialect>,
    >() {
    }
    fn run(mut run: impl FusedIterator + Debug + Send) -> String {
        assert!(run.by_ref().count() == 1 && run.next().is_none());
        format!("{run:?}")
    }
    shared::<Session>();
    shared::<ourc::Fix>();
    name::<Dialect>();
    error::<SetError>();
    error::<ourc::UnknownDialect>();
    assert_eq!(
        run(Session::new(Dialect::Rb).run("1")),
        "Run { dialect: \"rb\", stopped: true, .. }"
    );
    assert_eq!(
        Dialect::ALL.iter().map(Dialect::to_string).collect::<Vec<_>>()[..4],
        ["ourc", "desk", "expr", "rb"]
    );
}
