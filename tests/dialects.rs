//! The rules of `desk`, `expr` and `rb`. Their messages are in the snapshots.

use crate::support::{merged, ourc, run};

/// Expects these lines, joined by ` | `, from both classic streams.
#[track_caller]
fn check(dialect: &str, script: &str, lines: &str) {
    let output = merged(ourc(&["--classic", "-d", dialect, "-e", script]));
    assert_eq!(output.lines().collect::<Vec<_>>().join(" | "), lines);
}

#[test]
fn desk_assignments_are_expressions() {
    check(
        "desk",
        "p = q = 4; p * q; 3 * r = 2 + 1; r; -s = 2; (t = 5) + t",
        "4 | 16 | 9 | 3 | -2 | 10",
    );
    check("desk", "e = 2; e; pi; never", "2 | 2 | 3.14159 | 0");
}

#[test]
fn a_failed_statement_takes_back_its_inner_assignments() {
    check("desk", "p = 1; (p = 2) + (q = 3) / 0; p; q", "1 | error: divide by 0 | 1 | 0");
    check("desk", "(p = 2) 3; p", "error: ';' expected | 0");
}

#[test]
fn evaluation_waits_for_the_whole_statement() {
    check("desk", "4/0 2; 4/0 + @; 5", "error: ';' expected | error: bad token | 5");
}

#[test]
fn numbers_take_exponents_and_overflow_to_infinity() {
    check(
        "desk",
        "2E3; 5.e-1; 1e999; -1e999; 1e999 - 1e999;; 1234567",
        "2000 | 0.5 | inf | -inf | nan | 1.23457e+06",
    );
}

#[test]
fn expr_signs_bind_tighter_than_powers() {
    check(
        "expr",
        "-3^2\n2^-2\n2^2^3\n2^-1*4\n+3 - -3\n-9 % 4\n2 * 7 % 4",
        "9 | 0.25 | 256 | 2 | 6 | -1 | 2",
    );
}

#[test]
fn expr_functions() {
    let script = "sin(pi/6)\ncos(pi)\ntan(pi/4)\nasin(1)\nacos(1)\natan(1)\nlog(e^2)\nexp(1)\nlog10(.01)\nexp10(3)\nsqrt(2)\nint(-3.9)";
    check(
        "expr",
        script,
        "0.5 | -1 | 1 | 1.57079632679 | 0 | 0.785398163397 | 2 | 2.71828182846 | -2 | 1000 | 1.41421356237 | -3",
    );
}

#[test]
fn expr_quits_only_on_a_line_of_its_own() {
    check("expr", "quit = 2\nquit + 1\n(quit)\n  quit # bye\n4", "2 | 3 | 2");
}

#[test]
fn expr_refuses_a_constant_on_reading_the_sign() {
    check("expr", "e = (\ne", "Syntax error: attempt to modify the constant e | 2.71828182846");
}

#[test]
fn only_a_finite_exponent_is_fractional() {
    check("expr", "(-3)^1e999\n(-3)^3", "inf | -27");
}

#[test]
fn rb_powers_bind_tighter_than_signs() {
    check(
        "rb",
        "-3**2; 2**-2; 2**2**3; --3; 2**-1*4; -3+5",
        "-9.0 | 0.25 | 256.0 | 3.0 | 2.0 | 2.0",
    );
}

#[test]
fn rb_has_no_poles() {
    check(
        "rb",
        "2/0; -2/0; 0/0; log(0); 0**-1; sqrt(-0)",
        "Infinity | -Infinity | NaN | -Infinity | Infinity | 0.0",
    );
}

#[test]
fn rb_lists_in_order_of_first_assignment() {
    let lines = "PI cleared | p = 1.0 | q = 2.0 | r = 3.0 | q = 4.0 | p cleared | p = 5.0 | q = 4.0 | r = 3.0 | p = 5.0 | Bye";
    check("rb", "clear PI; p = 1; q = 2; r = 3; q = 4; clear p; p = 5; list; exit; 6", lines);
    check("rb", "clear PI 2; list", "Expected ';' | PI = 3.141592653589793");
}

#[test]
fn rb_judges_an_opening_name_after_the_next_token() {
    check(
        "rb",
        "p 2; p @; p * @; p\n2 * p 3",
        "Expected ';' | Expected ';' | p not defined | p not defined | p not defined",
    );
}

#[test]
fn each_has_its_classic_stream_and_status() {
    let outcome = |dialect, errors| {
        let ran = run(&["--classic", "-d", dialect], "(\n".repeat(errors));
        (ran.stdout.lines().count(), ran.stderr.lines().count(), ran.status)
    };
    assert_eq!([outcome("desk", 3), outcome("desk", 300)], [(0, 3, 3), (0, 300, 255)]);
    assert_eq!([outcome("expr", 3), outcome("rb", 3)], [(0, 3, 0), (3, 0, 0)]);
}

#[test]
fn a_name_is_warned_of_once_and_the_status_stays_zero() {
    let ran = run(&["-d", "desk", "--diagnostics", "short"], "p + p; p; (q = 1) + q\n");
    assert_eq!((&*ran.stdout, ran.status), ("0\n0\n2\n", 0));
    assert_eq!(ran.stderr, "<stdin>:1:1: warning[W0301]: `p` has no value, and is read as 0\n");
}
