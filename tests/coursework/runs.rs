//! What one run is given, and what it may take.

use std::fs;

use super::desk::{Desk, SCRIPT, column, cpp_source, has_tool, misfit};
use crate::support::{Ran, student};

/// One with so many cases that runs overlap.
fn desk_with_cases() -> Desk {
    let desk = Desk::new();
    (0..12).for_each(|it| desk.write(&format!("cases/{it}.in"), format!("1\n{it};\nquit\n")));
    desk
}

#[test]
fn standard_input_is_a_file_that_can_be_rewound() {
    let ran = Desk::new().grade(&["--random", "2", &misfit(), "seek", &student()]);
    assert_eq!(ran.status, 0, "{ran:?}");
}

#[test]
fn each_run_of_a_submission_has_a_fresh_folder_with_a_scripts_own_files() {
    let desk = desk_with_cases();
    desk.install("class/amy/bin/helper", &student());
    let arguments = format!("scratch scratch.txt bin/helper{}", std::env::consts::EXE_SUFFIX);
    desk.script("class/amy/main", &misfit(), &arguments);
    desk.script("class/bo", &misfit(), "record left.txt");
    let report = desk.grade_json(&["--cases", "cases", "--class", "class"]);
    assert_eq!(report["submissions"][0]["verdict"], "passed");
    assert_eq!(desk.names("class"), ["amy".into(), format!("bo.{SCRIPT}")]);
    assert_eq!(desk.names(""), ["cases", "class"]);
}

#[test]
fn no_run_of_a_source_sees_what_another_has_left() {
    if !has_tool("g++") {
        return;
    }
    let desk = desk_with_cases();
    let check = r#"bool is_first = fopen("mark", "r") ? (exit(1), false) : !!fopen("mark", "w");"#;
    desk.write("a.cpp", cpp_source("") + check);
    fs::create_dir(desk.path("temporary")).unwrap();
    let mut grader = desk.grader(&["--cases", "cases", "a.cpp"]);
    assert_eq!(Ran::of(grader.env("TMPDIR", desk.path("temporary"))).status, 0);
    assert_eq!(desk.names(""), ["a.cpp", "cases", "temporary"]);
    assert_eq!(desk.names("temporary"), [""; 0]);
}

#[test]
fn a_command_keeps_its_folder_and_goes_one_at_a_time_if_its_runs_collide() {
    let (desk, elsewhere) = (desk_with_cases(), Desk::new());
    desk.install("bin/helper", &student());
    let helper = format!("bin/helper{}", std::env::consts::EXE_SUFFIX);
    let in_temporary = format!("{}.txt", elsewhere.path("").components().as_path().display());
    let far_away = elsewhere.path("scratch.txt");
    for file in ["scratch.txt", "bin/scratch.txt", &in_temporary, far_away.to_str().unwrap()] {
        desk.assert_passes(&[&misfit(), "scratch", file, &helper]);
    }
}

#[test]
fn a_program_that_fills_the_memory_or_the_disk_has_a_verdict_of_its_own() {
    let desk = Desk::with_case();
    desk.script("class/a", &misfit(), "hog");
    desk.script("class/b", &misfit(), "scribble log.txt");
    let report = desk.grade_json(&["--cases", "cases", "--class", "class"]);
    assert_eq!(column(&report["submissions"], "verdict"), ["memory-limit", "file-limit"]);
}

/// Wine does not count what a process writes, and macOS counts only what reaches the disk.
#[cfg(target_os = "linux")]
#[test]
fn a_command_is_stopped_wherever_it_writes() {
    let desk = Desk::with_case();
    let report = desk.grade_json(&["--cases", "cases", &misfit(), "scribble", "log.txt"]);
    assert_eq!(column(&report["failures"], "verdict"), ["file-limit"]);
    assert!(desk.path("log.txt").metadata().unwrap().len() < 200 << 20);
}

#[cfg(target_os = "linux")]
#[test]
fn a_build_with_a_sanitizer_starts_under_the_caps() {
    if !has_tool("gcc") {
        return;
    }
    let desk = Desk::with_case();
    desk.write("a.c", "#include <stdio.h>\nint main(void) { puts(\"right\"); }\n");
    let mut grader = desk.grader(&["--cases", "cases", "a.c"]);
    let ran = Ran::of(grader.env("CC", "gcc -fsanitize=address,undefined"));
    assert_eq!(ran.status, 0, "{ran:?}");
}
