//! `ourc gen` and `ourc grade`, against the interpreter in `student/`.

mod causes;
mod conduct;
mod frames;
mod graded;
mod reports;
pub(crate) mod scores;

use std::fs;

use self::graded::{column, grade, grade_program, sorted};
use crate::support::{OURC, example, run};

/// The arguments of `programs/tree.rs`: each takes the other side of a chosen rule.
pub(crate) const OTHER_SIDES: [&str; 12] = [
    "point-is-zero",
    "point-is-token",
    "first-byte",
    "32-bit-ints",
    "32-bit-floats",
    "fraction-cut",
    "fraction-rounded",
    "type-by-value",
    "strict-tolerance",
    "tie-to-even",
    "unsigned-zero",
    "silent-end",
];

#[test]
fn correct_programs_pass() {
    assert_eq!(grade_program(&[], &[OURC, "--classic"])["failed"], 0);
    assert_eq!(grade_program(&["--all-rules"], &[OURC, "--classic"])["failed"], 0);
    assert_eq!(grade(&[], &[])["failed"], 0);
    assert_eq!(grade(&["--random", "600"], &[])["failed"], 0);
    let strict = grade(&["--all-rules", "--topic", "division", "--random", "20"], &[]);
    assert_ne!(strict["failed"], 0, "it differs in chosen rules");
}

#[test]
fn a_program_that_parses_first_passes_whichever_sides_it_takes() {
    let tree = example("tree");
    for sides in [&[][..], &OTHER_SIDES] {
        assert_eq!(grade_program(&[], &[&[&*tree], sides].concat())["failed"], 0, "{sides:?}");
    }
    let strict = grade_program(&["--all-rules", "--topic", "division"], &[&tree, "fraction-cut"]);
    assert!(column(&strict, "mistake").contains(&"fraction-as-int"), "{strict}");
}

#[test]
fn a_case_keeps_no_line_that_a_program_which_parses_first_answers_otherwise() {
    let tree = example("tree");
    assert_eq!(grade_program(&["--topic", "errors", "--random", "3000"], &[&tree])["failed"], 0);
}

#[test]
fn cases_from_files_may_go_their_own_way() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("a.in", "1\n2;\nquit\n"),
        ("a.out", "\u{feff}Program starts...\r\n> 2\r\n> Program exits..."),
        ("b.in", "1\n2;\nquit\n"),
        ("b.out", "something else\n"),
        ("c.in", "1\n7/2;\nquit\n"),
        ("d.in", "1\n// 中文\n010; 7/2;\n.\n"),
    ];
    files.into_iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    let report = grade(&["--cases", folder.path().to_str().unwrap()], &["octal"]);
    assert_eq!(sorted(&report, "rule"), ["number-form", "own-output", "unsettled", "unsettled"]);
    assert!(column(&report, "input").contains(&"1\n010;\nquit\n"));
}

#[test]
fn a_seed_always_gives_the_same_script() {
    let script =
        run(&["gen", "--seed", "7", "--commands", "3", "--topic", "precedence"], "").stdout;
    assert_eq!(
        script,
        "1\n4 - 137 + 2;\n5 + 7;\n4 + -20 * 4;\nquit\n1 + 2;\nThis is never read $\n// seed 7\n"
    );
    assert_ne!(run(&["gen", "--seed", "8"], "").stdout, run(&["gen", "--seed", "9"], "").stdout);
}
