//! `ourc diff`.

use std::fs::File;
use std::io::Write;
use std::process::{Command, Stdio};

use super::desk::{Desk, assert_has, transcript, utf16};
use crate::support::{Ran, example, run, student};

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
fn the_first_wrong_answer_of_each_kind_is_shown_and_the_rest_are_counted() {
    let ran = diff(INPUT, transcript(&["9", "10", "false", ANSWERS[3], "5", "7"]), &[]);
    assert_eq!(ran.status, 1);
    assert_has(
        &ran.stdout,
        &["測試 1.in:4: ", "4 │ a - 2 - 3;", "expected  >·4⏎", "actual    >·10⏎"],
    );
    assert!(ran.stdout.ends_with("1 more line differs (6 commands compared)\n"), "{}", ran.stdout);
}

#[test]
fn a_missing_or_extra_line_counts_once() {
    let extra = transcript(&["9", "4", "true", ANSWERS[3], "4", "5", "6"]);
    assert_has(
        &diff(INPUT, extra, &[]).stdout,
        &[
            "測試 1.in:6: an extra line follows",
            "extra     >·4⏎    line 6 of the output",
            "no other line differs",
        ],
    );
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
    assert_has(&report, &["expected  >·3.500⏎\n  actual    >·3⏎", "may be right"]);
}

#[test]
fn a_mistake_is_named_only_if_it_alone_predicts_several_answers() {
    let input = "1\n9 - 2 - 3;\n8 - 2;\n20 - 10 - 1 - 1;\nquit\n";
    let named = diff(input, transcript(&["10", "6", "10"]), &[]).stdout;
    assert_has(
        &named,
        &["測試 1.in:2: Operators of the same precedence group to the right (2 lines)"],
    );
    for answers in [["10", "6", "8"], ["10", "6", "77"]] {
        let unnamed = diff(input, transcript(&answers), &[]).stdout;
        assert!(
            unnamed.contains("this command differs") && !unnamed.contains("  rule  "),
            "{unnamed}"
        );
    }
}

#[test]
fn of_several_runs_in_a_copy_the_last_is_compared_and_the_rest_is_listed() {
    let copy = format!("$ ./main\n{}$ make\n{}$ ", transcript(&["5"]), transcript(&["6"]));
    let ran = diff("1\n2 + 3;\nquit\n", copy, &[]);
    assert_eq!(ran.status, 1);
    assert_has(&ran.stderr, &["from line 6 to line 8", "`$ ./main`", "--whole"]);
}

#[test]
fn a_whole_output_has_nothing_left_out() {
    let output = format!("debugging\n{}", transcript(&["5"]));
    let status = |flags| diff("1\n2 + 3;\nquit\n", &output, flags).status;
    assert_eq!([status(&[]), status(&["--whole"])], [0, 1]);
}

#[test]
fn a_program_that_prints_its_last_line_early_has_quit() {
    let ran = diff("1\n5;\nexit;\n6;\n7;\nquit\n", transcript(&["5"]), &[]);
    assert_has(&ran.stdout, &[":3: the program quits at this command, with 3 commands unanswered"]);
    assert!(!ran.stdout.contains("crashes"), "{}", ran.stdout);
    let ran = diff("1\n1/0;\n6;\n7;\nquit\n", transcript(&["Error"]), &[]);
    assert_has(&ran.stdout, &[":2: the program quits at this command"]);
}

#[test]
fn an_empty_output_is_called_so() {
    let ran = diff("1\n5;\nquit\n", "", &[]);
    assert_eq!(ran.status, 1);
    assert_has(&ran.stderr, &["the output is empty"]);
}

#[test]
fn a_number_past_32_bits_may_be_right_either_way() {
    let ran =
        diff("1\n9223372036854775807 + 1;\nquit\n", transcript(&["9223372036854775808"]), &[]);
    assert_has(&ran.stdout, &["the program may be right"]);

    // A program that takes the literal reads on, and so answers two lines as one command.
    let input = "1\n9223372036854775808\n5;\n6;\nquit\n";
    let report = diff(input, transcript(&["Unexpected token : '5'", "6"]), &[]).stdout;
    assert_has(&report, &["may be right"]);
    assert_eq!(report.matches("may be right").count(), report.matches("測試 1.in:").count());
    let report = diff(input, transcript(&["9", "6"]), &[]).stdout;
    assert_has(&report, &["this command has no answer"]);
    assert_eq!(report.matches("may be right").count(), report.matches("測試 1.in:").count());
}

