//! Each script under `reports/` and `views/` is a test. Its snapshot holds the script, and then the
//! bytes that were printed for it.

use std::fs;
use std::path::Path;
use std::process::Command;

use ourc_report::CATALOG;
use ourc_source::Printable;

use crate::support::{merged, merged_with_status, ourc, root};

/// A longer line of a script is clipped in its snapshot.
const LONGEST_LINE: usize = 160;

/// The script, and then what each of `commands` prints for it, with its exit status.
fn show(path: &Path, commands: &[&[&str]]) -> String {
    let clip = |line: String| match line.char_indices().nth(LONGEST_LINE) {
        Some((end, _)) => format!("{}[…]", &line[..end]),
        None => line,
    };
    let source = fs::read(path).unwrap();
    let lines = source.split(|&byte| byte == b'\n').map(|line| clip(Printable(line).to_string()));
    let runs = commands.iter().map(|args| transcript(ourc(args), path));
    lines.chain(runs).collect::<Vec<_>>().join("\n")
}

fn transcript(mut command: Command, script: &Path) -> String {
    command.arg(script.file_name().unwrap()).current_dir(script.parent().unwrap());
    let args: Vec<_> = command.get_args().map(|arg| arg.to_str().unwrap().to_owned()).collect();
    let (output, status) = merged_with_status(command);
    format!("$ ourc {}\n{output}[status {status}]\n", args.join(" "))
}

fn settings() -> insta::Settings {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(root().join("tests/snapshots"));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings
}

fn snapshot_each(folder: &str, check: impl Fn(&Path) -> String) {
    settings().bind(|| {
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
    let _bound = settings().bind_to_scope();
    insta::assert_snapshot!(merged(ourc(&["-e", "7 // 2"])));
}

#[test]
fn colour() {
    let _bound = settings().bind_to_scope();
    let script = root().join("tests/reports/looks/marks.ourc");
    insta::assert_snapshot!(show(&script, &[&["--format", "plain", "--color", "always"]]));
}

#[test]
fn short() {
    let _bound = settings().bind_to_scope();
    let scripts = [
        "order/handout.ourc",
        "unrecognized/tokens.desk",
        "unexpected/messages.expr",
        "unexpected/messages.rbcalc",
        "warning/indented-sign.expr",
    ];
    let check = |name| {
        show(&root().join("tests/reports").join(name), &[&["check", "--diagnostics", "short"]])
    };
    insta::assert_snapshot!(scripts.map(check).join("\n"));
}

#[test]
fn narrow_terminal() {
    let _bound = settings().bind_to_scope();
    let mut command = ourc(&["--format", "plain"]);
    command.env("COLUMNS", "48");
    insta::assert_snapshot!(transcript(command, &root().join("tests/reports/looks/wide.ourc")));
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
    let _bound = settings().bind_to_scope();
    insta::assert_snapshot!(views.join("\n"));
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
