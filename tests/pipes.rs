use std::io::{Read, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::thread;
use std::time::Duration;

use crate::support::ourc;

/// Only bounds a test that has already failed.
const PATIENCE: Duration = Duration::from_secs(30);

/// An `ourc` whose input stays open.
struct Dialogue {
    child: Child,
    output: Receiver<u8>,
}

impl Dialogue {
    fn start(args: &[&str]) -> Self {
        let mut child = ourc(args)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let (stdout, (sender, output)) =
            (std::io::BufReader::new(child.stdout.take().unwrap()), channel());
        thread::spawn(move || stdout.bytes().try_for_each(|byte| sender.send(byte.unwrap())));
        Self { child, output }
    }

    #[track_caller]
    fn say(&mut self, text: &str, reply: &str) {
        self.child.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
        let heard: Vec<_> =
            reply.bytes().map_while(|_| self.output.recv_timeout(PATIENCE).ok()).collect();
        assert_eq!(String::from_utf8_lossy(&heard), reply);
    }
}

#[test]
fn each_answer_and_the_next_prompt_come_before_more_is_sent() {
    let mut ourc = Dialogue::start(&[]);
    ourc.say("", "Program starts...\n> ");
    ourc.say("1 + x\n", "Undefined identifier : 'x'\n> ");
    ourc.say("3/0\n", "Error\n> ");
    ourc.say("2;\r", "2\n> ");
    ourc.say("\n3; 4 +\n", "3\n> ");
    ourc.say("5; quit\n", "9\n> Program exits...\n");
    assert_eq!(ourc.child.wait().unwrap().code(), Some(1));
}

#[test]
fn the_other_formats_answer_at_once_too() {
    for (args, reply) in [
        (["-d", "rb"], "2.0\n"),
        (["--format", "json"], "{\"event\""),
        (["tokens", "-"], "1:1"),
        (["ast", "-"], "2\n"),
    ] {
        Dialogue::start(&args).say("2;\n", reply);
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = ourc(&[])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let mut stdin = child.stdin.take().unwrap();
    while stdin.write_all(b"1;\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for args in [&["-e", "1"][..], &["--classic"], &["gen"], &["man"], &["--help"]] {
        let full = std::fs::File::create("/dev/full").unwrap();
        let output = ourc(args).stdin(Stdio::null()).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{args:?}");
        assert!(
            String::from_utf8(output.stderr)
                .unwrap()
                .starts_with("ourc: cannot write to standard output: ")
        );
    }
}

/// The writing end of a pipe that nobody reads.
fn closed_pipe() -> std::io::PipeWriter {
    std::io::pipe().unwrap().1
}

#[test]
fn a_closed_standard_error_only_silences_the_reports() {
    let script = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&script, "$\n1;\n".repeat(1000)).unwrap();
    let output = ourc(&[]).arg(script.path()).stderr(closed_pipe()).output().unwrap();
    let lines = output.stdout.iter().filter(|&&byte| byte == b'\n').count();
    assert_eq!((lines, output.status.code()), (2002, Some(1)));
}

#[test]
fn a_closed_pipe_does_not_change_the_verdict_of_check_or_fix() {
    let warns_then_fails = ["-d", "desk", "-e", "n", "-e", "1 < 2"];
    for command in [&["check"][..], &["check", "--format", "json"], &["fix"]] {
        let status = |script: &[&str]| {
            ourc(&[command, script].concat())
                .stdout(closed_pipe())
                .stderr(closed_pipe())
                .status()
                .unwrap()
                .code()
        };
        assert_eq!(
            (status(&warns_then_fails), status(&["-e", "1;"])),
            (Some(1), Some(0)),
            "{command:?}"
        );
    }
}
