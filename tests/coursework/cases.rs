//! Folders of cases, named cases, seeds and `--save`.

use super::desk::{Desk, assert_has, column, misfit, transcript, utf16};
use crate::support::student;

const INPUT: &str = "1\n2;\nquit\n";

#[test]
fn a_wrong_output_file_fails_its_case_under_every_usual_name() {
    let desk = Desk::new();
    let pairs = [
        ("a.in", "a.OUT"),
        ("B.IN", "b.ans"),
        ("c.in.txt", "c.out.txt"),
        ("in1.txt", "out1.txt"),
        ("test02.txt", "Output_test02.txt"),
        ("第 一 週/a.in", "第 一 週/a.out"),
    ];
    for (answer, status) in [("2", "passed"), ("3", "failed")] {
        for (input, output) in pairs {
            desk.write(input, INPUT);
            desk.write(output, transcript(&[answer]));
        }
        let report = desk.grade_json(&["--cases", ".", &student()]);
        assert_eq!(
            column(&report["cases"], "name"),
            ["a", "B", "c", "in1", "test02", "第 一 週/a"]
        );
        assert_eq!(column(&report["cases"], "status"), [status; 6]);
    }
}

#[test]
fn every_file_is_accounted_for_and_hidden_ones_are_skipped() {
    let desk = Desk::new();
    let binary = "\0\x05\x16\x07\0\x02\0\0Mac OS X";
    ["._a.in", ".git/b.in", "__MACOSX/c.in"].iter().for_each(|name| desk.write(name, binary));
    ["a.in", "b.in", "test10.txt", "test9.txt"].iter().for_each(|name| desk.write(name, INPUT));
    ["b.out", "b.ans", "lost.out"].iter().for_each(|name| desk.write(name, transcript(&["2"])));
    desk.write("a.out", "\x7fELF\x02\x01\x01\0\0\0");
    desk.write("notes in class.txt", "Remember to quit.\n");
    let ran = desk.grade(&["--cases", ".", &student()]);
    assert_eq!(ran.status, 0);
    assert_eq!(
        ran.stderr,
        "note: compared with the reference's output, for lack of an output file: a, test9, test10\n\
         note: unused, as part of no case: b.ans, lost.out, notes in class.txt, a.out\n"
    );
}

#[test]
fn a_folder_that_gives_no_sound_case_is_an_error() {
    let desk = Desk::new();
    desk.write("empty/README.txt", "Nothing yet.\n");
    desk.write("bad/a.in", INPUT);
    desk.write("bad/a.out", "%PDF-1.7\n");
    for (folder, cause) in
        [("empty", "has no case"), ("bad", "a.out"), ("absent", "cannot read absent")]
    {
        let ran = desk.grade(&["--cases", folder, &student()]);
        assert_eq!(ran.status, 2);
        assert_has(&ran.stderr, &[cause]);
    }
}

#[test]
fn an_input_saved_on_windows_is_sent_as_the_judge_would_hold_it() {
    let desk = Desk::new();
    desk.write("cases/crlf.in", INPUT.replace('\n', "\r\n"));
    desk.write("cases/mark.in", format!("\u{feff}{INPUT}"));
    desk.write("cases/plain.in", INPUT);
    desk.write("cases/wide.in", utf16(INPUT));
    desk.write("cases/wide.out", utf16(&transcript(&["2"])));
    let ran = desk.grade(&["--cases", "cases", &student()]);
    assert_eq!(ran.status, 0);
    assert_has(&ran.stderr, &["with LF line ends", ": crlf, mark, wide\n"]);
    desk.grade(&["--cases", "cases", &misfit(), "record", "sent"]);
    let sent = desk.read("sent");
    assert!(sent.contains(INPUT) && !sent.contains(['\r', '\0', '\u{feff}']), "{sent:?}");
}

#[test]
fn a_difference_from_a_cases_own_output_is_shown_where_it_is() {
    let desk = Desk::new();
    let mut answers: Vec<_> = (100..140).map(|number| number.to_string()).collect();
    desk.write("long.in", format!("1\n{};\nquit\n", answers.join(";\n")));
    answers[30] = "other".into();
    desk.write("long.out", transcript(&answers.iter().map(String::as_str).collect::<Vec<_>>()));
    let report = desk.grade(&["--cases", ".", &student()]).stdout;
    assert_has(&report, &["32 │ 130;\n           │ ^^^^", ">·other⏎", ">·130⏎"]);
    assert!(!report.contains("│ 100;") && !report.contains("  rule  "), "{report}");
}

