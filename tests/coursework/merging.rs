//! A later run into a folder of marks, which an assistant, Excel or an earlier release has written.

use std::fs;

use super::desk::{Desk, SCRIPT, assert_has, big5, script, utf16, zip};
use crate::support::student;

const FIRST_HEADINGS: &str = "submission,verdict,topics_passed,topics_passed_forgiven,topics,\
                              cases_passed,cases_passed_forgiven,cases,bugs";
const ADDED_HEADINGS: &str = "score,cases_not_run,built,passed_over,moodle_id";

/// Hands in an interpreter with these bugs, as Moodle delivers it for `Name_123`.
fn hand_in(desk: &Desk, class: &str, owner: &str, bugs: &str) {
    desk.script(&format!("{class}/{owner}_assignsubmission_file_/run"), &student(), bugs);
}

/// Returns the notes.
fn grade(desk: &Desk, class: &str) -> String {
    desk.grade(&["--class", class, "--random", "2", "--save", "marks"]).stderr
}

/// The cells of the saved table under `headings`, with a `|` between those of a row.
fn columns(desk: &Desk, separator: u8, headings: &[&str]) -> Vec<String> {
    let table = desk.read("marks/class.csv");
    assert!(table.starts_with('\u{feff}'));
    let mut format = csv::ReaderBuilder::new();
    let reader = format.delimiter(separator).has_headers(false).flexible(true);
    let rows = reader.from_reader(table.as_bytes()).into_records().map(Result::unwrap);
    let mut rows = rows.skip_while(|row| !row.iter().any(|cell| cell == "verdict"));
    let all = rows.next().unwrap();
    let place = |heading: &&str| all.iter().position(|own| own == *heading).expect(heading);
    let places: Vec<_> = headings.iter().map(place).collect();
    rows.map(|row| places.iter().map(|&it| &row[it]).collect::<Vec<_>>().join("|")).collect()
}

fn verdicts(desk: &Desk) -> Vec<String> {
    columns(desk, b',', &["submission", "verdict"])
}

/// The files that an assistant sees.
fn files(desk: &Desk) -> String {
    let names = desk.names("marks").into_iter().filter(|name| !name.starts_with('.'));
    names.collect::<Vec<_>>().join("|")
}

fn edit(desk: &Desk, from: &str, to: &str) -> String {
    let table = desk.read("marks/class.csv");
    assert_has(&table, &[from]);
    let table = table.replacen(from, to, 1);
    desk.write("marks/class.csv", &table);
    table
}

#[test]
fn a_late_student_is_added_and_a_regraded_one_replaced() {
    let desk = Desk::new();
    hand_in(&desk, "class", "Amy_1", "");
    hand_in(&desk, "class", "Bo_2", "banner");
    grade(&desk, "class");
    let amys = desk.read("marks/Amy.txt");
    hand_in(&desk, "late", "Abe_3", "");
    hand_in(&desk, "late", "Bo_2", "");
    assert_eq!(grade(&desk, "late"), "note: saved in marks: class.csv, Abe.txt, Bo.txt\n");
    assert_eq!(verdicts(&desk), ["Amy|passed", "Bo|passed", "Abe|passed"]);
    assert_eq!(files(&desk), "Abe.txt|Amy.txt|Bo.txt|class.csv");
    assert_eq!(desk.read("marks/Amy.txt"), amys);
    assert!(!desk.read("marks/Bo.txt").contains("failure"));
}

