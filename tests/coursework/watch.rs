//! `ourc grade --watch`.

use std::fs::{self, File};
use std::process::Child;

use super::desk::{Desk, SCRIPT, assert_has, cpp_source, has_tool, wait_until};
use crate::support::student;

const WAITING: &str = "waiting for the next save";

struct Watcher<'a> {
    desk: &'a Desk,
    child: Child,
    rounds: usize,
}

impl<'a> Watcher<'a> {
    fn start(desk: &'a Desk, program: &str) -> Self {
        let log = File::create(desk.path("log")).unwrap();
        let mut grader = desk.grader(&[
            "--watch",
            "--topic",
            "precedence",
            "--topic",
            "comparisons",
            "--random",
            "8",
            program,
        ]);
        let child = grader.stdout(log.try_clone().unwrap()).stderr(log).spawn().unwrap();
        Self { desk, child, rounds: 0 }
    }

    /// What the next grading prints.
    fn round(&mut self) -> String {
        let log =
            || String::from_utf8_lossy(&fs::read(self.desk.path("log")).unwrap()).into_owned();
        wait_until(|| log().matches(WAITING).count() > self.rounds);
        self.rounds += 1;
        log().split(WAITING).nth(self.rounds - 1).unwrap().into()
    }
}

impl Drop for Watcher<'_> {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}

#[test]
fn each_save_is_graded_and_held_against_the_last() {
    let desk = Desk::new();
    desk.script("run", &student(), "right-grouping");
    let mut watcher = Watcher::start(&desk, &format!("./run.{SCRIPT}"));
    assert!(!watcher.round().contains("mended"));
    desk.script("run", &student(), "no-tolerance");
    assert_has(&watcher.round(), &["\nmended   ", "\nbroke    "]);
    // Many editors save by putting a new file in the old one's place.
    desk.script("new", &student(), "");
    fs::rename(desk.path(&format!("new.{SCRIPT}")), desk.path(&format!("run.{SCRIPT}"))).unwrap();
    assert_has(&watcher.round(), &[" 0 failed", "\nmended   ", "cases mended, 0 broken"]);
}

#[test]
fn a_header_is_watched_too_and_a_compile_error_ends_nothing() {
    if !has_tool("g++") {
        return;
    }
    let desk = Desk::new();
    desk.write("main.cpp", "#include \"all.h\"\n");
    desk.write("all.h", cpp_source("comparison"));
    let mut watcher = Watcher::start(&desk, "main.cpp");
    assert_has(&watcher.round(), &["failure 1"]);
    desk.write("all.h", "half a thought");
    assert_has(&watcher.round(), &["all.h:1:", "main.cpp does not compile"]);
    desk.write("all.h", cpp_source(""));
    assert_has(&watcher.round(), &[" 0 failed", "\nmended   "]);
}
