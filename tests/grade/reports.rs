//! How a failure reads.

use std::fs;

use crate::support::{run, student};

fn report(flags: &[&str], bugs: &[&str]) -> String {
    run(&[&["grade", "--timeout", "60"], flags, &["--", &student()], bugs].concat(), "").stdout
}

#[test]
fn a_programs_output_is_escaped_in_every_format() {
    for (format, escaped) in [
        ("text", "<&\"\\u{1b}\\u{202e}"),
        ("json", "<&\\\"\\u001b\\u202e"),
        ("junit", "&lt;&amp;&quot;\\u{1b}\\u{202e}"),
    ] {
        let output = run(
            &[
                "grade",
                "--random",
                "1",
                "--format",
                format,
                "--",
                &student(),
                "only-prints=<&\"\x1b\u{202e}",
            ],
            "",
        )
        .stdout;
        assert!(output.contains(escaped) && !output.contains(['\x1b', '\u{202e}']), "{output}");
    }
}

#[test]
fn invisible_characters_are_spelt_out() {
    let text = report(&["--random", "1"], &["byte-order-mark", "hard-space"]);
    assert!(text.contains("\\u{feff}Program·starts") && text.contains(">\\u{a0}1⏎"), "{text}");
    assert!(report(&["--random", "1"], &["only-prints=a\u{200b}"]).contains("a\\u{200b}"));
}

#[test]
fn a_crash_shows_its_standard_error_as_lines() {
    let text = report(&["--topic", "division", "--random", "8"], &["crash"]);
    assert!(text.contains("  stderr    division by zero\n  stderr        at apply\n"), "{text}");
}

#[test]
fn the_costliest_failure_is_named_at_the_end() {
    let text = report(&["--topic", "variables"], &["sticky-type", "banner"]);
    let advice = "Fix failure 1 first, which the most cases show: The first line is not";
    assert!(text.lines().last().unwrap().starts_with(advice), "{text}");
}

#[test]
fn the_table_counts_the_cases_that_were_not_run() {
    let flags = ["grade", "--timeout", "0.1", "--topic", "signs", "--random", "5", "--"];
    let text = run(&[&flags[..], &[&student(), "sleeps"]].concat(), "").stdout;
    assert!(
        text.contains("passed  failed  not run\nsigns             0       1        4"),
        "{text}"
    );
}

#[test]
fn a_size_is_reported_without_listing_it_all() {
    let text = report(&["--topic", "sizes"], &["commands=100"]);
    assert!(text.contains("passes with 100 commands, and fails with 101"), "{text}");
    assert!(text.lines().count() < 20 && !text.contains("failure 2"), "{text}");
}

#[test]
fn a_case_of_a_later_project_shows_the_line_that_goes_wrong_and_no_rule() {
    let folder = tempfile::tempdir().unwrap();
    // The program takes this for a comment, as we do not: so our count of commands is no use.
    fs::write(folder.path().join("a.in"), "1\n# 5;\n6;\n7;\n8;\nquit\n").unwrap();
    let output = "Program starts...\n> 5\n> 6\n> seven\n> 8\n> Program exits...\n";
    fs::write(folder.path().join("a.out"), output).unwrap();
    let text = report(&["--cases", folder.path().to_str().unwrap()], &["skips-junk"]);
    assert!(text.contains("4 │ 7;\n           │ ^^\n") && !text.contains("  rule  "), "{text}");
}

#[test]
fn a_rule_is_explained_by_its_name() {
    let text = run(&["explain", "grouping"], "").stdout;
    assert!(text.contains("group to the left") && text.contains("8 - 4 - 2;"), "{text}");
    assert!(text.contains("    > 2\n    > 1\n"), "{text}");
    for line in run(&["explain", "--rules"], "").stdout.lines() {
        let (name, sentence) = line.split_once(' ').unwrap();
        assert!(run(&["explain", name], "").stdout.contains(sentence.trim()), "{name}");
    }
    assert_eq!(run(&["explain", "no-such-rule"], "").status, 2);
}

#[test]
fn a_mistake_is_explained_by_its_name() {
    let text = run(&["explain", "general-format"], "").stdout;
    assert!(
        text.contains("`cout`") && text.contains("> 2.500\n") && text.contains("> 2.5\n"),
        "{text}"
    );
    let list = run(&["explain", "--mistakes"], "").stdout;
    for (name, title) in list.lines().step_by(10).map(|line| line.split_once(' ').unwrap()) {
        assert!(run(&["explain", name], "").stdout.contains(title.trim()), "{name}");
    }
}
