use std::fs;

use serde_json::json;

use crate::support::{Ran, json_lines, merged, ourc, run};

fn plain(args: &[&str], input: &str) -> Ran {
    run(&[&["--format", "plain", "--diagnostics", "short"], args].concat(), input)
}

#[test]
fn one_liners_share_variables_and_need_no_last_semicolon() {
    let ran = run(&["-e", "n := 7", "-e", "-1 * n; n / 2 // half", "-e", "quit", "-e", "1"], "");
    assert_eq!(ran, Ran { stdout: "7\n-7\n3.500\n".into(), stderr: String::new(), status: 0 });
}

#[test]
fn a_one_liner_does_not_run_on_into_the_next() {
    let ran = plain(&["-e", "1 +", "-e", "2", "-e", "n"], "");
    assert_eq!((&*ran.stdout, ran.status), ("2\n", 1));
    assert!(
        ran.stderr.starts_with("<eval>:1:4: error[E0208]")
            && ran.stderr.contains("<eval>:3:1: error[E0301]")
    );
}

#[test]
fn files_and_pipes_print_the_transcript() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a script.txt");
    fs::write(&path, "1 + 1;").unwrap();
    let path = path.to_str().unwrap();
    for args in [&[path][..], &["run", path], &["-"], &[]] {
        assert_eq!(run(args, "1 + 1;").stdout, "Program starts...\n> 2\n> Program exits...\n");
    }
}

#[test]
fn the_extension_chooses_the_dialect_unless_a_flag_does() {
    let folder = tempfile::tempdir().unwrap();
    for (name, args, answer) in [
        ("a.desk", &[][..], "0.333333\n"),
        ("a.EXPR", &[], "0.333333333333\n"),
        ("a.rbcalc", &["-d", "desk"], "0.333333\n"),
    ] {
        let path = folder.path().join(name);
        fs::write(&path, "1/3").unwrap();
        assert_eq!(run(&[args, &[path.to_str().unwrap()]].concat(), "").stdout, answer);
    }
}

#[test]
fn the_test_number() {
    let answers = |when, input| plain(&["--test-number", when], input).stdout;
    assert_eq!(answers("auto", "\n 3 // test\n4;"), "4\n");
    assert_eq!(answers("auto", "3 + 4;"), "7\n");
    assert_eq!(answers("auto", "3.0\n+ 4;"), "7.000\n");
    assert_eq!(answers("yes", "// first\n3 4; 5;"), "4\n5\n");
    assert_eq!(answers("yes", "3.5;"), "3.500\n");
    assert_eq!(answers("no", "3\n+ 4;"), "7\n");
    assert_eq!(plain(&["-d", "desk", "--test-number", "yes"], "3\n4").stdout, "3\n4\n");
    assert_eq!(plain(&["--test-number", "yes", "-e", "3\n+ 4"], "").stdout, "7\n");
}

#[test]
fn a_doubtful_test_number_gets_a_warning() {
    let ran = plain(&[], "3\n\n+ 4;");
    assert!(ran.stderr.contains("warning[W0101]") && ran.stderr.contains("--test-number no"));
    assert_eq!((&*ran.stdout, ran.status), ("4\n", 0));
    assert_eq!(plain(&[], "3 // test 3\n4;").stderr, "");
    assert!(plain(&[], "7 // 2;\n").stderr.contains("warning[W0101]"));
}

#[test]
fn later_errors_are_counted_and_the_transcript_is_whole() {
    let script = "$\n".repeat(103);
    let ran = run(&["--diagnostics", "short"], &script);
    assert_eq!((ran.stdout.lines().count(), ran.stderr.lines().count(), ran.status), (105, 101, 1));
    assert!(ran.stderr.ends_with("note: 3 more errors not shown; use --max-reports to see more\n"));
    assert_eq!(plain(&["--max-reports", "0"], &script).stderr.lines().count(), 103);
    assert_eq!(run(&["--diagnostics", "none"], &script).stderr, "");
}

#[test]
fn reports_stand_in_order_among_the_results() {
    let output =
        merged(ourc(&["--format", "transcript", "--diagnostics", "short", "-e", "1; n;\n2"]));
    let report = "<eval>:1:4: error[E0301]: Undefined identifier : 'n'";
    assert_eq!(
        output,
        format!(
            "Program starts...\n> 1\n> Undefined identifier : 'n'\n{report}\n> 2\n> Program exits...\n"
        )
    );
}

#[test]
fn colour_is_for_terminals_unless_forced() {
    let is_coloured = |args: &[&str]| merged(ourc(&[args, &["-e", "$"]].concat())).contains('\x1b');
    assert!(is_coloured(&["--color", "always"]));
    assert!(!is_coloured(&[]) && !is_coloured(&["--color", "always", "--classic"]));
}

#[test]
fn a_failed_run_gives_one_line_and_status_two() {
    let folder = tempfile::tempdir().unwrap();
    let binary = folder.path().join("a.out");
    fs::write(&binary, b"\x7fELF\x02\x01\x01\0\0\0\0\n").unwrap();
    for path in
        [&folder.path().join("missing"), folder.path(), &binary].map(|path| path.to_str().unwrap())
    {
        let ran = run(&[path], "");
        assert_eq!((&*ran.stdout, ran.stderr.lines().count(), ran.status), ("", 1, 2));
        assert!(ran.stderr.contains(path), "{}", ran.stderr);
    }
}

