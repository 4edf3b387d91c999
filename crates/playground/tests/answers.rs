//! The module's answers, asked for as the worker asks, without a browser.

#![cfg(test)]

use ourc_playground::{Playground, decode};
use serde_json::{Value, json};

fn run(text: &str, dialect: &str) -> Playground {
    Playground::new(&text.encode_utf16().collect::<Vec<_>>(), dialect)
}

fn parsed(answer: String) -> Value {
    serde_json::from_str(&answer).unwrap()
}

#[test]
fn each_line_of_the_transcript_names_its_command() {
    let ourc = run("1\n// 😀\n2; $\nquit", "ourc");
    assert_eq!(ourc.rows(), [0, 0, 8, 1, 11, 2, 13, 1]);
    // An error prints no line here, and `list` prints two.
    let rb = run("a = 1\nlist\n", "rb");
    assert_eq!(rb.rows(), [0, 1, 6, 1, 6, 1]);
    assert_eq!(run("1/0\n2", "desk").rows(), [4, 1]);
}

#[test]
fn the_cursor_belongs_to_the_command_on_its_line_or_else_to_the_one_before() {
    let script = run("// a\n1; 2;\n\n   3;", "ourc");
    let indexes = [0, 7, 8, 11, 12].map(|cursor| parsed(script.focus(cursor))["index"].clone());
    assert_eq!(indexes, [0, 0, 1, 1, 2]);
}

#[test]
fn a_line_of_many_commands_shows_a_few_results_and_counts_the_rest() {
    let marks = parsed(run(&"1;".repeat(1000), "ourc").marks(100, 200));
    assert_eq!(marks["results"][0]["at"], 2000);
    assert_eq!(marks["results"][0]["more"], 992);
}

#[test]
fn a_first_line_for_the_shell_is_kept_and_passed_over() {
    let text = decode(b"#!/bin/ourc 5\r\n7\r\n1 + 1;", "", "ourc").unwrap();
    assert_eq!(String::from_utf16(&text).unwrap(), "#!/bin/ourc 5\n7\n1 + 1;");
    let script = Playground::new(&text, "ourc");
    let marks = parsed(script.marks(0, 99));
    assert_eq!(marks["skipped"], json!([{ "from": 0, "to": 13 }]));
    assert_eq!(marks["testNumber"], 15);
    let output: Vec<_> = "Program starts...\n> 3\n> Program exits...\n".encode_utf16().collect();
    let example = &parsed(script.compare(&output, false))["findings"][0]["example"];
    assert_eq!(*example, json!([{ "number": 3, "before": "", "command": "1 + 1;", "after": "" }]));
}

#[test]
fn an_example_has_the_lines_that_its_answer_depends_on() {
    let input = "1\na := 1; b := 7;\nc := 5;\nb := a;\nb := 1 / 0;\n9;\n$ 1;\nb\t*\n2; 8;\nquit\n";
    let script = run(input, "ourc");
    let right = parsed(script.outcome())["transcript"].as_str().unwrap().to_owned();
    let output: Vec<_> = right.replace("> 2\n", "> 77\n").encode_utf16().collect();
    let example = &parsed(script.compare(&output, false))["findings"][0]["example"];
    let lines = example.as_array().unwrap().iter().map(|line| {
        let part = |name: &str| line[name].as_str().unwrap();
        format!("{} {}[{}]{}", line["number"], part("before"), part("command"), part("after"))
    });
    assert_eq!(
        lines.collect::<Vec<_>>(),
        ["2 a := 1; b := 7;[]", "4 b := a;[]", "7 $ 1;[]", "8 [b→*]", "9 [2;] 8;"]
    );
}

#[test]
fn a_misworded_message_cites_the_rule_that_has_its_words() {
    let script = run("1\n1;\nx;\nquit\n", "ourc");
    let output = "Program starts...\n> 1\n> Undefined identifier : x\n> Program exits...\n";
    let output: Vec<_> = output.encode_utf16().collect();
    let mistake = &parsed(script.compare(&output, false))["findings"][0]["mistake"];
    assert_eq!([&mistake["name"], &mistake["rule"]["name"]], ["misworded", "undefined"]);
}

#[test]
fn the_tests_like_a_script_open_with_its_commands_as_the_editor_reads_them() {
    for (text, opening) in [
        ("#!/bin/ourc\n7\n2 * 3;", "7\n2 * 3;\n81001;\n"),
        ("// no test number\n7\n* 3;", "1\n// no test number\n7\n* 3;\n81001;\n"),
    ] {
        let script = run(text, "ourc");
        let input = String::from_utf8(script.like_input()).unwrap();
        assert!(input.starts_with(opening), "{input}");
        let contents = parsed(script.like_contents());
        assert_eq!([&contents["commands"], &contents["isWhole"]], [&json!(1), &json!(true)]);
        let right = parsed(run(&input, "ourc").outcome())["transcript"].clone();
        let output: Vec<_> = right.as_str().unwrap().encode_utf16().collect();
        assert_eq!(parsed(script.compare_like(&output, true))["findings"], json!([]));
    }
}

#[test]
fn there_are_no_tests_like_what_is_no_script() {
    for text in ["", "2 +", "\0\0\0\u{1}", include_str!("../../../tests/programs/interpreter.cpp")]
    {
        assert_eq!(run(text, "ourc").like_contents(), "null", "{text}");
    }
}

#[test]
fn an_answer_that_overflows_32_bits_may_be_right() {
    let script = run("1\n2000000000 * 2;\nquit\n", "ourc");
    let output = "Program starts...\n> -294967296\n> Program exits...\n";
    let findings =
        &parsed(script.compare(&output.encode_utf16().collect::<Vec<_>>(), true))["findings"];
    assert_eq!(findings.as_array().unwrap().len(), 1);
    assert_eq!(findings[0]["mayBeRight"], true);
}

#[test]
fn output_without_bounds_is_cut_short() {
    let text = format!("{} = 1\n{}", "n".repeat(1 << 20), "list\n".repeat(10_000));
    let script = run(&text, "rb");
    assert!(script.rows().len() < 200);
    assert_eq!(parsed(script.focus(text.len()))["index"], 31);
}

/// The editor throws on a range that is reversed or lies past the text's end.
#[test]
fn every_place_lies_within_the_text() {
    fn check(answer: &Value, length: u64) {
        if let (Some(from), Some(to)) = (answer["from"].as_u64(), answer["to"].as_u64()) {
            assert!(from <= to && to <= length, "{answer}");
        }
        let fields = answer.as_object().into_iter().flat_map(|object| object.values());
        fields.chain(answer.as_array().into_iter().flatten()).for_each(|one| check(one, length));
    }

    let pieces =
        ["", "\u{feff}", "#!", "7\n", "x", "😀", "(1 /", "0;", "\n", "quit", "\u{1a}", "\0"];
    for dialect in ["ourc", "desk"] {
        for number in 0..pieces.len().pow(3) {
            let piece = |place| pieces[number / pieces.len().pow(place) % pieces.len()];
            let text = [0, 1, 2].map(piece).concat();
            let (script, end) = (run(&text, dialect), text.encode_utf16().count());
            let answers = [script.marks(0, end), script.report(0), script.inside(0, 9, Some(9))];
            for answer in
                answers.into_iter().chain([script.complete(end), script.compare(&[], false)])
            {
                check(&parsed(answer), end as u64);
            }
        }
    }
}
