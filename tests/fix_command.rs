//! `ourc fix`, and what reports and `ourc check` say around their fixes.

use std::fs;
use std::path::Path;

use serde_json::json;

use crate::support::{json_lines, merged, ourc, run};

pub(crate) fn in_folder(folder: &Path, args: &[&str]) -> (String, i32) {
    let output = ourc(args).current_dir(folder).output().unwrap();
    (
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
        output.status.code().unwrap(),
    )
}

#[test]
fn it_says_what_it_changed_and_what_remains() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a"), "width = 2;\nwidht * 3;\n").unwrap();
    let fix = |args: &[&str]| {
        in_folder(folder.path(), &[&["fix", "--diagnostics", "short"], args].concat())
    };
    let said = "a:1: fixed: `=` compares: assign with `:=`\n\
                a:2:1: error[E0301]: Undefined identifier : 'widht'\n\
                a: 1 fix applied; 1 error remains; `ourc fix --undo a` takes this back\n";
    assert_eq!(fix(&["a"]), (said.into(), 1));
    let said = "a:2: guessed: did you mean `width`?\n\
                a: 1 fix applied; no error remains; `ourc fix --undo a` takes this back\n";
    assert_eq!(fix(&["--guess", "a"]), (said.into(), 0));
    assert_eq!(fs::read_to_string(folder.path().join("a")).unwrap(), "width := 2;\nwidth * 3;\n");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_bad_file_gives_status_two_and_stops_no_other() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("binary"), b"\x7fELF\x02\x01\x01\0\0\0\0\n").unwrap();
    fs::write(folder.path().join("b.expr"), "2 ** 3").unwrap();
    assert_eq!(in_folder(folder.path(), &["fix", "missing", "binary", "b.expr"]).1, 2);
    assert_eq!(fs::read_to_string(folder.path().join("b.expr")).unwrap(), "2 ^ 3");
}

#[test]
fn a_diff_writes_nothing_and_a_pipe_gets_the_text() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a"), "1;\r\n2 == 2").unwrap();
    let (said, status) = in_folder(folder.path(), &["fix", "--diff", "--diagnostics", "none", "a"]);
    let ending = "\\ No newline at end of file";
    let diff =
        format!("--- a\n+++ a\n@@ -1,2 +1,2 @@\n 1;\r\n-2 == 2\n{ending}\n+2 = 2;\n{ending}\n");
    assert_eq!((said, status), (diff, 0));
    assert_eq!(fs::read_to_string(folder.path().join("a")).unwrap(), "1;\r\n2 == 2");
    assert_eq!(run(&["fix"], "1 != 2").stdout, "1 <> 2;");
    assert_eq!(run(&["fix", "-"], "1;\n").stdout, "1;\n");
}

#[test]
fn every_other_byte_stays() {
    let utf16 =
        |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big5 = |code: &str| {
        [b"#!/bin/ourc\r\n// \xb3\x5c\xa5\x5c\r\n", code.as_bytes(), b" // \xa4\xa4\r\n\x1a"]
            .concat()
    };
    let files: [(&[&str], Vec<u8>, Vec<u8>); 4] = [
        (&[], big5("x = 1"), big5("x := 1;")),
        (&["-d", "expr"], utf16("a = 1； b = 2 # 中😀\r\n"), utf16("a = 1\r\nb = 2 # 中😀\r\n")),
        (
            &["--encoding", "big5"],
            b"1 \xa1\xcf 2; // \xa4\xa4".into(),
            b"1 + 2; // \xa4\xa4".into(),
        ),
        (&[], "\u{feff}7\r1 == 1;\nquit\n1 == 1".into(), "\u{feff}7\r1 = 1;\nquit\n1 == 1".into()),
    ];
    let folder = tempfile::tempdir().unwrap();
    for (flags, wrong, right) in files {
        fs::write(folder.path().join("a"), wrong).unwrap();
        assert_eq!(in_folder(folder.path(), &[&["fix", "a"], flags].concat()).1, 0);
        assert_eq!(fs::read(folder.path().join("a")).unwrap(), right);
    }
}

#[cfg(unix)]
#[test]
fn permissions_and_a_symbolic_link_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    fs::write(&file, "x = 1;").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o751)).unwrap();
    symlink("file", &link).unwrap();
    assert_eq!(in_folder(folder.path(), &["fix", "link"]).1, 0);
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&file).unwrap(), "x := 1;");
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o751);
}

/// Large enough that a trial which copied the variables, or reran the file, would not finish.
#[test]
fn many_mistakes_among_many_variables_are_all_fixed() {
    let script = |sign, gap| -> String {
        let variables = (0..40_000).map(|n| format!("v{n} := {n};{gap}"));
        variables.chain((0..1500).map(|n| format!("v{n} {sign} {n};{gap}"))).collect()
    };
    for gap in ["\n", " "] {
        assert!(run(&["fix"], script("==", gap)).stdout == script("=", gap));
    }
}

