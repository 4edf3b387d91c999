//! An assignment's problems, each a subfolder of `--cases`, and their hidden cases.

use super::desk::{Desk, SCRIPT, assert_has, column};
use crate::support::student;

const CLASS: [&str; 4] = ["--class", "class", "--cases", "cases"];

/// Only the hidden case of the second problem needs subtraction to group to the left.
fn assignment() -> Desk {
    let desk = Desk::new();
    for (name, commands) in [
        ("p1/a", "2+3;"),
        ("p1/hidden", "45*87;"),
        ("第二題 & more/in/a", "9-4;"),
        ("第二題 & more/in/b", "1+2+3;"),
        ("第二題 & more/in/c-Hidden", "secret:=7001;\nsecret-7002-7003;"),
    ] {
        desk.write(&format!("cases/{name}.in"), format!("1\n{commands}\nquit\n// seed 7004\n"));
    }
    desk.script("class/amy", &student(), "");
    desk.script("class/bo", &student(), "right-grouping");
    desk.script("class/cleo", &student(), "banner");
    desk.write("class/dan/report.txt", "");
    desk
}

#[test]
fn a_problem_is_solved_only_if_all_its_cases_pass_to_the_byte() {
    let desk = assignment();
    let rows = &desk.grade_json(&CLASS)["submissions"];
    assert_eq!(column(rows, "problems_solved"), ["2", "1", "0", "null"]);
    assert_eq!(column(rows, "solved"), [r#"["p1","第二題 & more"]"#, r#"["p1"]"#, "[]", "null"]);
    assert_eq!(column(rows, "score"), ["100.0", "83.3", "100.0", "null"]);

    let in_format = |format| desk.grade(&[&CLASS[..], &["--format", format]].concat()).stdout;
    let ends = [",problems_solved,solved", ",2,\"p1; 第二題 & more\"", ",1,p1", ",0,", ",,"];
    let csv = in_format("csv");
    assert_eq!(csv.lines().count(), ends.len());
    csv.lines().zip(ends).for_each(|(line, end)| assert!(line.ends_with(end), "{line}"));
    assert_has(&in_format("text"), &["  problems  solved  ", "  1/2  p1  ", "  0/2  "]);
    let junit = in_format("junit");
    assert_has(&junit, &[r#"name="problems_solved" value="1"/>"#, ".第二題 &amp; more\" name="]);
}

#[test]
fn each_problem_has_a_row_in_a_programs_report() {
    let desk = assignment();
    desk.write("cases/in/loose.txt", "1\n1;\nquit\n");
    let report = desk.grade(&["--cases", "cases", &student(), "right-grouping"]).stdout;
    let table = "topic         passed  failed\n\
                 files              1       0\n\
                 p1                 2       0\n\
                 第二題 & more      2       1  see failure 1\n";
    assert_has(&report, &[table, "\nproblems solved: 1 of 2 (p1)\n"]);
    let one_case = desk.grade(&["--cases", "cases", "--case", "p1/a", &student()]).stdout;
    assert!(!one_case.contains("solved"), "{one_case}");
}

#[test]
fn a_saved_report_says_of_a_hidden_case_only_that_it_failed() {
    let desk = assignment();
    desk.script("class/eve", &student(), "commands=1");
    desk.grade(&[&CLASS[..], &["--save", "marks"]].concat());
    let report = |name: &str| desk.read(&format!("marks/{name}.{SCRIPT}.txt"));
    let outcomes = "hidden case p1/hidden: passed\n\
                    hidden case 第二題 & more/in/c-Hidden: failed\n";
    assert_has(&report("bo"), &[outcomes, "problems solved: 1 of 2 (p1)\n"]);
    assert!(!report("bo").contains("failure") && report("cleo").contains("failure 1"));
    for name in ["amy", "bo", "cleo", "eve"] {
        let report = report(name);
        assert!(["secret", "7001", "7002", "87"].iter().all(|it| !report.contains(it)), "{report}");
    }
    assert_has(&desk.read("marks/class.csv"), &[&format!("\nbo.{SCRIPT},wrong output,")]);
}