#[test]
fn the_log_says_why_a_mistake_is_named() {
    let output = "Program starts...\n> 8\n> 9\n> Program exits...\n";
    let ran = diff("1\n010;\n011;\nquit\n", output, &["--log"]);
    let log: Vec<_> = ran.stderr.lines().filter_map(|line| line.strip_prefix("log: ")).collect();
    assert_eq!(log, ["octal: adopted: 2 for, 0 against, 0 unexplained either way", "octal: named"]);
}

#[test]
fn a_difference_on_a_chosen_rule_is_called_so() {
    let report = |answer| diff("1\n31.0625;\nquit\n", transcript(&[answer]), &[]).stdout;
    assert_has(&report("31.062"), &["An exact tie", "the program may be right"]);
    assert!(!report("31.5").contains("may be right"));
}

#[test]
fn an_input_without_a_test_number_may_be_read_either_way() {
    for answer in ["15", "Unexpected token : '*'"] {
        let ran = diff("5 * 3;\n", transcript(&[answer]), &[]);
        assert_eq!(ran.status, 0, "{}", ran.stdout);
        assert_has(&ran.stderr, &["no test number", "ourc grade main.cpp"]);
    }
    let unread = diff("1\n5 * 3;\nquit\n", transcript(&["Unexpected token : '5'"]), &[]);
    assert_has(&unread.stdout, &["The test number is not read"]);
}

#[test]
fn a_copy_of_the_console_is_compared_by_its_answers() {
    let copy = |answer: &str| {
        let copy = format!(
            "C:\\hw>main\r\n1\r\nProgram starts...\r\n> 2 + 3;\r\n{answer}\r\n> quit\r\nProgram exits...\r\n\r\n\
             --------------------------------\r\nProcess exited after 4.2 seconds with return value 0\r\n請按任意鍵繼續 . . ."
        );
        diff("1\n2 + 3;\nquit\n", copy, &[])
    };
    assert_eq!(copy("5").status, 0);
    assert_has(&copy("5").stderr, &["a copy of the console"]);
    assert_has(
        &copy("6").stdout,
        &["actual    >·6⏎    line 5 of the output", "no other line differs"],
    );
}

/// What `ourc diff` says of one run of `program` on the suite.
fn diff_of_suite(program: &str, arguments: &[&str]) -> Ran {
    let (desk, suite) = (Desk::new(), run(&["gen", "--suite"], "").stdout);
    desk.write("suite.txt", &suite);
    let input = File::open(desk.path("suite.txt")).unwrap();
    diff(suite, Command::new(program).args(arguments).stdin(input).output().unwrap().stdout, &[])
}

#[test]
fn one_run_of_the_suite_names_rare_mistakes_and_passes_a_correct_program() {
    let ran = diff_of_suite(&student(), &["forgotten@<=@name", "keeps-line@Undefined"]);
    let titles = [
        "`<=` is refused where the grammar allows it",
        "is not dropped after `Undefined identifier`",
    ];
    assert_has(&ran.stdout, &[&titles[..], &["no other line differs"]].concat());
    for program in [student(), example("tree")] {
        assert_eq!(diff_of_suite(&program, &[]).status, 0);
    }
}

#[test]
fn a_last_line_that_is_cut_off_is_where_the_output_stops() {
    let report = diff(INPUT, "Program starts...\n> 9\n> 4\n> true\n> Unrecogn", &[]).stdout;
    assert_has(&report, &["測試 1.in:6: the output stops here, with 3 commands unanswered"]);
    assert!(!report.contains("  rule  "), "{report}");
}

/// The banner and these answers, and then a megabyte of `repeated`.
fn looping(answers: &[&str], repeated: &str) -> String {
    let start = transcript(answers).replace("> Program exits...\n", "");
    start + &repeated.repeat((1 << 20) / repeated.len())
}