#[test]
fn a_namesake_overwrites_nobody_and_a_new_name_leaves_no_report_behind() {
    let desk = Desk::new();
    hand_in(&desk, "first", "Bo_12", "banner");
    hand_in(&desk, "second", "Bo_13", "");
    desk.script("mailed/Bo/run", &student(), "");
    grade(&desk, "first");
    assert_has(&grade(&desk, "second"), &["taken for another student: Bo (13)\n"]);
    for class in ["mailed", "second", "mailed"] {
        grade(&desk, class);
    }
    assert_eq!(verdicts(&desk), ["Bo|wrong frame only", "Bo (13)|passed", "Bo (2)|passed"]);
    assert_has(&desk.read("marks/Bo.txt"), &["failure 1"]);

    hand_in(&desk, "all", "Bo_12", "");
    hand_in(&desk, "all", "Bo_13", "");
    grade(&desk, "all");
    assert_eq!(files(&desk), "Bo (12).txt|Bo (13).txt|Bo (2).txt|class.csv");
    hand_in(&desk, "renamed", "林柏_13", "");
    grade(&desk, "renamed");
    grade(&desk, "first");
    assert_eq!(verdicts(&desk), ["Bo (12)|wrong frame only", "林柏|passed", "Bo (2)|passed"]);
    assert_eq!(files(&desk), "Bo (12).txt|Bo (2).txt|class.csv|林柏.txt");
}

#[test]
fn the_assistants_own_columns_and_rows_stay() {
    let desk = Desk::new();
    hand_in(&desk, "class", "Amy_1", "banner");
    grade(&desk, "class");
    edit(&desk, "\u{feff}submission", "Project 1\r\nremark,submission");
    edit(&desk, "\nAmy,", "\n\"late, by \"\"mail\"\"\nask her\",Amy,");
    desk.write(
        "marks/class.csv",
        desk.read("marks/class.csv") + "ill,Bo\r\n=SUM(K3:K4),Total,,,,,,,9\r\n",
    );
    hand_in(&desk, "class", "Amy_1", "");
    hand_in(&desk, "class", "Bo_2", "");
    assert_eq!(grade(&desk, "class"), "note: saved in marks: class.csv, Amy.txt, Bo.txt\n");
    assert_eq!(
        columns(&desk, b',', &["remark", "submission", "verdict"]),
        ["late, by \"mail\"\nask her|Amy|passed", "ill|Bo|passed", "=SUM(K3:K4)|Total|"]
    );
    assert!(desk.read("marks/class.csv").starts_with("\u{feff}Project 1\r\nremark,"));
    assert_eq!(files(&desk), "Amy.txt|Bo.txt|class.csv");
}

#[test]
fn an_edited_cell_is_replaced_only_after_the_table_is_kept() {
    let desk = Desk::new();
    hand_in(&desk, "class", "Amy_1", "");
    hand_in(&desk, "late", "Bo_2", "");
    grade(&desk, "class");
    for (mark, copy) in [("85", "class-old.csv"), ("70", "class-old-2.csv")] {
        edit(&desk, ",100.0,", &format!(",{mark},"));
        assert!(!grade(&desk, "late").contains("kept"));
        let edited = desk.read("marks/class.csv");
        assert_eq!(columns(&desk, b',', &["score"]), [mark, "100.0"]);
        let note =
            format!("kept as {copy}, since cells that you had edited are replaced: score of Amy\n");
        assert_has(&grade(&desk, "class"), &[&note]);
        assert_eq!(desk.read(&format!("marks/{copy}")), edited);
        assert_eq!(columns(&desk, b',', &["score"]), ["100.0", "100.0"]);
    }
}

#[test]
fn a_typed_mark_stays_until_there_is_a_score() {
    let desk = Desk::new();
    desk.write("class/Amy_1_assignsubmission_file_/report.txt", "");
    grade(&desk, "class");
    edit(&desk, "report.txt\",,", "report.txt\",40,");
    assert_has(&grade(&desk, "class"), &["no score but yours, which stays: Amy\n"]);
    assert_eq!(columns(&desk, b',', &["verdict", "score"]), ["cannot run|40"]);
    hand_in(&desk, "class", "Amy_1", "");
    assert_has(&grade(&desk, "class"), &["replaced: score of Amy\n"]);
    assert_has(&desk.read("marks/class-old.csv"), &[",40,"]);
}

#[test]
fn an_edited_report_is_kept_and_a_copy_of_one_is_left_alone() {
    let desk = Desk::new();
    hand_in(&desk, "class", "Amy_1", "banner");
    grade(&desk, "class");
    let edited = desk.read("marks/Amy.txt").replace('\n', "\r\n") + "Well done!";
    desk.write("marks/Amy.txt", &edited);
    desk.write("marks/Amy - sent.txt", &edited);
    assert_has(&grade(&desk, "class"), &["was replaced, and is kept: Amy.txt.old\n"]);
    assert_eq!(files(&desk), "Amy - sent.txt|Amy.txt|Amy.txt.old|class.csv");
    assert_eq!(desk.read("marks/Amy.txt.old"), edited);
}

