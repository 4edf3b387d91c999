use std::env::consts::EXE_SUFFIX;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::thread;

pub(crate) const OURC: &str = env!("CARGO_BIN_EXE_ourc");

#[derive(Debug, PartialEq)]
pub(crate) struct Ran {
    pub(crate) stdout: String,
    pub(crate) stderr: String,
    pub(crate) status: i32,
}

impl Ran {
    pub(crate) fn of(command: &mut Command) -> Self {
        Self::from_output(command.output().unwrap())
    }

    fn from_output(output: Output) -> Self {
        let text = |bytes| {
            let text = String::from_utf8(bytes).unwrap();
            // Windows has marks of its own, which `coursework::windows` tests.
            if cfg!(windows) { text.replace('↓', "⏎").replace('←', "␍") } else { text }
        };
        Self {
            stdout: text(output.stdout),
            stderr: text(output.stderr),
            status: output.status.code().unwrap(),
        }
    }
}

pub(crate) fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub(crate) fn ourc(args: &[&str]) -> Command {
    let mut command = Command::new(OURC);
    // Neither the width of the tester's terminal nor their own data has a part in a test.
    command.args(args).env_remove("COLUMNS").env("XDG_DATA_HOME", env!("CARGO_TARGET_TMPDIR"));
    command
}

/// Runs `ourc` with `input` on a pipe.
pub(crate) fn run(args: &[&str], input: impl AsRef<[u8]>) -> Ran {
    let mut child = ourc(args)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    thread::spawn(move || stdin.write_all(&input));
    Ran::from_output(child.wait_with_output().unwrap())
}

/// Both streams in the order that they were written, as under `2>&1`.
pub(crate) fn merged(command: Command) -> String {
    merged_with_status(command).0
}

pub(crate) fn merged_with_status(mut command: Command) -> (String, i32) {
    let (mut reader, writer) = std::io::pipe().unwrap();
    let mut child = command
        .stdin(Stdio::null())
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .spawn()
        .unwrap();
    drop(command);
    let mut output = String::new();
    reader.read_to_string(&mut output).unwrap();
    (output, child.wait().unwrap().code().unwrap())
}

pub(crate) fn json_lines(text: &str) -> Vec<serde_json::Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The interpreter in `tests/student`.
pub(crate) fn student() -> String {
    example("student")
}

/// A fixture that `cargo test` builds as an example.
pub(crate) fn example(name: &str) -> String {
    let path = Path::new(OURC).with_file_name("examples").join(format!("{name}{EXE_SUFFIX}"));
    assert!(path.exists(), "run `cargo build --examples` first, or `cargo test` without a target");
    path.to_str().unwrap().to_owned()
}
