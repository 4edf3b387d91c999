//! Files as people save them.

use ourc_dialect::Dialect;
use ourc_fix::Reporter;
use ourc_report::{Look, Report};
use ourc_session::{Depth, Ending, Session, TestNumber};

use crate::support::{json_lines, run};

const SCRIPTS: [(&str, &str); 5] = [
    ("ourc", "1\nn := 2; // 上😀\n\n\tn *\n 1.5; 中\nn + ;\nn"),
    ("ourc", "// 上\n1\n2;\n3\n4;"),
    ("desk", "n = 2 # 上😀\n\n\tn * 1.5; 中\nn +"),
    ("expr", "n = 2 # 上😀\n\n\tn ^ 2\n中\nn +"),
    ("rb", "n = 2 # 上😀\n\n\tn ** 2; 中\nn +"),
];

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

fn forms(script: &str) -> Vec<Vec<u8>> {
    let windows = script.replace('\n', "\r\n") + "\r\n";
    let marked = format!("\u{feff}{windows}");
    let texts = [
        script.replace('\n', "\r"),
        script.replacen('\n', "\r\n", 2),
        format!("{windows}\x1a"),
        marked.clone(),
    ];
    let wide = [&windows, &marked]
        .into_iter()
        .flat_map(|text| [utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]);
    texts.map(String::into_bytes).into_iter().chain(wide).collect()
}

#[test]
fn every_form_gives_the_same_results_and_positions() {
    for (dialect, script) in SCRIPTS {
        let clean = run(&["-d", dialect], format!("{script}\n"));
        assert!(clean.stderr.matches("error[").count() >= 2, "{}", clean.stderr);
        for form in forms(script) {
            assert_eq!(run(&["-d", dialect], &form), clean, "{form:?}");
        }
    }
}

/// Every event of `bytes`, pushed `size` at a time, with the labels of its report.
fn events(dialect: Dialect, bytes: &[u8], size: usize) -> Vec<String> {
    let (mut session, mut reporter, mut seen) =
        (Session::new(dialect, Depth::Evaluate), Reporter::new(b"f"), Vec::new());
    session.open(None, TestNumber::Auto);
    for piece in bytes.chunks(size).map(Some).chain([None]) {
        match piece {
            Some(piece) => session.push(piece).unwrap(),
            None => session.end(Ending::Strict).unwrap(),
        }
        while let Some(event) = session.next_event().unwrap() {
            let report = reporter.describe(&event, session.command());
            // Advice may use the lines that have arrived, and so depends on how the input is cut.
            let facts = |report: Report| {
                report
                    .render(Look::default())
                    .lines()
                    .take_while(|line| !line.contains(" = "))
                    .filter(|line| line.trim().len() > 3)
                    .collect()
            };
            seen.push(report.map_or_else(|| format!("{event:?}"), facts));
        }
    }
    seen
}

#[test]
fn a_byte_at_a_time_is_the_same_as_the_whole() {
    for (dialect, script) in SCRIPTS {
        for form in forms(script) {
            let dialect = dialect.parse().unwrap();
            assert_eq!(events(dialect, &form, 1), events(dialect, &form, form.len()));
        }
    }
}

#[test]
fn a_shebang_and_any_bytes_in_comments_are_skipped() {
    let ran =
        run(&["--format", "plain"], b"#!/usr/bin/env ourc\n1\n2; // \xb3\x5c\xa5\x5c \0\xff\n3;");
    assert_eq!((&*ran.stdout, ran.status), ("2\n3\n", 0));
}

#[test]
fn a_named_encoding_reveals_the_character() {
    let script = b"1 \xa1\xcf 2;";
    assert!(run(&[], script).stderr.contains("--encoding"));
    assert!(run(&["--encoding", "big5"], script).stdout.contains("first char : '＋'"));
}

#[test]
fn columns_count_characters() {
    let lines =
        json_lines(&run(&["--format", "json", "-d", "desk"], "中;\t😀; (1 # é\n\n2 +").stdout);
    let place = |line: &serde_json::Value| {
        ["line", "column", "end_column"].map(|key| line[key].as_u64().unwrap())
    };
    assert_eq!(
        lines.iter().map(place).collect::<Vec<_>>(),
        [[1, 1, 2], [1, 4, 5], [1, 9, 9], [3, 4, 4]]
    );
}

#[cfg(unix)]
#[test]
fn controls_in_a_script_or_its_name_are_never_written_raw() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a\x1b[31m\u{202e}\n.txt");
    std::fs::write(&path, "1 + \x1b]0;x\x07\n\u{9b}2; // \u{2066}\n\u{202e}").unwrap();
    let (path, missing) = (path.to_str().unwrap(), "no\x1b[2J\u{202e}");
    let commands: [&[&str]; 9] = [
        &[path],
        &["--classic", path],
        &["--classic", "-d", "expr", path],
        &["--format", "json", path],
        &["check", "--format", "json", path],
        &["tokens", path],
        &["ast", path],
        &[missing],
        &[path, missing],
    ];
    for args in commands {
        let ran = run(args, "");
        let output = ran.stdout + &ran.stderr;
        assert!(output.contains("u{1b}"), "{args:?}: {output}");
        assert!(
            !output.chars().any(|c| c != '\n' && ourc_source::is_hazard(c)),
            "{args:?}: {output:?}"
        );
    }
}

#[test]
fn a_named_encoding_is_for_bytes_that_have_not_been_decoded() {
    assert!(run(&["--encoding", "big5", "-e", "1 ＋ 2"], "").stderr.contains("first char : '＋'"));
    for label in ["ms950", "CP950", "windows-950", "950"] {
        assert!(run(&["--encoding", label], b"1 \xa1\xcf 2;").stdout.contains('＋'), "{label}");
    }
    let ran = run(&["--encoding", "cp65001"], b"1 \xff 2;");
    assert!(ran.stderr.contains("E0103") && !ran.stderr.contains("--encoding"), "{}", ran.stderr);
}
