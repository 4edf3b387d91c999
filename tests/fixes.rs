//! Fixes: what they make of each kind of mistake, and what holds for all of them.

use std::fs;

use ourc::{Dialect, Output, Session};
use ourc_fix::{Caution, Origin, fix_file};
use ourc_session::TestNumber;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use serde_json::Value;

use crate::support::{json_lines, root, run};

fn fixed(script: &str, dialect: Dialect, caution: Caution) -> String {
    let fixed =
        fix_file(script.as_bytes(), Origin::Stream, dialect, None, TestNumber::Auto, caution)
            .unwrap();
    String::from_utf8(fixed.bytes).unwrap()
}

/// Each line of the tables under `fixes/`: its dialect, its script, its sign, and the fixed script.
fn table() -> Vec<(Dialect, String, &'static str, String)> {
    let mut rows = Vec::new();
    for &dialect in Dialect::ALL {
        let text = fs::read_to_string(root().join(format!("tests/fixes/{dialect}.txt"))).unwrap();
        for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with("##")) {
            let sign =
                [" ═> ", " ┄> ", " ═╳"].into_iter().find(|sign| line.contains(sign)).unwrap();
            let (wrong, right) = line.split_once(sign).unwrap();
            let [wrong, right] = [wrong, right].map(|script| script.replace('⏎', "\n") + "\n");
            rows.push((dialect, wrong, sign.trim(), right));
        }
    }
    rows
}