#[test]
fn rows_that_were_graded_on_different_cases_are_named() {
    let desk = Desk::new();
    hand_in(&desk, "class", "Amy_1", "");
    hand_in(&desk, "late", "Bo_2", "");
    grade(&desk, "class");
    let ran = desk.grade(&["--class", "late", "--random", "2", "--seed", "9", "--save", "marks"]);
    assert_has(&ran.stderr, &["rows that were graded on different cases: Amy\n"]);
    assert!(!grade(&desk, "late").contains("different cases"));
}

#[test]
fn a_table_merges_in_each_form_that_excel_saves() {
    let saved = |separator: &str, hundred: &str| {
        let rows = [
            "備註,moodle_id,score,verdict,submission,cases".to_owned(),
            format!("遲交,#1,234#,#{hundred}#,#wrong frame only#,游錫?,2"),
            format!("許功蓋,5.00,#{hundred}#,passed,#王小明#,2.00"),
            format!(",,#{hundred}#,wrong frame only,7,2"),
            ",,,,,".to_owned(),
        ];
        let in_row = |row: &String| {
            let parts = row.split('#').enumerate();
            let part = |(index, part): (usize, &str)| match index % 2 {
                0 => part.replace(',', separator),
                _ => format!("\"{part}\""),
            };
            parts.map(part).collect::<String>() + "\n"
        };
        rows.iter().map(in_row).collect::<String>()
    };
    let forms = [
        (b',', "100.0", big5(&saved(",", "100").replace('\n', "\r\n"))),
        (b',', "100.0", saved(",", "100.00").replace('\n', "\r").into_bytes()),
        (b';', "100,0", format!("\u{feff}sep=;\n{}", saved(";", "100,00")).into_bytes()),
        (b'\t', "100.0", utf16(&saved("\t", "100"))),
    ];
    let desk = Desk::new();
    hand_in(&desk, "class", "王小明_5", "");
    hand_in(&desk, "class", "游錫堃_1234", "banner");
    desk.script("class/007/run", &student(), "banner");
    hand_in(&desk, "late", "游錫堃_1234", "");
    desk.script("late/007/run", &student(), "");
    for (separator, hundred, bytes) in forms {
        grade(&desk, "class");
        desk.write("marks/class.csv", bytes);
        assert_eq!(grade(&desk, "late"), "note: saved in marks: class.csv, 007.txt, 游錫堃.txt\n");
        let rows = columns(&desk, separator, &["備註", "submission", "verdict"]);
        assert_eq!(rows, ["遲交|游錫堃|passed", "許功蓋|王小明|passed", "|'007|passed", "||"]);
        assert_eq!(columns(&desk, separator, &["score"])[0], hundred);
        fs::remove_dir_all(desk.path("marks")).unwrap();
    }
}

#[test]
fn the_first_releases_table_and_reports_merge() {
    let desk = Desk::new();
    let old = ["Amy_1_assignsubmission_file_main.cpp", "Amy_1_assignsubmission_file_util.cpp"];
    let bo = "Bo_2_assignsubmission_file_";
    let table = format!(
        "\u{feff}{FIRST_HEADINGS},score\r\n\
         {},does not compile,,,,,,,undefined reference,\r\n\
         {bo},wrong output,8,8,13,650,650,686,a float,90\r\n\
         {},does not compile,,,,,,,undefined reference,60\r\n\
         1.00E+05,crashes,1,1,13,9,9,686,a crash,\r\n",
        old[0], old[1]
    );
    desk.write("marks/class.csv", &table);
    for name in [old[0], old[1], bo, "1E5"] {
        desk.write(&format!("marks/{name}.txt"), format!("ourc grade {name}\n\nfailure 1\n"));
    }
    hand_in(&desk, "class", "Amy_1", "");
    desk.script("class/1E5/run", &student(), "");
    let notes = [
        &format!("graded on different cases: {bo}\n"),
        "kept as class-old.csv, since rows are replaced that you may have edited: 1E5, Amy\n",
        "your own column is now called `score (yours)`",
    ];
    assert_has(&grade(&desk, "class"), &notes);
    assert_eq!(
        columns(&desk, b',', &["submission", "cases", "score (yours)", "score", "moodle_id"]),
        ["Amy|2|60|100.0|1", &format!("{bo}|686|90||"), "'1E5|2||100.0|"]
    );
    assert_eq!(desk.read("marks/class-old.csv"), table);
    assert_eq!(files(&desk), format!("1E5.txt|Amy.txt|{bo}.txt|class-old.csv|class.csv"));
}

