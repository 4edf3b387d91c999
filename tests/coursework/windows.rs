//! What only Windows does, with a student's C++ program that MinGW has built.

use std::{env, fs};

use super::desk::{Desk, assert_has, column, cpp_source, has_tool, misfit, utf16};
use crate::support::student;

/// A desk, and the name of the program on it. Wine has no compiler, so `.ci/windows` brings the
/// program ready built.
fn desk_with_program() -> Option<(Desk, &'static str)> {
    let desk = Desk::new();
    if let Some(built) = env::var_os("OURC_TEST_MINGW_PROGRAM") {
        fs::copy(built, desk.path("main.exe")).unwrap();
        return Some((desk, "main"));
    }
    desk.write("main.cpp", cpp_source(""));
    has_tool("g++").then_some((desk, "main.cpp"))
}

#[test]
fn crlf_output_passes_and_a_wrong_banner_in_it_hides_no_bug() {
    let Some((desk, program)) = desk_with_program() else { return };
    assert_eq!(desk.grade(&["--random", "24", program]).status, 0);
    let report = desk.grade_json(&["--topic", "comparisons", program, "banner", "comparison"]);
    assert_eq!(column(&report["failures"], "rule"), ["transcript", "tolerance"]);
}

#[test]
fn positions_in_the_input_are_counted_as_for_the_judge() {
    let Some((desk, program)) = desk_with_program() else { return };
    assert_eq!(desk.grade(&["--random", "4", program, "seek"]).status, 0);
}

#[test]
fn each_crash_is_named() {
    let Some((desk, program)) = desk_with_program() else { return };
    desk.write("cases/a.in", "1\n1/0;\nquit\n");
    for (bug, name) in [
        ("null", "an access violation"),
        ("stack", "a stack overflow"),
        ("division", "a division by zero"),
    ] {
        assert_has(
            &desk.grade(&["--cases", "cases", program, bug]).stdout,
            &[&format!("crashed with {name}")],
        );
    }
}

#[test]
fn a_looping_program_behind_cmd_ends_with_its_run() {
    let desk = Desk::new();
    let ran = desk.run(&[
        "grade",
        "--random",
        "1",
        "--timeout",
        "1",
        "cmd",
        "/c",
        &misfit(),
        "beat",
        "beats",
    ]);
    assert_eq!(ran.status, 1);
    assert!(desk.has_stopped("beats"));
}

#[test]
fn a_program_is_found_without_its_extension_or_folder() {
    let desk = Desk::new();
    fs::copy(student(), desk.path("main.exe")).unwrap();
    desk.script("run", &student(), "");
    for name in ["main", "MAIN.EXE", r".\main", "run"] {
        assert_eq!(desk.grade(&["--random", "1", name]).status, 0, "{name}");
    }
}

#[test]
fn wildcards_are_expanded_in_names_of_files_and_never_in_text() {
    let desk = Desk::new();
    desk.write("[甲]/一.TXT", utf16("a;\n"));
    desk.write("[甲]/二.txt", "b;\n");
    desk.write("2 and 3", "");
    let ran = desk.run(&["check", "--diagnostics", "short", r"[甲]\*.txt"]);
    assert_eq!(ran.status, 1);
    assert_has(&ran.stderr, &["一.TXT:1:1", "二.txt:1:1"]);
    assert_has(&desk.run(&["check", "*.none"]).stderr, &["cannot read *.none"]);
    assert_eq!(desk.run(&["-e", "2*3"]).stdout, "6\n");
}

#[test]
fn a_report_has_only_marks_of_code_page_950() {
    let desk = Desk::new();
    desk.write("a.in", "1\n2;\nquit\n");
    let line = format!("\t \r{}", "x".repeat(200));
    let output = desk.grader(&["--cases", ".", &misfit(), "print", &line]).output().unwrap();
    let report = String::from_utf8(output.stdout).unwrap();
    assert_has(&report, &["starts...↓", "→·←x", "x…"]);
    assert!(report.chars().all(|c| c.is_ascii() || "↓←→·…│".contains(c)), "{report}");
}
