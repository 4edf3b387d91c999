//! The manual says only what is so.

use std::fs;

use ourc_report::CATALOG;

use crate::support::{json_lines, root, run};

/// Writes out each `«3 × (»`.
fn expand(example: &str) -> String {
    let Some((before, rest)) = example.split_once('«') else { return example.into() };
    let (repetition, after) = rest.split_once('»').unwrap();
    let (count, text) = repetition.split_once(" × ").unwrap();
    before.to_owned() + &text.repeat(count.parse().unwrap()) + &expand(after)
}

#[test]
fn each_wrong_example_gets_its_code_and_each_mended_one_none() {
    for entry in CATALOG {
        let codes = |example| -> Vec<String> {
            // This one warning is about the optional last `;` of `-e`.
            let source: &[&str] =
                if entry.code.as_str() == "W0205" { &["-e", example] } else { &[] };
            let dialect = entry.dialect.to_string();
            let args = [&["--format", "json", "-d", &dialect], source].concat();
            let events = json_lines(&run(&args, expand(example)).stdout);
            events.iter().filter_map(|event| event["code"].as_str().map(str::to_owned)).collect()
        };
        assert_eq!(codes(entry.wrong), [entry.code.as_str()]);
        assert_eq!(codes(entry.mended), [""; 0], "{}", entry.code);
        assert!(run(&["explain", entry.code.as_str()], "").stdout.contains(entry.rule));
    }
}

#[test]
fn the_list_of_errors_is_up_to_date() {
    let page = fs::read_to_string(root().join("docs/errors.md")).unwrap();
    assert!(page == run(&["explain", "--all"], "").stdout, "run `just docs`");
}

/// Runs the `$` lines of each `console` block in a shell, and expects the lines below them.
#[cfg(unix)]
#[test]
fn every_console_block_is_a_real_run() {
    use std::os::unix::fs::symlink;

    use crate::coursework::desk::{cpp_source, has_tool};
    use crate::support::{OURC, merged, student};

    let folder = tempfile::tempdir().unwrap();
    symlink(root().join("docs"), folder.path().join("docs")).unwrap();
    symlink(OURC, folder.path().join("ourc")).unwrap();
    fs::create_dir(folder.path().join("handed-in")).unwrap();
    for (name, bugs) in [
        ("main.cpp", "comparison"),
        ("handed-in/amy.cpp", ""),
        ("handed-in/ben.cpp", "banner"),
        ("handed-in/cleo.cpp", "banner comparison"),
    ] {
        fs::write(folder.path().join(name), cpp_source(bugs)).unwrap();
    }
    let setup = format!(
        "PATH=$PWD:$PATH; printf '#!/bin/sh\\nexec \"%s\" right-grouping no-tolerance' '{}' > my_interpreter; chmod +x my_interpreter",
        student()
    );
    let pages = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.is_file()).chain([root().join("README.md")]);
    let text: String = pages.map(|path| fs::read_to_string(path).unwrap()).collect();
    for block in text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap()) {
        for (command, expected) in
            block.split("\n$ ").skip(1).map(|run| run.split_once('\n').unwrap_or((run, "")))
        {
            if (command.contains("main.cpp") || command.contains("handed-in")) && !has_tool("g++") {
                continue;
            }
            let mut shell = std::process::Command::new("sh");
            shell.arg("-c").arg(format!("{setup}; {command}")).current_dir(&folder);
            let tidy = |text: &str| {
                text.trim_end().lines().map(str::trim_end).collect::<Vec<_>>().join("\n")
            };
            assert_eq!(tidy(&merged(shell)), tidy(expected), "{command}");
        }
    }
    for example in fs::read_dir(root().join("docs/examples")).unwrap() {
        let name = example.unwrap().file_name().into_string().unwrap();
        assert!(
            text.lines().any(|line| line.starts_with("$ ") && line.contains(&name)),
            "no page runs {name}"
        );
    }
}
