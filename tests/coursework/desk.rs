//! A temporary folder to work in, as a student or an assistant would.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use serde_json::Value;
use tempfile::TempDir;

use crate::support::{Ran, ourc, root, student};

/// The extension of what [`Desk::script`] writes.
pub(super) const SCRIPT: &str = if cfg!(windows) { "bat" } else { "sh" };
/// Only bounds a test that has already failed.
const PATIENCE: Duration = Duration::from_secs(120);

pub(super) struct Desk(TempDir);

impl Desk {
    pub(super) fn new() -> Self {
        Self(tempfile::Builder::new().prefix("作業 1 ").tempdir().unwrap())
    }

    pub(super) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(super) fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub(super) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(super) fn names(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Another process writes it, or a child that a test beside this one forks could hold it open.
    #[cfg(unix)]
    pub(super) fn executable(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        let mut shell = Command::new("sh");
        shell
            .args(["-c", r#"printf %s "$1" > "$0" && chmod +x "$0""#])
            .arg(self.path(name))
            .arg(text);
        assert!(shell.status().unwrap().success());
    }

    /// Writes `stem` as a script for this system's shell, which runs `program`.
    pub(super) fn script(&self, stem: &str, program: &str, arguments: &str) {
        let name = format!("{stem}.{SCRIPT}");
        #[cfg(unix)]
        self.executable(&name, &format!("#!/bin/sh\n'{program}' {arguments}\n"));
        #[cfg(windows)]
        self.write(&name, format!("@\"{program}\" {arguments}\r\n"));
    }

    pub(super) fn command(&self, args: &[&str]) -> Command {
        let mut command = ourc(args);
        command.current_dir(&self.0).stdin(Stdio::null());
        command
    }

    pub(super) fn run(&self, args: &[&str]) -> Ran {
        Ran::of(&mut self.command(args))
    }

    /// With a time limit that a loaded machine cannot reach.
    pub(super) fn grader(&self, args: &[&str]) -> Command {
        self.command(&[&["grade", "--timeout", "120"], args].concat())
    }

    pub(super) fn grade(&self, args: &[&str]) -> Ran {
        Ran::of(&mut self.grader(args))
    }

    pub(super) fn grade_json(&self, args: &[&str]) -> Value {
        let ran = self.grade(&[&["--format", "json"], args].concat());
        serde_json::from_str(&ran.stdout).expect(&ran.stderr)
    }

    /// Whether the program that beats in this file has run, and runs no more.
    pub(super) fn has_stopped(&self, beats: &str) -> bool {
        let before = self.read(beats);
        thread::sleep(Duration::from_millis(400));
        self.read(beats) == before
    }
}

pub(super) fn misfit() -> String {
    Path::new(&student()).with_file_name(format!("misfit{EXE_SUFFIX}")).to_str().unwrap().into()
}

/// The source of an interpreter in C++ that has these bugs.
pub(crate) fn cpp_source(bugs: &str) -> String {
    let source = fs::read_to_string(root().join("tests/programs/interpreter.cpp")).unwrap();
    format!("#define BUGS \"{bugs}\"\n{source}")
}

/// Whether a test that needs `tool` can run. `.ci/run` installs them all, and lets none be skipped.
pub(crate) fn has_tool(tool: &str) -> bool {
    let is_installed =
        Command::new(tool).arg("--version").output().is_ok_and(|ran| ran.status.success());
    let is_required = cfg!(unix) && env::var_os("OURC_TEST_ALL_TOOLS").is_some();
    assert!(is_installed || !is_required, "{tool} is not installed");
    is_installed
}

#[track_caller]
pub(super) fn wait_until(is_so: impl Fn() -> bool) {
    let start = Instant::now();
    while !is_so() {
        assert!(start.elapsed() < PATIENCE, "it never came about");
        thread::sleep(Duration::from_millis(10));
    }
}

#[track_caller]
pub(super) fn assert_has(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no {part:?} in:\n{text}"));
}

/// The value of `key` in each object of a list, as text.
pub(super) fn column(list: &Value, key: &str) -> Vec<String> {
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    list.as_array().unwrap().iter().map(|object| text(&object[key])).collect()
}

/// As PowerShell's `>` saves it.
pub(super) fn utf16(text: &str) -> Vec<u8> {
    let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// The transcript that has these answers.
pub(super) fn transcript(answers: &[&str]) -> String {
    let lines: String = answers.iter().map(|answer| format!("> {answer}\n")).collect();
    format!("Program starts...\n{lines}> Program exits...\n")
}