#[test]
fn the_second_releases_table_and_reports_merge() {
    let desk = Desk::new();
    let table = format!(
        "\u{feff}{FIRST_HEADINGS},{ADDED_HEADINGS}\r\n\
         Amy,wrong output,8,8,13,650,650,686,a float,,,,,\r\n\
         Bo (12),passed,1,1,1,2,2,2,,100.0,0,main.cpp,,12\r\n\
         Bo (13),crashes,0,0,1,0,0,2,a crash,0.0,0,main.cpp,,13\r\n\
         Cleo,passed,1,1,1,2,2,2,,100.0,0,main.cpp,,\r\n"
    );
    desk.write("marks/class.csv", &table);
    for name in ["Amy_1_assignsubmission_file_", "Bo (12)", "Bo (13)", "Cleo", "Dan"] {
        desk.write(&format!("marks/{name}.txt"), format!("ourc grade {name}\n\nfailure 1\n"));
    }
    for owner in ["Amy_1", "Bo_13", "Cleo_14", "Dan_15"] {
        hand_in(&desk, "class", owner, "");
    }
    assert_has(
        &grade(&desk, "class"),
        &["may have been graded on different cases: Bo (12), Cleo\n"],
    );
    assert_eq!(
        columns(&desk, b',', &["submission", "moodle_id", "score"]).join(" "),
        "Amy|1|100.0 Bo (12)|12|100.0 Bo (13)|13|100.0 Cleo||100.0 Cleo (14)|14|100.0 Dan|15|100.0"
    );
    assert_eq!(desk.read("marks/class-old.csv"), table);
    assert_eq!(
        files(&desk),
        "Amy.txt|Bo (12).txt|Bo (13).txt|Cleo (14).txt|Cleo.txt|Dan.txt|Dan.txt.old|\
         class-old.csv|class.csv"
    );
}

#[test]
fn a_table_that_is_not_ours_is_left_alone() {
    let desk = Desk::new();
    desk.write("marks/class.csv", "name,score\nAmy,90\n");
    hand_in(&desk, "class", "Amy_1", "");
    hand_in(&desk, "late", "Bo_2", "");
    grade(&desk, "class");
    assert_has(&grade(&desk, "late"), &["class-2.csv, Bo.txt", "class.csv is no table of ourc's"]);
    assert_eq!(desk.read("marks/class.csv"), "name,score\nAmy,90\n");
    assert_has(&desk.read("marks/class-2.csv"), &["\nAmy,passed,", "\nBo,passed,"]);
}

#[test]
fn the_rows_that_an_earlier_release_had_for_each_of_canvass_files_become_one() {
    let desk = Desk::new();
    let program = script(&student(), "");
    desk.write("class/amy_7_31_hw.zip", zip(&[(&format!("run.{SCRIPT}"), program.as_bytes())]));
    desk.write(
        "marks/class.csv",
        format!(
            "{FIRST_HEADINGS},{ADDED_HEADINGS}\n\
             amy_7_11_main.cpp,does not compile,,,,,,,,,,main.cpp,,\n\
             amy_LATE_7_12_lexer.h,cannot run,,,,,,,,,,,,\n"
        ),
    );
    grade(&desk, "class");
    assert_eq!(verdicts(&desk), ["amy|passed"]);
}
