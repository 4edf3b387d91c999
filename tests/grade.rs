//! `ourc gen` and `ourc grade`, against the interpreter in `student/`.

use std::fs;
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::support::{OURC, ourc, run, student};

/// Each bug of the fixture, and the rule that it breaks.
const BUGS: &[(&str, &str)] = &[
    ("banner", "transcript"),
    ("prompt", "transcript"),
    ("no-test-number", "transcript"),
    ("no-tabs", "layout"),
    ("comment-ends-at-semicolon", "comment"),
    ("no-underscore", "name-form"),
    ("ignores-case", "name-case"),
    ("octal", "number-form"),
    ("no-leading-point", "number-form"),
    ("many-points", "longest-match"),
    ("no-plus-sign", "sign"),
    ("signed-names", "sign-place"),
    ("right-grouping", "grouping"),
    ("no-precedence", "precedence"),
    ("left-type", "float-operand"),
    ("sticky-type", "reassignment"),
    ("truncates", "float-format"),
    ("int-division", "fraction"),
    ("float-division", "quotient"),
    ("no-zero-check", "zero-divisor"),
    ("no-tolerance", "tolerance"),
    ("wide-tolerance", "tolerance"),
    ("strict-less-equal", "tolerance"),
    ("message", "unexpected"),
    ("retypes-token", "unexpected"),
    ("empty-command", "empty-command"),
    ("undefined-is-zero", "undefined"),
    ("eager-undefined", "opening-name"),
    ("early-assignment", "failed-assignment"),
    ("error-wipes-variables", "failed-assignment"),
    ("keeps-line", "dropped-line"),
    ("quit-prefix", "like-quit"),
    ("crash", "zero-divisor"),
    ("flood", "unrecognized"),
];

/// The report of a run, whose status must agree with it.
fn grade(flags: &[&str], program: &[&str]) -> Value {
    let ran =
        run(&[&["grade", "--seed", "1", "--format", "json"], flags, &["--"], program].concat(), "");
    let report: Value = serde_json::from_str(&ran.stdout).expect(&ran.stderr);
    assert_eq!(ran.status, i32::from(report["failed"] != 0));
    report
}

fn column<'a>(report: &'a Value, key: &str) -> Vec<&'a str> {
    report["failures"]
        .as_array()
        .unwrap()
        .iter()
        .map(|failure| failure[key].as_str().unwrap())
        .collect()
}

#[test]
fn correct_programs_pass() {
    // A loaded machine must not turn a pass into a timeout.
    let patient = |flags: &[&str], program: &[&str]| {
        grade(&[&["--timeout", "60"], flags].concat(), program)["failed"].clone()
    };
    assert_eq!(patient(&[], &[OURC, "--classic"]), 0);
    assert_eq!(patient(&["--all-rules"], &[OURC, "--classic"]), 0);
    assert_eq!(patient(&[], &[&student()]), 0);
    assert_eq!(patient(&["--random", "600"], &[&student()]), 0);
    assert_ne!(
        patient(&["--all-rules", "--topic", "division"], &[&student()]),
        0,
        "it differs in chosen rules"
    );
}

#[test]
fn each_bug_is_caught_shrunk_and_named() {
    for &(bug, rule) in BUGS {
        let report = grade(&["--timeout", "60"], &[&student(), bug]);
        let (rules, inputs) = (column(&report, "rule"), column(&report, "input"));
        assert!(rules.first() == Some(&rule) && rules.len() <= 2, "{bug}: {rules:?} {inputs:?}");
        assert!(inputs.iter().all(|input| input.len() <= 30), "{bug}: {inputs:?}");
    }
}

#[test]
fn three_bugs_get_three_reports_even_behind_a_wrong_banner() {
    let report =
        grade(&["--timeout", "60"], &[&student(), "banner", "right-grouping", "keeps-line"]);
    assert_eq!(column(&report, "rule"), ["transcript", "dropped-line", "grouping"]);
}

