//! `ourc grade --class`.

use super::desk::{Desk, SCRIPT, assert_has, column, cpp_source, has_tool, misfit, zip};
use crate::support::{Ran, student};

const FLAGS: [&str; 8] =
    ["--class", "class", "--topic", "precedence", "--topic", "quit", "--random", "4"];

/// One correct program, one with only a wrong banner, two with the same bug, and two hand-ins
/// that hold no program.
fn class() -> Desk {
    let desk = Desk::new();
    desk.script("class/amy", &student(), "");
    desk.script("class/bo", &student(), "banner");
    desk.script("class/=1+2/run", &student(), "right-grouping");
    desk.script("class/王 小明, \u{ff02}甲/run", &student(), "banner right-grouping");
    desk.write("class/007/report.txt", "I ran out of time.");
    desk.write("class/late.rar", "Rar!");
    desk.write("class/marks.xlsx", "");
    desk.write("class/._amy.cpp", "\0\x05\x16\x07");
    desk
}

fn grade(desk: &Desk, flags: &[&str]) -> Ran {
    desk.grade(&[&FLAGS, flags].concat())
}

#[test]
fn the_table_has_a_row_for_each_and_then_the_common_bugs() {
    let ran = grade(&class(), &[]);
    assert_eq!((ran.status, &*ran.stderr), (1, "note: taken as nobody's submission: marks.xlsx\n"));
    let table = ran.stdout.replace(".bat", ".sh ");
    let expected = [
        "submission     verdict           score  topics  forgiven  built",
        "007            cannot run            -       -         -  ",
        "=1+2           wrong output       ##.#     1/2       1/2  run.sh ",
        "amy.sh         passed            100.0     2/2       2/2",
        "bo.sh          wrong frame only  100.0     0/2       2/2  ",
        "late.rar       cannot run            -       -         -  ",
        "王 小明, ＂甲  wrong output       ##.#     0/2       1/2  run.sh ",
    ];
    for (line, expected) in table.lines().zip(expected) {
        let fits = |(c, wanted): (char, char)| c == wanted || (wanted == '#' && c.is_ascii_digit());
        assert!(
            line.len() >= expected.len() && line.chars().zip(expected.chars()).all(fits),
            "{table}"
        );
    }
    assert_has(&table, &["only report.txt\n", "only late.rar; ourc unpacks only zips\n"]);
    let common = table.split_once("most common bugs\n").unwrap().1;
    assert_eq!(common.lines().filter(|line| line.starts_with("   2  ")).count(), 2, "{table}");
    assert_has(common, &["1 of 6 submissions passed"]);
}

#[test]
fn csv_keeps_every_name_as_text() {
    let csv = grade(&class(), &["--format", "csv"]).stdout;
    let expected = [
        "\u{feff}submission,verdict,topics_passed,topics_passed_forgiven,topics,cases_passed,\
         cases_passed_forgiven,cases,bugs,score,cases_not_run,built,passed_over,moodle_id,\
         problems_solved,solved",
        "'007,cannot run,,,,,,,\"there is no source or executable, only report.txt\",,,,,,,",
        "'=1+2,wrong output,1,1,2,",
        &format!("amy.{SCRIPT},passed,2,2,2,"),
        &format!("bo.{SCRIPT},wrong frame only,0,2,2,0,"),
        "late.rar,cannot run,",
        "\"王 小明, ＂甲\",wrong output,0,1,2,0,",
    ];
    assert_eq!(csv.split_terminator("\r\n").count(), expected.len());
    csv.lines()
        .zip(expected)
        .for_each(|(line, expected)| assert!(line.starts_with(expected), "{line}"));
}

