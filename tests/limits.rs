//! Depth and length. Inputs are large enough that quadratic time would not finish.

use ourc::{Dialect, ErrorKind, Output, Session, Value};

use crate::support::{json_lines, run};

const MILLION: usize = 1_000_000;

/// The values and errors of `text`, run by the library on a small stack.
fn results(dialect: Dialect, text: String) -> Vec<Result<f64, ErrorKind>> {
    let work = move || {
        let result = |output| match output {
            Ok(Output::Value { value, .. }) => value.as_f64().map(Ok),
            Ok(_) => None,
            Err::<_, ourc::Error>(error) => {
                let report = error.report();
                assert!(report.len() < 2000 && report.lines().count() < 16, "{report}");
                Some(Err(error.kind()))
            }
        };
        Session::new(dialect).run(&text).filter_map(result).collect()
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap()
}

#[test]
fn ten_thousand_levels_work_and_no_more() {
    let nestings = [
        (Dialect::OurC, "(", "0", ")"),
        (Dialect::Desk, "-", "0", ""),
        (Dialect::Desk, "a=", "0", ""),
        (Dialect::Expr, "sin(", "0", ")"),
        (Dialect::Expr, "0^", "0", ""),
        (Dialect::Rb, "0*(", "0", ")"),
        (Dialect::Rb, "0**", "0", ""),
    ];
    for (dialect, open, middle, close) in nestings {
        let end = if dialect == Dialect::OurC { ";" } else { "" };
        let nested = |depth| {
            results(
                dialect,
                format!("{}{middle}{}{end}\n7", open.repeat(depth), close.repeat(depth)),
            )
        };
        assert_eq!(nested(10_000), [Ok(0.0), Ok(7.0)], "{open}");
        assert_eq!(nested(10_001), [Err(ErrorKind::Limit), Ok(7.0)], "{open}");
        assert_eq!(nested(MILLION), [Err(ErrorKind::Limit), Ok(7.0)], "{open}");
    }
}

#[test]
fn a_sum_may_have_a_million_terms() {
    assert_eq!(results(Dialect::OurC, "1 +\n".repeat(MILLION) + "0;"), [Ok(1e6)]);
    assert_eq!(results(Dialect::Desk, "1+".repeat(MILLION) + "0"), [Ok(1e6)]);
}

#[test]
fn a_million_comment_lines_may_stand_anywhere() {
    let comments = "// note\n".repeat(MILLION / 2);
    assert_eq!(results(Dialect::OurC, format!("{comments}n{comments}:= 1;")), [Ok(1.0)]);
}

#[test]
fn a_literal_may_be_very_long() {
    let (nines, zeros) = ("9".repeat(400), "0".repeat(400));
    assert_eq!(
        results(Dialect::OurC, format!("{nines};\n{zeros}1; .{nines};")),
        [Err(ErrorKind::Evaluation), Ok(1.0), Ok(1.0)]
    );
    assert_eq!(results(Dialect::Rb, nines), [Ok(f64::INFINITY)]);
}

#[test]
fn a_report_on_a_huge_line_stays_short() {
    assert_eq!(
        results(Dialect::OurC, format!("({} $ {}", "1+".repeat(MILLION), "2 ".repeat(1000))),
        [Err(ErrorKind::Unrecognized)]
    );
    assert_eq!(results(Dialect::OurC, "n".repeat(2 * MILLION) + ";"), [Err(ErrorKind::Undefined)]);
}

#[test]
fn many_errors_keep_their_positions() {
    let last = |script: String| {
        let ran = run(&["-d", "desk", "--diagnostics", "short", "--max-reports", "0"], script);
        ran.stderr.lines().last().unwrap().split(": ").next().unwrap().to_owned()
    };
    assert_eq!(last("1 +\n".repeat(30_000)), "<stdin>:30000:4");
    assert_eq!(last("é;".repeat(30_000)), "<stdin>:1:59999");
}

#[test]
fn a_suggestion_is_found_among_many_variables() {
    let mut session = Session::new(Dialect::OurC);
    session.set("salary", 1).unwrap();
    (0..50_000).for_each(|n| session.set(&format!("v{n}"), n).unwrap());
    assert_eq!(session.eval("salry").unwrap_err().help(), Some("did you mean `salary`?"));
    assert_eq!(session.eval("v49999 + v7").unwrap(), Some(Value::Int(50_006)));
}

#[test]
fn a_line_or_a_command_past_the_size_limit_ends_the_run() {
    let padding = format!("//{}\n", " ".repeat(1 << 20)).repeat(65);
    for (script, cause) in
        [(" ".repeat(65 << 20), "line 2 is"), (format!("1 +{padding}"), "the command at line 2 is")]
    {
        let ran = run(&["--format", "plain"], format!("7;\n{script}"));
        assert_eq!((&*ran.stdout, ran.status), ("7\n", 2));
        assert_eq!(
            ran.stderr,
            format!("ourc: cannot read <stdin>: {cause} longer than the limit of 64 MiB\n")
        );
    }
}

#[test]
fn no_tree_format_chokes_on_a_long_or_deep_command() {
    let (long, deep) =
        ("1+".repeat(20_000) + "1;", "1+(".repeat(10_000) + "1" + &")".repeat(10_000) + ";");
    for script in [long, deep] {
        let view = |format| run(&["ast", "--values", "--format", format], &script).stdout;
        let (tree, json) = (view("tree"), json_lines(&view("json")));
        assert!(
            tree.lines().count() > 20_000 && tree.lines().all(|line| line.chars().count() < 100)
        );
        assert!(json[0]["nodes"].as_array().unwrap().len() > 20_000);
        assert!(view("dot").ends_with("}\n"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn running_out_of_memory_keeps_the_results_and_says_so_in_one_line() {
    let names: String = (0..2 * MILLION).map(|n| format!("+v{n}")).collect();
    for (dialect, huge) in [("ourc", "+1".repeat(4 * MILLION)), ("desk", names)] {
        let script = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&script, format!("7;\n1{huge};\n")).unwrap();
        let mut shell = std::process::Command::new("sh");
        shell.args([
            "-c",
            "ulimit -v 200000; exec \"$@\"",
            "sh",
            crate::support::OURC,
            "--format=plain",
            "-d",
            dialect,
        ]);
        let ran = crate::support::Ran::of(shell.arg(script.path()));
        assert_eq!(
            (&*ran.stdout, ran.status, ran.stderr.lines().count()),
            ("7\n", 2, 1),
            "{}",
            ran.stderr
        );
        assert!(ran.stderr.ends_with(": out of memory at line 2\n"), "{}", ran.stderr);
    }
}

#[test]
fn a_line_of_one_repeated_mark_is_read_once() {
    for unit in ["-", "\\\""] {
        for command in ["run", "check", "fix"] {
            assert_eq!(run(&[command], unit.repeat(100_000)).status, 1, "{command} {unit}");
        }
    }
}