#[test]
fn each_misbehaviour_has_its_verdict() {
    let verdicts = |program: &[&str]| {
        column(&grade(&["--random", "2", "--timeout", "60"], program), "verdict").join(" ")
    };
    assert_eq!(verdicts(&["true"]), "ended-early");
    assert_eq!(verdicts(&["sh", "-c", "kill -SEGV $$"]), "crash");
    assert_eq!(verdicts(&["yes"]), "output-limit");
    assert_eq!(verdicts(&["echo", "hello"]), "wrong-output");
    let windows = format!("{OURC} --classic | awk '{{ printf \"%s\\r\\n\", $0 }}'");
    assert_eq!(column(&grade(&["--random", "2"], &["sh", "-c", &windows]), "rule"), ["line-end"]);
    assert_eq!(run(&["grade", "--", "./no such program"], "").status, 2);
}

#[test]
fn a_hang_is_shrunk() {
    let report = grade(&["--topic", "errors", "--timeout", "1"], &[&student(), "hang"]);
    assert_eq!(column(&report, "verdict")[0], "timeout");
    let input = column(&report, "input")[0];
    assert!(input.contains('(') && input.len() <= 16, "{input}");
    assert_eq!(column(&grade(&["--timeout", "0.1"], &["sleep", "60"]), "verdict"), ["timeout"]);
}

#[cfg(target_os = "linux")]
#[test]
fn no_process_is_left_behind_after_ctrl_c() {
    let folder = tempfile::tempdir().unwrap();
    let fifo = folder.path().join("pids");
    assert!(Command::new("mkfifo").arg(&fifo).status().unwrap().success());
    let script = "sleep 60 & a=$!; setsid sleep 60 & echo $$ $a $! > pids; wait";
    let mut grader = ourc(&["grade", "--random", "1", "--timeout", "60", "--", "sh", "-c", script]);
    let mut grader = grader.current_dir(&folder).stdout(Stdio::null()).spawn().unwrap();
    let pids = fs::read_to_string(fifo).unwrap();
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", grader.id())])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(grader.wait().unwrap().code(), Some(130));
    let alive: Vec<_> =
        pids.split_whitespace().map(|pid| fs::exists(format!("/proc/{pid}")).unwrap()).collect();
    assert_eq!(alive, [false; 3]);
}

#[test]
fn saved_failures_are_cases_and_overwrite_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().to_str().unwrap();
    fs::write(folder.path().join("grouping.in"), "1\n2;\nquit\n").unwrap();
    for _ in 0..2 {
        grade(&["--topic", "precedence", "--save", path], &[&student(), "right-grouping"]);
    }
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(
        [read("grouping.in"), read("grouping-2.in")],
        ["1\n2;\nquit\n", "1\n1-1+1;\nquit\n"]
    );
    assert_eq!(read("grouping-2.out"), "Program starts...\n> 1\n> Program exits...\n");
    let report = grade(&["--cases", path], &[&student(), "right-grouping"]);
    assert_eq!([&report["passed"], &report["failed"]], [1, 1]);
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
    let report = grade(&["--cases", folder.path().to_str().unwrap()], &[&student(), "octal"]);
    assert_eq!(column(&report, "rule"), ["own-output", "unsettled", "number-form"]);
    assert_eq!(column(&report, "input")[2], "1\n010;\nquit\n");
}

#[test]
fn a_programs_output_is_escaped_in_every_format() {
    for (format, escaped) in [
        ("text", "<&\"\\u{1b}\\u{202e}"),
        ("json", "<&\\\"\\u001b\\u202e"),
        ("junit", "&lt;&amp;&quot;\\u{1b}\\u{202e}"),
    ] {
        let output = run(
            &["grade", "--random", "1", "--format", format, "--", "echo", "<&\"\x1b\u{202e}"],
            "",
        )
        .stdout;
        assert!(output.contains(escaped) && !output.contains(['\x1b', '\u{202e}']), "{output}");
    }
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
