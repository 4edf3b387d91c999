//! The usual mistakes in naming a program get their real cause.

use super::desk::{Desk, assert_has, misfit, utf16};
use crate::support::student;

#[track_caller]
fn assert_refused(desk: &Desk, program: &[&str], cause: &str) {
    let ran = desk.grade(&[&["--"], program].concat());
    assert_eq!((ran.status, &*ran.stdout), (2, ""));
    assert_has(&ran.stderr, &[cause]);
}

#[test]
fn a_name_that_is_no_program_is_explained() {
    let desk = Desk::new();
    desk.write("main.cpp", "");
    desk.write("main.cpp.txt", "int main() {}");
    desk.script("run", &student(), "");
    let quoted = if cfg!(windows) { "run main.py" } else { "./run.sh main.py" };
    assert_refused(&desk, &[quoted], &format!("leave them out: ourc grade -- {quoted}"));
    assert_refused(&desk, &["main"], "did you mean main.cpp?");
    assert_refused(&desk, &["main.ccp"], "did you mean main.cpp?");
    assert_refused(&desk, &["./main.cpp.txt"], "no source that ends in .cpp");
    desk.write("wide.cpp", utf16("int main() {}\n"));
    assert_refused(&desk, &["wide.cpp"], "save it as UTF-8");
}

#[cfg(unix)]
#[test]
fn a_script_that_the_system_refuses_is_explained() {
    let desk = Desk::new();
    for (text, cause) in [
        ("#!/bin/sh\r\necho\r\n", "ends with CRLF"),
        ("#!/usr/bin/env sh\r\necho\r\n", "ends with CRLF"),
        ("#!/no/such/shell\n", "names /no/such/shell, which is not installed"),
        ("#!/usr/bin/env no-such-shell\n", "names no-such-shell, which is not installed"),
        ("#!/bin/sh\nno-such-command\n", "a command in it cannot be started"),
    ] {
        desk.executable("run", text);
        assert_refused(&desk, &["./run"], cause);
    }
    assert_refused(&desk, &["run"], "did you mean ./run?");
    desk.write("plain", "#!/bin/sh\n");
    assert_refused(&desk, &["./plain"], "chmod +x");
    desk.write("main.exe", "MZ");
    assert_refused(&desk, &["./main.exe"], "a program for Windows");
}

#[test]
fn a_launcher_that_refuses_is_asked_once_and_quoted() {
    let desk = Desk::new();
    let words = "Error: Could not find or load main class main";
    assert_refused(
        &desk,
        &[&misfit(), "refuse", "runs", words],
        &format!("{words}\nourc: cannot run"),
    );
    assert_eq!(desk.read("runs"), ".");
    let own_fault =
        desk.grade(&["--random", "1", &misfit(), "refuse", "runs", "index out of range"]);
    assert_eq!(own_fault.status, 1);
}

#[test]
fn answers_on_standard_error_are_pointed_out() {
    let desk = Desk::new();
    for (word, what) in [(">", "answers"), (" : ", "error messages")] {
        let ran = desk.grade(&[
            "--random",
            "2",
            "--topic",
            "errors",
            &misfit(),
            "stray",
            word,
            &student(),
        ]);
        assert_eq!(ran.status, 1);
        assert_has(&ran.stderr, &[&format!("prints its {what} on standard error")]);
    }
}

#[test]
fn a_flag_after_the_program_is_pointed_out_and_still_passed_on() {
    let desk = Desk::new();
    let ran = desk.grade(&["--random", "1", &misfit(), "print", "--seed=3"]);
    assert_has(&ran.stdout, &["--seed=3"]);
    assert_has(&ran.stderr, &["--seed stands after the program"]);
    assert_eq!(desk.grade(&["--random", "1", &student(), "--fast"]).stderr, "");
}

#[test]
fn a_command_that_ignores_its_input_or_answers_in_a_file_is_pointed_out() {
    let desk = Desk::new();
    let notes =
        |words: &[&str]| desk.grade(&[&["--random", "1", &misfit()], words].concat()).stderr;
    assert_has(&notes(&["print", "Program starts..."]), &["ignores its input"]);
    let redirected = notes(&["redirect", "answers.txt", &student()]);
    assert_has(&redirected, &["writes its answers to a file", "answers.txt"]);
    assert!(!redirected.contains("ignores"), "{redirected}");
    assert_eq!(notes(&["record", "sent"]), "", "it reads all, and merely prints nothing");
}

#[cfg(target_os = "linux")]
#[test]
fn a_program_that_opens_dev_stdin_is_not_said_to_ignore_its_input() {
    let ran = Desk::new().grade(&["--random", "1", "--", "cat", "/dev/stdin"]);
    assert_eq!((ran.status, &*ran.stderr), (1, ""));
}
