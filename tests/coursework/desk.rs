//! A temporary folder to work in, as a student or an assistant would.

use std::env::consts::EXE_SUFFIX;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use serde_json::Value;
use tempfile::TempDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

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

    /// One with a folder `cases`, whose one case is passed by printing `right`.
    pub(super) fn with_case() -> Self {
        let desk = Self::new();
        desk.write("cases/a.in", "1\nquit\n");
        desk.write("cases/a.out", "right\n");
        desk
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
        let (name, text) = (format!("{stem}.{SCRIPT}"), script(program, arguments));
        #[cfg(unix)]
        self.executable(&name, &text);
        #[cfg(windows)]
        self.write(&name, text);
    }

    /// Puts `program` on the desk as `stem`, with the extension of an executable.
    pub(super) fn install(&self, stem: &str, program: &str) {
        let path = self.path(&format!("{stem}{EXE_SUFFIX}"));
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::hard_link(program, &path).or_else(|_| fs::copy(program, &path).map(drop)).unwrap();
    }

    /// The flags with which the misfit acts as a compiler that makes the correct interpreter of
    /// any source, and adds its arguments to the file `log`.
    pub(super) fn compiler_flags(&self) -> String {
        self.install("built", &student());
        self.write("log", "");
        format!("compile built{EXE_SUFFIX} log")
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

    /// Expects a program to pass the case of [`Self::with_case`], and returns the report.
    #[track_caller]
    pub(super) fn assert_passes(&self, program: &[&str]) -> String {
        let ran = self.grade(&[&["--cases", "cases", "--"], program].concat());
        assert_eq!(ran.status, 0, "{ran:?}");
        ran.stdout
    }

    /// Whether the program that beats in this file has run, and runs no more.
    pub(super) fn has_stopped(&self, beats: &str) -> bool {
        let before = self.read(beats);
        thread::sleep(Duration::from_millis(400));
        self.read(beats) == before
    }
}

/// The text of a script for this system's shell, which runs `program`.
pub(super) fn script(program: &str, arguments: &str) -> String {
    if cfg!(windows) {
        format!("@\"{program}\" {arguments}\r\n")
    } else {
        format!("#!/bin/sh\n'{program}' {arguments}\n")
    }
}

/// A zip of files, each with its name.
pub(super) fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for &(name, bytes) in files {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub(super) fn big5(text: &str) -> Vec<u8> {
    encoding_rs::BIG5.encode(text).0.into()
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