#[test]
fn each_kind_of_mistake_is_fixed_as_the_tables_say() {
    let mut misses = Vec::new();
    for (dialect, wrong, sign, right) in table() {
        let [sure, guessed] =
            [Caution::SureOnly, Caution::Guess].map(|caution| fixed(&wrong, dialect, caution));
        let holds = match sign {
            "═>" => sure == right && guessed == right,
            // The sure part of a guess may be applied, if an error still tells the user of the rest.
            "┄>" => {
                guessed == right
                    && sure != right
                    && (sure == wrong || !complaints(&sure, dialect).is_empty())
            }
            _ => sure == wrong && guessed == wrong,
        };
        misses.extend((!holds).then(|| {
            format!("{dialect}: {wrong:?} {sign} {right:?}, but sure {sure:?}, guessed {guessed:?}")
        }));
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}

/// The errors and warnings of `script`, as the library gives them.
fn complaints(script: &str, dialect: Dialect) -> Vec<ourc::Error> {
    let complaint = |output| match output {
        Ok(Output::Warning(error)) | Err(error) => Some(error),
        Ok(_) => None,
    };
    Session::new(dialect).run(script).filter_map(complaint).collect()
}

/// Applies a fix as a program would that has only the JSON. Also says where `place` has gone.
fn apply(script: &str, fix: &Value, place: usize) -> (String, usize) {
    let (mut script, mut moved) = (script.to_owned(), place);
    for edit in fix["edits"].as_array().unwrap().iter().rev() {
        let [start, end] = [("line", "column"), ("end_line", "end_column")]
            .map(|(line, column)| offset(&script, &edit[line], &edit[column]));
        let text = edit["text"].as_str().unwrap();
        if end <= place {
            moved = moved + text.len() - (end - start);
        }
        script.replace_range(start..end, text);
    }
    (script, moved)
}

fn offset(script: &str, line: &Value, column: &Value) -> usize {
    let [line, column] = [line, column].map(|number| number.as_u64().unwrap() as usize - 1);
    let start: usize = script.split_inclusive('\n').take(line).map(str::len).sum();
    start + script[start..].chars().take(column).map(char::len_utf8).sum::<usize>()
}

#[test]
fn each_fix_in_a_snapshot_removes_its_error() {
    let folders = fs::read_dir(root().join("tests/reports")).unwrap();
    let paths = folders
        .flat_map(|folder| fs::read_dir(folder.unwrap().path()).unwrap())
        .map(|entry| entry.unwrap().path());
    let mut tried = 0;
    for path in paths {
        // One DEL stands for each undecodable byte, as one column does.
        let bytes = fs::read(&path).unwrap();
        let script: String = bytes
            .utf8_chunks()
            .map(|chunk| chunk.valid().to_owned() + &"\x7f".repeat(chunk.invalid().len()))
            .collect();
        let dialect = path.extension().unwrap().to_str().unwrap().trim_end_matches("calc");
        let events =
            |script: &str| json_lines(&run(&["--format", "json", "-d", dialect], script).stdout);
        for event in events(&script) {
            for fix in event["fixes"].as_array().into_iter().flatten() {
                let (edited, place) =
                    apply(&script, fix, offset(&script, &event["line"], &event["column"]));
                let is_same = |other: &Value| {
                    other["code"] == event["code"]
                        && offset(&edited, &other["line"], &other["column"]) == place
                };
                assert!(
                    edited != script && !events(&edited).iter().any(is_same),
                    "{}: {fix}",
                    path.display()
                );
                tried += 1;
            }
        }
    }
    assert!(tried > 60, "{tried}");
}

/// A script of the tables, right or wrong, with a few pieces of junk put in.
fn damaged_script() -> impl Strategy<Value = (Dialect, String)> {
    let scripts: Vec<_> = table()
        .into_iter()
        .flat_map(|(dialect, wrong, _, right)| [(dialect, wrong), (dialect, right)])
        .collect();
    let junk = [
        "", " ", "\n", ";", "(", ")", "=", ":=", "+", "-", "*", "/", "%", "^", ",", ".", "#", "k",
        "0", "1", "（", "\"", "/*", "//", "> ",
    ];
    let changes = prop::collection::vec(
        (any::<prop::sample::Index>(), select(junk.to_vec()), any::<bool>()),
        0..3,
    );
    (select(scripts), changes).prop_map(|((dialect, mut script), changes)| {
        for (place, junk, replaces) in changes {
            let start = script.floor_char_boundary(place.index(script.len() + 1));
            let end = script.ceil_char_boundary(start + usize::from(replaces));
            script.replace_range(start..end, junk);
        }
        (dialect, script)
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 700, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_fix_removes_its_error((dialect, script) in damaged_script()) {
        for error in complaints(&script, dialect).iter().take(1) {
            for fix in error.fixes() {
                let (mut edited, mut place) = (script.clone(), error.span().start);
                for edit in fix.edits().iter().rev() {
                    edited.replace_range(edit.span(), edit.text());
                    if edit.span().end <= error.span().start {
                        place = place + edit.text().len() - edit.span().len();
                    }
                }
                // A deleted token leaves its place to the next.
                let is_deleted = fix.edits().iter().any(|edit| edit.span().contains(&error.span().start));
                let is_same = |other: &ourc::Error| (other.to_string(), other.span().start) == (error.to_string(), place);
                prop_assert!(is_deleted || !complaints(&edited, dialect).iter().any(is_same), "{edited:?}");
            }
        }
    }

    #[test]
    fn a_second_fix_changes_nothing((dialect, script) in damaged_script(), caution in select(vec![Caution::SureOnly, Caution::Guess])) {
        let once = fixed(&script, dialect, caution);
        prop_assert_eq!(fixed(&once, dialect, caution), once);
    }

    #[test]
    fn a_correct_script_is_left_alone((dialect, script) in damaged_script()) {
        // The library would supply a last `;`, and a file must have its own.
        let is_ended = dialect != Dialect::OurC || complaints(&format!("{script}\nquit"), dialect).is_empty();
        if is_ended && complaints(&script, dialect).is_empty() {
            let fixed = fix_file(script.as_bytes(), Origin::Stream, dialect, None, TestNumber::No, Caution::Guess).unwrap();
            prop_assert_eq!(fixed.bytes, script.as_bytes());
        }
    }
}
