//! The steps are held against the rules of error order, and against the interpreter itself.

#![cfg(test)]

use ourc_dialect::{Dialect, Spec};
use ourc_lexer::TokenKind;
use ourc_session::{Depth, Ending, Event, Session};
use ourc_source::Span;
use ourc_view::{Answer, Mark, Question, Run, Verdict, Walk};

/// The first command of `text`, run with only `a` assigned: its walk, its error and its text.
fn first_command(dialect: Dialect, text: &str) -> Option<(Walk, String, String)> {
    let mut session = Session::new(dialect, Depth::Evaluate);
    session.set("a", ourc_eval::Value::Int(2)).unwrap();
    let mut run = Run::new(session, text.as_bytes(), Ending::Strict);
    loop {
        let event = match run.next_event().unwrap()? {
            Event::Warning(_) => continue,
            event => event,
        };
        let command = run.command();
        let line = match &event {
            Event::Error(error) => command.classic_line(error),
            _ => String::new(),
        };
        let text = String::from_utf8(command.text().to_vec()).unwrap();
        return Some((Walk::new(&event, command), line, text));
    }
}

/// Each token read with its three marks, the verdict, what was skipped and what was outranked.
fn told(dialect: Dialect, text: &str) -> String {
    let (walk, _, text) = first_command(dialect, text).unwrap();
    let word = |span: Span| text[span.range()].replace('\n', "⏎");
    let mark = |answer: Answer| match answer.mark() {
        Mark::Yes => 'y',
        Mark::No => 'N',
        Mark::Warned => '0',
        Mark::Later => '?',
        Mark::Blank => '-',
    };
    let steps = walk.steps.iter().map(|step| {
        format!("{}:{}", word(step.token.span), String::from_iter(step.answers.map(mark)))
    });
    let skipped = walk.skipped.iter().map(|token| format!("~{}", word(token.span)));
    let outranked = walk
        .outranked
        .iter()
        .map(|error| format!("[{} {:?}]", word(error.span), Question::failed_by(error.rival)));
    let parts = steps.chain([format!("{:?}", walk.verdict)]).chain(skipped).chain(outranked);
    parts.collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn check(dialect: Dialect, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(told(dialect, text), *expected, "{text}");
    }
}

#[test]
fn ourc_judges_each_token_in_turn_and_an_opening_name_late() {
    check(
        Dialect::OurC,
        &[
            ("x + y z ;", "x:yy? +:yyN UndefinedLate ~y ~z ~; [z Allowed]"),
            ("x y ;", "x:yy? y:yN- Unexpected ~; [x Defined] [y Defined]"),
            ("x ( 1 ) ;", "x:yy? (:yN- Unexpected ~1 ~) ~; [x Defined]"),
            ("x $", "x:yy? $:N-- Unrecognized [x Defined]"),
            ("1 + x $", "1:yy- +:yy- x:yyN Undefined ~$ [$ Recognized]"),
            ("1 + x y", "1:yy- +:yy- x:yyN Undefined ~y [y Allowed]"),
            ("- x ;", "-:yy- x:yN- Unexpected ~; [x Defined]"),
            ("1 a $", "1:yy- a:yN- Unexpected ~$ [$ Recognized]"),
            ("x := x ;", "x:yy? :=:yy- x:yyN Undefined ~;"),
            ("1 < 2 < 3 ;", "1:yy- <:yy- 2:yy- <:yN- Unexpected ~3 ~;"),
            ("x := 1 < 2 ;", "x:yy? :=:yy- 1:yy- <:yN- Unexpected ~2 ~;"),
            ("( 1 < 2 ) ;", "(:yy- 1:yy- <:yN- Unexpected ~2 ~) ~;"),
            ("x // why\n+ 1; $", "x:yy? +:yyN UndefinedLate ~1 ~; ~$"),
            ("x; $", "x:yy? ;:yyN UndefinedLate ~$"),
            ("a * a;", "a:yy? *:yyy a:yyy ;:yy- Done"),
            (";", ";:yN- Unexpected"),
            ("quit $", "quit:yy- Quit"),
            ("1 + quit;", "1:yy- +:yy- quit:yyN Undefined ~;"),
            ("x", "x:yy? :-N- Unfinished [x Defined]"),
        ],
    );
}

#[test]
fn ourc_fails_on_a_literal_at_once_and_on_a_result_after_the_semicolon() {
    check(
        Dialect::OurC,
        &[
            ("3/0 + $", "3:yy- /:yy- 0:yy- ZeroDivisor ~+ ~$ [$ Recognized]"),
            ("3 / -\n.0;", "3:yy- /:yy- -:yy- .0:yy- ZeroDivisor ~;"),
            ("9223372036854775808 1", "9223372036854775808:yy- HugeLiteral ~1 [1 Allowed]"),
            ("3/(0); $", "3:yy- /:yy- (:yy- 0:yy- ):yy- ;:yy- Evaluation ~$"),
            ("3/(0) $", "3:yy- /:yy- (:yy- 0:yy- ):yy- $:N-- Unrecognized"),
        ],
    );
}

