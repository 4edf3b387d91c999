//! Which of the files in a student's folder are built, and how reports say so.

use serde_json::json;

use super::desk::{Desk, assert_has, has_tool, misfit};
use crate::support::Ran;

const MAIN: &str = "int main(void) { return 0; }\n";
const SAYS_RIGHT: &str = "#include <stdio.h>\nvoid say(void) { puts(\"right\"); }\n";
const CALLS_SAY: &str = "#include \"say.h\"\nint main(void) { say(); }\n";

/// What is built of a folder with these files, as its report ends, or why nothing is.
fn choice(files: &[(&str, &str)]) -> String {
    let desk = Desk::new();
    files.iter().for_each(|(name, text)| desk.write(&format!("hw/{name}"), text));
    let compiler = format!("'{}' {}", misfit(), desk.compiler_flags());
    let mut grader = desk.grader(&["--random", "1", "hw"]);
    let ran = Ran::of(grader.env("CXX", &compiler).env("CC", &compiler));
    ran.stdout.split_once("\nbuilt: ").map_or(ran.stderr, |(_, files)| files.trim_end().into())
}

#[test]
fn the_report_says_what_was_built_and_what_was_passed_over() {
    let files = [("main.cpp", MAIN), ("final.cpp", MAIN), ("lexer.cpp", ""), ("more.rar", "")];
    assert_eq!(choice(&files), "main.cpp, lexer.cpp\npassed over: final.cpp, more.rar");
}

#[test]
fn tests_copies_and_leftovers_are_passed_over() {
    for (name, text) in [
        ("tempCodeRunnerFile.cpp", MAIN),
        ("tempCodeRunnerFile.cpp", "x + 1"),
        ("hw - 複製.cpp", MAIN),
        ("lexer_old.cpp", ""),
        ("backup/main.cpp", MAIN),
        ("tests/main.cpp", MAIN),
        ("LexerTest.cpp", ""),
        ("check.cpp", "#include <gtest/gtest.h>\n"),
        ("main.cpp", "int main() { std::cout << \"Hello, World!\"; }"),
        ("generate.py", "print(1)"),
    ] {
        let built = choice(&[("hw.cpp", MAIN), (name, text)]);
        assert_eq!(built, format!("hw.cpp\npassed over: {name}"));
    }
}

#[test]
fn a_name_like_a_tests_is_no_bar_where_there_is_nothing_else() {
    assert_eq!(
        choice(&[("test/test.cpp", MAIN), ("test/lexer.cpp", "")]),
        "test/test.cpp, test/lexer.cpp"
    );
}

#[test]
fn a_program_in_python_is_told_from_its_modules_and_its_tests() {
    if !has_tool("python3") {
        return;
    }
    let desk = Desk::with_case();
    desk.write("hw/calc.py", "from parts import words\nprint(words.WORD)\n");
    desk.write("hw/parts/words.py", "WORD: str = 'right'\n");
    desk.write("hw/spare.py", "def unused() -> None:\n    print()\n");
    desk.write("hw/check.py", "import unittest\nif __name__ == '__main__':\n    unittest.main()\n");
    assert_has(&desk.assert_passes(&["hw"]), &["built: calc.py, parts/words.py\n"]);
}

#[test]
fn a_main_in_a_header_counts_and_an_exact_copy_is_no_rival() {
    let files = [("hw.cpp", "#include \"all.h\""), ("all.h", MAIN), ("make.py", "print(1)")];
    assert_eq!(choice(&files), "hw.cpp, all.h\npassed over: make.py");
    let twice = [("a/main.c", MAIN), ("a/x.c", ""), ("b/main.c", MAIN), ("b/x.c", "")];
    assert_has(&choice(&twice), &["a/main.c, a/x.c\n"]);
    assert_has(&choice(&[&twice[..3], &[("b/x.c", "int x;")]].concat()), &["several programs"]);
}

#[test]
fn a_header_may_be_named_as_only_windows_finds_it() {
    if !has_tool("gcc") {
        return;
    }
    let desk = Desk::with_case();
    desk.write("hw/src/main.c", CALLS_SAY);
    desk.write("hw/src/Say.H", r#"#include "..\lib\words.h""#);
    desk.write("hw/lib/words.h", SAYS_RIGHT);
    desk.assert_passes(&["hw"]);
}

#[test]
fn each_version_keeps_its_own_parts() {
    let files = [("a/main.c", MAIN), ("a/lexer.c", ""), ("b/hw.c", MAIN), ("b/lexer.c", "")];
    assert_eq!(choice(&files), "a/main.c, a/lexer.c\npassed over: b/hw.c, b/lexer.c");
}

#[test]
fn what_is_there_is_named_when_nothing_can_be_graded() {
    assert_has(
        &choice(&[("a.pdf", ""), ("hw.rar", "")]),
        &["only hw.rar, a.pdf; ourc unpacks only zips"],
    );
    assert_has(
        &choice(&[("main.cpp.txt", MAIN)]),
        &["only main.cpp.txt; a source's name must end in"],
    );
    assert_has(&choice(&[(".DS_Store", "")]), &["it is empty"]);
    assert_has(
        &choice(&[("v1.c", MAIN), ("v2.c", "main() {}")]),
        &["several programs: v1.c, v2.c"],
    );
}

#[test]
fn headers_are_found_in_include_and_stand_in_for_none_of_the_systems() {
    if !has_tool("gcc") {
        return;
    }
    let desk = Desk::with_case();
    desk.write("hw/src/main.c", CALLS_SAY);
    desk.write("hw/include/say.h", "#include <calc/words.h>\n#include \"../../hw/top.h\"\n");
    desk.write("hw/include/calc/words.h", SAYS_RIGHT);
    desk.write("hw/include/stdio.h", "#error the student's own\n");
    desk.write("hw/top.h", "");
    assert_has(&desk.assert_passes(&["hw"]), &["built: src/main.c, include/calc/words.h, "]);
    assert_has(&desk.assert_passes(&["hw/src/main.c"]), &["hw/include/say.h"]);
}

#[test]
fn the_linker_decides_which_other_sources_belong() {
    if !has_tool("gcc") {
        return;
    }
    let desk = Desk::with_case();
    for student in ["amy", "bo"] {
        desk.write(&format!("class/{student}/main.c"), CALLS_SAY);
        desk.write(&format!("class/{student}/say.h"), "void say(void);\n");
    }
    desk.write("class/amy/say.c", SAYS_RIGHT);
    desk.write("class/amy/say2.c", SAYS_RIGHT);
    desk.write("class/amy/notes.c", "half a thought");
    desk.write("class/bo/temp.c", SAYS_RIGHT);
    desk.write("class/cleo/main.c", "half a thought; int main(void) {}");
    desk.write("class/cleo/final.c", MAIN);
    let report = desk.grade_json(&["--cases", "cases", "--class", "class"]);
    let row = |index: usize| {
        json!(["verdict", "built", "passed_over"].map(|key| &report["submissions"][index][key]))
    };
    assert_eq!(row(0), json!(["passed", ["main.c", "say.c", "say.h"], ["notes.c", "say2.c"]]));
    assert_eq!(row(1), json!(["passed", ["main.c", "temp.c", "say.h"], []]));
    assert_eq!(row(2), json!(["compile-error", ["main.c"], ["final.c"]]));
    let table = desk.grade(&["--cases", "cases", "--class", "class"]).stdout;
    assert_has(
        &table,
        &["  main.c +2", "passed over, and not built\n  amy: notes.c, say2.c\n  cleo: final.c\n"],
    );
}
