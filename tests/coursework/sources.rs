//! Grading a source. A test that needs a real compiler passes idly where that is not installed.

use super::desk::{Desk, assert_has, big5, column, cpp_source, has_tool, transcript};

#[track_caller]
fn assert_does_not_compile(desk: &Desk, name: &str, place: &str) {
    let ran = desk.grade(&[name]);
    assert_eq!(ran.status, 2);
    assert_has(&ran.stderr, &[place, &format!("ourc: {name} does not compile\n")]);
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
    let desk = Desk::with_case();
    desk.write(
        "p/main.c",
        "#include \"part.c\"\nint main(void) { int class = 0; say(); return class; }\n",
    );
    desk.write("p/part.c", "void say(void);\nint once;\nint defined_once(void) { return once; }\n");
    desk.write("p/lib/say.c", "#include <math.h>\n#include <stdio.h>\n// main() calls this\nvoid say(void) { volatile double x = 2; if (pow(x, x) > 3) puts(\"right\"); }\n");
    desk.write("p/old.c", "int main(void) { return 1; }\n");
    desk.write("p/build/CMakeFiles/id.cpp", "int main() {}\n");
    desk.assert_passes(&["p"]);
    desk.assert_passes(&["p/main.c", "p/lib/say.c"]);
}

#[test]
fn python_is_run_even_with_a_crlf_first_line() {
    if !has_tool("python3") {
        return;
    }
    let desk = Desk::with_case();
    desk.write("main.py", "#!/usr/bin/env python3\r\nimport words\r\nprint(words.WORD)\r\n");
    desk.write("words.py", "WORD: str = 'right'\n");
    desk.write("token.py", "raise SystemExit(1)\n");
    assert_has(&desk.assert_passes(&["main.py"]), &["built: main.py, words.py\n"]);
    desk.assert_passes(&["."]);
    assert_eq!(desk.names(""), ["cases", "main.py", "token.py", "words.py"]);
    desk.write("bad.py", format!("# {}", transcript(&[])));
    assert_does_not_compile(&desk, "bad.py", "line 2");
    assert_has(&desk.grade(&["--", "python3", "absent.py"]).stderr, &["absent.py", "is not there"]);
}

#[test]
fn a_big5_character_that_ends_in_a_backslash_is_named() {
    if !has_tool("g++") {
        return;
    }
    let desk = Desk::with_case();
    let grade = |lines: &str| {
        desk.write(
            "a.cpp",
            big5(&format!("#include <cstdio>\r\nint main() {{\r\n{lines}\r\n}}\r\n")),
        );
        desk.grade(&["--cases", "cases", "a.cpp"])
    };
    let swallowed = grade("// 成功\r\nputs(\"right\");");
    assert_eq!(swallowed.status, 1);
    assert_has(&swallowed.stderr, &["A Big5 comment swallows a line", "above a.cpp:4"]);
    let undeclared = grade("// 成功\r\nint x;\r\nreturn x;");
    assert_has(&undeclared.stderr, &["a.cpp does not compile: a.cpp:4: some Big5 characters"]);
    let unclosed = grade("puts(\"成功\");");
    assert_has(&unclosed.stderr, &["a.cpp:3: some Big5", "is not closed", "puts(\"成功\");"]);
    assert_eq!(grade("// 成功\r\nint unused;\r\nputs(\"right\");").stderr, "");
}

#[test]
fn a_freopen_that_was_left_in_is_named() {
    if !has_tool("g++") {
        return;
    }
    let desk = Desk::new();
    desk.write("in.txt", "1\n2;\nquit\n");
    let (input, output) =
        (r#"freopen("in.txt", "r", stdin);"#, r#"freopen("out.txt", "w", stdout);"#);
    let unless_absent = format!(r#"if (fopen("in.txt", "r")) {input}"#);
    for (lines, slips) in [
        (input.to_owned(), &["ignores-input"][..]),
        (output.into(), &["answers-in-file"]),
        (format!("{input} {output}"), &["ignores-input", "answers-in-file"]),
        (unless_absent, &[]),
    ] {
        let redirect =
            format!("static int redirect() {{ {lines} return 0; }}\nint done = redirect();");
        desk.write("a.cpp", cpp_source("") + &redirect);
        let report = desk.grade_json(&["--random", "1", "a.cpp"]);
        assert_eq!(column(&report["slips"], "name"), slips, "{lines}");
        assert_eq!(report["failed"] == 0, slips.is_empty(), "{lines}");
        let advice = report["slips"].to_string();
        assert_eq!(advice.contains("names in.txt"), slips.contains(&"ignores-input"));
        assert_eq!(advice.contains("wrote out.txt"), slips.contains(&"answers-in-file"));
    }
    assert_eq!(desk.names(""), ["a.cpp", "in.txt"]);
}
