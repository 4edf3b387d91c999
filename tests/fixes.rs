//! Fixes: what they make of each kind of mistake, and what holds for all of them.

mod files;
mod habits;

use std::collections::HashSet;
use std::fs;

use ourc::{Dialect, Output, Session};
use ourc_fix::{Caution, Options, Origin, RULES, fix_file};
use ourc_session::TestNumber;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use serde_json::Value;

use crate::support::{json_lines, root, run};

fn options(dialect: Dialect, caution: Caution) -> Options {
    Options {
        origin: Origin::Stream,
        dialect,
        encoding: None,
        test_number: TestNumber::Auto,
        caution,
    }
}

fn fixed(script: &str, dialect: Dialect, caution: Caution) -> String {
    String::from_utf8(fix_file(script.as_bytes(), options(dialect, caution)).unwrap().bytes)
        .unwrap()
}

/// A line of a table under `fixes/`, or of the comment above a rule.
#[derive(Debug)]
struct Example {
    dialect: Dialect,
    wrong: String,
    sign: &'static str,
    right: String,
    /// The rule that it stands above.
    rule: Option<String>,
}

impl Example {
    fn new(dialect: Dialect, line: &str) -> Self {
        let sign = [" ═> ", " ┄> ", " ═╳"].into_iter().find(|sign| line.contains(sign)).unwrap();
        let (wrong, right) = line.split_once(sign).unwrap();
        let [wrong, right] = [wrong, right].map(|script| script.replace('⏎', "\n") + "\n");
        Self { dialect, wrong, sign: sign.trim(), right, rule: None }
    }

    /// What `fix` does instead, if not what the example says.
    fn miss(&self) -> Option<String> {
        let Self { dialect, wrong, right, .. } = self;
        let sure = fixed(wrong, *dialect, Caution::SureOnly);
        let guessed = fix_file(wrong.as_bytes(), options(*dialect, Caution::Guess)).unwrap();
        let mut steps = guessed.applied.iter().flat_map(|(_, fix)| &fix.steps);
        let uses_rule =
            self.rule.as_ref().is_none_or(|rule| steps.any(|step| step.rule.name == rule));
        let guessed = String::from_utf8(guessed.bytes).unwrap();
        let holds = match self.sign {
            "═>" => sure == *right && guessed == *right && uses_rule,
            // A table's script may have other commands, whose fixes are sure.
            "┄>" => {
                guessed == *right
                    && sure != *right
                    && (sure == *wrong || self.rule.is_none())
                    && uses_rule
            }
            _ => sure == *wrong && guessed == *wrong,
        };
        (!holds).then(|| format!("{self:?}, but sure {sure:?}, guessed {guessed:?}"))
    }
}

fn examples_of_tables() -> Vec<Example> {
    let table = |&dialect: &Dialect| {
        let text = fs::read_to_string(root().join(format!("tests/fixes/{dialect}.txt"))).unwrap();
        let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with("##"));
        lines.map(|line| Example::new(dialect, line)).collect::<Vec<_>>()
    };
    Dialect::ALL.iter().flat_map(table).collect()
}

/// The lines such as `/// ourc: wrong ═> right`, each with the name of the function below it.
fn examples_of_rules() -> Vec<Example> {
    let mut paths: Vec<_> = fs::read_dir(root().join("crates/fix/src/rules"))
        .unwrap()
        .map(|it| it.unwrap().path())
        .collect();
    paths.sort();
    let (mut examples, mut above) = (Vec::new(), Vec::new());
    for line in
        paths.iter().map(|path| fs::read_to_string(path).unwrap()).collect::<String>().lines()
    {
        let labelled = line.strip_prefix("/// ").and_then(|rest| rest.split_once(": "));
        if let Some((Ok(dialect), example)) = labelled.map(|(label, rest)| (label.parse(), rest)) {
            above.push(Example::new(dialect, example));
        } else if let Some((_, function)) = line.split_once(" fn ") {
            let rule = function.split('(').next().map(str::to_owned);
            examples
                .extend(above.drain(..).map(|example| Example { rule: rule.clone(), ..example }));
        }
    }
    examples
}

#[test]
fn each_script_is_fixed_as_the_tables_say() {
    let misses: Vec<_> = examples_of_tables().iter().filter_map(Example::miss).collect();
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}

#[test]
fn each_rule_has_examples_and_does_what_they_say() {
    let examples = examples_of_rules();
    for rule in RULES {
        let shows_it =
            |example: &Example| example.rule.as_deref() == Some(rule.name) && example.sign != "═╳";
        assert!(examples.iter().any(shows_it), "{} has no example", rule.name);
        assert_eq!(
            RULES.iter().filter(|other| other.name == rule.name).count(),
            1,
            "{}",
            rule.name
        );
    }
    let misses: Vec<_> = examples.iter().filter_map(Example::miss).collect();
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
    let examples = examples_of_tables().into_iter().chain(examples_of_rules());
    let scripts: Vec<_> =
        examples.flat_map(|it| [(it.dialect, it.wrong), (it.dialect, it.right)]).collect();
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
    fn a_second_fix_changes_nothing((dialect, script) in damaged_script()) {
        for caution in [Caution::SureOnly, Caution::Guess] {
            let once = fixed(&script, dialect, caution);
            prop_assert_eq!(fixed(&once, dialect, caution), once);
        }
    }

    #[test]
    fn no_two_helps_of_a_report_read_the_same((dialect, script) in damaged_script()) {
        for error in complaints(&script, dialect) {
            let helps: HashSet<_> = error.fixes().iter().map(ourc::Fix::message).collect();
            prop_assert_eq!(helps.len(), error.fixes().len(), "{}", error.report());
        }
    }

    #[test]
    fn no_comment_is_lost(
        (dialect, script) in damaged_script(),
        places in prop::collection::vec((any::<prop::sample::Index>(), select(&["// _\n", "# _\n", "/* _ */"][..])), 1..4),
    ) {
        let (mut script, mut notes) = (script, Vec::new());
        for (index, (place, form)) in places.into_iter().enumerate() {
            let gaps: Vec<_> = script.match_indices([' ', '\n']).map(|(at, _)| at).chain([0]).collect();
            notes.push(format!("remark_{index}_here"));
            script.insert_str(*place.get(&gaps), &format!(" {}", form.replace('_', &notes[index])));
        }
        let fixed = fixed(&script, dialect, Caution::Guess);
        for note in notes {
            prop_assert_eq!(fixed.matches(&note).count(), 1, "{:?} became {:?}", script, fixed);
        }
    }

    #[test]
    fn a_correct_script_is_left_alone((dialect, script) in damaged_script()) {
        // The library would supply a last `;`, and a file must have its own.
        let is_ended = dialect != Dialect::OurC || complaints(&format!("{script}\nquit"), dialect).is_empty();
        if is_ended && complaints(&script, dialect).is_empty() {
            let fixed = fix_file(script.as_bytes(), Options { test_number: TestNumber::No, ..options(dialect, Caution::Guess) }).unwrap();
            prop_assert_eq!(fixed.bytes, script.as_bytes());
        }
    }
}
