//! Zips as a class, as a submission, and inside one.

use std::fs;
use std::io::Cursor;

use serde_json::Value;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::desk::{Desk, SCRIPT, assert_has, big5, column, script, zip};
use crate::support::{Ran, student};

/// The name and the text of a correct interpreter.
fn program(folder: &str) -> (String, Vec<u8>) {
    (format!("{folder}run.{SCRIPT}"), script(&student(), "").into())
}

fn zipped_program(folder: &str) -> Vec<u8> {
    let (name, text) = program(folder);
    zip(&[(&name, &text)])
}

fn rows(desk: &Desk, class: &str) -> Value {
    desk.grade_json(&["--random", "1", "--class", class])["submissions"].take()
}

fn replaced(mut bytes: Vec<u8>, old: &[u8], new: &[u8]) -> Vec<u8> {
    while let Some(at) = bytes.windows(old.len()).position(|window| window == old) {
        bytes[at..][..old.len()].copy_from_slice(new);
    }
    bytes
}

/// Changes a field in the directory's record of the first file.
fn with_field(mut zip: Vec<u8>, offset: usize, value: &[u8]) -> Vec<u8> {
    let record = zip.windows(4).position(|window| window == b"PK\x01\x02").unwrap();
    zip[record + offset..][..value.len()].copy_from_slice(value);
    zip
}

fn claiming(size: u32, zip: Vec<u8>) -> Vec<u8> {
    with_field(zip, 24, &size.to_le_bytes())
}

#[test]
fn a_zip_is_a_class_a_submission_or_a_part_of_one() {
    let desk = Desk::new();
    let (name, text) = program("Amy_1_assignsubmission_file_/");
    let twice = zip(&[("inner.zip", &zipped_program("hw/"))]);
    let class = zip(&[
        (&name, &text),
        ("Amy_1_assignsubmission_file_/photos.zip", b"never opened"),
        ("Bo_2_assignsubmission_file_hw.zip", &zipped_program("")),
        ("Cleo_3_assignsubmission_file_/hw.zip", &twice),
        ("Dan_4_assignsubmission_file_hw.7z", b"7z"),
        ("Eve_5_assignsubmission_file_/.hidden", b""),
        ("__MACOSX/._Amy", b""),
    ]);
    desk.write("downloads/class.zip", class);
    for class in ["downloads/class.zip", "downloads"] {
        let rows = rows(&desk, class);
        assert_eq!(column(&rows, "name"), ["Amy", "Bo", "Cleo", "Dan", "Eve"]);
        assert_eq!(
            column(&rows, "verdict"),
            ["passed", "passed", "passed", "cannot-run", "cannot-run"]
        );
        assert_eq!(rows[0]["passed_over"][0], "photos.zip");
        assert_eq!(rows[2]["built"][0], format!("hw.zip/inner.zip/hw/run.{SCRIPT}"));
        assert_has(&rows[3]["error"].to_string(), &["only hw.7z"]);
    }
    desk.write("hw.zip", twice);
    assert_eq!(desk.grade(&["--random", "1", "hw.zip"]).status, 0);
}

