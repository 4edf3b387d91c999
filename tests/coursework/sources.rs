//! Grading a source. A test that needs a real compiler passes idly where that is not installed.

use std::fs;

use super::desk::{Desk, assert_has, column, cpp_source, has_tool, misfit, transcript};
use crate::support::{Ran, student};

/// A desk whose one case is passed by printing `right`.
fn desk_with_case() -> Desk {
    let desk = Desk::new();
    desk.write("cases/a.in", "1\nquit\n");
    desk.write("cases/a.out", "right\n");
    desk
}

#[track_caller]
fn assert_passes(desk: &Desk, program: &[&str]) {
    let ran = desk.grade(&[&["--cases", "cases", "--"], program].concat());
    assert_eq!(ran.status, 0, "{ran:?}");
}

#[track_caller]
fn assert_does_not_compile(desk: &Desk, name: &str, place: &str) {
    let ran = desk.grade(&[name]);
    assert_eq!(ran.status, 2);
    assert_has(&ran.stderr, &[place, &format!("ourc: {name} does not compile\n")]);
}

#[test]
fn the_compiler_that_a_variable_names_builds_in_a_folder_that_then_goes() {
    for (variable, source) in [("CXX", "-我的 作業.CPP"), ("CC", "main.c")] {
        let desk = Desk::new();
        desk.write(source, "");
        let compiler = format!("compiler{}", std::env::consts::EXE_SUFFIX);
        for (from, to) in [(misfit(), &*compiler), (student(), "built")] {
            fs::hard_link(&from, desk.path(to))
                .or_else(|_| fs::copy(&from, desk.path(to)).map(drop))
                .unwrap();
        }
        let mut grader = desk.grader(&["--random", "2", "--", source]);
        let ran = Ran::of(grader.env(variable, "./compiler compile built log"));
        assert_eq!(ran.status, 0, "{ran:?}");
        let log = desk.read("log");
        assert_has(&log, &["-Wno-deprecated\n", source]);
        assert_eq!(log.contains("no_dialogs.c\n-static"), cfg!(windows));
        let output = log.lines().skip_while(|&word| word != "-o").nth(1).unwrap();
        assert!(!desk.path(output).parent().unwrap().exists(), "{output}");
    }
}

#[test]
fn a_missing_compiler_is_named() {
    let desk = Desk::new();
    for (source, tool) in [("a.cpp", "g++"), ("a.c", "gcc"), ("A.java", "javac"), ("a.py", "py")] {
        desk.write(source, "");
        let mut grader = desk.grader(&[source]);
        let places =
            ["CXX", "CC", "JAVAC", "PYTHON", "ProgramFiles", "ProgramFiles(x86)", "SystemDrive"];
        let ran = Ran::of(
            places.iter().fold(grader.env("PATH", ""), |grader, name| grader.env_remove(name)),
        );
        assert_eq!(ran.status, 2);
        assert_has(&ran.stderr, &[&format!("cannot find {tool}"), "install"]);
    }
}

#[test]
fn cpp_is_compiled_and_graded() {
    if !has_tool("g++") {
        return;
    }
    let desk = Desk::new();
    desk.write("-我的 作業.cpp", cpp_source(""));
    assert_eq!(desk.grade(&["--", "-我的 作業.cpp"]).status, 0);
    let report = desk.grade_json(&[
        "--topic",
        "comparisons",
        "--",
        "-我的 作業.cpp",
        "banner",
        "comparison",
    ]);
    assert_eq!(column(&report["failures"], "rule"), ["transcript", "tolerance"]);
    assert_eq!(desk.names(""), ["-我的 作業.cpp"]);
    desk.write("bad.cpp", "int main() {\n  return missing;\n}\n");
    assert_does_not_compile(&desk, "bad.cpp", "bad.cpp:2:");
}

#[test]
fn a_project_is_built_from_its_folder_or_its_sources() {
    if !has_tool("gcc") {
        return;
    }
    let desk = desk_with_case();
    desk.write(
        "p/main.c",
        "#include \"part.c\"\nint main(void) { int class = 0; say(); return class; }\n",
    );
    desk.write("p/part.c", "void say(void);\nint once;\nint defined_once(void) { return once; }\n");
    desk.write("p/lib/say.c", "#include <math.h>\n#include <stdio.h>\n// main() calls this\nvoid say(void) { volatile double x = 2; if (pow(x, x) > 3) puts(\"right\"); }\n");
    desk.write("p/old.c", "int main(void) { return 1; }\n");
    desk.write("p/build/CMakeFiles/id.cpp", "int main() {}\n");
    assert_passes(&desk, &["p"]);
    assert_passes(&desk, &["p/main.c", "p/lib/say.c"]);
}

#[test]
fn java_is_compiled_whatever_its_file_is_called() {
    if !has_tool("javac") {
        return;
    }
    let desk = desk_with_case();
    let class = "package pl;\npublic class Calc {\n  public static void main(String[] a) { System.out.println(\"right\"); }\n}\n";
    desk.write(
        "10927101.java",
        [b"\xef\xbb\xbf// \xa4\xa4\xa4\xe5\r\n", class.as_bytes()].concat(),
    );
    assert_passes(&desk, &["10927101.java"]);
    desk.write("bad.java", "class Bad {\n  int x = missing;\n}\n");
    assert_does_not_compile(&desk, "bad.java", "bad.java:2:");
    desk.write("Idle.java", "class Idle {}\n");
    assert_has(&desk.grade(&["Idle.java"]).stderr, &["no class in it has a `main` method"]);
    assert_has(&desk.grade(&["--", "java", "Absent"]).stderr, &["Java cannot load that class"]);
}

#[test]
fn python_is_run_even_with_a_crlf_first_line() {
    if !has_tool("python3") {
        return;
    }
    let desk = desk_with_case();
    desk.write("main.py", "#!/usr/bin/env python3\r\nimport words\r\nprint(words.WORD)\r\n");
    desk.write("words.py", "WORD: str = 'right'\n");
    desk.write("token.py", "raise SystemExit(1)\n");
    assert_passes(&desk, &["main.py"]);
    assert_passes(&desk, &["."]);
    assert_eq!(desk.names(""), ["cases", "main.py", "token.py", "words.py"]);
    desk.write("bad.py", format!("# {}", transcript(&[])));
    assert_does_not_compile(&desk, "bad.py", "line 2");
    assert_has(&desk.grade(&["--", "python3", "absent.py"]).stderr, &["absent.py", "is not there"]);
}