#[test]
fn a_loop_is_shown_after_the_last_answer_and_hides_no_earlier_difference() {
    let stray = format!("> {}\n", ANSWERS[3]);
    let output = looping(&["9", "10", "true"], &stray);
    for output in [output.clone().into_bytes(), utf16(&output)] {
        let ran = diff(INPUT, output, &[]);
        assert_eq!(ran.status, 1);
        let parts = [
            "測試 1.in:6: the program seems to loop after it answers this command",
            "'$'⏎    line 6 of the output",
            "actual    >·10⏎",
            "the rest of the output was not compared",
        ];
        assert_has(&ran.stdout, &parts);
        assert!(!ran.stdout.contains("stops here"), "{}", ran.stdout);
    }
}

#[test]
fn each_shape_of_loop_is_called_one() {
    let counting: String = (0..200_000).map(|number| format!("> {number}\n")).collect();
    for (answers, repeated, line) in [
        (&ANSWERS[..], "> 6\n", Some(8)),
        (&ANSWERS[..2], "reading\n> Error\n", Some(6)),
        (&ANSWERS[..2], "\n", Some(5)),
        (&ANSWERS[..2], "> ", Some(4)),
        (&[], "x", Some(2)),
        (&ANSWERS[..2], &counting[..1 << 20], None),
    ] {
        let report = diff(INPUT, looping(answers, repeated), &[]).stdout;
        let first = report.split("\n\n").next().unwrap();
        assert_has(first, &["the program seems to loop"]);
        let place = line.map(|line| format!("line {line} of the output"));
        assert_has(first, place.as_deref().as_slice());
        assert_eq!(first.contains("  repeats  "), line.is_some(), "{report}");
        assert!(report.len() < 2000, "{report}");
    }
}

#[test]
fn a_loop_in_the_suite_suggests_no_mistake() {
    let suite = run(&["gen", "--suite"], "").stdout;
    let right = run(&["--classic"], &suite).stdout;
    let start = |lines| right.split_inclusive('\n').take(lines).collect::<String>();
    let counting: String = (0..400_000).map(|number| format!("> {number}\n")).collect();
    let at_the_end = start(right.lines().count() - 1) + &"> 5\n".repeat(400_000);
    for output in [start(3000) + &counting, at_the_end] {
        let report = diff(&suite, output, &[]).stdout;
        assert_has(&report, &["seems to loop"]);
        assert!(!report.contains("  rule  ") && !report.contains("the first answer"), "{report}");
    }
}

#[test]
fn an_output_without_end_is_not_read_to_its_end() {
    let desk = Desk::new();
    desk.write("in.txt", INPUT);
    let mut command = desk.command(&["diff", "in.txt", "-"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut pipe, chunk) = (child.stdin.take().unwrap(), "> 9\n".repeat(1 << 14));
    let written = (0..1000).take_while(|_| pipe.write_all(chunk.as_bytes()).is_ok()).count();
    drop(pipe);
    let report = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    assert!(written < 100, "{written} chunks were read");
    assert_has(&report, &["seems to loop"]);
}

#[test]
fn a_long_output_that_its_input_explains_is_no_loop() {
    let input = format!("1\n{}quit\n", "$\n".repeat(15_000));
    assert_eq!(diff(input, transcript(&[ANSWERS[3]; 15_000]), &[]).status, 0);
}

#[test]
fn what_one_case_of_the_suite_leaves_behind_is_not_taken_for_another_mistake() {
    for (bug, mistake) in [
        ("sticky-type", "type-kept"),
        ("lookup-defines", "lookup-defines"),
        ("echo", "other-output"),
    ] {
        let ran = diff_of_suite(&student(), &[bug]);
        let mut named = ran.stdout.split("`ourc explain ").skip(1);
        assert!(ran.status == 1 && named.all(|it| it.starts_with(mistake)), "{}", ran.stdout);
    }
}

#[test]
fn the_example_of_a_mistake_is_not_one_that_an_earlier_wrong_answer_spoilt() {
    let report = diff_of_suite(&student(), &["no-trailing-point"]).stdout;
    assert_has(&report, &["A number cannot end with `.`", "actual    >·Unexpected·token·:·'.'"]);
    assert!(
        !report.contains("this command differs") && !report.contains("has no answer"),
        "{report}"
    );
}

#[test]
fn a_crash_late_in_the_suite_hides_no_earlier_mistake() {
    let ran = diff_of_suite(&student(), &["crash", "no-tolerance"]);
    assert_has(&ran.stdout, &["without the tolerance", "the output stops here"]);
}