#[test]
fn big5_names_are_decoded_and_a_folder_around_the_class_is_looked_into() {
    let desk = Desk::new();
    let (first, text) = program("all/AAAAAA/");
    let class = zip(&[(&first, &text), (&program(r"all\bo\").0, &text), ("README.md", b"")]);
    desk.write("class.zip", replaced(class, b"AAAAAA", &big5("許功蓋")));
    let rows = rows(&desk, "class.zip");
    assert_eq!(column(&rows, "name"), ["bo", "許功蓋"]);
    assert_eq!(column(&rows, "verdict"), ["passed"; 2]);
}

#[test]
fn nothing_is_written_outside_the_temporary_folder_and_nothing_stays_there() {
    let desk = Desk::new();
    let (outside, (name, text)) = (desk.path("outside.txt"), program(""));
    let mut hand_in = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default();
    hand_in.add_symlink("link", desk.path("").to_str().unwrap(), options).unwrap();
    let climbing = ["../../../../up.txt", r"..\..\..\..\up2.txt", "a/../../../../../up3.txt"];
    for name in climbing.into_iter().chain(["link/through.txt", outside.to_str().unwrap(), &name]) {
        hand_in.start_file(name, options).unwrap();
        std::io::Write::write_all(&mut hand_in, &text).unwrap();
    }
    desk.write("class/amy.zip", hand_in.finish().unwrap().into_inner());
    fs::create_dir(desk.path("temporary")).unwrap();
    for class in ["class", "class/amy.zip"] {
        let mut grader = desk.grader(&["--random", "1", "--class", class]);
        let temporary = ["TMPDIR", "TMP"].map(|name| (name, desk.path("temporary")));
        assert_has(&Ran::of(grader.envs(temporary)).stdout, &["submission"]);
        assert_eq!(desk.names(""), ["class", "temporary"]);
        assert_eq!([desk.names("class").len(), desk.names("temporary").len()], [1, 0]);
    }
}

#[test]
fn a_zip_that_is_not_unpacked_is_a_row_that_says_why() {
    let desk = Desk::new();
    let names: Vec<_> = (0..10_001).map(|number| number.to_string()).collect();
    let many: Vec<_> = names.iter().map(|name| (&**name, &b""[..])).collect();
    let deep = (0..3).fold(zipped_program(""), |inner, _| zip(&[("in.zip", &inner)]));
    let zips = [
        (claiming(300 << 20, zipped_program("")), "it unpacks to more than 256 MB"),
        (claiming(5, zipped_program("")), "it is damaged"),
        (zip(&many), "it holds more than 10000 files"),
        (with_field(zipped_program(""), 8, &[1]), "it needs a password"),
        (b"Rar!\x1a\x07".into(), "it is damaged, or no zip"),
        (zip(&[("a", b""), ("a/b", b"")]), "it is damaged"),
        (deep, "too deep in other zips"),
    ];
    for (index, (bytes, _)) in zips.iter().enumerate() {
        desk.write(&format!("class/{index}.zip"), bytes);
    }
    let rows = rows(&desk, "class");
    assert_eq!(column(&rows, "verdict"), ["cannot-run"; 7]);
    for (index, (_, cause)) in zips.iter().enumerate() {
        assert_has(&rows[index]["error"].to_string(), &[&format!("{index}.zip"), cause]);
    }
}

#[test]
fn one_students_part_of_a_zipped_class_spoils_no_other() {
    let (desk, (name, text)) = (Desk::new(), program("bo/"));
    desk.write("class.zip", claiming(300 << 20, zip(&[("amy/video.mp4", b""), (&name, &text)])));
    let rows = rows(&desk, "class.zip");
    assert_eq!(column(&rows, "verdict"), ["cannot-run", "passed"]);
    assert_eq!(rows[0]["error"]["message"], "it unpacks to more than 256 MB");
}

#[test]
fn a_damaged_download_is_no_students_fault_and_a_long_name_is_no_damage() {
    let (desk, (name, text)) = (Desk::new(), program(&"長".repeat(100)));
    let long = format!("Bo_2_assignsubmission_file_{name}");
    let class = zip(&[("Amy_1_assignsubmission_file_main.cpp", b"int main() {}"), (&long, &text)]);
    desk.write("class.zip", claiming(5, class));
    assert_eq!(column(&rows(&desk, "class.zip"), "verdict"), ["not-graded", "passed"]);
}

#[test]
fn a_class_that_cannot_be_opened_is_an_error() {
    let desk = Desk::new();
    for (class, cause) in
        [("a.rar", "which is no zip"), ("a.zip", "damaged"), ("a.txt", "cannot read")]
    {
        desk.write(class, "text");
        let ran = desk.grade(&["--class", class]);
        assert_eq!(ran.status, 2);
        assert_has(&ran.stderr, &[class, cause]);
    }
}