#[test]
fn json_holds_each_report_and_who_shares_each_bug() {
    let report = class().grade_json(&FLAGS);
    let submissions = &report["submissions"];
    assert_eq!(
        column(submissions, "verdict"),
        ["cannot-run", "wrong-output", "passed", "wrong-frame", "cannot-run", "wrong-output"]
    );
    assert_eq!(
        submissions[3]["topics"].to_string(),
        r#"{"passed":0,"passed_forgiven":2,"total":2}"#
    );
    assert_eq!(submissions[1]["report"]["failures"][0]["rule"], "grouping");
    let mut owners = column(&report["common_bugs"], "submissions");
    owners.sort();
    let with_banner = format!(r#"["bo.{SCRIPT}","王 小明, ＂甲"]"#);
    assert_eq!(owners, [r#"["=1+2","王 小明, ＂甲"]"#, &with_banner]);
}

#[test]
fn junit_has_only_the_attributes_that_jenkins_allows() {
    let desk = class();
    let attributes = |xml: &str, tag: &str| -> Vec<String> {
        let elements = xml.lines().filter_map(|line| line.trim().strip_prefix(tag));
        let names = |rest: &str| rest.split('"').step_by(2).collect::<String>();
        elements.map(names).collect()
    };
    let single = desk.grade(&["--format", "junit", "--random", "2", &student(), "banner"]).stdout;
    let whole = grade(&desk, &["--format", "junit"]).stdout;
    for (xml, suites) in [(&single, 1), (&whole, 6)] {
        assert_eq!(attributes(xml, "<testsuites "), ["tests= failures= errors= time=>"]);
        assert_eq!(
            attributes(xml, "<testsuite "),
            vec!["name= tests= failures= errors= time= skipped=>"; suites]
        );
    }
    assert_has(&single, &[r#"<testsuite name="ourc grade" tests="2" failures="2" errors="0""#]);
    assert_has(
        &whole,
        &[
            r#"name="007" tests="1" failures="0" errors="1""#,
            r#"classname="=1+2.quit""#,
            r#"<property name="built" value="run."#,
            r#"<property name="score" value="100.0"/>"#,
        ],
    );
}

#[test]
fn each_students_own_report_is_saved_and_no_other_file_is_lost() {
    let desk = class();
    desk.write("class/reports/007.txt", "My own notes.");
    for _ in 0..2 {
        assert_has(
            &grade(&desk, &["--save", "class/reports"]).stderr,
            &["class.csv, 007-2.txt, =1+2.txt"],
        );
    }
    assert_eq!(desk.names("class/reports").len(), 9);
    assert_eq!(desk.read("class/reports/007.txt"), "My own notes.");
    assert_has(&desk.read("class/reports/007-2.txt"), &["no source or executable"]);
    let own = desk.read("class/reports/=1+2.txt");
    assert_has(&own, &["ourc grade =1+2\n\n", "failure 1", "\nbuilt: run."]);
    assert!(!desk.read(&format!("class/reports/amy.{SCRIPT}.txt")).contains("failure"));
}

#[test]
fn one_that_hangs_stops_nothing() {
    let desk = Desk::new();
    desk.script("class/a", &misfit(), "beat beats");
    desk.write("class/b.cpp", "");
    let mut grader =
        desk.command(&["grade", "--class", "class", "--random", "1", "--timeout", "0.5"]);
    let ran = Ran::of(grader.env("CXX", "no-such-compiler"));
    assert_has(&ran.stdout, &["  hangs  ", "  not graded  ", "cannot find no-such-compiler"]);
    assert_eq!(ran.status, 2, "a missing compiler is no student's fault");
}

#[test]
fn sources_that_fail_to_compile_or_crash_are_rows() {
    if !has_tool("g++") {
        return;
    }
    let desk = Desk::new();
    desk.write("class/a.cpp", "int main() { return missing; }");
    desk.write("class/b.cpp", cpp_source("null"));
    desk.write("class/c/src/main.cpp", cpp_source(""));
    desk.write("class/d/first.cpp", "int main() {}");
    desk.write("class/d/second.cpp", "int main() { return 0; }");
    let report = desk.grade_json(&["--class", "class", "--topic", "division"]);
    let submissions = &report["submissions"];
    assert_eq!(column(submissions, "verdict"), ["compile-error", "crash", "passed", "cannot-run"]);
    assert_has(&submissions[0]["error"]["message"].to_string(), &["error: ", "missing"]);
    assert_eq!(
        submissions[3]["error"]["message"],
        "it holds several programs: first.cpp, second.cpp"
    );
}

#[cfg(unix)]
#[test]
fn an_executable_that_has_lost_its_permissions_runs() {
    let desk = Desk::new();
    desk.write("class/a", format!("#!/bin/sh\nexec '{}'\n", student()));
    assert_eq!(desk.grade(&["--class", "class", "--random", "3"]).status, 0);
}

#[test]
fn both_of_moodles_layouts_give_one_row_under_each_students_name() {
    let desk = Desk::new();
    let folder = |student: &str| format!("class/{student}_assignsubmission_file_");
    desk.script(&format!("{}/run", folder("王 小明_11")), &student(), "");
    desk.write("class/王 小明_11_assignsubmission_onlinetext_/onlinetext.html", "Late, sorry.");
    desk.script(&format!("{}/run", folder("Bo_12").trim_end_matches('_')), &student(), "");
    desk.script(&format!("{}run", folder("Bo_13")), &student(), "commands=0");
    desk.write(&format!("{}report.pdf", folder("Bo_13")), "");
    desk.write(&format!("{}main.cpp.txt", folder("Cleo_14")), "");
    desk.write("class/Dan_15_assignsubmission_onlinetext_/onlinetext.html", "See my mail.");
    let report = desk.grade_json(&["--class", "class", "--random", "1"]);
    let rows = &report["submissions"];
    assert_eq!(column(rows, "name"), ["Bo (12)", "Bo (13)", "Cleo", "Dan", "王 小明"]);
    assert_eq!(column(rows, "moodle_id"), ["12", "13", "14", "15", "11"]);
    assert_eq!(column(rows, "verdict"), ["passed", "crash", "cannot-run", "cannot-run", "passed"]);
    assert_eq!(rows[1]["built"][0], format!("run.{SCRIPT}"));
    assert_has(&rows[2]["error"].to_string(), &["only main.cpp.txt; a source's name must end in"]);
}

#[test]
fn loose_files_of_moodle_find_each_other_by_their_own_names() {
    if !has_tool("gcc") {
        return;
    }
    let desk = Desk::with_case();
    for (name, text) in [
        ("main.c", "#include \"say.h\"\nint main(void) { say(); }"),
        ("say.h", "void say(void);"),
        ("say.c", "#include <stdio.h>\nvoid say(void) { puts(\"right\"); }"),
    ] {
        desk.write(&format!("class/Amy_7_assignsubmission_file_{name}"), text);
    }
    let csv = desk.grade(&["--class", "class", "--cases", "cases", "--format", "csv"]).stdout;
    assert_has(&csv, &["\nAmy,passed,1,1,1,1,1,1,,100.0,0,\"main.c; say.c; say.h\",,7,,\r\n"]);
}

#[test]
fn a_stray_file_has_a_row_unless_it_goes_with_a_submission() {
    let desk = Desk::new();
    desk.script("class/amy", &student(), "");
    for name in ["amy.pdf", "README.md", "bo.cpp.txt", "cleo.docx", "dan.7z"] {
        desk.write(&format!("class/{name}"), "");
    }
    for _ in 0..2 {
        let ran = desk.grade(&["--class", "class", "--random", "1", "--save", "class"]);
        assert_has(
            &ran.stdout,
            &["\nbo.cpp.txt ", "\ncleo.docx ", "\ndan.7z ", "1 of 4 submissions"],
        );
        assert_has(&ran.stderr, &["nobody's submission: amy.pdf, ", "README.md"]);
    }
}

#[cfg(unix)]
#[test]
fn a_pipe_or_a_broken_link_is_a_row_and_stops_nothing() {
    let desk = Desk::new();
    desk.script("class/a", &student(), "");
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", "mkfifo b.cpp c.zip && ln -s nowhere d"]).current_dir(desk.path("class"));
    assert!(shell.status().unwrap().success());
    let rows = &desk.grade_json(&["--class", "class", "--random", "1"])["submissions"];
    assert_eq!(column(rows, "verdict"), ["passed", "not-graded", "not-graded", "not-graded"]);
}

#[test]
fn canvas_and_moodles_default_team_give_one_row_for_all_files_of_a_student() {
    let desk = Desk::new();
    desk.script("class/linbo_LATE_12_901_run", &student(), "");
    desk.write("class/linbo_LATE_12_902_report.pdf", "");
    desk.script("class/linbo_13_903_run", &student(), "banner");
    desk.write("class/linbo_13_text.html", "");
    desk.script("class/Default group_assignsubmission_file_run", &student(), "");
    desk.write("class/Default group_assignsubmission_file_report.pdf", "");
    let rows = &desk.grade_json(&["--class", "class", "--random", "1"])["submissions"];
    assert_eq!(column(rows, "name"), ["Default group", "linbo (13)", "linbo (12)"]);
    assert_eq!(column(rows, "moodle_id"), ["null", "13", "12"]);
    assert_eq!(column(rows, "verdict"), ["passed", "wrong-frame", "passed"]);
}

#[test]
fn files_that_canvas_has_numbered_find_each_other() {
    if !has_tool("gcc") {
        return;
    }
    let desk = Desk::with_case();
    let files: [(&str, &[u8]); 4] = [
        ("amy_7_1_main-2.c", b"#include \"say.h\"\n#include \"x-1.h\"\nint main(void) { say(); }"),
        ("amy_7_2_say-1.h", b"#include <stdio.h>\nvoid say(void) { puts(\"right\"); }"),
        ("amy_7_3_x-1.h", b""),
        ("bo_8_4_report.pdf", b""),
    ];
    desk.write("class/submissions.zip", zip(&files));
    let rows = &desk.grade_json(&["--class", "class", "--cases", "cases"])["submissions"];
    assert_eq!(column(rows, "verdict"), ["passed", "cannot-run"]);
    assert_eq!(rows[0]["built"].to_string(), r#"["main.c","say.h","x-1.h"]"#);
}

#[test]
fn names_that_only_look_like_canvass_stay_apart() {
    let desk = Desk::new();
    desk.script("class/PL_1092_10927101_run", &student(), "");
    desk.script("class/PL_1092_10927102_run", &student(), "banner");
    let rows = &desk.grade_json(&["--class", "class", "--random", "1"])["submissions"];
    assert_eq!(column(rows, "verdict"), ["passed", "wrong-frame"]);
}
