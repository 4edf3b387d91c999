//! The rules of OurC, as the judge sees them.

use crate::support::run;

/// Expects these answers, in which `?c`, `!t` and `~n` stand for the three error messages.
#[track_caller]
fn check(commands: &str, answers: &str) {
    let line = |answer: &str| match answer.split_at(1) {
        ("?", c) => format!("> Unrecognized token with first char : '{c}'\n"),
        ("!", token) => format!("> Unexpected token : '{token}'\n"),
        ("~", name) => format!("> Undefined identifier : '{name}'\n"),
        _ => format!("> {answer}\n"),
    };
    let lines: String = answers.split_whitespace().map(line).collect();
    let ran = run(&["--classic"], format!("1\n{commands}"));
    assert_eq!(ran.stdout, format!("Program starts...\n{lines}> Program exits...\n"));
    assert_eq!((&*ran.stderr, ran.status), ("", 0));
}

#[test]
fn numbers_are_decimal_and_the_longest_match_wins() {
    check("0017; 8.; .25;\n6.7.8;\n4you;\n2E3;", "17 8.000 0.250 !.8 !you !E3");
}

#[test]
fn other_characters_are_unrecognized() {
    check("_n;\n5 % 2;\nn : 1;\n. 5;\né;", "?_ ?% ?: ?. ?é");
}

#[test]
fn precedence_and_grouping() {
    check(
        "2 + 3 * 4; 20 - 5 - 3; 36 / 6 / 2; 36 / 6 * 2; (2 + 3) * 4; 2 * 3 + 1 = 7;",
        "14 12 3 12 20 true",
    );
}

#[test]
fn only_a_number_takes_a_sign() {
    check("- 4; 6 - -4; 6*+2; -\n// gap\n7;\nn := 1; -n;\n+(4);\n+-4;", "-4 10 12 -7 1 !n !( !-");
}

#[test]
fn errors_are_ranked_per_token() {
    check(
        "p + q r;\np q;\np (4);\np @\n4 + p @\n4 + p q\n- p;\n4 p;\np := p;",
        "~p !q !( ?@ ~p ~p !p !p ~p",
    );
}

#[test]
fn there_is_one_comparison_at_the_top() {
    check("4 > 3 > 2;\nb := 4 > 3;\n(4 > 3);\n(4) > (3);", "!> !> !> true");
}

#[test]
fn the_line_of_the_last_token_read_is_dropped() {
    check("4 + p\n6;", "~p 6");
    check("p\n* 2; 3;\n4;", "~p 4");
    check("4;; quit\n5; @ 6;\n7;", "4 !; 5 ?@ 7");
    check("4 / -\n0; 5;\n6;", "Error 6");
    check("4 / (0)\n; 5;\n6;", "Error 6");
}

#[test]
fn a_written_zero_divisor_fails_at_once() {
    check("4/0\n5;\n4/-.0 + @\n4/(0) + @\n4/0 p\np/0;", "Error 5 Error ?@ Error ~p");
    check(&format!("4 / 0.{}1 @", "0".repeat(400)), "?@");
}

#[test]
fn a_failed_command_changes_nothing() {
    check("n := 4; n := 1 / (n - 4);\nn := 5 6;\nn;\nm := 1/0;\nm;", "4 Error !6 4 Error ~m");
}

#[test]
fn nothing_wraps_or_becomes_infinite() {
    check(
        "-9223372036854775808; 9223372036854775808 @\n-9223372036854775807 - 2;",
        "-9223372036854775808 Error Error",
    );
    check("-9223372036854775808 / -1;\n3037000500 * 3037000500;", "Error Error");
    check(&format!("1{0}{0}. @\n1{0}. * 1{0}.;", "0".repeat(200)), "Error Error");
}

#[test]
fn a_quotient_keeps_its_fraction() {
    check(
        "8/4; 9/4; 8./4; 1/1000 > 0; 9007199254740993 / 1;",
        "2 2.250 2.000 true 9007199254740993",
    );
}

#[test]
fn floats_compare_with_a_tolerance_and_ints_exactly() {
    check(
        "2 = 2.00009; 2 < 2.00009; 2.00009 <= 2; 2 <> 2.00011; 0 = .0001;",
        "true false true true true",
    );
    check(
        "9007199254740993 = 9007199254740992; 9007199254740993 = 9007199254740992.;",
        "false true",
    );
}

#[test]
fn a_variable_takes_the_type_last_assigned() {
    check("n := 2; n := n * 1.; n := 3; N;", "2 2.000 3 ~N");
}

#[test]
fn floats_round_ties_away_from_zero() {
    check("2.0625; -2.0625; 2.0005; -0.0002; -0; -0.;", "2.063 -2.063 2.001 -0.000 0 -0.000");
}

#[test]
fn quit_counts_only_as_a_first_token() {
    check(
        "4 + quit;\nquits;\nn := quit;\n4; quit := 5; 6;\n\u{0}\u{0}\u{0}\u{0}",
        "~quit ~quits ~quit 4",
    );
    check("quit@", "");
}

#[test]
fn an_unfinished_command_fails_at_the_end() {
    for unfinished in ["4", "4 +", "p", "p :=", "(4", "-"] {
        check(unfinished, "Error");
    }
    check("4; // no more", "4");
}