#[test]
fn desk_judges_every_name_late_and_takes_an_unassigned_one_as_zero() {
    check(
        Dialect::Desk,
        &[
            ("1 + x", "1:yy- +:yy- x:yy? ⏎:yy0 Done"),
            ("x = x;", "x:yy? =:yy- x:yy? ;:yy0 Done"),
            ("(x = 1) * x", "(:yy- x:yy? =:yy- 1:yy- ):yy- *:yy- x:yy? ⏎:yyy Done"),
            ("x $ 1; 2", "x:yy? $:N-- Unrecognized ~1 ~;"),
            ("1/0 7", "1:yy- /:yy- 0:yy- 7:yN- Unexpected"),
            ("1/0", "1:yy- /:yy- 0:yy- ⏎:yy- Evaluation"),
            ("1 + # more\n2", "1:yy- +:yy- ⏎:yN- Unexpected"),
        ],
    );
}

#[test]
fn expr_refuses_a_constant_at_its_sign() {
    check(
        Dialect::Expr,
        &[
            ("pi = $", "pi:yy? =:yN- Unexpected ~$ [$ Recognized]"),
            ("sqrt(pi)", "sqrt:yy- (:yy- pi:yyy ):yy- ⏎:yy- Done"),
            ("1e + 1", "1e:N-- Unrecognized ~+ ~1"),
            ("quit", "quit:yy- ⏎:yy- Quit"),
            ("quit + 1", "quit:yy? +:yy0 1:yy- ⏎:yy- Done"),
        ],
    );
}

#[test]
fn rb_judges_an_opening_name_late_and_a_cleared_one_at_once() {
    check(
        Dialect::Rb,
        &[
            ("n 7", "n:yy? 7:yN- Unexpected [n Defined]"),
            ("n $", "n:yy? $:N-- Unrecognized [n Defined]"),
            ("n", "n:yy? ⏎:yyN UndefinedLate"),
            ("clear n 1", "clear:yy- n:yyN Undefined ~1 [1 Allowed]"),
            ("clear a", "clear:yy- a:yyy ⏎:yy- Done"),
            ("1 + list", "1:yy- +:yy- list:yN- Unexpected"),
        ],
    );
}

#[test]
fn a_refusal_names_the_rule_of_the_grammar() {
    for (dialect, text, rule) in [
        (Dialect::OurC, "1 < 2 < 3;", Answer::SecondComparison),
        (Dialect::OurC, "a := 1 <> 2;", Answer::AssignedComparison),
        (Dialect::OurC, "1 < (2 = 3);", Answer::NestedComparison),
        (Dialect::OurC, "a := a := 1;", Answer::MisplacedAssignment),
        (Dialect::OurC, "(a := 1);", Answer::MisplacedAssignment),
        (Dialect::OurC, "1 < 2);", Answer::Unopened),
        (Dialect::OurC, "1 < 2 3;", Answer::NeedsEnd),
        (Dialect::OurC, "(1;", Answer::NeedsClose),
        (Dialect::Desk, "1 = 2", Answer::MisplacedAssignment),
        (Dialect::Rb, "list = 2", Answer::NeedsEnd),
    ] {
        let (walk, ..) = first_command(dialect, text).unwrap();
        assert_eq!(walk.steps.last().unwrap().answers[1], rule, "{text}");
    }
}

#[test]
fn a_name_is_unjudged_if_the_token_that_it_waits_for_fails() {
    for (dialect, text, name) in [
        (Dialect::OurC, "x $", Some("x")),
        (Dialect::OurC, "a\n(1);", Some("a")),
        (Dialect::OurC, "x", Some("x")),
        (Dialect::OurC, "x + $", None),
        (Dialect::OurC, "1 + a $", None),
        (Dialect::Desk, "1 + x $", Some("x")),
    ] {
        let (walk, _, text) = first_command(dialect, text).unwrap();
        assert_eq!(walk.unjudged.map(|span| &text[span.range()]), name, "{text}");
    }
}

/// For every short command, the last step is where the interpreter stops: a `$` in its place is
/// still reached, and a `$` after it is not.
#[test]
fn the_last_step_is_the_last_token_that_the_interpreter_reads() {
    for &dialect in Dialect::ALL {
        let assign = Spec::of(dialect).assign_sign();
        let words = ["a", "x", "pi", "0", "-", "/", "(", ")", assign, ";", "\n"];
        for number in 0..words.len().pow(4) {
            let word = |place| words[number / words.len().pow(place) % words.len()];
            let text = [0, 1, 2, 3].map(word).join(" ");
            let Some((walk, error, text)) = first_command(dialect, &text) else { continue };
            let (last, earlier) = walk.steps.split_last().unwrap();
            let fails = |answers: [Answer; 3]| answers.map(Answer::mark).contains(&Mark::No);
            let asks_more =
                matches!(walk.verdict, Verdict::Done | Verdict::ZeroDivisor | Verdict::Evaluation);
            assert!(!earlier.iter().any(|step| fails(step.answers)), "{dialect}: {text}");
            assert_eq!(fails(last.answers), !asks_more, "{dialect}: {text}");

            let cut_at = |end| first_command(dialect, &format!("{} $", &text[..end])).unwrap();
            let (instead, ..) = cut_at(last.token.span.start());
            assert_eq!(instead.verdict, Verdict::Unrecognized, "{dialect}: {text}");
            if last.token.kind != TokenKind::End {
                let (after, same_error, _) = cut_at(last.token.span.end());
                assert_eq!((after.verdict, same_error), (walk.verdict, error), "{dialect}: {text}");
            }
        }
    }
}
