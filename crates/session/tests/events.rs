//! How a session is driven: push bytes, and take events until it wants more.

#![cfg(test)]

use ourc_dialect::Dialect;
use ourc_eval::Value;
use ourc_session::{Depth, Ending, Event, Session, TestNumber};

/// Pushes `text`, and describes each event that comes of it.
fn push(session: &mut Session, text: &str) -> Vec<String> {
    session.push(text.as_bytes()).unwrap();
    events(session)
}

fn events(session: &mut Session) -> Vec<String> {
    let mut all = Vec::new();
    while let Some(event) = session.next_event().unwrap() {
        all.push(match event {
            Event::Value(value) => session.spec().value_text(value),
            Event::Error(error) => session.command().classic_line(&error),
            Event::Warning(_) => "Warning".to_owned(),
            other => format!("{other:?}"),
        });
    }
    all
}

#[test]
fn a_command_is_answered_when_its_last_line_is_in() {
    let mut session = Session::new(Dialect::OurC, Depth::Evaluate);
    assert_eq!(push(&mut session, "n := 6; n *\n"), ["6"]);
    assert_eq!(session.pending(), b" n *\n");
    assert!(push(&mut session, "7;").is_empty());
    assert_eq!(push(&mut session, "\n"), ["42"]);
}

#[test]
fn an_error_does_not_wait_for_the_end_of_its_command() {
    let mut session = Session::new(Dialect::OurC, Depth::Evaluate);
    assert_eq!(push(&mut session, "1 + tax\n"), ["Undefined identifier : 'tax'"]);
}

#[test]
fn an_error_costs_the_rest_of_its_line_or_of_its_statement() {
    let mut ourc = Session::new(Dialect::OurC, Depth::Evaluate);
    assert_eq!(push(&mut ourc, "1 2; 3;\n4;\n"), ["Unexpected token : '2'", "4"]);
    let mut desk = Session::new(Dialect::Desk, Depth::Evaluate);
    assert_eq!(push(&mut desk, "1 2; 3\n4\n"), ["error: ';' expected", "3", "4"]);
}

#[test]
fn a_failed_command_changes_no_variable() {
    let mut session = Session::new(Dialect::Desk, Depth::Evaluate);
    assert_eq!(push(&mut session, "a = 1; (a = 2) / (b = 0)\n"), ["1", "error: divide by 0"]);
    assert_eq!(session.get(b"a"), Some(Value::Float(1.0)));
    assert_eq!(session.get(b"b"), None);
}

#[test]
fn warnings_come_before_the_answer() {
    let mut session = Session::new(Dialect::Desk, Depth::Evaluate);
    assert_eq!(push(&mut session, "a + b + 1\n2\n"), ["Warning", "Warning", "1", "2"]);
}

#[test]
fn the_ending_decides_whether_the_last_semicolon_may_be_missing() {
    for (ending, answer) in [(Ending::Lenient, "3"), (Ending::Strict, "Error")] {
        let mut session = Session::new(Dialect::OurC, Depth::Evaluate);
        assert!(push(&mut session, "1 + 2").is_empty());
        session.end(ending).unwrap();
        assert_eq!(events(&mut session), [answer]);
    }
}

#[test]
fn the_depth_decides_which_errors_are_found() {
    let answers = |depth| push(&mut Session::new(Dialect::Rb, depth), "x; sqrt(-1)\n");
    assert_eq!(answers(Depth::Parse), ["Passed", "Passed"]);
    assert_eq!(answers(Depth::Check), ["x not defined", "Passed"]);
    assert_eq!(answers(Depth::Evaluate), ["x not defined", "invalid argument to sqrt: -1.0"]);
}

#[test]
fn a_test_number_is_skipped() {
    let mut session = Session::new(Dialect::OurC, Depth::Evaluate);
    session.open(None, TestNumber::Auto);
    assert_eq!(push(&mut session, "1\n2;\nquit\n"), ["2", "Quit"]);
}

#[test]
fn a_fork_has_its_own_copy_of_the_variables() {
    let mut session = Session::new(Dialect::OurC, Depth::Evaluate);
    session.set("n", Value::Int(1)).unwrap();
    assert_eq!(push(&mut session.fork(Depth::Evaluate), "n := n + 1;\n"), ["2"]);
    assert_eq!(session.get(b"n"), Some(Value::Int(1)));
}
