//! What holds for the reports of any script: each error has one, and it fits the terminal.

use std::fs;

use ourc_dialect::Dialect;
use ourc_fix::{Origin, Reporter};
use ourc_report::{Cause, Look, Report};
use ourc_session::{Depth, Ending, Event, Session, TestNumber};
use ourc_view::Run;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use unicode_width::UnicodeWidthStr;

use crate::fix_command::in_folder;
use crate::support::run;

const WORDS: [&str; 36] = [
    "1",
    "0",
    "2.5",
    "3.4.5",
    "a",
    "bc",
    "a_rather_long_name_for_a_variable",
    "if",
    "int",
    "round",
    "+",
    "-",
    "*",
    "/",
    "(",
    ")",
    ";",
    ";",
    ":=",
    "=",
    "<",
    ":",
    "$",
    "@",
    "#",
    "_",
    ".",
    ",",
    "^",
    "金額",
    "＋",
    "\t",
    "// a remark that goes on for rather a long time",
    "\n",
    "\n",
    "\n  ",
];

fn junk() -> impl Strategy<Value = String> {
    let word =
        (select(&WORDS[..]), select(&["", " "][..])).prop_map(|(word, gap)| [word, gap].concat());
    prop::collection::vec(word, 1..60).prop_map(|words| words.concat())
}

/// The report of each error and warning of the file `script`.
fn reports(dialect: Dialect, script: &str) -> Vec<Report> {
    let mut session = Session::new(dialect, Depth::Evaluate);
    session.open(None, TestNumber::Auto);
    let mut run = Run::new(session, script.as_bytes(), Ending::Strict);
    let (mut reporter, mut reports) = (Reporter::with_origin(b"a", Origin::File), Vec::new());
    while let Some(event) = run.next_event().unwrap() {
        let report = reporter.describe(&event, run.command());
        assert_eq!(report.is_some(), matches!(event, Event::Error(_) | Event::Warning(_)));
        reports.extend(report);
    }
    reports
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_error_of_a_test_loses_its_report(body in junk()) {
        for report in reports(Dialect::OurC, &format!("1\n{body}\nquit\n")) {
            prop_assert_ne!(report.cause(), Some(Cause::ForeignFile));
        }
    }

    #[test]
    fn a_report_fits_and_no_line_of_it_ends_in_a_space(
        dialect in select(Dialect::ALL),
        script in junk(),
        width in 40..120_usize,
    ) {
        for report in reports(dialect, &script) {
            let text = report.render_in_run(Look { color: false, width: Some(width) });
            for line in text.lines() {
                prop_assert!(line.width() <= width && !line.ends_with(' '), "{line:?} in\n{text}");
            }
            let coloured = report.render_in_run(Look { color: true, width: Some(width) });
            let mut parts = coloured.split('\x1b');
            let first = parts.next().unwrap().to_owned();
            prop_assert_eq!(parts.fold(first, |all, part| all + part.split_once('m').unwrap().1), text);
        }
    }
}

#[test]
fn many_errors_do_not_make_a_file_foreign() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a"), "to be\nor not\n? ?\n1, 2, 3\n\"text\"\n").unwrap();
    for command in ["run", "check"] {
        let (said, _) = in_folder(folder.path(), &[command, "--diagnostics", "short", "a"]);
        assert_eq!(said.matches("error[").count(), 5, "{said}");
    }
}

#[test]
fn a_test_is_never_advised_to_be_fixed() {
    let folder = tempfile::tempdir().unwrap();
    for (text, is_advised) in
        [("1\n2 == 2;\nquit\n", false), ("1\n2 == 2 quit", false), ("2 == 2;\nquit\n", true)]
    {
        fs::write(folder.path().join("a"), text).unwrap();
        for command in ["run", "check"] {
            let (said, _) = in_folder(folder.path(), &[command, "a"]);
            assert_eq!(said.contains("ourc fix"), is_advised, "{said}");
        }
    }
}

#[test]
fn the_lines_of_a_test_are_not_joined_into_one_mistake() {
    let script = "(2;\n)) = 2;\n";
    assert!(run(&[], script).stderr.contains("part of the mistake"));
    let reports = run(&[], format!("1\n{script}quit\n")).stderr;
    assert!(reports.matches("┌─").count() == 2 && !reports.contains("help"), "{reports}");
}

#[test]
fn the_original_s_words_stay_beside_the_new_headline() {
    let event =
        &crate::support::json_lines(&run(&["-d", "desk", "--format", "json"], "1 ?").stdout)[0];
    assert_eq!(
        [&event["text"], &event["message"]],
        ["error: bad token", "unrecognized character `?`"]
    );
    let error = ourc::Session::new(Dialect::Desk).eval("1 ?").unwrap_err();
    assert_eq!(error.to_string(), "bad token");
    assert!(error.report().starts_with("error[E0101]: unrecognized character `?`\n"));
}

#[test]
fn only_a_sign_that_is_indented_past_the_statement_above_gets_a_warning() {
    for (script, warnings) in [
        ("t = 1\n  - 2\n  # note\n\t-3\n", 2),
        ("  t = 1\n    - 2\n", 1),
        ("  t = 1\n  - 2\n", 0),
        ("  - 2\n  - 3\n", 0),
        ("t = 1\n- 2\n  3 - 1\n", 0),
    ] {
        for dialect in ["desk", "expr", "rb"] {
            let ran = run(&["-d", dialect, "--diagnostics", "short"], script);
            assert_eq!(ran.stderr.matches("W0206").count(), warnings, "{dialect} {script:?}");
        }
    }
    assert_eq!(run(&["-d", "desk"], "t = 1;   - 2\n").stderr, "");
    assert_eq!(run(&[], "t := 1;\n   - 2;\n").stderr, "");
}

#[cfg(unix)]
#[test]
fn a_terminal_tells_its_width() {
    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    let terminal = native_pty_system().openpty(PtySize { cols: 44, ..PtySize::default() }).unwrap();
    let mut command = CommandBuilder::new(crate::support::OURC);
    command.args(["--color", "never", "-e", "1 + width $"]);
    command.env_clear();
    let mut child = terminal.slave.spawn_command(command).unwrap();
    drop(terminal.slave);
    let mut output = Vec::new();
    let _ = terminal.master.try_clone_reader().unwrap().read_to_end(&mut output);
    child.wait().unwrap();
    let output = String::from_utf8(output).unwrap();
    let (report, _) = output.split_once("For the rule").unwrap();
    assert!(
        report.contains("fails first") && report.lines().all(|it| it.width() <= 44),
        "{report}"
    );
}
