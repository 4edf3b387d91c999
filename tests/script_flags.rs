//! What makes a real script's run useful: `--echo`, `--digits`, `--deny-warnings`, a file with `-e`,
//! and the `#!` line.

use std::fs;

use crate::fix_command::in_folder;
use crate::support::{json_lines, run};

#[test]
fn echo_puts_each_command_beside_its_result() {
    let echo = |args: &[&str], script: &str| run(&[&["--echo"], args].concat(), script).stdout;
    let row = |command: &str, result: &str| format!("{command:32} → {result}\n");
    let rows = [row("n := 2 * 3;", "6"), row("n/0; 1;", "Error"), row("n>5;", "true")];
    assert_eq!(
        echo(&[], "1\nn := 2 *  // two\n  3; n/0; 1;\nn>5;\nquit"),
        format!("Program starts...\n> {}> Program exits...\n", rows.join("> "))
    );
    assert_eq!(echo(&["-d", "desk"], "1 + 2; 1/0 # no\n"), row("1 + 2;", "3"));
    assert_eq!(echo(&["-d", "expr", "-e", "2^3"], ""), row("2^3", "8"));
    let listed =
        [row("a = 1", "a = 1.0"), row("list", "PI = 3.141592653589793"), row("", "a = 1.0")];
    assert_eq!(echo(&["-d", "rb"], "a = 1\nlist\n"), listed.concat());
}

#[test]
fn digits_are_decimals_in_ourc_and_significant_elsewhere() {
    for (dialect, digits, printed) in [
        ("ourc", "5", "0.00375\n666.66667\n7\n"),
        ("ourc", "0", "0\n667\n7\n"),
        ("desk", "2", "0.0037\n6.7e+02\n7\n"),
        ("expr", "15", "0.00375\n666.666666666667\n7\n"),
        ("rb", "4", "0.00375\n666.7\n7.0\n"),
    ] {
        let texts = ["-e", "0.045 / 12", "-e", "2000 / 3", "-e", "7"];
        assert_eq!(
            run(&[&["-d", dialect, "--digits", digits], &texts[..]].concat(), "").stdout,
            printed
        );
    }
    let event = &json_lines(&run(&["--digits", "1", "--format", "json"], "1/4;").stdout)[0];
    assert_eq!((&event["text"], &event["value"]), (&"0.3".into(), &0.25.into()));
    for flags in [&["-d", "desk", "--digits", "0"][..], &["--digits", "5", "--classic"]] {
        assert_eq!(run(flags, "1;").status, 2, "{flags:?}");
    }
}

#[test]
fn a_denied_warning_gives_status_one_even_if_it_is_not_shown() {
    for command in [
        &["run"][..],
        &["check"],
        &["run", "--format", "json"],
        &["check", "--diagnostics", "none"],
    ] {
        let status = |flags: &[&str], script: &str| {
            run(&[command, &["-d", "desk"], flags].concat(), script).status
        };
        assert_eq!(status(&[], "n + 1"), 0, "{command:?}");
        assert_eq!(status(&["--deny-warnings"], "n + 1"), 1, "{command:?}");
        assert_eq!(status(&["--deny-warnings"], "n = 1"), 0, "{command:?}");
    }
}

#[test]
fn a_text_runs_after_the_file_with_its_variables_and_dialect() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a"), "1\nn := 6;\nquit\nn := 0;").unwrap();
    fs::write(folder.path().join("b.expr"), "r = 3").unwrap();
    let said = |args: &[&str]| in_folder(folder.path(), args);
    assert_eq!(said(&["a", "-e", "n * 7"]), ("6\n42\n".into(), 0));
    assert_eq!(said(&["-e", "r^2", "b.expr"]), ("3\n9\n".into(), 0));
    let transcript = "Program starts...\n> 6\n> 7\n> Program exits...\n";
    assert_eq!(said(&["a", "-e", "n + 1", "--format", "transcript"]), (transcript.into(), 0));
    let (report, status) = said(&["a", "-e", "m"]);
    assert!(report.contains("<eval>:1:1") && status == 1, "{report}");
}

#[test]
fn a_shebang_chooses_the_dialect_unless_a_flag_does() {
    let folder = tempfile::tempdir().unwrap();
    let said = |args: &[&str]| in_folder(folder.path(), args);
    for line in ["/usr/bin/env -S ourc -d expr", "/bin/ourc --dialect=expr", "ourc --echo -dexpr\r"]
    {
        let script = format!("#!{line}\n2^3\n");
        fs::write(folder.path().join("a.desk"), &script).unwrap();
        assert_eq!(said(&["a.desk"]), ("8\n".into(), 0), "{line}");
        for command in ["check", "fix", "tokens", "ast"] {
            assert_eq!(said(&[command, "a.desk"]).1, 0, "{command} {line}");
            assert_eq!(run(&[command], &script).status, 0, "{command} {line}");
        }
        assert_eq!(fs::read_to_string(folder.path().join("a.desk")).unwrap(), script);
        assert_eq!(run(&["--format", "plain"], &script).stdout, "8\n");
        assert_eq!(said(&["-d", "rb", "a.desk"]).1, 1);
    }
    assert_eq!(run(&["--format", "plain"], "#!/bin/bc -d expr\n1/2;").stdout, "0.500\n");
    let ran = run(&["check"], "#!ourc -d bc\n1");
    assert!(ran.status == 2 && ran.stderr.contains("no dialect named \"bc\""), "{}", ran.stderr);
}

#[test]
fn the_flags_of_a_shebang_may_come_as_one_argument() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a"), "#!/bin/ourc -d expr --digits 2\n2^0.5\n").unwrap();
    assert_eq!(in_folder(folder.path(), &["-d expr --digits 2", "a"]), ("1.4\n".into(), 0));
}