/// Large enough that comparing each slip with each name would not finish.
#[test]
fn a_misspelt_name_on_each_of_many_lines_is_mended() {
    let script = |slips: [&str; 2]| -> String {
        let uses = (0..4000).map(|n| slips[n % 2].replace('#', &n.to_string()) + " * 2;\n");
        (0..4000).map(|n| format!("item{n}cost := {n};\n")).chain(uses).collect()
    };
    let fixed = run(&["fix", "--guess"], script(["itme#cost", "item#cots"]));
    assert!(fixed.stdout == script(["item#cost"; 2]));
}

#[test]
fn a_diff_ends_a_name_with_a_space_by_a_tab() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("my sum"), "1 == 1;\n").unwrap();
    let (said, _) = in_folder(folder.path(), &["fix", "--diff", "my sum"]);
    assert!(said.starts_with("--- my sum\t\n+++ my sum\t\n@@"), "{said}");
}

#[test]
fn json_has_the_fixes_best_first() {
    let events = json_lines(&run(&["--format", "json"], "// 中\n(1 + 2 * 3；").stdout);
    let edit = |column, end_column, text| json!({"line": 2, "column": column, "end_line": 2, "end_column": end_column, "text": text});
    let fixes = events[0]["fixes"].as_array().unwrap();
    assert_eq!(fixes.iter().map(|fix| &fix["sure"]).collect::<Vec<_>>(), [false, false]);
    assert_eq!(fixes[0]["edits"], json!([edit(7, 7, ")"), edit(11, 12, ";")]));
    assert_eq!(fixes[1]["edits"], json!([edit(11, 12, ");")]));
    assert_eq!(events[0]["help"], fixes[0]["message"]);
}

#[test]
fn check_leaves_out_what_only_follows_and_finds_what_is_hidden() {
    let script = "width := 3; height := 4;\nint area = 1;\narea * widht * hieght;\narea + (2;\n/* two\nlines */\n";
    let places = |args: &[&str]| -> Vec<_> {
        let events = json_lines(&run(&[args, &["--format", "json"]].concat(), script).stdout);
        let errors = events.iter().filter(|event| event["event"] == "error");
        errors.map(|error| format!("{}:{}", error["line"], error["column"])).collect()
    };
    assert_eq!(places(&["check"]), ["2:5", "3:8", "3:16", "4:10", "5:1"]);
    assert_eq!(places(&["run"]), ["2:5", "3:1", "4:1", "5:1", "6:1"]);
}

#[test]
fn the_last_line_names_a_command_that_works() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("my sum"), "2 ** 3\n").unwrap();
    let last_line = |args: &[&str]| {
        let mut command = ourc(args);
        command.current_dir(&folder);
        merged(command).lines().last().unwrap().to_owned()
    };
    assert_eq!(
        last_line(&["-d", "expr", "my sum"]),
        "To apply the sure fixes, run `ourc fix -d expr \"my sum\"`."
    );
    assert_eq!(
        last_line(&["-e", "2 ** 3"]),
        "For the rule behind E0201, run `ourc explain E0201`."
    );
    assert_eq!(last_line(&["-d", "rb", "my sum"]), "8.0");
}

#[test]
fn another_dialect_is_named_only_if_the_script_gets_further_in_it() {
    let names = |script| {
        run(&[], script)
            .stderr
            .split("gets further with ")
            .nth(1)
            .map(|rest| rest[..rest.find('\n').unwrap()].to_owned())
    };
    assert_eq!(names("r = 2.5\npi * r * r\n").as_deref(), Some("`-d desk`"));
    assert_eq!(names("sqrt(2) ^ 2\n").as_deref(), Some("`-d expr`"));
    // Another dialect fails on these too, or gives an infinity that nobody wants.
    assert_eq!([names("1/0\n"), names("1/0;\n"), names("7 % (1 - 1)\n")], [None, None, None]);
    for script in
        ["r := 2;\nr ** 2;\n", "17 % 5;\n", "r := 1;\npi * r;\n", "3\n1 + 2\nquit\n", "x = 5;\n"]
    {
        assert_eq!(names(script), None, "{script}");
    }
}

#[test]
fn what_is_written_on_purpose_gets_no_warning() {
    let scripts = [
        (
            "ourc",
            "n := 2; m := 4; n = 2; m = n * 2; n = n; n = n + 0.00001; n = n * 1; n = n * 2 / 2; n < n + 1;",
        ),
        ("ourc", "total := 1 // 2024\n  - 2;\ntotals := 2; total1 := 3; Total := 4;"),
        ("expr", "10 % -3\n10%-3\n10% 3\nn = -1\nn=-1\nn = - 1"),
        ("desk", "n = 1\n- 2\n-n\n2 --n\n- -n"),
    ];
    for (dialect, script) in scripts {
        assert_eq!(run(&["-d", dialect], script).stderr, "", "{script}");
    }
}

