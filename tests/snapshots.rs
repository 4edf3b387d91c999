//! Each script under `reports/` and `views/` is a test. Its snapshot holds the script too.

use std::fs;
use std::path::Path;

use ourc_report::CATALOG;
use ourc_source::Printable;

use crate::support::{merged, ourc, root};

const LONGEST_LINE: usize = 160;

/// The script, and then what each of `commands` prints for it.
fn show(path: &Path, commands: &[&[&str]]) -> String {
    let name = path.file_name().unwrap().to_str().unwrap();
    let source = fs::read(path).unwrap();
    let lines = source.split(|&byte| byte == b'\n').map(|line| Printable(line).to_string());
    let mut text = lines.collect::<Vec<_>>().join("\n");
    for args in commands {
        let mut command = ourc(args);
        command.arg(name).current_dir(path.parent().unwrap());
        text += &format!("\n$ ourc {} {name}\n{}", args.join(" "), merged(command));
    }
    let clip = |line: &str| match line.char_indices().nth(LONGEST_LINE) {
        Some((end, _)) if !line.starts_with('{') => format!("{}[…]\n", &line[..end]),
        _ => format!("{}\n", line.trim_end()),
    };
    text.lines().map(clip).collect()
}

fn snapshot_each(folder: &str, check: impl Fn(&Path) -> String) {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(root().join("tests/snapshots"));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| {
        insta::glob!(root().join("tests").join(folder), "**/*.*", |path| {
            insta::assert_snapshot!(folder, check(path));
        })
    });
}

#[test]
fn reports() {
    snapshot_each("reports", |path| {
        show(path, &[&["--format", "plain"], &["--classic", "--test-number", "no"]])
    });
}

#[test]
fn one_liner() {
    insta::with_settings!({snapshot_path => root().join("tests/snapshots"), prepend_module_to_snapshot => false, omit_expression => true}, {
        insta::assert_snapshot!(merged(ourc(&["-e", "7 // 2"])));
    });
}

#[test]
fn views() {
    snapshot_each("views", |path| {
        let values = ["ast", "--values", "--diagnostics", "short"];
        show(path, &[&["tokens"], &["ast", "--diagnostics", "short"], &values])
    });
}

#[test]
fn machine_readable_views() {
    let view = |args: &[&str]| merged(ourc(&[args, &["-e", "x := -1 + (.5)"]].concat()));
    let views = [
        view(&["tokens", "--format", "json"]),
        view(&["ast", "--values", "--format", "json"]),
        view(&["ast", "--values", "--format", "dot"]),
    ];
    insta::with_settings!({snapshot_path => root().join("tests/snapshots"), prepend_module_to_snapshot => false, omit_expression => true}, {
        insta::assert_snapshot!(views.join("\n"));
    });
}

#[test]
fn every_code_has_a_snapshot() {
    let snapshots = fs::read_dir(root().join("tests/snapshots")).unwrap();
    let text: String =
        snapshots.map(|entry| fs::read_to_string(entry.unwrap().path()).unwrap()).collect();
    for entry in CATALOG {
        assert!(text.contains(&format!("[{}]: ", entry.code)), "{}", entry.code);
    }
}