#[test]
fn usage_errors_give_status_two() {
    let mistakes: [&[&str]; 6] = [
        &["-d", "bc"],
        &["--encoding", "x"],
        &["file", "-e", "1"],
        &["--classic", "--format", "json"],
        &["explain", "E9"],
        &["grade"],
    ];
    for args in mistakes {
        assert_eq!(run(args, "").status, 2, "{args:?}");
    }
}

#[test]
fn slips_on_the_command_line_are_forgiven_or_explained() {
    assert_eq!(
        run(&["-d", "rb", "tokens", "-e", "list"], "").stdout,
        "1:1     keyword       list\n1:5     newline\n"
    );
    assert_eq!(run(&["explain", "e301"], "").stdout, run(&["explain", "E0301"], "").stdout);
    for (args, advice) in [
        (&["chek", "a"][..], "'check'"),
        (&["1.txt", "2.txt"], "unexpected argument '2.txt'"),
        (&["1+2"], "use -e"),
        (&["7/2"], "use -e"),
        (&["1", "+", "2"], "use -e"),
        (&["-3*2"], "use -e"),
        (&["-d", "rb", "2", "Cargo.toml", "3"], "use -e"),
    ] {
        assert!(run(args, "").stderr.contains(advice), "{args:?}");
    }
}

#[test]
fn a_missing_file_is_not_taken_for_a_calculation() {
    for name in ["week/1", "2024/notes.txt", "./1", "1.txt"] {
        assert!(!run(&[name], "").stderr.contains("-e"), "{name}");
    }
}

#[test]
fn set_gives_a_script_its_variables() {
    let sets = ["--set", "rate=-1.5", "--set", "n=2", "--set", "m=n*3"];
    assert_eq!(plain(&sets, "rate * n; m;").stdout, "-3.000\n6\n");
    assert_eq!(run(&[&["check"], &sets[..]].concat(), "rate * n;").status, 0);
    for wrong in ["n", "n=", "n=x", "n=1;2", "n=m:=1", "1n=1", "quit=1", "n=1<2"] {
        let ran = run(&["--set", wrong, "-e", "1"], "");
        assert_eq!((&*ran.stdout, ran.status), ("", 2), "{wrong}");
    }
    assert_eq!(run(&["-d", "expr", "--set", "pi=3", "-e", "1"], "").status, 2);
}

#[test]
fn json_has_an_object_for_each_event() {
    let ran = run(&["--format", "json"], "1\nabc :=\n 101;\nabc > 2.5; bcd;\n");
    let message = "Undefined identifier : 'bcd'";
    let expected = [
        json!({"event": "value", "line": 2, "type": "int", "value": 101, "text": "101", "name": "abc"}),
        json!({"event": "value", "line": 4, "type": "bool", "value": true, "text": "true"}),
        json!({"event": "error", "line": 4, "column": 12, "end_line": 4, "end_column": 15, "kind": "undefined",
               "code": "E0301", "text": message, "message": message, "fixes": []}),
    ];
    assert_eq!((json_lines(&ran.stdout), &*ran.stderr, ran.status), (expected.into(), "", 1));
}

#[test]
fn json_covers_the_calculators() {
    let field = |dialect, script, key: &str| -> Vec<_> {
        json_lines(&run(&["--format", "json", "-d", dialect], script).stdout)
            .iter()
            .map(|line| line[key].clone())
            .collect()
    };
    assert_eq!(field("rb", "list; clear PI; 1/0", "event"), ["variable", "cleared", "value"]);
    assert_eq!(field("rb", "1/0; 1/4", "value"), [json!(null), json!(0.25)]);
    assert_eq!(
        field("desk", "1/n; $; )", "kind"),
        ["warning", "evaluation", "unrecognized", "unexpected"]
    );
}

#[test]
fn check_finds_what_needs_no_evaluation() {
    let ran = run(&["check", "--diagnostics", "short"], "n := 0; 1 / n; 1 / 0;\nm;");
    assert_eq!((&*ran.stdout, ran.status), ("", 1));
    assert_eq!(
        ran.stderr.lines().map(|line| &line[..26]).collect::<Vec<_>>(),
        ["<stdin>:1:20: error[E0401]", "<stdin>:2:1: error[E0301]:"]
    );
    assert_eq!(
        run(&["check", "-d", "rb"], "n = sqrt(-1); list; clear n; exit; )"),
        Ran { stdout: "".into(), stderr: "".into(), status: 0 }
    );
}

#[test]
fn check_takes_each_file_on_its_own() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a"), "n := 1;").unwrap();
    fs::write(folder.path().join("b"), "n;").unwrap();
    let output = ourc(&["check", "--format", "json", "a", "missing", "b"])
        .current_dir(&folder)
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(json_lines(str::from_utf8(&output.stdout).unwrap())[0]["file"], "b");
}

#[test]
fn help_and_its_relatives() {
    let help = run(&["--help"], "").stdout;
    assert!(
        help.lines().count() <= 60
            && help.lines().all(|line| line.len() <= 100)
            && help.contains("Examples:")
    );
    for subcommand in ["run", "check", "fix", "tokens", "ast", "explain", "gen", "grade"] {
        let description =
            run(&[subcommand, "--help"], "").stdout.lines().next().unwrap().to_owned();
        assert!(
            help.contains(&format!("  {subcommand:12} {description}\n")),
            "{subcommand}: {description}"
        );
    }
    assert!(run(&["completions", "bash"], "").stdout.contains("--test-number"));
    let page = run(&["man"], "").stdout;
    assert!(page.contains(".SH \"OURC GRADE\"") && page.contains("sandbox"));
}