const SOURCE: &str =
    "#include <cstdio>\nint main() {\n  int x = 1;\n  x += 2;\n  puts(\":=\");\n}\n";

#[test]
fn a_file_that_is_no_script_is_refused_in_one_line() {
    let folder = tempfile::tempdir().unwrap();
    let cases: [(&str, &str, &[&str]); 5] = [
        ("main.cpp", SOURCE, &[]),
        ("main.cpp", SOURCE, &["-d", "ourc"]),
        ("main", SOURCE, &["--guess"]),
        ("sizes.TOML", "width = 3\n", &["--guess"]),
        ("notes.txt", "# Notes\nBuy more milk\nCall the bank\nx = 1\n", &["--diff"]),
    ];
    for (name, text, flags) in cases {
        fs::write(folder.path().join(name), text).unwrap();
        let (said, status) = in_folder(folder.path(), &[&["fix", name], flags].concat());
        assert_eq!((said.lines().count(), status), (1, 2), "{said}");
        assert!(said.starts_with(&format!("ourc: cannot fix {name}: this ")), "{said}");
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), text);
    }
    assert_eq!(in_folder(folder.path(), &["fix", "-d", "ourc", "sizes.TOML"]).1, 0);
    assert_eq!(fs::read_to_string(folder.path().join("sizes.TOML")).unwrap(), "width := 3;\n");
}

#[test]
fn a_source_gets_one_report_that_points_to_grade() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["main.cpp", "main"] {
        fs::write(folder.path().join(name), SOURCE).unwrap();
        for command in ["run", "check"] {
            let (said, status) = in_folder(folder.path(), &[command, name]);
            assert_eq!((said.matches("error[").count(), status), (1, 1), "{said}");
            assert!(said.contains("`ourc grade main.cpp`") && !said.contains("ourc fix"), "{said}");
        }
        let (said, _) = in_folder(folder.path(), &["run", "--diagnostics", "short", name]);
        assert_eq!(said.matches("error[").count(), 1, "{said}");
    }
}

#[test]
fn a_file_that_is_meant_as_it_is_stays_unless_a_dialect_is_named() {
    let cases: [(&str, &str, &str, &str); 6] = [
        ("half", "x = 1;\nx % 2;\n", "", "not plainly a script"),
        ("cube", "r = 2\nr^3\n", "", "runs as it is with `-d expr`"),
        ("tool", "#!/usr/bin/env python3\nx = 1\nprint(x)\n", "", "another program"),
        ("t1.in", "1\n2 == 2;\nquit\n", "t1.out", "expected output is t1.out"),
        ("t1.txt", "1\n2 == 2;\nquit\n", "t1.ans", "expected output is t1.ans"),
        ("input3.txt", "1\n2 == 2;\nquit\n", "Output3.txt", "expected output is Output3.txt"),
    ];
    for (name, text, output, reason) in cases {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join(name), text).unwrap();
        for neighbour in [output, "t2.out"].into_iter().filter(|it| !it.is_empty()) {
            fs::write(folder.path().join(neighbour), "").unwrap();
        }
        let (said, status) = in_folder(folder.path(), &["fix", name]);
        assert!(status == 2 && said.contains(reason) && said.contains("pass -d ourc"), "{said}");
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), text);
        assert!(!in_folder(folder.path(), &[name]).0.contains("ourc fix"), "{name}");

        let errors_left = i32::from(text.contains('%'));
        assert_eq!(in_folder(folder.path(), &["fix", "-d", "ourc", name]).1, errors_left, "{name}");
        assert_ne!(fs::read_to_string(folder.path().join(name)).unwrap(), text);
    }
}

#[test]
fn the_fixes_of_a_later_pass_have_the_lines_of_the_file_as_it_was() {
    // The decimal comma keeps `45,000` in doubt until the first pass has made a comment of it.
    let ran = run(&["fix", "-d", "expr"], "a = 1; b = 2\nimport x 3,5\nc = 45,000\n");
    assert_eq!(ran.stdout, "a = 1\nb = 2\n# import x 3,5\nc = 45000\n");
    assert!(ran.stderr.contains("<stdin>:3: fixed: a number has nothing"), "{}", ran.stderr);
}

/// Long enough that what is left of the line is not run again after each of its commands.
#[test]
fn each_of_many_mistakes_on_one_line_is_fixed() {
    let fixed = run(&["fix", "-d", "expr"], format!("n = 1;{}", "n * 2;".repeat(2000)));
    assert!(fixed.stdout == format!("n = 1{}", "\nn * 2".repeat(2000)));
}

#[test]
fn no_fix_leaves_a_file_that_cannot_be_read() {
    let script = "?\n\x7f\0\0\x01\x11\0\n";
    assert_eq!(run(&["fix", "--guess", "-d", "desk"], script).stdout, script);
}
