//! `--like`, which finds from a visible test why a hidden one fails.

use super::desk::{Desk, assert_has, column, utf16};
use crate::support::student;

const COMPARISONS: &str = "1\n3 > 2;\n1.5 = 2.25;\nquit\n";

#[test]
fn gen_prints_the_same_isomorphic_input_for_a_seed_however_the_file_was_saved() {
    let desk = Desk::new();
    desk.write("a.in", format!("{COMPARISONS}// seed 9"));
    desk.write("b.in", utf16(COMPARISONS));
    let like = |file, seed| desk.run(&["gen", "--like", file, "--seed", seed]).stdout;
    assert_eq!(like("a.in", "1"), like("b.in", "1"));
    assert_ne!(like("a.in", "1").replace("seed 1", "seed 2"), like("a.in", "2"));
    let lines: Vec<_> = like("a.in", "1").lines().map(String::from).collect();
    assert_eq!([&lines[0], &lines[3], &lines[4]], ["1", "quit", "// seed 1"]);
    let ran = desk.run(&["gen", "--like", "absent.in"]);
    assert!(ran.status == 2 && ran.stderr.contains("cannot read absent.in"), "{ran:?}");
}

#[test]
fn only_the_bugs_that_such_tests_show_are_reported() {
    let desk = Desk::new();
    desk.write("tests/compare.in", COMPARISONS);
    desk.write("tests/sums.in", "1\n2+3+4;\nquit\n");
    let program = [&student(), "no-tolerance", "right-grouping"];
    let report = |flags: &[&str]| desk.grade_json(&[flags, &program].concat());
    let rules = |flags: &[&str]| {
        let mut rules = column(&report(flags)["failures"], "rule");
        rules.sort();
        rules
    };
    assert_eq!(rules(&["--cases", "tests"]), [""; 0]);
    assert_eq!(rules(&["--like", "tests/compare.in"]), ["tolerance"]);
    assert_eq!(rules(&["--like", "tests/sums.in"]), ["grouping"]);
    assert_eq!(rules(&["--like", "tests"]), ["grouping", "tolerance"]);
    let both = report(&["--like", "tests/sums.in", "--like", "tests/compare.in"]);
    let mut topics = column(&both["cases"], "topic");
    topics.dedup();
    assert_eq!(topics, ["tests/sums.in", "tests/compare.in"]);
}

#[test]
fn a_correct_program_passes_and_each_case_can_be_shown() {
    let desk = Desk::new();
    desk.write(
        "a.in",
        "1\nx := 4;\ny := x / 2.0; y + z;\n(x + 1) * -3 <= y;\n1 + $\nx / 0;\nquit\n",
    );
    let report = desk.grade_json(&["--like", "a.in", &student()]);
    assert!(report["failed"] == 0 && report["passed"].as_u64() > Some(50), "{report}");
    let shown = desk.grade(&["--like", "a.in", "--show", "a.in~isomorphic-3"]).stdout;
    assert_has(&shown, &["1\nx := ", " z;\n", " $\n"]);
}

#[test]
fn a_test_for_another_language_is_run_only_as_it_is() {
    let ran = Desk::with_case().grade(&["--like", "cases", &student()]);
    assert_has(&ran.stdout, &["0 passed, 1 failed"]);
    assert_has(&ran.stderr, &["its output file is not the reference's: a\n"]);
}
