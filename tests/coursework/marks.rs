//! A class's scores, and the saved marks that no later run may lose.

use std::collections::BTreeMap;

use super::desk::{Desk, SCRIPT, assert_has, column, misfit};
use crate::support::{Ran, student};

const SAVE: [&str; 6] = ["--class", "class", "--random", "2", "--save", "marks"];

#[test]
fn the_score_is_the_mean_of_the_topics_shares_with_the_frame_forgiven() {
    let desk = Desk::new();
    desk.script("class/a", &student(), "banner right-grouping");
    let report = desk.grade_json(&["--class", "class", "--topic", "precedence", "--topic", "quit"]);
    let row = &report["submissions"][0];
    let mut topics: BTreeMap<_, (f64, f64)> = BTreeMap::new();
    for case in row["report"]["cases"].as_array().unwrap() {
        let (passed, total) = topics.entry(case["topic"].to_string()).or_default();
        *passed += f64::from(case["passes_forgiven"] == true);
        *total += 1.0;
    }
    let mean = topics.values().map(|(passed, total)| 100.0 * passed / total).sum::<f64>() / 2.0;
    assert!(50.0 < mean && mean < 100.0 && row["cases"]["passed"] == 0, "{mean}");
    assert!((row["score"].as_f64().unwrap() - mean).abs() <= 0.05, "{} {mean}", row["score"]);
}

#[test]
fn cases_that_were_not_run_are_shown() {
    let desk = Desk::new();
    desk.script("class/a", &student(), "sleeps");
    let flags =
        ["grade", "--class", "class", "--random", "5", "--timeout", "0.2", "--save", "marks"];
    let table = desk.run(&flags).stdout;
    let not_run = desk.read("marks/class.csv").split_once(",0.0,").unwrap().1[..1].to_owned();
    assert_ne!(not_run, "0");
    assert_has(&table, &["  cases not run  ", &format!("              {not_run}  ")]);
}

#[test]
fn common_bugs_leave_out_what_has_no_name() {
    let desk = Desk::new();
    desk.script("class/a", &misfit(), &format!("redirect out.txt \"{}\"", student()));
    let report = desk.grade_json(&["--class", "class", "--random", "2"]);
    assert_eq!(column(&report["submissions"][0]["report"]["failures"], "mistake"), ["null"]);
    assert_eq!(column(&report["common_bugs"], "mistake"), ["answers-in-file"]);
}

#[test]
fn a_rerun_without_a_compiler_keeps_the_saved_report_and_row() {
    let desk = Desk::new();
    desk.write("class/Amy, A._1_assignsubmission_file_main.cpp", "");
    desk.script("class/bo", &student(), "banner");
    let compiler = format!("'{}' {}", misfit(), desk.compiler_flags());
    Ran::of(desk.grader(&SAVE).env("CXX", compiler));
    let (report, table) = (desk.read("marks/Amy, A..txt"), desk.read("marks/class.csv"));
    let row = table.lines().nth(1).unwrap();
    assert!(row.starts_with("\"Amy, A.\",passed,"), "{table}");

    desk.script("class/bo", &student(), "");
    desk.write("class/cleo.cpp", "");
    let ran = Ran::of(desk.grader(&SAVE).env("CXX", "no-such-compiler"));
    assert_eq!(ran.status, 2);
    assert_has(&ran.stderr, &["the saved report and row are kept: Amy, A.\n"]);
    assert_eq!(desk.read("marks/Amy, A..txt"), report);
    let rows = [row, &format!("\nbo.{SCRIPT},passed,"), "\ncleo.cpp,not graded,"];
    assert_has(&desk.read("marks/class.csv"), &rows);
}

/// A test cannot press Ctrl-C on Windows without `unsafe`.
#[cfg(unix)]
#[test]
fn ctrl_c_prints_and_saves_the_rows_so_far() {
    use std::process::{Command, Stdio};

    let desk = Desk::new();
    let hangers = ["b", "c", "d", "e"];
    desk.script("class/a", &student(), "banner");
    desk.script("class/b", &student(), "");
    desk.grade(&SAVE);
    desk.script("class/a", &student(), "");
    for name in hangers {
        desk.script(
            &format!("class/{name}"),
            &misfit(),
            &format!("beat '{}'", desk.path(name).display()),
        );
    }
    let grader = desk.grader(&SAVE).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // Once every worker hangs, the one that graded `a` is done with it.
    let workers = std::thread::available_parallelism().unwrap().get().min(hangers.len());
    super::desk::wait_until(|| hangers[..workers].iter().all(|name| desk.path(name).exists()));
    let kill = format!("kill -INT {}", grader.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    let output = grader.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    assert_has(
        &String::from_utf8_lossy(&output.stdout),
        &["1 of 5 submissions passed, 4 not graded"],
    );
    let rows = ["\na.sh,passed,", "\nb.sh,passed,", "\ne.sh,not graded,,,,,,,interrupted,"];
    assert_has(&desk.read("marks/class.csv"), &rows);
}