#[test]
fn the_seed_is_fixed_unless_a_random_one_is_asked_for() {
    let desk = Desk::new();
    let seed = |flags: &[&str]| {
        desk.grade_json(&[flags, &["--random", "1", &student()]].concat())["seed"].clone()
    };
    assert_eq!(seed(&[]), 1);
    assert!((0..3).any(|_| seed(&["--seed", "random"]) != 1));
    assert!((0..3).any(|_| desk.run(&["gen"]) != desk.run(&["gen"])));
}

#[test]
fn each_case_that_a_report_names_can_be_shown_and_run_alone() {
    let (desk, program) = (Desk::new(), student());
    desk.write("cases/sub/own.in", "1\n9-2-3;\nquit\n");
    let recipes: [&[&str]; 3] = [
        &["--topic", "precedence"],
        &["--topic", "precedence", "--random", "6", "--seed", "5"],
        &["--cases", "cases"],
    ];
    for flags in recipes {
        let grade =
            |more: &[&str]| desk.grade_json(&[flags, more, &[&program, "right-grouping"]].concat());
        let report = grade(&[]);
        let failed =
            report["cases"].as_array().unwrap().iter().find(|case| case["status"] == "failed");
        let name = failed.unwrap()["name"].as_str().unwrap();
        let alone = grade(&["--case", name]);
        assert_eq!(column(&alone["cases"], "name"), [name]);
        assert_eq!(alone["failed"], 1);
        desk.write("shown/a.in", desk.grade(&[flags, &["--show", name]].concat()).stdout);
        assert_eq!(desk.grade(&["--cases", "shown", &program, "right-grouping"]).status, 1);
        assert_eq!(desk.grade(&["--cases", "shown", &program]).status, 0);
    }
    assert_has(&desk.grade(&["--show", "own"]).stderr, &["no case is called own", "--cases"]);
}

#[test]
fn saved_failures_are_named_are_cases_and_overwrite_nothing() {
    let (desk, program) = (Desk::new(), student());
    desk.write("saved/grouping.in", INPUT);
    for _ in 0..2 {
        let ran =
            desk.grade(&["--topic", "precedence", "--save", "saved", &program, "right-grouping"]);
        assert_eq!(ran.stderr, "note: saved in saved: grouping-2.in and grouping-2.out\n");
    }
    assert_eq!(desk.names("saved"), ["grouping-2.in", "grouping-2.out", "grouping.in"]);
    assert_eq!(desk.read("saved/grouping.in"), INPUT);
    let report = desk.grade_json(&["--cases", "saved", &program, "right-grouping"]);
    assert_eq!([&report["passed"], &report["failed"]], [1, 1]);
    let mended = desk.grade(&["--cases", "saved", "--save", "saved", &program]);
    assert_eq!(mended.status, 0);
    assert_has(&mended.stderr, &["nothing was saved"]);
}

#[test]
fn a_blank_last_line_in_an_output_file_is_named() {
    let desk = Desk::new();
    desk.write("ours/a.in", INPUT);
    desk.write("ours/a.out", transcript(&["2"]).replace('\n', "\r\n") + " \r\n");
    let ran = desk.grade(&["--cases", "ours", &student()]);
    assert_eq!(ran.status, 0);
    assert_has(&ran.stderr, &["a blank last line", "is not expected: a\n"]);

    desk.write("other/b.in", INPUT);
    desk.write("other/b.out", "right\n\n");
    let ran = desk.grade(&["--cases", "other", &misfit(), "print", "right"]);
    assert_eq!(ran.status, 1);
    assert_has(&ran.stderr, &["a blank last line, which the program must print too: b\n"]);
    let shown = |label| ran.stdout.lines().find_map(|line| line.strip_prefix(label)).map(str::trim);
    assert_eq!([shown("  expected"), shown("  actual")], [Some("⏎"), Some("(no more output)")]);
}
