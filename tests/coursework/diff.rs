//! `ourc diff`.

use super::desk::{Desk, assert_has, transcript, utf16};
use crate::support::Ran;

const INPUT: &str = "1\na := 9;\n\na - 2 - 3;\n1 < 2;\n$ 4;\n5;\n6;\nquit\n";
const ANSWERS: [&str; 6] = ["9", "4", "true", "Unrecognized token with first char : '$'", "5", "6"];

fn diff(input: impl AsRef<[u8]>, output: impl AsRef<[u8]>, flags: &[&str]) -> Ran {
    let desk = Desk::new();
    desk.write("測試 1.in", input);
    desk.write("mine.txt", output);
    desk.run(&[&["diff", "測試 1.in", "mine.txt"], flags].concat())
}

#[test]
fn a_right_output_passes_however_both_were_saved() {
    let output = transcript(&ANSWERS);
    assert_eq!(diff(INPUT, output.trim_end(), &[]).stdout, "the output is right for 6 commands\n");
    assert_eq!(diff(utf16(INPUT), utf16(&output), &[]).status, 0);
    assert_eq!(diff(format!("\u{feff}{INPUT}"), output.replace('\n', "\r\n"), &[]).status, 0);
    let big5 = |text: &str| {
        text.bytes()
            .flat_map(|byte| if byte == b'$' { vec![0xa4, 0xa4] } else { vec![byte] })
            .collect::<Vec<_>>()
    };
    assert_eq!(diff(big5(INPUT), big5(&output), &["--encoding", "big5"]).status, 0);
}

#[test]
fn the_first_wrong_command_is_shown_and_the_rest_are_counted() {
    let ran = diff(INPUT, transcript(&["9", "10", "false", ANSWERS[3], "5", "7"]), &[]);
    assert_eq!(ran.status, 1);
    assert_has(
        &ran.stdout,
        &["測試 1.in:4: ", "4 │ a - 2 - 3;", "expected  >·4⏎", "actual    >·10⏎", "  rule  "],
    );
    assert!(ran.stdout.ends_with("2 more lines differ (6 commands compared)\n"), "{}", ran.stdout);
}

#[test]
fn a_missing_or_extra_line_counts_once() {
    let extra = transcript(&["9", "4", "true", ANSWERS[3], "4", "5", "6"]);
    assert_has(&diff(INPUT, extra, &[]).stdout, &["actual    >·4⏎", "no other line differs"]);
    let without_banner =
        transcript(&ANSWERS).replace("Program starts...\n", "").replace("true", "1");
    let report = diff(INPUT, without_banner, &[]).stdout;
    assert_has(
        &report,
        &["expected  Program·starts...⏎", "測試 1.in:5: ", "no other line differs"],
    );
}

#[test]
fn bad_files_get_their_cause() {
    let ran = diff(INPUT, "%PDF-1.7\n", &[]);
    assert_eq!(ran.status, 2);
    assert_has(&ran.stderr, &["cannot read mine.txt"]);
    assert_eq!(Desk::new().run(&["diff", "absent.in", "absent.out"]).status, 2);
    assert_eq!(diff(INPUT, "", &[]).status, 1);
    assert_has(&diff(transcript(&ANSWERS), INPUT, &[]).stderr, &["the order is INPUT OUTPUT"]);
}

#[test]
fn a_missing_banner_does_not_put_wrong_answers_out_of_step() {
    let report = diff("1\n7 / 2;\n9 / 2;\nquit\n", "> 3\n> 4\n> Program exits...\n", &[]).stdout;
    assert_has(&report, &["expected  >·3.500⏎\n  actual    >·3⏎", "keeps its fraction"]);
}
